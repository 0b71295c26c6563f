namespace Workbench.Fanuc;

/// <summary>The language and the rows that every control of the family has.</summary>
internal static class Family
{
    private static readonly Group Accepted = new("no effect on the path", 50, IsModal: false) { IsShared = true };

    public static void Define(DialectBuilder dialect, Control control, DecimalPoint points)
    {
        var options = dialect.Options;
        var variables = new Variables(control, options);
        var calls = new Calls(control, options, points, variables);
        dialect.Reader = new FanucReader(
            new Statements(variables),
            new CycleModes(control.DrillingCodes),
            variables.Vacancy,
            control.Counts
        )
        {
            Expressions = new MacroExpressions(variables, control, options),
            BlockDelete = options.Flag("blockDelete", false, "Skip the blocks that start with /."),
        };
        dialect.Codes.Add([
            .. calls.Rows,
            .. ModeCodes.Planes,
            .. OffsetCodes.WorkSystems,
            .. MachineCodes.Spindle,
            .. MachineCodes.Ends("G40 G67"),
            ModeCodes.Feed,
            MachineCodes.Stop,
            MachineCodes.OptionalStop,
            // As outputs, two coolant codes may share a block.
            .. new[] { MachineCodes.Flood, MachineCodes.Mist, MachineCodes.CoolantOff }.Select(row =>
                row with
                {
                    Group = Groups.Output,
                }
            ),
            CycleModes.Cancel,
            Dwell.Row,
            new("G9", Accepted, "", "This block's move ends at rest.", (_, machine) => machine.Sync())
            {
                Rank = Groups.Motion.Rank + 1,
            },
            Code.Mode("G61", Groups.PathControl, "Every move ends at rest.", setup => setup with { ExactStop = true }),
            Code.Mode("G64", Groups.PathControl, "Moves run into each other.", setup =>
                setup with
                {
                    ExactStop = false,
                }
            ),
            .. SpeedModes.Rows,
        ]);
        dialect.MotionYields = true;
        dialect.IsLocal = Variables.IsLocal;
        dialect.UnknownCode = (_, letter, number) =>
            letter == 'M' && number >= 0 && double.IsInteger(number) ? BuildersCode(number) : null;
        dialect.OnStart += variables.Start;
        dialect.OnStart += (_, machine) => machine.Setup = machine.Setup with { PitchOnMainAxis = true };
        dialect.BeforeBlock += points.Apply;
        dialect.AfterBlock += calls.AfterMove;
        CompensationCodes.UseRules(dialect, CompensationRules.Intersecting);
    }

    /// <summary>A row for a code that changes nothing that is simulated.</summary>
    public static Code NoEffect(string name, string help, string words = "", string? example = null) =>
        new(name, Accepted, words, $"{help} The path stays as it is.", (_, _) => { }) { Example = example };

    /// <summary>
    /// A row whose axis words are no end point. It refuses those that it does not take, which would also start a move.
    /// </summary>
    /// <param name="hint">A further cure.</param>
    public static Code WithoutMove(Code row, AxisWords axes, string hint = "") =>
        row.Before(
            (block, _) =>
            {
                foreach (var letter in axes.Words)
                    if (letter != ' ' && block.Has(letter) && !row.Words.Contains(letter))
                        throw block.Refuse(
                            "WRD002",
                            (
                                $"{row.Name} has no use for {letter}. "
                                + $"Remove it, or give the move a line of its own. {hint}"
                            ).TrimEnd(),
                            letter
                        );
            }
        );

    /// <summary>A value that has several spellings; null if none is given.</summary>
    /// <param name="what">As in "the radius, R and ,R".</param>
    public static double? OneOf(Block block, string what, params ReadOnlySpan<double?> spellings)
    {
        double? found = null;
        foreach (var value in spellings)
        {
            if (value is not null && found is not null && value != found)
                throw block.Refuse("WRD001", $"this block has two values for {what}. Keep one.");
            found ??= value;
        }
        return found;
    }

    /// <summary>G2 and G3. Alone in a block they only set the mode.</summary>
    public static IEnumerable<Code> Arcs(AxisWords axes, DialectOptions options)
    {
        var tolerance = options
            .Read("arcTolerance", "0.03", "How far an arc's end may miss its circle, in mm (parameter 3410).")
            ?.Number(0, 10)
            ?? 0.03;
        return ArcCodes
            .Rows(axes, new() { Tolerance = (_, _) => tolerance, RadiusTolerance = _ => tolerance })
            .Select(row =>
                row with
                {
                    Run = (block, machine) =>
                    {
                        // Posts often write the third centre word as 0.
                        var offPlane = ArcCodes.CenterWord(machine.Setup.Plane.Normal());
                        if (block[offPlane] == 0)
                            block.Set(offPlane, null);
                        if (block.HasAxisWords || block.HasAny("IJKR"))
                            row.Run(block, machine);
                    },
                }
            );
    }

    private static Code BuildersCode(double number)
    {
        var name = $"M{Numbers.Format(number)}";
        return new(name, Groups.Output, "P Q", "A machine builder's own code.", (block, machine) =>
        {
            block.Warn(
                "FAN011",
                $"{name} is the machine builder's own, and is passed over. "
                    + "If it moves the machine, that move is not shown."
            );
            machine.Mark(new UnknownEffect(name));
        });
    }
}
