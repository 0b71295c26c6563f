namespace Workbench.Iso;

/// <summary>The rows for numbered subprograms, which share their caller's variables.</summary>
public static class SubprogramCodes
{
    /// <summary>M98.</summary>
    /// <param name="find">The first line to run of the program with this number; null if there is none.</param>
    public static Code Call(Func<Block, int, Cursor?> find) =>
        new("M98", Groups.Stop, "P L", "Runs subprogram P, L times.", (block, _) =>
        {
            var number = block.NeedWhole('P', "the subprogram's number");
            var runs = block.Whole('L', "the number of runs") ?? 1;
            var entry = find(block, number)
                ?? throw Flow.NotFound(
                    $"the subprogram O{number}",
                    "Add it after the main program's end, or in a file beside it."
                );
            block.Flow.Call(entry, runs);
        }) { Example = "M98 P100 L2\nM30\nO100\nG91 G0 X10\nM99" };

    /// <summary>M99. A main program that it would start again is shown once.</summary>
    public static Code Return { get; } =
        new(
            "M99",
            Groups.Stop,
            "",
            "Returns from a subprogram. In the main program it starts again.",
            (block, machine) =>
            {
                if (block.Flow.Current is not null)
                {
                    block.Flow.Return();
                    return;
                }
                block.Warn(
                    "FLO020",
                    "M99 makes the machine repeat the main program without end; one run is shown. "
                        + "End with M30 to run it once."
                );
                machine.End();
            }
        );
}
