namespace Workbench.Grbl;

/// <summary>
/// Positions as the firmware works them out, in 32-bit floats. The machine's first three registers follow its X, Y and
/// Z.
/// </summary>
internal sealed class FloatPosition(GrblReader reader)
{
    // The share by which the firmware's 32-bit sums may stray from the exact position.
    private const double FloatDrift = 1e-5;

    /// <summary>Takes up the end of the block's move.</summary>
    public void Follow(Block block, Machine machine)
    {
        for (var axis = Axis.X; axis <= Axis.Z; axis++)
            if (block.Has(axis.Letter()))
                machine.Registers[(int)axis] = End(block, axis);
    }

    /// <summary>How far the block's move goes on one axis.</summary>
    public float Travel(Block block, Axis axis) => End(block, axis) - Start(block.Machine, axis);

    public bool StaysPut(Block block)
    {
        foreach (var axis in Axes.Xyz)
            if (Travel(block, axis) != 0)
                return false;
        return block.Machine.Resolve(block.Target).A == block.Machine.Position.A;
    }

    public float Millimetres(Block block, char letter) =>
        reader.Single(block, letter) * (block.Machine.Setup.Inches ? 25.4f : 1);

    private static float Start(Machine machine, Axis axis)
    {
        var exact = machine.Tip[axis] + machine.Coordinates.ToolOffset[axis];
        var followed = machine.Registers[(int)axis];
        // A move that was not followed, such as G28, leaves the register stale.
        var isCurrent = Math.Abs(followed - exact) <= FloatDrift * (10 + Math.Abs(exact));
        return (float)(isCurrent ? followed : exact);
    }

    private float End(Block block, Axis axis)
    {
        var machine = block.Machine;
        if (!block.Has(axis.Letter()))
            return Start(machine, axis);
        var value = Millimetres(block, axis.Letter());
        if (block.InMachineCoordinates)
            return value;
        if (machine.Setup.Incremental)
            return value + Start(machine, axis);
        return value
            + (float)(machine.Tip[axis] - machine.Position[axis])
            + (float)machine.Coordinates.ToolOffset[axis];
    }
}
