namespace Workbench.TgMotion;

/// <summary>Lines, arcs, threads and dwells.</summary>
internal sealed class Moves(DialectOptions options, Feeds feeds)
{
    private readonly bool swapped = options.Flag("swapArcs", false, "G2 runs counter-clockwise, and G3 clockwise.");
    private readonly double tolerance = options.Read("arcTolerance", "0.005", "The mm by which an arc's end may miss its circle.")?.Number(0, 0.5) ?? 0.005;

    public IEnumerable<Code> Rows(AxisWords axes)
    {
        var rules = new ArcRules { Tolerance = (_, _) => tolerance, RadiusTolerance = _ => tolerance };
        yield return MotionCodes.Rapid(axes);
        yield return MotionCodes.Line(axes).Before(feeds.Supply);
        foreach (var (name, clockwise) in ((string, bool)[])[("G2", true), ("G3", false)])
            yield return new Code(name, Groups.Motion, $"{axes.Words} I J K R Q",
                $"{(clockwise ? "Clockwise" : "Counter-clockwise")} arc or helix, by its centre (absolute with Q70) or by R (at most 180 degrees).",
                (block, machine) => Arc(block, machine, rules, clockwise != swapped))
            { Example = $"{name} X10 Y0 I5 J0 F300" }.Before(feeds.Supply);
        yield return new("G33", Groups.Motion, "X Y Z K F", "Straight move tied to the spindle, with the pitch in K or F.", Thread)
        { RepeatsOn = "X Y Z", Example = "G33 Z-20 K1.5" };
        yield return Alone(new("G4", Groups.OneBlock, "W X H T", "Dwells for W milliseconds, or for X, H or T seconds.", Dwell) { Example = "G4 W500" });
    }

    /// <summary>For a code that takes some axis words: any other would make a move beside it.</summary>
    public static Code Alone(Code row) => row.Before((block, _) =>
    {
        if (block.Codes.Any(code => code.Group == Groups.Motion))
            throw block.Refuse("COD003",
                $"{block.Running?.Name} takes only {row.Words}, and no move can share its block. Put the other words on a line of their own.");
    });

    private static void Arc(Block block, Machine machine, ArcRules rules, bool clockwise)
    {
        if (!block.HasAxisWords && !block.HasAny("IJKRQ"))
            return;
        if (block['R'] < 0)
            throw block.Refuse("ARC002", "R cannot be negative: it gives at most half a circle. For a longer arc give the centre.", 'R');
        if (block.Has('Q') && block['Q'] != 70)
            throw block.Refuse("WRD005", "the only Q of an arc is Q70, which makes its centre absolute.", 'Q');
        var (setup, third) = (machine.Setup, ArcCodes.CenterWord(machine.Setup.Plane.Normal()));
        // A centre may be given in space, if it lies in the plane of the arc's start.
        if (block.Find(third) is { } height && Math.Abs(height - (block.Has('Q') ? machine.Position[setup.Plane.Normal()] : 0)) < Arcs.SamePoint)
            block.Set(third, null);
        if (block.Has('Q'))
            machine.Setup = setup with { AbsoluteCenters = true };
        ArcCodes.Cut(block, rules, clockwise);
        if (block.Has('Q'))
            machine.Setup = setup;
    }

    private static void Thread(Block block, Machine machine)
    {
        if (block.Has('K') && block.Has('F'))
            throw block.Refuse("WRD001", "the pitch stands in both K and F. Keep one.", 'F');
        if ((block.Find('K') ?? block.Find('F')) is { } given)
            machine.Remember(new Pitch(given));
        if (block.HasAxisWords)
            machine.Thread(block.Target, machine.Recall<Pitch>()?.Value ?? throw block.Refuse("WRD003", "G33 needs K or F, the pitch."));
    }

    private static void Dwell(Block block, Machine machine)
    {
        if ("WXHT".Where(block.Has).ToArray() is not [var letter])
            throw block.Refuse("WRD003", "G4 needs one time: W in milliseconds, or X, H or T in seconds.");
        machine.Dwell(block.NeedNotNegative(letter, "the dwell") / (letter == 'W' ? 1000 : 1));
    }

    private sealed record Pitch(double Value);
}
