namespace Workbench.Sdk;

/// <summary>The ways in which a program moves its own zero.</summary>
public enum ZeroKind
{
    /// <summary>A work zero is stored in machine coordinates.</summary>
    Stored,

    /// <summary>A stored work zero is moved by some distance.</summary>
    Moved,

    /// <summary>A work zero is stored so that the present point gets given values.</summary>
    Touched,

    /// <summary>The present point gets given values, by <see cref="Coordinates.Shift"/>.</summary>
    Shifted,

    /// <summary>That shift is cleared.</summary>
    Unshifted,
}

/// <summary>
/// Marks that the program has just set a zero. The numbers alone would not tell, since it may equal the profile's.
/// </summary>
public sealed record ZeroSet(ZeroKind Kind, string System, Axes Axes);
