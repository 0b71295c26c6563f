namespace Workbench.Pal;

/// <summary>G8: the elementary measuring cycles, and those that set a zero point.</summary>
internal static class MeasuringCycles
{
    public static Code Code { get; } =
        Rows.Of(
            "G8",
            Rules.Both | Rules.FixedAxes,
            "Measures a face, a corner, a width or an arc, or sets a zero point by one.",
            "G27 FM100 FT1000 LM2 LO3\nG8 LM400 BZ-10 K0 X10 Y10 Z5 SP200",
            "LM: a face (400), a corner (401), a slot (405), a web (406), an inner (407) or outer (408) arc; "
                + "a zero point by a face (500) or a corner (501); "
                + "or one that G79 places, by a rectangular boss (568) or pocket (572) or a round one (573) | ZA ZI: "
                + "the start; for 568 to 573 the depth | "
                + $"{Rows.Place} | BX BY BZ: the travel from the start | I J K: the nominal coordinates, "
                + "which a new zero point gives to the place | "
                + "B: the nominal width | R: the nominal radius | RZ: that of a boss | LP BP: "
                + "the nominal length and width | "
                + "D: how far below the surface the walls are touched | "
                + $"{Rows.Heights} | AN: the slot's angle, or that of the first touch | AI: "
                + "the angle between touches | Q: the zero point, 54 to 57 | "
                + "QL: sets X and Y (1), or Z too (3) | RP PR RU: the distance from the centre to where the depth is "
                + "measured | AP AU: its angle | "
                + "EP: the zero point goes to the centre (0) or the corner in that quadrant | RS: "
                + "the radius of an obstacle in the middle | "
                + "TV: the tool whose wear is corrected | SP: the first parameter for the results",
            Run
        );

    /// <summary>The numbers of LM.</summary>
    private enum Kind
    {
        Face = 400,
        Corner = 401,
        Slot = 405,
        Web = 406,
        InnerArc = 407,
        OuterArc = 408,
        ZeroByFace = 500,
        ZeroByCorner = 501,
        ZeroByBoss = 568,
        ZeroByPocket = 572,
        ZeroByCircle = 573,
    }

    private static void Run(PalWords words)
    {
        var kind = (Kind)words.Choice("LM", null, [.. Enum.GetValues<Kind>().Cast<int>()]);
        if (kind >= Kind.ZeroByBoss)
        {
            Defined.Define(words, words.Gap("V", 1), _ => ZeroByShape(words, kind));
            return;
        }
        var machine = words.Machine;
        var probe = Probe.Ready(words.Machine);
        var start = machine.Resolve(Lines.Ends(words, rotary: false));
        var results = new Results(machine, words.Has("SP") ? words.Whole("SP", most: Parameters.Last - 4) : null);
        Track.RiseAbove(machine, start.Z);
        Probe.Go(machine, start with { Z = machine.Position.Z });
        Track.RapidTo(machine, start.Z);
        results.Store(0, (int)kind, isLength: false);
        var (radial, axial) = kind switch
        {
            Kind.Slot or Kind.Web => (Width(words, results, outside: kind == Kind.Web), 0),
            Kind.InnerArc or Kind.OuterArc => (Arc(words, probe, results, outside: kind == Kind.OuterArc), 0),
            _ => Faces(words, probe, results, kind),
        };
        if (kind < Kind.ZeroByFace && words.Whole("TV", 0, 0) is > 0 and var tool)
            Tools.Wear(machine, tool, 1, radial, new(0, 0, axial));
        results.Show($"G8 LM{kind:D}");
    }

    /// <summary>Touches one face, or the three of a corner. Returns the wear that they stand for.</summary>
    private static (double Radial, double Axial) Faces(PalWords words, Probe probe, Results results, Kind kind)
    {
        var machine = words.Machine;
        var start = words.Machine.Position;
        var isCorner = kind is Kind.Corner or Kind.ZeroByCorner;
        var setsZero = kind >= Kind.ZeroByFace;
        var travel = new Position(words.Length("BX") ?? 0, words.Length("BY") ?? 0, words.Length("BZ") ?? 0);
        Axis[] axes = [.. new[] { Axis.Z, Axis.Y, Axis.X }.Where(axis => travel[axis] != 0)];
        if (axes.Length != (isCorner ? 3 : 1) || travel.Z > 0)
            throw words.Refuse(
                "PAL066",
                $"LM{kind:D} takes {(isCorner ? "all three" : "one")} of BX, BY and BZ, other than 0, "
                    + "and BZ goes down. Check them."
            );
        var found = default(Target);
        Position named = default,
            wear = default;
        foreach (var axis in axes)
        {
            var address = $"{ArcCodes.CenterWord(axis)}";
            var nominal = words.Length(address);
            found.Set(axis, TouchFace(machine, probe, start, travel, axis, nominal));
            results.Report(1 + (int)axis, $"{axis}", found[axis], $"D{axis}", setsZero ? null : nominal);
            named[axis] = nominal ?? 0;
            // A face that is met too soon has had too little taken off.
            if (words.Has("TV") && !setsZero)
                wear[axis] = (found[axis] - (nominal ?? throw words.Missing(address))) * Math.Sign(travel[axis]);
        }
        Probe.Go(machine, start);
        if (setsZero)
            SetZero(machine, WorkSystem(words), found, named);
        return ((wear.X + wear.Y) / (isCorner ? 2 : 1), wear.Z);
    }

