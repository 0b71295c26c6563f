namespace Workbench.Pal;

/// <summary>G8: the elementary measuring cycles, and those that set a zero point.</summary>
internal static class MeasuringCycles
{
    public static Code Code { get; } = Rows.Of("G8", Rules.Both | Rules.FixedAxes, "Measures a face, a corner, a width or an arc, or sets a zero point by one.",
        "G27 FM100 FT1000 LM2 LO3\nG8 LM400 BZ-10 K0 X10 Y10 Z5 SP200",
        "LM: a face (400), a corner (401), a slot (405), a web (406), an inner (407) or outer (408) arc; a zero point by a face (500) or a corner (501); "
        + "or one that G79 places, by a rectangular boss (568) or pocket (572) or a round one (573) | ZA ZI: the start; for 568 to 573 the depth | "
        + $"{Rows.Place} | BX BY BZ: the travel from the start | I J K: the nominal coordinates, which a new zero point gives to the place | "
        + "B: the nominal width | "
        + "R: the nominal radius | RZ: that of a boss | LP BP: the nominal length and width | D: how far below the surface the walls are touched | "
        + $"{Rows.Heights} | AN: the slot's angle, or that of the first touch | AI: the angle between touches | Q: the zero point, 54 to 57 | "
        + "QL: sets X and Y (1), or Z too (3) | RP PR RU: the distance from the centre to where the depth is measured | AP AU: its angle | "
        + "EP: the zero point goes to the centre (0) or the corner in that quadrant | RS: the radius of an obstacle in the middle | "
        + "TV: the tool whose wear is corrected | SP: the first parameter for the results", Run);

    private static void Run(Words words)
    {
        var cycle = words.Choice("LM", null, 400, 401, 405, 406, 407, 408, 500, 501, 568, 572, 573);
        if (cycle > 501)
        {
            Defined.Define(words, words.Gap("V", 1), _ => ByShape(words, cycle));
            return;
        }
        var (machine, probe) = (words.Machine, Probe.Ready(words.Machine));
        var (start, results) = (machine.Resolve(Lines.Ends(words, rotary: false)),
            new Results(machine, words.Has("SP") ? words.Whole("SP", most: Parameters.Last - 4) : null));
        Calls.Rise(machine, Math.Max(start.Z, machine.Position.Z));
        Probe.Go(machine, start with { Z = machine.Position.Z });
        Calls.Rise(machine, start.Z);
        results.Store(0, cycle, scaled: false);
        var (radial, axial) = cycle % 100 < 2 ? Faces(words, probe, results, cycle) : (Across(words, probe, results, cycle), 0);
        if (cycle < 500 && words.Whole("TV", 0, 0) is > 0 and var tool)
            Tools.Wear(machine, tool, 1, radial, new(0, 0, axial));
        results.Show($"G8 LM{cycle}");
    }

    private static (double Radial, double Axial) Faces(Words words, Probe probe, Results results, int cycle)
    {
        var (machine, start, ball) = (words.Machine, words.Machine.Position, Probe.Ball(words.Machine));
        var travel = new Position(words.Length("BX") ?? 0, words.Length("BY") ?? 0, words.Length("BZ") ?? 0);
        Axis[] axes = [.. new[] { Axis.Z, Axis.Y, Axis.X }.Where(axis => travel[axis] != 0)];
        if (axes.Length != (cycle % 2 == 0 ? 1 : 3) || travel.Z > 0)
            throw words.Refuse("PAL066",
                $"LM{cycle} takes {(cycle % 2 == 0 ? "one" : "all three")} of BX, BY and BZ, other than 0, and BZ goes down. Check them.");
        var (found, named, wear) = (default(Target), default(Position), default(Position));
        foreach (var axis in axes)
        {
            var (nominal, edge) = (words.Length($"{ArcCodes.CenterWord(axis)}"), axis == Axis.Z ? 0 : Math.Sign(travel[axis]) * ball);
            var target = start + travel;
            var outset = target.With(axis, start[axis]);
            Probe.Go(machine, outset with { Z = start.Z });
            Calls.Rise(machine, outset.Z);
            var expected = nominal - edge is { } touch && (touch - start[axis]) / travel[axis] is > 0 and <= 1 ? target.With(axis, touch) : target;
            found.Set(axis, probe.Touch(machine, target, expected)[axis] + edge);
            Probe.Go(machine, outset);
            Calls.Rise(machine, start.Z);
            results.Report(1 + (int)axis, $"{axis}", found[axis], $"D{axis}", cycle < 500 ? nominal : null);
            named[axis] = nominal ?? 0;
            // A face that is met too soon has had too little taken off.
            wear[axis] = words.Has("TV") && cycle < 500
                ? (found[axis] - (nominal ?? throw words.Missing($"{ArcCodes.CenterWord(axis)}"))) * Math.Sign(travel[axis]) : 0;
        }
        Probe.Go(machine, start);
        if (cycle >= 500)
            SetZero(machine, System(words), found, named);
        return ((wear.X + wear.Y) / (axes.Length > 1 ? 2 : 1), wear.Z);
    }

