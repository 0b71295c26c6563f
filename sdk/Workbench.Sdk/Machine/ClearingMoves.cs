namespace Workbench.Sdk;

/// <summary>Moves that take the tool clear from wherever it stands.</summary>
public static class ClearingMoves
{
    /// <summary>
    /// Rapids along an axis out to a position, unless the tool is further out already. Use it in place of the greater
    /// of the two: where the tool stands may be the machine's own affair, and a post must not write that number.
    /// </summary>
    public static void RapidOutTo(this IMachine machine, Axis axis, double position)
    {
        var excess = Math.Max(0, machine.Position[axis] - position);
        var unit = default(Position).With(axis, 1);
        if (machine.Setup.Coordinates.ToMachine().Turn(unit).DistanceTo(unit) < Negligible.Noise)
            machine.Mark(new AtLeast(axis, excess));
        machine.Rapid(Target.Along(axis, Math.Max(position, machine.Position[axis])));
    }
}

/// <summary>The next rapid only has to reach a position, and ends so many mm beyond it since it starts there.</summary>
internal sealed record AtLeast(Axis Axis, double Excess);
