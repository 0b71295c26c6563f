namespace Workbench.Fanuc;

/// <summary>What differs between the controls of the family in the language that they share.</summary>
internal sealed record Control
{
    /// <summary>The axes in the order of the system variables.</summary>
    public required Axis[] Axes { get; init; }

    /// <summary>The numbers of the drilling cycles, which G80 ends.</summary>
    public required double[] DrillingCodes { get; init; }

    /// <summary>The letters that count whole small units, even when a variable gives their value.</summary>
    public string Counts { get; init; } = "P";

    /// <summary>It has only + - * /, worked from left to right.</summary>
    public bool PlainArithmetic { get; init; }

    /// <summary>It has WinNC's functions: round brackets, MOD with two arguments, and ATAN2 with X first.</summary>
    public bool WinNcFunctions { get; init; }

    /// <summary>Its manual calls #0 zero, where every other Fanuc has it vacant.</summary>
    public bool DoubtsVacant { get; init; }

    /// <summary>O9100 is stored in the control.</summary>
    public bool HasBarLoader { get; init; }

    public int LastCommon { get; init; } = 199;

    public int LastKept { get; init; } = 999;

    public int SubprogramDepth { get; init; } = 10;

    public int MacroDepth { get; init; } = 5;

    /// <summary>The system variables of the tool offsets: the first of each run, and how long the run is.</summary>
    public required (int First, int Count, OffsetField Field)[] OffsetVariables { get; init; }
}

/// <summary>
/// The machine's registers that the family uses, for what every line asks about. Each is 0 while its state is off.
/// </summary>
internal static class Register
{
    /// <summary>A G66 is armed.</summary>
    public const int ModalCall = 0;

    /// <summary>On a mill: G16 is on.</summary>
    public const int Polar = 1;

    /// <summary>On a lathe: the bits of <see cref="LatheState"/>.</summary>
    public const int Lathe = 1;

    /// <summary>A length without a point has had its warning.</summary>
    public const int PointWarning = 2;

    /// <summary>
    /// A series of holes or boxes is running. It is the register that <see cref="CannedCycles.End"/> clears.
    /// </summary>
    public const int Series = 3;
}
