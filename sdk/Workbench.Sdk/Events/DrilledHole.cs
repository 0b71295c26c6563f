namespace Workbench.Sdk;

/// <summary>What a cycle does in its hole.</summary>
public enum HoleKind
{
    /// <summary>The cycle does not say.</summary>
    Other,
    Drilled,
    Reamed,
    Bored,
    Tapped,
}

/// <summary>
/// A hole along the axis that is square to the active plane. Heights are mm on that axis, in the program's coordinates.
/// </summary>
/// <param name="Retract">Where the tool is left.</param>
public sealed record DrilledHole(HoleKind Kind, double Bottom, double Retract);
