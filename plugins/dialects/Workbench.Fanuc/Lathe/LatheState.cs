namespace Workbench.Fanuc;

/// <summary>What a lathe must remember from line to line, as bits of one register.</summary>
[Flags]
internal enum LatheState
{
    None = 0,

    /// <summary>The blocks from P to Q are running.</summary>
    InContour = 1,

    /// <summary>They are only being read, for roughing.</summary>
    Roughing = 2,

    /// <summary>The last move ended with a chamfer or a radius.</summary>
    CornerOpen = 4,

    /// <summary>G7.1 or G12.1 is on.</summary>
    Wrapped = 8,

    /// <summary>A bare C is the axis, and no chamfer.</summary>
    CAxis = 16,

    /// <summary>The blocks after an angle are being read, to find where its line ends.</summary>
    Peeking = 32,
}

internal static class LatheStates
{
    public static bool Is(this Machine machine, LatheState state) => (Of(machine) & state) != 0;

    public static void Set(this Machine machine, LatheState state, bool on) =>
        machine.Registers[Register.Lathe] = (int)(on ? Of(machine) | state : Of(machine) & ~state);

    private static LatheState Of(Machine machine) => (LatheState)machine.Registers[Register.Lathe];
}
