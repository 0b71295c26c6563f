using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Workbench.Engine;

/// <summary>
/// The state that a plain line changes. It holds no references, so saving it before each block is one short copy.
/// </summary>
internal struct MotionState
{
    public Position Work;
    public Position Tip;
    public double Feed;
    public Axes Placed;
    public ModeSlots Modes;
    public RegisterSlots Registers;

    [InlineArray(32)]
    public struct ModeSlots
    {
        private ushort first;
    }

    [InlineArray(4)]
    public struct RegisterSlots
    {
        private double first;
    }
}

/// <summary>The state that seldom changes. It is immutable, so saving it is keeping the reference.</summary>
internal sealed record StandingState(Setup Setup, WorkTransforms Frame)
{
    // Not made until they are asked for: this dictionary is not precompiled, and most programs have no variables.
    public ImmutableDictionary<Variable, double> Globals
    {
        get => field ?? ImmutableDictionary<Variable, double>.Empty;
        init;
    }

    public ImmutableDictionary<Variable, double> Locals
    {
        get => field ?? ImmutableDictionary<Variable, double>.Empty;
        init;
    }

    public ImmutableDictionary<Type, object> Memory { get; init; } = [];

    public CallFrame? Call { get; init; }

    public bool HasEnded { get; init; }
}

/// <summary>A <see cref="Coordinates"/> worked out into the two transforms that moves need.</summary>
internal sealed class WorkTransforms(Transform toMachine)
{
    public readonly Position Offset = toMachine.Offset;

    public Transform ToMachine { get; } = toMachine;

    public Transform ToWork { get; } = toMachine.Inverse();

    public bool IsShift { get; } = toMachine.IsShift;
}

/// <summary>Everything that a program can change, at one moment.</summary>
public sealed class Snapshot
{
    internal Snapshot(in MotionState motion, StandingState standing)
    {
        Motion = motion;
        Standing = standing;
    }

    internal MotionState Motion { get; }

    internal StandingState Standing { get; }
}