    /// <summary>
    /// Makes the travel of the other axes, probes along this one, and returns where the face stands on it.
    /// </summary>
    private static double TouchFace(
        Machine machine,
        Probe probe,
        Position start,
        Position travel,
        Axis axis,
        double? nominal
    )
    {
        var toEdge = axis == Axis.Z ? 0 : Math.Sign(travel[axis]) * Probe.Ball(machine);
        var target = start + travel;
        var outset = target.With(axis, start[axis]);
        var expected =
            nominal - toEdge is { } touch && (touch - start[axis]) / travel[axis] is > 0 and <= 1
                ? target.With(axis, touch)
                : target;
        Probe.Go(machine, outset with { Z = start.Z });
        Track.RapidTo(machine, outset.Z);
        var face = probe.Touch(machine, target, expected)[axis] + toEdge;
        Probe.Go(machine, outset);
        Track.RapidTo(machine, start.Z);
        return face;
    }

    /// <summary>Returns the wear of the radius that the width stands for.</summary>
    private static double Width(PalWords words, Results results, bool outside)
    {
        var middle = UnderProbe(words);
        var height = middle.Surface - words.NeedSize("D");
        var nominal = words.NeedSize("B");
        var width = Walls.Measure(middle, new(0, nominal), outside, goesOver: false, height).Size.Y;
        results.Report(1, "width", width, "DB", nominal);
        return (outside ? nominal - width : width - nominal) / 2;
    }

    /// <summary>Returns the wear of the radius that the arc stands for.</summary>
    private static double Arc(PalWords words, Probe probe, Results results, bool outside)
    {
        var machine = words.Machine;
        var middle = UnderProbe(words);
        var height = middle.Surface - words.NeedSize("D");
        var nominal = words.NeedSize("R");
        var step = words["AI"] ?? 120;
        if (Math.Abs(Math.IEEERemainder(step, 180)) < 1)
            throw words.Wrong("AI", "The three touches must lie apart.");
        Point Touch(int index)
        {
            var outward = Point.Polar(1, middle.Angle + index * step);
            return outside
                ? probe.Wall(machine, middle.At + outward * nominal, -outward, height, middle.Plane)
                : probe.InnerWall(machine, middle.At, outward, nominal, height, middle.Plane);
        }

        var first = Touch(0);
        Point toSecond = Touch(1) - first,
            toThird = Touch(2) - first;
        var center =
            first
            + (toSecond.Left * toThird.Dot(toThird) - toThird.Left * toSecond.Dot(toSecond))
                / (2 * toSecond.Cross(toThird));
        var radius = center.DistanceTo(first);
        results.Report(1, "X", center.X, "DX", middle.At.X);
        results.Report(2, "Y", center.Y, "DY", middle.At.Y);
        results.Report(4, "radius", radius, outside ? "DRZ" : "DR", nominal);
        return outside ? nominal - radius : radius - nominal;
    }

    private static Site UnderProbe(PalWords words)
    {
        var safety = words.Gap("V", 1);
        return new(words.Machine, words.Here, words.Height - safety, words["AN"] ?? 0, safety);
    }

    private static Action<Site> ZeroByShape(PalWords words, Kind kind)
    {
        var isRound = kind == Kind.ZeroByCircle;
        var isBoss = isRound ? words.OneOf("R", "RZ") == "RZ" : kind == Kind.ZeroByBoss;
        var size = isRound
            ? new Point(2, 2) * words.NeedSize(isBoss ? "RZ" : "R")
            : new(words.NeedSize("LP"), words.NeedSize("BP"));
        var corner = isRound ? 0 : words.Choice("EP", 0, 0, 1, 2, 3, 4);
        var down = words.NeedSize("D");
        var system = WorkSystem(words);
        var hasObstacle = isRound && words.Gap("RS") > 0;
        var level = words.Choice("QL", 1, 1, 3) == 3 ? words.Depth() : (Level?)null;
        var spot = level is null
            ? default
            : Point.Polar(
                words.Gap(words.OneOf("RP", "PR", "RU") ?? "RP"),
                words[words.OneOf("AP", "AU") ?? "AP"] ?? 0
            );
        var named = new Position(
            words.Length("I") ?? 0,
            words.Length("J") ?? 0,
            level is null ? 0 : words.Length("K") ?? 0
        );
        words.Accept("ZA ZI");
        return site =>
        {
            var machine = site.Machine;
            var results = new Results(site.Machine, null);
            var walls = Walls.Measure(site, size, isBoss, goesOver: hasObstacle, site.Surface - down);
            var found = Target.In(
                Plane.XY,
                site.At + (walls.Shift + Pockets.Corner(corner, walls.Size.X, walls.Size.Y)).Rotated(site.Angle)
            );
            if (level is { } floor)
                found.Set(
                    Axis.Z,
                    Probe.Ready(machine).Floor(machine, site.At + spot.Rotated(site.Angle), floor.From(site.Surface))
                );
            foreach (var axis in found.Named)
                results.Mention($"{axis}", found[axis]);
            results.Show($"G8 LM{kind:D}");
            site.Afterwards.Add(() => SetZero(machine, system, found, named));
        };
    }

    private static int WorkSystem(PalWords words)
    {
        var present = PalCoordinates.Of(words.Machine).System;
        if (present == PalCoordinates.MachineZero && !words.Has("Q"))
            throw words.Refuse("PAL066", "no stored zero point is selected for this to set. Give Q54 to Q57.");
        return words.Whole("Q", present, 54, 57);
    }

    /// <summary>
    /// Moves a stored zero point so that a point, as it is programmed now, gets new coordinates from it.
    /// </summary>
    private static void SetZero(Machine machine, int system, Target found, Position named)
    {
        var point = machine.Coordinates.ToMachine().Apply(found.From(machine.Position));
        OffsetCodes.SetWorkZero(machine, $"G{system}", Target.At(point - named, found.Named));
        PalCoordinates.Of(machine).Apply(machine);
    }
}
