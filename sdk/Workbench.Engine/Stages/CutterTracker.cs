namespace Workbench.Engine;

/// <summary>
/// Knows how far the cutter stands from the programmed point, and sends events on from where it really is.
/// </summary>
internal sealed class CutterTracker(IEventSink next, Action<Diagnostic> report) : IEventSink
{
    private Position programmed,
        actual;
    private (int Line, int BlockLine) running;

    public bool IsAside { get; private set; }

    /// <summary>
    /// After an error no move goes on until another block comes, which it does only if the interpreter keeps going.
    /// </summary>
    public bool IsStopped { get; private set; }

    /// <summary>Notes the block that the stage is now given.</summary>
    public void Meet(in MachineEvent e)
    {
        IsStopped = IsStopped && running == (e.Line, e.BlockLine);
        running = (e.Line, e.BlockLine);
    }

    public void Fail(in MachineEvent at, string code, string message)
    {
        IsStopped = true;
        report(new(Severity.Error, code, message, at.Place));
    }

    public void Warn(in MachineEvent at, string code, string message) =>
        report(new(Severity.Warning, code, message, at.Place));

    /// <summary>
    /// Where the cutter is when an event starts. A new tool offset shifts the programmed point and the cutter alike.
    /// </summary>
    public Position Before(in MachineEvent e)
    {
        if (!IsAside)
            return e.From;
        return e.From == programmed ? actual : actual + (e.From - programmed);
    }

    public void Go(WorkPlane plane, in MachineEvent move, in Position to, Point center = default, double sweep = 0)
    {
        plane.Send(this, move with { From = Before(move), To = to }, center, sweep);
        Arrive(move, to);
    }

    /// <summary>Sends an event that leaves the cutter where it is in the plane.</summary>
    public void Stay(WorkPlane plane, in MachineEvent e)
    {
        var at = Before(e);
        if (e.IsMove && IsAside)
            Go(plane, e, plane.With(e.To, plane.In(at)));
        else
            Accept(IsAside ? e with { From = at, To = at } : e);
    }

    /// <summary>The program has made a move that the cutter leaves out.</summary>
    public void Skip(in MachineEvent move) => Arrive(move, Before(move));

    /// <summary>Sends a move that is not compensated, which brings the cutter back to the programmed path.</summary>
    /// <param name="aside">The axes that stay as far from it as they are.</param>
    public void Return(WorkPlane plane, in MachineEvent move, Axes aside)
    {
        if (IsAside && move.Kind is EventKind.Rapid or EventKind.Line)
        {
            Position from = Before(move),
                to = move.To;
            foreach (var axis in aside)
                to[axis] = from[axis] + (move.To[axis] - move.From[axis]);
            Go(plane, move, to);
            return;
        }
        if (IsAside)
            Fail(
                move,
                "CMP003",
                "the cutter is still beside the contour, and only a straight rapid or feed move can leave it. "
                    + "Add one in the plane before this move."
            );
        IsAside = false;
        Accept(move);
    }

    public void Accept(in MachineEvent e)
    {
        if (!(IsStopped && e.IsMove))
            next.Accept(e);
    }

    private void Arrive(in MachineEvent move, Position at)
    {
        programmed = move.To;
        actual = at;
        IsAside = at != move.To;
    }
}
