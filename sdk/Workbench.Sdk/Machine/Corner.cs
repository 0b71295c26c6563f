namespace Workbench.Sdk;

public enum CornerKind
{
    Rounding,
    Chamfer,
}

/// <summary>
/// A marker that rounds or chamfers the corner at the end of the move that follows it, towards the next move in the
/// plane. Both moves are programmed to the sharp corner.
/// </summary>
/// <param name="Size">In the program's mm: the radius, or what the chamfer takes from each leg.</param>
public sealed record Corner(CornerKind Kind, double Size)
{
    /// <summary>The feed of the piece, as an event has it; null for that of the move.</summary>
    public double? Feed { get; init; }

    /// <summary>
    /// On an arc a chamfer's size is the straight distance from the corner, not the way along the arc.
    /// </summary>
    public bool ByChord { get; init; }
}
