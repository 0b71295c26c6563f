using Workbench.Iso;

namespace Workbench.Hosting;

/// <summary>
/// Follows a job for all that is more than its path. Each event is shown to the reader of comments, which may put
/// markers ahead of it, then to the rules and to the log of facts, and only then passed on. So an event that a rule
/// refuses reaches no machine.
/// </summary>
internal sealed class JobWatcher
{
    private readonly Interpreter interpreter;
    private readonly Judge judge;
    private readonly Inner inner;

    /// <param name="givenStock">The stock that the user has given for this job, in work coordinates.</param>
    public JobWatcher(Interpreter interpreter, IEventSink next, Solid? givenStock)
    {
        this.interpreter = interpreter;
        State = new(interpreter.Machine, givenStock)
        {
            ChoosesLengths = interpreter.Language is IsoLanguage { ChoosesLengths: true },
        };
        judge = new(interpreter.Features, State, interpreter.Report);
        inner = new(this, next);
        Notes = new(inner);
    }

    public JobState State { get; }

    public CamNotes Notes { get; }

    public JobLog Log { get; } = new();

    /// <summary>Returns false, having done nothing, for a cut that only goes on as the one before it.</summary>
    public bool Take(in MachineEvent e)
    {
        if (judge.HasJudged(e) && Notes.IsAtRest)
            return false;
        Notes.Before(e);
        if (e.Kind == EventKind.Comment)
            State.IsBeamByComment = Notes.BeamLine is not null;
        inner.Accept(e);
        return true;
    }

    /// <summary>The job has run to its end.</summary>
    public void Finish()
    {
        var machine = interpreter.Machine;
        var place = interpreter.Place;
        judge.Finish(
            new()
            {
                Kind = EventKind.End,
                From = machine.Tip,
                To = machine.Tip,
                Setup = machine.Setup,
                Line = place.MainLine,
                BlockLine = place.Line,
            }
        );
    }

    /// <summary>Takes the job's own events and the markers that the notes add.</summary>
    private sealed class Inner(JobWatcher watcher, IEventSink next) : IEventSink
    {
        public void Accept(in MachineEvent e)
        {
            watcher.judge.Accept(e);
            watcher.Log.Note(e, watcher.State);
            next.Accept(e);
        }
    }
}
