namespace Workbench.Engine;

/// <summary>A piece of path, with all that the look-ahead needs of it. Speeds are mm/s along the path.</summary>
internal struct Leg
{
    public double Length,
        Speed,
        Acceleration,
        Deceleration;

    /// <summary>What the program asks for; infinite for a rapid.</summary>
    public double Feed;

    /// <summary>The squared speed that its corner allows, and that which braking for all that follows does.</summary>
    public double Corner,
        Entry;

    /// <summary>When the controller has it planned.</summary>
    public double Ready;
    public int Line,
        Bytes;

    /// <summary>The override does not touch it.</summary>
    public bool IsSpared;

    /// <summary>It starts in another direction than the leg before it ends in.</summary>
    public bool Turns;
    public Slowing SpeedCause,
        CornerCause,
        EntryCause;

    /// <summary>How much the squared speed can fall along it.</summary>
    public readonly double Braking => 2 * Deceleration * Length;
}

/// <summary>
/// How a leg is run: up from its entry speed to a peak, along at that, and down to its exit speed. A wait has no
/// length.
/// </summary>
internal struct Timing
{
    public double Entry,
        Peak,
        Exit,
        Up,
        Cruise,
        Down;

    public readonly double Seconds => Up + Cruise + Down;
}

/// <summary>
/// Is told the plan as it settles, in order. The geometry runs ahead of its timing by the look-ahead.
/// </summary>
internal interface IPlanListener
{
    void Add(in Stretch stretch);

    void Add(in Leg leg, in Timing timing);

    /// <summary>An event that is no move takes effect after the geometry so far.</summary>
    void Act(in MachineEvent e, bool atRest);
}
