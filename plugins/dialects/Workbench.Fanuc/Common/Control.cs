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

    public int LastCommon { get; init; } = 199;

    public int LastKept { get; init; } = 999;

    public int SubprogramDepth { get; init; } = 10;

    public int MacroDepth { get; init; } = 5;

    /// <summary>The system variables of the tool offsets: the first of each run, and how long the run is.</summary>
    public required (int First, int Count, OffsetField Field)[] OffsetVariables { get; init; }
}

/// <summary>The machine's registers that the family uses. The last is not 0 within a series of holes or boxes.</summary>
internal static class Register
{
    public const int ModalCall = 0, Geometry = 1, PointWarning = 2, Series = 3;
}
