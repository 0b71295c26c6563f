namespace Workbench.Sdk;

/// <summary>What stops a runaway program.</summary>
public sealed record RunLimits
{
    /// <summary>Blocks run after the first jump or call.</summary>
    internal long Blocks { get; init; } = 20_000_000;

    /// <summary>Blocks in a row, after the first jump or call, that make the machine do nothing.</summary>
    internal long IdleBlocks { get; init; } = 2_000_000;

    /// <summary>Moves and other events made after the first jump or call.</summary>
    internal long Moves { get; init; } = 40_000_000;

    /// <summary>Runs of one cycle, other than a hole, from one line at the very same place.</summary>
    internal int Repeats { get; init; } = 500;

    /// <summary>Straight pieces that a simulation keeps and cuts.</summary>
    internal int SimulatedMoves { get; init; } = 40_000_000;

    /// <summary>Turns of one helix, and of the rotary axes over the whole job, that a simulation follows.</summary>
    internal int SimulatedTurns { get; init; } = 10_000;

    internal int CallDepth { get; init; } = 100;

    /// <summary>Brackets within brackets.</summary>
    public int Nesting { get; init; } = 100;

    internal int EventsPerBlock { get; init; } = 250_000;

    internal int Errors { get; init; } = 1000;
}
