namespace Workbench.Iso;

/// <summary>A hole along Z, in mm, that a drilling cycle made from its R plane.</summary>
/// <param name="Cycle">The cycle's id, as in <c>peck-drill</c>.</param>
/// <param name="ReturnsToPlane">The tool is left at the R plane, and no higher.</param>
public sealed record PostedHole(
    string Cycle,
    CycleArguments Arguments,
    bool ReturnsToPlane,
    Spindle Spindle,
    PostWords Words
)
{
    /// <summary>
    /// The mm that its first cut goes in one turn of the spindle; 0 if that changes, or the spindle stands.
    /// </summary>
    public double Lead { get; init; }

    public double Dwell => Arguments["dwell"];

    /// <summary>Whether a length among the arguments is the same as the target's own.</summary>
    public bool Has(string argument, double value) => Math.Abs(Arguments[argument] - value) < Negligible.Drift;
}

/// <summary>A cycle's code, and its words other than the position, the depth, R and F.</summary>
public sealed record HoleCode(string Code, string Words = "")
{
    /// <summary>It is tied to the spindle, so it has no F; nor has it an R plane.</summary>
    public bool IsRigid { get; init; }

    /// <summary>A block that must come just before it. The spindle is started again after such a cycle.</summary>
    public string? Before { get; init; }

    /// <summary>It always returns to the height that it starts from, and its R counts from there.</summary>
    public bool HasRelativePlane { get; init; }

    /// <summary>A block that must come just after it.</summary>
    public string? After { get; init; }

    /// <summary>Its <see cref="Feed"/> is in mm a revolution.</summary>
    public bool IsPerRevolution { get; init; }

    /// <summary>Its F in mm/min, if that is not the feed of its first cut.</summary>
    public double? Feed { get; init; }

    /// <summary>
    /// Its way up from the R plane is no plain rapid, so it fits only where the cycle itself can return to the hole's
    /// last height.
    /// </summary>
    public bool OwnsReturn { get; init; }
}
