namespace Workbench.Iso;

/// <summary>Radius compensation as a control is told it. The default is none.</summary>
/// <param name="Entry">The row of the tool table that has the radius.</param>
internal readonly record struct ControlOffset(Side Side, int Entry)
{
    public bool IsOn => Side != Side.None;
}

/// <summary>
/// Says which moves a control compensates. It starts with the first that names an axis of the plane, and ends with the
/// first after it is switched off.
/// </summary>
internal sealed class KeptCompensation
{
    private Compensation? running;

    /// <summary>Of the last move.</summary>
    public ControlOffset Offset { get; private set; }

    /// <summary>The last move started a contour straight from another one.</summary>
    public bool HasRestarted { get; private set; }

    /// <summary>Takes the next move. Returns whether the control must be told something new with it.</summary>
    /// <param name="isKept">False if the move's compensation, if it has any, is none of the control's business.</param>
    public bool Take(in MachineEvent move, bool isKept)
    {
        var compensation =
            isKept && move.Setup.Compensation.IsOn && move.Reference == Reference.Work ? move.Setup.Compensation : null;
        HasRestarted = false;
        if (ReferenceEquals(compensation, running))
            return false;

        var plane = move.Setup.Plane;
        var isInPlane =
            move.Kind == EventKind.Arc || (move.Named & (plane.First().Mask() | plane.Second().Mask())) != 0;
        if (compensation is not null && running is null && !isInPlane)
            return false;

        HasRestarted = compensation is not null && running is not null;
        running = compensation;
        Offset = compensation is null ? default : new(SideOnMachine(move.Setup), compensation.Entry ?? move.Setup.Tool);
        return true;
    }

    // A mirror is worked into the positions, and a negative radius into the side.
    private static Side SideOnMachine(Setup setup)
    {
        var isMirrored = setup.Coordinates.Transform.Map(setup.Plane) is (_, true);
        var isLeft = setup.Compensation.Side == Side.Left;
        return isLeft ^ isMirrored ^ (setup.Compensation.Radius < 0) ? Side.Left : Side.Right;
    }
}
