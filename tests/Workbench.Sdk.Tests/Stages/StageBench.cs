namespace Workbench.Sdk.Tests.Stages;

/// <summary>
/// A small dialect for the stages: D is the cutter's radius and L its tip, Q rounds a corner and E chamfers it.
/// </summary>
internal static class StageBench
{
    public static Bench With(CompensationRules rules, params string[] settings) =>
        new Bench(new FeatureSet([new IsoDialect("stages", dialect => Define(dialect, rules)), Slot]), "stages").Set(
            settings
        );

    /// <summary>Runs blocks that <c>|</c> parts, at F100.</summary>
    public static Outcome Run(CompensationRules rules, string blocks) =>
        With(rules).Run("F100 " + blocks.Replace('|', '\n'));

    /// <summary>
    /// The errors, and each move's end, as in <c>20,2 22,0@-90 r22,0,5</c>: an arc has its sweep, a rapid an r, and Z
    /// is shown unless it is 0.
    /// </summary>
    public static string Brief(this Outcome outcome) =>
        string.Join(
            ' ',
            outcome.Errors.Select(error => $"{error.Code}:{error.Place.Line}").Concat(outcome.Moves.Select(Brief))
        );

    private static Cycle Slot => new("slot", "Cuts to X40 Y20.", [], (machine, _) => machine.Line(new(x: 40, y: 20)));

    private static string Brief(MachineEvent move)
    {
        var z = Math.Abs(move.To.Z) > 1e-9 ? $",{Numbers.Format(move.To.Z, 3)}" : "";
        var end = $"{Numbers.Format(move.To.X, 3)},{Numbers.Format(move.To.Y, 3)}{z}";
        return move.Kind switch
        {
            EventKind.Rapid => $"r{end}",
            EventKind.Arc => $"{end}@{Numbers.Format(move.Sweep, 1)}",
            _ => end,
        };
    }

    private static void Define(DialectBuilder dialect, CompensationRules rules)
    {
        var axes = dialect.Axes = new("X Y Z A");
        Code On(string name, Side side) =>
            CompensationCodes.On(name, side, "D L", "D", (block, machine) =>
                CompensationCodes.SwitchOn(machine, side, block['D'], (int)block['L'])
            );
        Code Corner(char letter, CornerKind kind) =>
            new(letter.ToString(), Groups.Word, "", "", (block, machine) =>
                machine.Mark(new Corner(kind, block[letter]))
            );
        dialect.Codes.Add([
            MotionCodes.Rapid(axes),
            MotionCodes.Line(axes),
            .. ArcCodes.Rows(axes, new()),
            MotionCodes.Dwell('P'),
            MotionCodes.Home("G28", Reference.Home, axes),
            .. ModeCodes.Planes,
            .. ModeCodes.Distances,
            ModeCodes.Feed,
            .. MachineCodes.Ends(),
            MachineCodes.Flood,
            CompensationCodes.Off,
            On("G41", Side.Left),
            On("G42", Side.Right),
            Corner('Q', CornerKind.Rounding),
            Corner('E', CornerKind.Chamfer),
            CompensationCodes.Rows().Last() with
            {
                Name = "G42.1",
            },
            new("M50", Groups.Output, "", "", (_, machine) => machine.Cycle("slot")),
        ]);
        dialect.StartModes = "G1";
        CompensationCodes.UseRules(dialect, rules);
    }
}
