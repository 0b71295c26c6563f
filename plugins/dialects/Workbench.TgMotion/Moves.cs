namespace Workbench.TgMotion;

/// <summary>Lines, arcs, threads and dwells.</summary>
internal sealed class Moves(DialectOptions options, Feeds feeds)
{
    // How far an arc's end may miss its circle, in mm, unless an option says otherwise.
    private const double UsualArcTolerance = 0.005;

    /// <summary>The Q that makes an arc's centre absolute.</summary>
    private const int AbsoluteCenter = 70;

    private readonly bool swapped = options.Flag("swapArcs", false, "G2 runs counter-clockwise, and G3 clockwise.");
    private readonly double tolerance = options
        .Read("arcTolerance", "0.005", "The mm by which an arc's end may miss its circle.")
        ?.Number(0, 0.5)
        ?? UsualArcTolerance;

    public IEnumerable<Code> Rows(AxisWords axes) =>
        [
            MotionCodes.Rapid(axes),
            MotionCodes.Line(axes).Before(feeds.Supply),
            ArcRow("G2", axes, clockwise: true).Before(feeds.Supply),
            ArcRow("G3", axes, clockwise: false).Before(feeds.Supply),
            new(
                "G33",
                Groups.Motion,
                "X Y Z K F",
                "Straight move tied to the spindle, with the pitch in K or F.",
                Thread
            )
            {
                RepeatsOn = "X Y Z",
                Example = "G33 Z-20 K1.5",
            },
            Alone(
                new("G4", Groups.OneBlock, "W X H T", "Dwells for W milliseconds, or for X, H or T seconds.", Dwell)
                {
                    Example = "G4 W500",
                }
            ),
        ];

    public static bool HasMotion(Block block) => block.Codes.Any(code => code.Group == Groups.Motion);

    /// <summary>For a code that takes some axis words: any other would make a move beside it.</summary>
    public static Code Alone(Code row) =>
        row.Before(
            (block, _) =>
            {
                if (HasMotion(block))
                    throw block.Refuse(
                        "COD003",
                        $"{block.Running?.Name} takes only {row.Words}, and no move can share its block. "
                            + "Put the other words on a line of their own."
                    );
            }
        );

    private Code ArcRow(string name, AxisWords axes, bool clockwise)
    {
        var rules = new ArcRules { Tolerance = (_, _) => tolerance, RadiusTolerance = _ => tolerance };
        var help =
            $"{(clockwise ? "Clockwise" : "Counter-clockwise")} arc or helix, by its centre (absolute with Q70) or by "
            + "R (at most 180 degrees).";
        return new(name, Groups.Motion, $"{axes.Words} I J K R Q", help, (block, machine) =>
            Arc(block, machine, rules, clockwise != swapped)
        )
        {
            Example = $"{name} X10 Y0 I5 J0 F300",
        };
    }

    private static void Arc(Block block, Machine machine, ArcRules rules, bool clockwise)
    {
        if (!block.HasAxisWords && !block.HasAny("IJKRQ"))
            return;
        if (block['R'] < 0)
            throw block.Refuse(
                "ARC002",
                "R cannot be negative: it gives at most half a circle. For a longer arc give the centre.",
                'R'
            );
        var isAbsolute = block.Has('Q');
        if (isAbsolute && block['Q'] != AbsoluteCenter)
            throw block.Refuse("WRD005", "the only Q of an arc is Q70, which makes its centre absolute.", 'Q');
        var setup = machine.Setup;
        // A centre may be given in space, if it lies in the plane of the arc's start.
        var third = ArcCodes.CenterWord(setup.Plane.Normal());
        var inPlane = isAbsolute ? machine.Position[setup.Plane.Normal()] : 0;
        if (block.Find(third) is { } height && Math.Abs(height - inPlane) < Arcs.SamePoint)
            block.Set(third, null);
        if (isAbsolute)
            machine.Setup = setup with { AbsoluteCenters = true };
        ArcCodes.Cut(block, rules, clockwise);
        if (isAbsolute)
            machine.Setup = setup;
    }

    private static void Thread(Block block, Machine machine)
    {
        if (block.Has('K') && block.Has('F'))
            throw block.Refuse("WRD001", "the pitch stands in both K and F. Keep one.", 'F');
        if ((block.Find('K') ?? block.Find('F')) is { } given)
            machine.Remember(new Pitch(given));
        if (block.HasAxisWords)
            machine.Thread(
                block.Target,
                machine.Recall<Pitch>()?.Value ?? throw block.Refuse("WRD003", "G33 needs K or F, the pitch.")
            );
    }

    private static void Dwell(Block block, Machine machine)
    {
        if ("WXHT".Where(block.Has).ToArray() is not [var letter])
            throw block.Refuse("WRD003", "G4 needs one time: W in milliseconds, or X, H or T in seconds.");
        machine.Dwell(block.NeedNotNegative(letter, "the dwell") / (letter == 'W' ? 1000 : 1));
    }

    private sealed record Pitch(double Value);
}
