namespace Workbench.Fanuc;

/// <summary>G4, and the P of a drilling cycle.</summary>
internal static class Dwell
{
    public static Code Row =>
        new Code("G4", Groups.OneBlock, "X U P", "Dwells.", Run) { Example = "G4 P500" }.Where(
            ("X", "seconds"),
            ("U", "seconds"),
            ("P", "milliseconds, or seconds if it has a point")
        );

    public static double SecondsOfP(Block block) =>
        block.NeedNotNegative('P', "the dwell") / (block.HasPoint('P') ? 1 : 1000);

    private static void Run(Block block, Machine machine)
    {
        if ("XUP".Count(block.Has) > 1)
            throw block.Refuse("WRD001", "G4 has more than one time. Keep one of X, U and P.");
        if (block.Has('P'))
            machine.Dwell(SecondsOfP(block));
        else if (block.HasAny("XU"))
            machine.Dwell(block.NeedNotNegative(block.Has('X') ? 'X' : 'U', "the dwell"));
        else
            machine.Sync();
    }
}
