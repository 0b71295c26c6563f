namespace Workbench.Iso;

/// <summary>The rows for straight moves and dwells.</summary>
public static class MotionCodes
{
    public static Code Rapid(AxisWords axes) =>
        new("G0", Groups.Motion, axes.Words, "Rapid move in a straight line.", (block, machine) =>
        {
            if (StraightTarget(block) is { Named: not Axes.None } target)
                machine.Rapid(target);
        }) { Example = "G0 X10 Y20 Z5" };

    public static Code Line(AxisWords axes) =>
        new("G1", Groups.Motion, axes.Words, "Straight move at the feed.", (block, machine) =>
        {
            if (StraightTarget(block) is not { Named: not Axes.None } target)
                return;
            NeedOwnFeedInInverseTime(block);
            machine.Line(target);
        }) { Example = "G1 X30 Y20 F300" };

    /// <summary>G80, after which axis words need a new motion code.</summary>
    public static Code NoMotion(AxisWords axes) =>
        new("G80", Groups.Motion, "", "Ends the cycle or motion mode.", (block, _) =>
        {
            if ((block.Letters & axes.Mask & ~block.Steps.Taken) != 0)
                throw block.Refuse(
                    "MOT001",
                    "there are axis words, but no motion mode is active. Add G0, G1 or another motion code."
                );
        }) { RepeatsOn = axes.Words };

    /// <summary>G4, with its seconds in one word.</summary>
    public static Code Dwell(char letter) =>
        new("G4", Groups.OneBlock, letter.ToString(), $"Dwells for {letter} seconds.", (block, machine) =>
            machine.Dwell(block.NeedNotNegative(letter, "the dwell in seconds"))
        )
        {
            Rank = Groups.Plane.Rank - 50,
            Example = $"G4 {letter}0.5",
        };

    /// <summary>G53, for G0 and G1.</summary>
    public static Code MachineCoordinates { get; } =
        new("G53", Groups.OneBlock, "", "This block's G0 or G1 is in machine coordinates.", (block, _) =>
            block.InMachineCoordinates = block.Active(Groups.Motion)?.Name is "G0" or "G1"
                ? true
                : throw block.Refuse("MOT002", "G53 works with G0 and G1 only. Add one of them to this block.")
        )
        {
            Example = "G53 G0 Z0",
        };

    /// <summary>
    /// A return to a home point by way of the block's point. With axis words only those axes go home; without, all of
    /// <paramref name="axes"/> do.
    /// </summary>
    public static Code Home(string name, Reference home, AxisWords axes) =>
        new(
            name,
            Groups.OneBlock,
            axes.Words,
            "Rapids to the given point and then home, on the named axes; on all, if none is named.",
            (block, machine) =>
            {
                var via = block.Target;
                if (via.Named != Axes.None)
                    machine.Rapid(via);
                var all = Axes.None;
                foreach (var word in Row.Split(axes.Words))
                    all |= Enum.TryParse<Axis>(word, out var axis) ? axis.Mask() : Axes.None;
                machine.Rapid(
                    Target.At(default, via.Named == Axes.None ? all & machine.Profile.Fitted : via.Named) with
                    {
                        Reference = home,
                    }
                );
            }
        )
        {
            Example = $"G91 {name} Z0",
        };

    /// <summary>The end of a G0 or G1, which G53 may have put in machine coordinates.</summary>
    private static Target StraightTarget(Block block) =>
        block.InMachineCoordinates ? block.AxisValues with { Reference = Reference.Machine } : block.Target;

    internal static void NeedOwnFeedInInverseTime(Block block)
    {
        if (block.Machine.Setup.FeedMode == FeedMode.InverseTime && !block.Has('F'))
            throw block.Refuse(
                "FED002",
                "in inverse time every cutting block needs its own F. Add one, or go back to feed per minute."
            );
    }
}
