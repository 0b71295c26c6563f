namespace Workbench.Grbl;

/// <summary>
/// Grbl's codes for zeros, home points and the tool length. Each that changes something waits for the motion to end.
/// </summary>
internal static class GrblOffsets
{
    private const string StoreHelp =
        "Stores work zero P (0 is the active one): L2 in machine coordinates, "
        + "L20 so that the present point gets these.";

    public static IEnumerable<Code> Rows(AxisWords axes) =>
        [
            .. OffsetCodes.WorkSystems.Select(Syncing),
            Claiming(Syncing(OffsetCodes.SetPosition(axes))),
            Syncing(
                new("G92.1", Groups.OneBlock, "", "Clears the G92 shift.", (_, machine) =>
                    OffsetCodes.ClearShift(machine)
                )
            ),
            Claiming(
                Syncing(
                    new("G10", Groups.OneBlock, $"{axes.Words} L P", StoreHelp, StoreZero) { Example = "G10 L20 P1 Z0" }
                )
            ),
            Claiming(MotionCodes.Home("G28", Reference.Home, axes)),
            Claiming(MotionCodes.Home("G30", Reference.SecondHome, axes)),
            Syncing(OffsetCodes.StoreHome),
            Syncing(OffsetCodes.StoreSecondHome),
            Claiming(
                Syncing(
                    new("G43.1", Groups.ToolLength, axes.Words, "Sets the tool length to Z.", SetLength)
                    {
                        Example = "G43.1 Z12.5",
                    }
                )
            ),
            Claiming(Syncing(new("G49", Groups.ToolLength, axes.Words, "Clears the tool length.", ClearLength))),
        ];

    private static Code Syncing(Code row) =>
        row with
        {
            Run = (block, machine) =>
            {
                var before = machine.Coordinates;
                row.Run(block, machine);
                if (machine.Coordinates != before || row.Group == Groups.OneBlock)
                    machine.Sync();
            },
        };

    // Under G80 the firmware refuses axis words, whichever code they are for.
    private static Code Claiming(Code row) =>
        row.After(
            (block, _) =>
            {
                if (block.HasAxisWords && block.Active(Groups.Motion)!.Name == "G80")
                    throw block.Refuse(
                        "MOT001",
                        $"while G80 is active Grbl refuses all axis words, even those of {row.Name}. "
                            + "Put G0 on a line before this one."
                    );
            }
        );

    private static void StoreZero(Block block, Machine machine)
    {
        var values = OffsetCodes.NeedAxisValues(block);
        if (!block.HasAny("LP"))
            throw block.Refuse("WRD003", "G10 needs L2 or L20, and P for the work system.");
        // The firmware keeps one byte of each.
        var number = unchecked((byte)(long)block['P']);
        var kind = unchecked((byte)(long)block['L']);
        if (number > 6)
            throw block
                .Refuse("WRD005", "Grbl has the work systems P1 to P6, and P0 for the active one.", 'P')
                .As(GrblError.NoSuchWorkSystem);
        if (kind is not (2 or 20))
            throw block.Refuse("COD001", "Grbl's G10 takes L2 and L20 only.", 'L').As(GrblError.Unsupported);
        if (kind == 2 && block.Has('R'))
            throw block.Refuse("COD001", "Grbl cannot rotate a work system. Remove R.", 'R').As(GrblError.Unsupported);
        var system = number == 0 ? machine.Coordinates.WorkSystem : $"G{53 + number}";
        if (kind == 2)
            OffsetCodes.SetWorkZero(machine, system, values);
        else
            OffsetCodes.TouchOff(machine, system, values);
    }

    private static void SetLength(Block block, Machine machine)
    {
        if (block.AxisValues is not { Named: Axes.Z } length)
            throw block
                .Refuse("WRD006", "G43.1 takes the tool length in Z, and no other axis word.")
                .As(GrblError.LengthNotInZ);
        machine.Coordinates = machine.Coordinates with { ToolOffset = length.From(default) };
    }

    private static void ClearLength(Block block, Machine machine)
    {
        if (block.HasAxisWords)
            block.Warn(
                "WRD007",
                "G49 swallows the axis words of its block, so nothing moves. Put the move on a line of its own."
            );
        machine.Coordinates = machine.Coordinates with { ToolOffset = default };
    }
}
