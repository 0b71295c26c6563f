using System.Diagnostics.CodeAnalysis;

namespace Workbench.Engine;

/// <summary>The machine at one tick of the interpolator.</summary>
[SuppressMessage("Design", "CA1051", Justification = "A property would copy ten axes to read one, millions of times.")]
public struct Sample
{
    /// <summary>The tool tip in machine coordinates.</summary>
    public Position Position;

    /// <summary>What the drives have been given beyond the position, to take up their slack.</summary>
    public Position Backlash;

    /// <summary>In seconds.</summary>
    public double Time { get; set; }

    /// <summary>In mm/min, measured as the program measures its feeds; negative while running backwards.</summary>
    public double Feed { get; set; }

    /// <summary>Along the path, in mm/s².</summary>
    public double Acceleration { get; set; }

    public int Line { get; set; }

    /// <summary>That of the move which the sample lies on, or which a wait comes after.</summary>
    internal int MoveNumber { get; set; }
}
