using System.Collections.Immutable;

namespace Workbench.Engine;

/// <summary>A running subprogram.</summary>
public sealed record CallFrame
{
    internal CallFrame() { }

    /// <summary>Its first line.</summary>
    public Cursor Entry { get; internal init; }

    /// <summary>What the dialect gave with the call.</summary>
    public object? Context { get; internal init; }

    public CallFrame? Parent { get; internal init; }

    /// <summary>1 for a call from the main program.</summary>
    public int Depth { get; internal init; }

    internal Cursor Resume { get; init; }

    internal int RunsLeft { get; init; }

    internal SourcePlace? OuterCaller { get; init; }

    internal ImmutableDictionary<Variable, double>? OuterLocals { get; init; }
}
