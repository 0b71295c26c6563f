namespace Workbench.Engine;

/// <summary>
/// A step between the interpreter and the consumers. It sees committed events only, may hold some back to look ahead,
/// and passes on whatever is not its business.
/// </summary>
public abstract class PathStage : IEventSink
{
    private Action<Diagnostic> report = null!;

    protected IEventSink Next { get; private set; } = null!;

    /// <summary>A language's stage that must see the cutter's path, not the contour.</summary>
    public virtual bool FollowsCompensation => false;

    public abstract void Accept(in MachineEvent e);

    /// <summary>No more events are coming: pass on all that is held.</summary>
    public virtual void Flush() { }

    /// <summary>Reports a fault at the block that made an event.</summary>
    protected void Report(Severity severity, in MachineEvent at, string code, string message) =>
        report(new(severity, code, message, at.Place));

    private protected void Report(Diagnostic diagnostic) => report(diagnostic);

    internal void Connect(IEventSink next, Action<Diagnostic> reporter)
    {
        Next = next;
        report = reporter;
    }
}
