using System.Collections.Immutable;

namespace Workbench.LinuxCnc;

/// <summary>M70 to M73. Each depth of calls has one saved state, which goes when its subroutine returns.</summary>
internal static class SavedModes
{
    private static readonly Group Saving = new("saved modes", 450, IsModal: false);

    public static IEnumerable<Code> Rows =>
        [
            new("M70", Saving, "", "Saves the modes, the feed, the spindle and the coolant.", (block, _) =>
                Save(block, automatic: false)
            ),
            new("M71", Saving, "", "Drops what M70 or M73 saved.", (block, _) => Drop(block)),
            new("M72", Saving, "", "Restores what M70 saved. The motion mode stays.", (block, _) => Restore(block))
            {
                Example = "M70\nG91 G0 X5\nM72",
            },
            new("M73", Saving, "", "Saves as M70 does, and restores when the subroutine returns.", (block, _) =>
                Save(block, automatic: true)
            ),
        ];

    /// <summary>Runs as a subroutine returns.</summary>
    public static void Leave(Block block)
    {
        if (Saved(block) is not { } state)
            return;
        if (state.IsAutomatic)
            Restore(block);
        Drop(block);
    }

    private static int Depth(Block block) => block.Flow.Current?.Depth ?? 0;

    private static ImmutableDictionary<int, State> All(Machine machine) =>
        machine.Recall<ImmutableDictionary<int, State>>() ?? [];

    private static State? Saved(Block block) => All(block.Machine).GetValueOrDefault(Depth(block));

    private static void Drop(Block block) => block.Machine.Remember(All(block.Machine).Remove(Depth(block)));

    private static void Save(Block block, bool automatic)
    {
        var machine = block.Machine;
        var state = new State([.. machine.Modes], machine.Setup, machine.Feed, Overrides.Of(machine), automatic);
        machine.Remember(All(machine).SetItem(Depth(block), state));
    }

    private static void Restore(Block block)
    {
        var state = Saved(block)
            ?? throw block.Refuse("NGC018", "no modes are saved at this depth of calls. Give M70 first.");
        var machine = block.Machine;
        var then = state.Setup;
        if (machine.Setup.Compensation != then.Compensation)
            CompensationCodes.SwitchOff(machine);
        // The first slot is the motion mode.
        state.Modes.AsSpan()[1..].CopyTo(machine.Modes[1..]);
        machine.Setup = machine.Setup with
        {
            Inches = then.Inches,
            Plane = then.Plane,
            Diameters = then.Diameters,
            Incremental = then.Incremental,
            AbsoluteCenters = then.AbsoluteCenters,
            FeedMode = then.FeedMode,
            ExactStop = then.ExactStop,
            BlendTolerance = then.BlendTolerance,
            Compensation = then.Compensation,
        };
        machine.Coordinates = machine.Coordinates with { WorkSystem = then.Coordinates.WorkSystem };
        ToolCodes.SetOffset(machine, then.Coordinates.ToolOffset, then.Coordinates.ToolOffsetNumber);
        machine.Feed = state.Feed;
        machine.Remember(state.Overrides);
        machine.SetSpindle(then.Spindle);
        machine.SetOutput(Outputs.Mist, then.Outputs.Contains(Outputs.Mist));
        machine.SetOutput(Outputs.Flood, then.Outputs.Contains(Outputs.Flood));
    }

    private sealed record State(
        ImmutableArray<ushort> Modes,
        Setup Setup,
        double Feed,
        Overrides Overrides,
        bool IsAutomatic
    );
}
