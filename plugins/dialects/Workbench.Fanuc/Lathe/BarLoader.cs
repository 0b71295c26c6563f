namespace Workbench.Fanuc;

/// <summary>
/// O9100, the cycle for a bar loader that is stored in the control. The manual lists the variables that it reads, and
/// not its moves. So the variables are checked, and nothing is made up.
/// </summary>
internal static class BarLoader
{
    public const int Program = 9100;

    private static readonly Input[] Inputs =
    [
        new(100, "the program for a new bar, or 0", IsProgram),
        new(101, "the program for the remnant, or 0", IsProgram),
        new(102, "the Z at which the stop meets the bar", _ => true),
        new(103, "the X of the stop", _ => true),
        new(104, "the Z at which the bar ends up", _ => true),
        new(105, "the Z that is clear of the bar", _ => true),
        new(106, "the Z at which a new bar ends up", _ => true),
        new(107, "the feed, above 0", value => value > 0),
        new(108, "the seconds that the parts catcher stays forward", value => value >= 0),
        new(109, "the seconds for throwing the remnant out", value => value >= 0),
        new(110, "1 if the spindle oscillates, or else 0", value => value is 0 or 1),
        new(515, "where parts go: 0 to the catcher, 1 to the chips, 2 to the remnant's program", value =>
            value is 0 or 1 or 2
        )
        {
            IsKept = true,
        },
    ];

    public static void Run(Block block, Variables variables)
    {
        var machine = block.Machine;
        foreach (var input in Inputs)
        {
            var value = variables.Get(machine, input.Variable);
            if (double.IsNaN(value) ? !input.IsKept : !input.Accepts(value))
                throw block.Refuse(
                    "FAN060",
                    $"the bar loader's cycle needs #{input.Variable}, {input.Meaning}. Set it before this call."
                );
        }

        machine.Sync();
        machine.Mark(new MachineDependent($"the bar loader's cycle O{Program}"));
        block.Warn(
            "FAN061",
            $"O{Program} is the control's own cycle for the bar loader. The manual does not give its moves, so they "
                + $"are not shown, checked or timed. To see them, copy it from the control to O{Program}.nc beside "
                + "this program."
        );
    }

    private static bool IsProgram(double value) => value >= 0 && double.IsInteger(value);

    private sealed record Input(int Variable, string Meaning, Predicate<double> Accepts)
    {
        /// <summary>The control keeps it from job to job, so a program need not set it.</summary>
        public bool IsKept { get; init; }
    }
}
