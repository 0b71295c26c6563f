namespace Workbench.Engine;

/// <summary>How a probe move ended. Both points are the tool tip in machine coordinates.</summary>
/// <param name="Touch">Where the probe tripped; the end of the move if it never did.</param>
/// <param name="Rest">Where the machine came to rest, which may be a little beyond.</param>
public sealed record ProbeResult(bool Tripped, Position Touch, Position Rest);

/// <summary>
/// A real or simulated machine that a running block can ask. It has been given every event before the question.
/// </summary>
public interface IFeedback
{
    /// <summary>Makes a probe move. Null if nothing is known of what it would touch.</summary>
    ProbeResult? Probe(in MachineEvent move);

    /// <summary>The value of an input; null if there is none of that name.</summary>
    double? Input(string name) => null;
}

/// <summary>A radius for compensation that was worked out from a comment and from the path.</summary>
/// <param name="Explanation">A warning's text, which says what was assumed and why.</param>
internal sealed record AssumedRadius(double Radius, string Explanation);
