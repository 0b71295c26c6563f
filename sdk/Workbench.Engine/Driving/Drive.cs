namespace Workbench.Engine;

/// <summary>
/// Stands between an interpreter and a machine, and does what is the same for every driver: pauses, messages, tool
/// changes by hand, single blocks, a dry run, a height map and a late start. Let it listen to the interpreter's events,
/// and <see cref="Attach"/> it.
/// </summary>
public sealed class Drive(Connection connection, DriveOptions options, IOperator person) : IEventSink, IFeedback
{
    private Interpreter interpreter = null!;
    private StartFromLine? late;
    private double heightOffset;
    private int errors,
        lastLine;
    private bool hasCut;

    /// <summary>Is given what the machine is given.</summary>
    internal IEventSink? Witness { get; init; }

    internal Connection Connection => connection;

    /// <summary>In a rehearsal, the machine that the connection only stands in for.</summary>
    internal Connection? RealMachine { get; init; }

    public void Attach(Interpreter driven)
    {
        interpreter = driven;
        driven.Feedback = this;
        driven.Machine.ToolChanged += ChangeByHand;
        driven.KeepsComments |= !connection.IsLive;
    }

    /// <summary>Starts a job, or a console's entry.</summary>
    public void Begin()
    {
        errors = interpreter.Errors;
        lastLine = 0;
        late = options.FromLine > 0 ? new(interpreter.Machine.Profile, options) : null;
        connection.Begin(interpreter.Machine.Profile);
    }

    /// <summary>Waits for the end of the job.</summary>
    public void Finish()
    {
        if (late is not null)
            throw new RefusalException(
                "DRV010",
                $"the program does nothing from line {options.FromLine} on. Give an earlier line."
            );
        interpreter.Do(interpreter.Place, machine => machine.Sync());
        connection.Finish();
    }

    public void Accept(in MachineEvent e)
    {
        // The guard reports a move beyond the travel just before it passes it on.
        if (interpreter.Errors > errors && !interpreter.KeepsGoing)
            return;
        try
        {
            if (late is null || Arrive(late.Skip(e), e))
                Take(e);
        }
        catch (RefusalException refusal) when (refusal.Diagnostic is null)
        {
            refusal.Diagnostic = new(Severity.Error, refusal.Code, refusal.Message, e.Place);
            throw;
        }
    }

    ProbeResult? IFeedback.Probe(in MachineEvent move)
    {
        if (late is not null && !Arrive(late.Skip(move), move))
            throw RefusalException.Fatal(
                "DRV011",
                "a late start cannot skip a probe move, since what follows rests on its result. "
                    + "Start at or before this line."
            );
        return connection.Probe(move);
    }

    double? IFeedback.Input(string name) => connection.Input(name);

    private bool Arrive(IReadOnlyList<MachineEvent>? approach, in MachineEvent first)
    {
        if (approach is null)
            return false;
        late = null;
        if (first.Kind != EventKind.Tool && first.Setup.Tool != 0 && !options.FirstToolIsFitted)
            Wait($"Line {first.Line} needs {Named(first.Setup)} in the spindle, with its zero set.");
        foreach (var e in approach)
            Take(e);
        hasCut = true;
        return true;
    }

    private void Take(in MachineEvent e)
    {
        if (!connection.IsLive)
        {
            Give(e);
            return;
        }

        if (e.IsMove && options.SingleBlock && lastLine != 0 && lastLine != e.Line)
            Wait($"Line {e.Line} is next.");
        lastLine = e.IsMove ? e.Line : lastLine;
        hasCut = hasCut || e.IsCut;
        switch (e.Kind)
        {
            case EventKind.Pause when !e.Flag || options.OptionalStop:
                Wait($"The program stops at line {e.Line}.");
                break;
            case EventKind.Message:
                person.Tell(e.Text!);
                break;
            case EventKind.Marker when e.Detail is InputWait wait && !options.DryRun && !CanRead(wait.Input):
                throw new RefusalException(
                    "DRV002",
                    $"this driver cannot wait for the input {wait.Input}. Put a stop in its place."
                );
            case EventKind.Pause or EventKind.Probe or EventKind.Comment:
            case EventKind.Spindle or EventKind.Output or EventKind.Dwell when options.DryRun:
                break;
            case EventKind.Rapid or EventKind.Line or EventKind.Arc or EventKind.Thread:
                GiveMove(options.DryRun && e.IsCut ? Dry(e) : e);
                break;
            default:
                Give(e);
                break;
        }
    }

    private bool CanRead(string input)
    {
        var machine = RealMachine ?? connection;
        return !machine.NeedsOperator || machine.Input(input) is not null;
    }

    private MachineEvent Dry(in MachineEvent cut) =>
        cut with
        {
            Kind = cut.Kind == EventKind.Thread ? EventKind.Line : cut.Kind,
            Feed = options.DryFeed,
            Setup = cut.Setup with { FeedMode = FeedMode.PerMinute, Spindle = default },
        };

    private void GiveMove(in MachineEvent move)
    {
        if (options.Heights is null)
        {
            Give(move);
            return;
        }

        foreach (var piece in options.Heights.Follow(move, ref heightOffset))
            Give(piece);
    }

    private void Give(in MachineEvent e)
    {
        Witness?.Accept(e);
        connection.Accept(e);
    }

    private void Wait(string text, Hands? hands = null)
    {
        connection.Drain();
        if (!person.Wait(text, hands) && connection.NeedsOperator)
            throw RefusalException.Fatal(
                "DRV012",
                $"nobody said to go on. {text} Run it from a terminal, or start again from here."
            );
    }

    // The operator may jog and set a new zero. The program then goes on from the same work coordinates, reached from
    // above.
    private void ChangeByHand(int number)
    {
        var machine = interpreter.Machine;
        var isSkipped = late is not null && interpreter.Place.MainLine < options.FromLine;
        if (!connection.IsLive || !connection.NeedsOperator || isSkipped || (options.FirstToolIsFitted && !hasCut))
            return;
        var setup = machine.Setup;
        var tip = machine.Tip;
        var work = machine.Position;
        var feed = machine.Feed;
        machine.SetSpindle(setup.Spindle with { Turn = Turn.Off });
        foreach (var coolant in (string[])[Outputs.Flood, Outputs.Mist])
            machine.SetOutput(coolant, false);
        machine.Settle();
        Wait($"Fit {Named(setup)}, and set its zero.", new(machine, connection));
        if (machine.Tip != tip || machine.Position != work)
        {
            machine.Rapid(new(z: Math.Max(machine.Position.Z, work.Z)));
            machine.Rapid(Target.At(work, machine.Profile.Fitted & (Axes.X | Axes.Y)));
            machine.Rapid(new(z: work.Z));
        }

        machine.Feed = feed;
        machine.SetSpindle(setup.Spindle);
        foreach (var output in setup.Outputs)
            machine.SetOutput(output, true);
        if (setup.Spindle.Turn != Turn.Off)
            machine.Dwell(options.SpinUp);
    }

    private static string Named(Setup setup) =>
        $"tool {setup.Tool}{(setup.Tools[setup.Tool]?.Name is { } name ? $" ({name})" : "")}";
}
