namespace Workbench.Pal;

/// <summary>G0 and G1.</summary>
internal static class Lines
{
    public const string Rotary =
        "A AA AI B BA BI C CA CI: a rotary axis: plain by G90 or G91, with A absolute, with I incremental";

    public static IEnumerable<Code> Codes =>
        [
            Rows.Raw(
                "G0",
                Groups.Motion,
                "Rapid move in one straight line.",
                "G0 X10 YI20 ZA5",
                $"{Rows.Place} | {Rotary}",
                (block, machine) => Move(block, machine, rapid: true)
            ),
            Rows.Raw(
                "G1",
                Groups.Motion,
                "Straight move at the feed, by at most two of X, Y, D and AS.",
                "G1 X30 AS20 F300",
                $"{Rows.Place} | D: the length in the plane | AS: the angle to the first axis | H: "
                    + "with D and a coordinate, the smaller (1) or larger (2) angle | "
                    + $"{Rows.Rounding} | {Rotary} | FW: the degrees a minute when only rotary axes move | FL: "
                    + "the feed in mm/min under G15 IP0",
                (block, machine) => Move(block, machine, rapid: false)
            ) with
            {
                RepeatsOn = "X Y Z A B C D",
            },
        ];

    /// <summary>
    /// Whether the block's words are another command's, so that a motion code in it only sets the mode.
    /// </summary>
    public static bool Yields(Block block)
    {
        if (block.Active(Rows.Command) is not { } command)
            return false;
        if (!Leads.IsLead(command.Name) || block.Running!.Name is not ("G0" or "G1"))
            throw new RefusalException(
                "COD003",
                $"{command.Name} and {block.Running!.Name} cannot share a block. Put them on separate lines."
            );
        return true;
    }

    private static void Move(Block block, Machine machine, bool rapid)
    {
        if (Yields(block))
            return;
        if (Track.IsUnsettled(machine))
            OpenContours.NeedClosed(block);
        if (block.LongWords.Count > 0 || block.HasAny("DHEABC") || block.InMachineCoordinates)
            Solve(block, rapid);
        else if (block.HasAxisWords)
            Track.Straight(machine, block.Target, rapid);
    }

    private static void Solve(Block block, bool rapid) => Rows.Read(block, words =>
        {
            var machine = words.Machine;
            var target = Ends(words, block.InMachineCoordinates);
            if (words.HasAny("D AS"))
            {
                if (block.InMachineCoordinates)
                    throw words.Refuse("MOT002", "G52 takes only coordinates. Remove D and AS.");
                var end = End(words);
                target.Set(machine.Setup.Plane.First(), end.X);
                target.Set(machine.Setup.Plane.Second(), end.Y);
            }
            Track.Round(machine, Track.CornerOf(words));
            var feeds = machine.Recall<AxisFeeds>() ?? new();
            if (words.HasAny("FW FL"))
            {
                feeds = new(words.Positive("FW") ?? feeds.Rotary, words.Size("FL") ?? feeds.Linear);
                machine.Remember(feeds);
            }
            if (words.Has("FL"))
                machine.Feed = feeds.Linear;
            if (target.Named == Axes.None)
                return;
            var swivels = (target.Named & Axes.Rotary) != 0;
            if ((swivels || block.InMachineCoordinates) && machine.Recall<RoundWork>() is not null)
                throw words.Refuse(
                    "PAL044",
                    "under G15 IP1 to IP4 the rotary axis follows X and Y, so no axis can be moved directly. "
                        + "End it with G15 first."
                );
            if (!rapid && swivels && machine.Resolve(target).DistanceTo(machine.Position) < Arcs.SamePoint)
                Track.PerMinute(machine, feeds.Rotary, () => machine.Line(target));
            else
                Track.Straight(machine, target, rapid);
        });

    /// <summary>The target that the axis words give as they stand.</summary>
    public static Target Ends(PalWords words, bool inMachine = false, bool rotary = true)
    {
        var target = new Target { Reference = inMachine ? Reference.Machine : Reference.Work };
        var plane = words.Machine.Setup.Plane;
        (string, Axis)[] axes =
        [
            ("X", plane.First()),
            ("Y", plane.Second()),
            ("Z", plane.Normal()),
            ("A", Axis.A),
            ("B", Axis.B),
            ("C", Axis.C),
        ];
        foreach (var (name, axis) in axes[..(rotary ? 6 : 3)])
            if (words.Coordinate(name, 0) is { } value)
                target.Set(axis, value, words.IsIncrement(name));
        return target;
    }

    /// <summary>The two vectors of a length that have one known coordinate.</summary>
    public static Point[] Completed(double known, bool isX, double length)
    {
        var other = Math.Sqrt(Math.Max(0, length * length - known * known));
        return isX ? [new(known, other), new(known, -other)] : [new(other, known), new(-other, known)];
    }

    private static Point End(PalWords words)
    {
        var from = words.Here;
        var x = words.Coordinate("X", from.X) - from.X;
        var y = words.Coordinate("Y", from.Y) - from.Y;
        var length = words.Size("D");
        var angle = words["AS"];
        var count = new[] { x, y, length, angle }.Count(value => value is not null);
        if (count != 2)
        {
            var fault =
                count > 2
                    ? "a line takes at most two of X, Y, D and AS, even if more agree. Remove one."
                    : "D or AS alone does not fix the end of this line. "
                        + "Add a second of X, Y, D and AS, or use G61 to leave the end open.";
            throw words.Refuse("PAL023", fault, length is null ? "AS" : "D");
        }
        if (angle is { } degrees)
        {
            var way = Point.Polar(1, degrees);
            if ((length ?? x / way.X ?? y / way.Y) is not (>= 0 and < 1e7 and var reach))
                throw words.Refuse(
                    "PAL024",
                    $"a line at {words.Text("AS")} from {from} never reaches this coordinate, or runs along it. "
                        + "Check the angle and its sign.",
                    "AS"
                );
            return from + way * reach;
        }
        var known = x ?? y!.Value;
        if (Math.Abs(known) > length + Negligible.Drift)
            throw words.Refuse(
                "PAL024",
                $"{words.Text("D")} is too short to go {Numbers.Format(Math.Abs(known))} mm along one axis. "
                    + "Check both.",
                "D"
            );
        var ways = Completed(known, isX: x is not null, length!.Value).OrderBy(way => (way.Angle + 360) % 360).ToList();
        return from + ways[words.Choice("H", 1, 1, 2) - 1];
    }
}

/// <summary>FW in degrees a minute, and FL in mm/min.</summary>
internal sealed record AxisFeeds(double Rotary = 720, double Linear = 500);