    /// <summary>Returns the wear of the radius that the size stands for.</summary>
    private static double Across(Words words, Probe probe, Results results, int cycle)
    {
        var (machine, center, safety, angle, outside) = (words.Machine, words.Here, words.Gap("V", 1), words["AN"] ?? 0, cycle % 2 == 0);
        var site = new Site(machine, center, words.Height - safety, 0, safety);
        var (height, sign) = (site.Surface - words.NeedSize("D"), outside ? -1 : 1);
        if (cycle < 407)
        {
            var width = Walls.Measure(site, center, angle, new(0, words.NeedSize("B")), outside, false, height).Size.Y;
            results.Report(1, "width", width, "DB", words.NeedSize("B"));
            return sign * (width - words.NeedSize("B")) / 2;
        }
        var (radius, step) = (words.NeedSize("R"), words["AI"] ?? 120);
        if (Math.Abs(Math.IEEERemainder(step, 180)) < 1)
            throw words.Wrong("AI", "The three touches must lie apart.");
        var points = Enumerable.Range(0, 3).Select(i => Point.Polar(1, angle + i * step))
            .Select(way => probe.Wall(machine, center + way * radius, way * sign, height, site.Plane,
            outside ? null : center + way * Math.Max(0, radius - Probe.Ball(machine) - probe.Least - probe.Over))).ToList();
        Point a = points[1] - points[0], b = points[2] - points[0], middle = points[0] + (a.Left * b.Dot(b) - b.Left * a.Dot(a)) / (2 * a.Cross(b));
        results.Report(1, "X", middle.X, "DX", center.X);
        results.Report(2, "Y", middle.Y, "DY", center.Y);
        results.Report(4, "radius", middle.DistanceTo(points[0]), outside ? "DRZ" : "DR", radius);
        return sign * (middle.DistanceTo(points[0]) - radius);
    }

    private static Action<Site> ByShape(Words words, int cycle)
    {
        var isBoss = cycle == 568 || (cycle == 573 && words.OneOf("R", "RZ") == "RZ");
        var size = cycle == 573 ? new Point(2, 2) * words.NeedSize(isBoss ? "RZ" : "R") : new(words.NeedSize("LP"), words.NeedSize("BP"));
        var (corner, down, system, blocked) = (cycle == 573 ? 0 : words.Choice("EP", 0, 0, 1, 2, 3, 4), words.NeedSize("D"), System(words), cycle == 573
            && words.Gap("RS") > 0);
        var level = words.Choice("QL", 1, 1, 3) == 3 ? words.Depth() : (Level?)null;
        var spot = level is null ? default : Point.Polar(words.Gap(words.OneOf("RP", "PR", "RU") ?? "RP"), words[words.OneOf("AP", "AU") ?? "AP"] ?? 0);
        var named = new Position(words.Length("I") ?? 0, words.Length("J") ?? 0, level is null ? 0 : words.Length("K") ?? 0);
        words.Accept("ZA ZI");
        return site =>
        {
            var (machine, results) = (site.Machine, new Results(site.Machine, null));
            var walls = Walls.Measure(site, site.At, site.Angle, size, isBoss, blocked, site.Surface - down);
            var found = Target.In(Plane.XY, site.At + (walls.Shift + Pockets.Corner(corner, walls.Size.X, walls.Size.Y)).Rotated(site.Angle));
            if (level is { } floor)
                found.Set(Axis.Z, Probe.Ready(machine).Floor(machine, site.At + spot.Rotated(site.Angle), floor.From(site.Surface)));
            foreach (var axis in found.Named)
                results.Report(0, $"{axis}", found[axis], "", null);
            results.Show($"G8 LM{cycle}");
            site.Afterwards.Add(() => SetZero(machine, system, found, named));
        };
    }

    private static int System(Words words) => Frame.Of(words.Machine).System is var present && (words.Has("Q") || present != Frame.MachineZero)
        ? words.Whole("Q", present, 54, 57)
        : throw words.Refuse("PAL066", "no stored zero point is selected for this to set. Give Q54 to Q57.");

    /// <summary>Moves a stored zero point so that a point, as it is programmed now, gets new coordinates from it.</summary>
    private static void SetZero(Machine machine, int system, Target found, Position named)
    {
        var point = machine.Coordinates.ToMachine().Apply(found.From(machine.Position));
        OffsetCodes.SetWorkZero(machine, $"G{system}", Target.At(point - named, found.Named));
        Frame.Of(machine).Apply(machine);
    }
}
