namespace Workbench.Pal;

/// <summary>G2 and G3 in all their forms.</summary>
internal static class ArcForms
{
    private const double Tolerance = 0.01;

    public static IEnumerable<Code> Codes => [Row("G2", "Clockwise", -1), Row("G3", "Counter-clockwise", 1)];

    private static Code Row(string name, string sense, int way)
    {
        var row = Rows.Raw(
            name,
            Groups.Motion,
            $"{sense} arc or helix, by its end, centre, radius or opening angle.",
            $"{name} X20 Y0 R15 F300",
            $"{Rows.Place} | {Rows.Center} | R: the radius: + for the shorter arc, - for the longer | AO: "
                + "the opening angle | "
                + $"O: of two solutions, the shorter (1) or longer (2) arc | {Rows.Rounding}",
            (block, machine) => Move(block, machine, way)
        );
        return row with { RepeatsOn = "X Y Z I J K R" };
    }

    private static void Move(Block block, Machine machine, int way)
    {
        Lines.Yields(block);
        OpenContours.NeedClosed(block);
        var hasEndAndCenter = block.Has('X') && block.Has('Y') && block.HasAny("IJ");
        var hasMore = block.LongWords.Count > 0 || block.HasAny("ROEK");
        // The form that CAM writes needs no solving, and allocates nothing.
        if (hasEndAndCenter && !hasMore && machine.Setup.Plane == Plane.XY)
            Cut(
                machine,
                block.Target,
                machine.Position.In(Plane.XY) + new Point(block['I'], block['J']) * machine.Setup.Unit,
                way
            );
        else
            Solve(block, way);
    }

    private static void Solve(Block block, int way) => Rows.Read(block, words =>
        {
            var machine = words.Machine;
            var from = words.Here;
            var opening = words.Opening();
            var radius = words.Length("R");
            var x = words.Coordinate("X", from.X);
            var y = words.Coordinate("Y", from.Y);
            var z = words.Infeed();
            var to = new Point(x ?? from.X, y ?? from.Y);
            var center = words.Pole();
            var hasEnd = words.HasPoint;
            var hasCenter = words.HasAny("I IA J JA");
            if (!hasEnd && !hasCenter && z is null)
            {
                if ((radius ?? opening) is not null)
                    machine.Warn(
                        "PAL025",
                        "R or AO alone gives no arc, so nothing moves. Add an end point or a centre."
                    );
                return;
            }
            if (!hasCenter)
                center = CenterOf(words, from, to, way);
            else if (
                opening is { } degrees
                && (x is null || y is null)
                && center + (from - center).Rotated(way * degrees) is var end
            )
                to = new(x ?? end.X, y ?? end.Y);
            else if (hasEnd && (x is null || y is null))
                to = OtherCoordinate(words, center, x, y, way);
            CheckAgreement(words, from.DistanceTo(center), Math.Abs(Arcs.Sweep(from, to, center, way < 0)));
            Track.Round(machine, Track.CornerOf(words));
            Cut(machine, Track.To(machine, to, z), center, way);
        });

    private static void CheckAgreement(PalWords words, double radius, double sweep)
    {
        if (words.Length("R") is { } given && Math.Abs(radius - Math.Abs(given)) > Tolerance)
            throw words.Refuse(
                "ARC005",
                $"{words.Text("R")} clashes with the other words, which give a radius of "
                    + $"{Numbers.Format(radius, 3)} mm. Remove one.",
                "R"
            );
        if (words["AO"] is { } opening && Math.Abs(sweep - opening) > 0.05)
            throw words.Refuse(
                "ARC005",
                $"{words.Text("AO")} clashes with the other words, which give {Numbers.Format(sweep, 3)} degrees. "
                    + "Remove one.",
                "AO"
            );
    }

    private static void Cut(Machine machine, in Target target, Point center, int way)
    {
        Point from = machine.Position.In(machine.Setup.Plane),
            to = machine.Resolve(target).In(machine.Setup.Plane);
        if (from.DistanceTo(center) < Arcs.SamePoint)
            throw new RefusalException("ARC007", "the arc's centre is its start, so it has no radius. Check I and J.");
        if (Math.Abs(from.DistanceTo(center) - to.DistanceTo(center)) is > Tolerance and var miss)
            throw new RefusalException(
                "ARC001",
                $"the arc's end is {Numbers.Format(miss, 3)} mm off its circle. "
                    + "I and J count from the start, and IA and JA are "
                    + "absolute; or leave out one end coordinate to have it worked out."
            );
        Track.Arc(machine, target, center, Arcs.Sweep(from, to, center, way < 0));
    }

    private static Point CenterOf(PalWords words, Point from, Point to, int way)
    {
        var chord = from.DistanceTo(to);
        if (!words.HasAny("R AO"))
            throw words.Refuse("ARC006", "the arc's centre is missing. Give I and J, IA and JA, R or AO.");
        if (chord < Arcs.SamePoint || words["AO"] == 360)
            throw words.Refuse(
                "ARC003",
                "an arc by R or AO cannot end where it starts. For a full circle give its centre."
            );
        if (words["AO"] is { } opening)
            return Arcs.Center(from, to, chord / 2 / double.SinPi(opening / 360) * (opening > 180 ? -1 : 1), way < 0);
        var radius = words.Length("R")!.Value;
        if (chord / 2 - Math.Abs(radius) > Tolerance || radius == 0)
            throw words.Refuse(
                "ARC002",
                $"{words.Text("R")} cannot reach an end {Numbers.Format(chord)} mm away. Check R and the end point.",
                "R"
            );
        return Arcs.Center(from, to, words.Choice("O", 1, 1, 2) == 2 ? -Math.Abs(radius) : radius, way < 0);
    }

    private static Point OtherCoordinate(PalWords words, Point center, double? x, double? y, int way)
    {
        var from = words.Here;
        var radius = from.DistanceTo(center);
        var known = x is null ? y!.Value - center.Y : x.Value - center.X;
        if (Math.Abs(known) > radius + Tolerance)
            throw words.Refuse(
                "ARC001",
                $"the circle of radius {Numbers.Format(radius, 3)} mm about {center} never reaches this coordinate. "
                    + "Check it and the centre."
            );
        var ends = Lines
            .Completed(known, isX: x is not null, radius)
            .Select(arm => center + arm)
            .OrderBy(end => Math.Abs(Arcs.Sweep(from, end, center, way < 0)))
            .ToList();
        return ends[words["R"] < 0 ? 1 : words.Choice("O", 1, 1, 2) - 1];
    }
}
