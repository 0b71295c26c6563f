namespace Workbench.Iso;

/// <summary>A lathe cycle of the source, as a post is asked to write it. Points are Z and the radius, in mm.</summary>
/// <param name="Start">Where the tool stands before it.</param>
/// <param name="Moves">What the source's cycle does, in the posted program's coordinates.</param>
public sealed record PostedTurning(CycleStart Cycle, Point Start, IReadOnlyList<MachineEvent> Moves, PostWords Words)
{
    /// <summary>The tool in the turret, as far as it is described.</summary>
    public Tool Tool { get; init; } = new();

    /// <summary>For roughing: the moves of the finishing passes that come later in the job.</summary>
    public IReadOnlyList<IReadOnlyList<MachineEvent>> LaterPasses { get; init; } = [];

    /// <summary>Block numbers for a contour that no other block has; null if there are none to spare.</summary>
    public (int First, int Last)? FreeLabels { get; init; }

    /// <summary>For finishing: the cycles with a contour that were written before, the latest first.</summary>
    public IReadOnlyList<TurningCode> Earlier { get; init; } = [];
}

/// <summary>The blocks of a control's own lathe cycle.</summary>
public sealed record TurningCode(string Blocks)
{
    /// <summary>
    /// The blocks of the contour that it works on. They follow it, unless an earlier cycle has written them.
    /// </summary>
    public string? Contour { get; init; }

    /// <summary>The numbers of the contour's first and last blocks.</summary>
    public (int First, int Last) Labels { get; init; }
}
