namespace Workbench.Iso;

/// <summary>Finds out whether what is to be written depends on anything that only the real machine knows.</summary>
/// <remarks>
/// <para>
/// A value can leak into a path in more ways than could be listed: a variable, a rotation about the tool, a cycle that
/// returns to where it began, a script's own arithmetic. So none is looked for. The source is run on a second machine
/// whose zeros, tool lengths, home and start are all different, and must make the same steps there. The posted text is
/// then proven on that second machine.
/// </para>
/// <para>
/// If the steps differ, the source is run again with one group of values changed at a time, to name the one at fault.
/// Inputs are tried in the same way, all off and then all on.
/// </para>
/// </remarks>
internal sealed class Trials : IDisposable
{
    private const string Escape = " If the profile has this machine's real values, set post.trustMachine=true.";

    private readonly PostTarget target;
    private readonly PostedJob job;
    private readonly Foresight foresight;

    // The trials' own, which never waits for them.
    private readonly Foresight hindsight;
    private readonly TaskCompletionSource hasBegun = new();
    private readonly Task runs;
    private MachineValues varied;
    private Trial second = null!;
    private Trial.Question? decisive;
    private volatile bool isAbandoned;

    /// <summary>
    /// Runs the source on the second machine, and fills <paramref name="foresight"/> in. A long program's run goes on
    /// after this has returned, on another core.
    /// </summary>
    public Trials(PostTarget target, PostedJob job, Foresight foresight)
    {
        this.target = target;
        this.job = job;
        this.foresight = foresight;
        hindsight = new() { IsTried = foresight.IsTried, InputsThatMustCome = foresight.InputsThatMustCome };
        var settings = target.Profile.Post;
        if (!settings.TrustsMachine)
            varied = settings.KnownStart ? MachineValues.All & ~MachineValues.Start : MachineValues.All;

        runs = job.CanRunBeside
            ? Task.Factory.StartNew(
                RunAll,
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            )
            : Task.CompletedTask;
        if (!job.CanRunBeside)
            RunAll();
        if (Task.WaitAny(hasBegun.Task, runs) == 1)
            runs.GetAwaiter().GetResult();
        foresight.AwaitSurvey = () =>
        {
            runs.GetAwaiter().GetResult();
            return second.Outline;
        };
    }

    /// <summary>Refuses the job if its own run did not make the steps that the second machine's did.</summary>
    public void Judge(Fingerprint own, Faults faults)
    {
        runs.GetAwaiter().GetResult();
        var difference = own.FirstDifferenceFrom(second.Print);
        if (second.Refusal is { } refusal && !(difference?.Line < refusal.Place.MainLine))
            faults.Report(Severity.Error, refusal.Place, refusal.Code, refusal.Message);
        else if (difference is not null || second.Error is not null)
            Blame(own, difference ?? new(own.Count, second.Error!.Place.MainLine), faults);
        else if (decisive is { } question)
            faults.Report(
                Severity.Error,
                new(job.File, question.Line),
                "PST005",
                $"what happens from here on depends on the input {question.Input}, which only the real machine knows. "
                    + "Wait for it with WaitFor, give the code its own text for this post, or run the job with send."
            );
    }

    public void Dispose()
    {
        isAbandoned = true;
        Task.WaitAny(runs);
        second?.Dispose();
    }

    private void RunAll()
    {
        second = Try(varied);

        // An arc from the machine's start can only be read where its author took that to be, and is warned of.
        var hasArcFault = second.Outline.HasLooseArc || second.Error?.Code is ['A', 'R', 'C', ..];
        if (hasArcFault && varied.HasFlag(MachineValues.Start) && !hasBegun.Task.IsCompleted)
        {
            var fromSameStart = Try(varied & ~MachineValues.Start);
            var isExplained = fromSameStart.Outline.HasLooseArc;
            (isExplained ? second : fromSameStart).Dispose();
            second = isExplained ? fromSameStart : second;
            varied &= isExplained ? ~MachineValues.Start : MachineValues.All;
        }

        LetJobBegin(second);
        if (second is { Questions.Count: > 0, Error: null, Refusal: null })
            decisive = TryInputs(0) ?? TryInputs(1);
    }

    private void LetJobBegin(Trial trial)
    {
        if (hasBegun.Task.IsCompleted)
            return;
        foresight.Shape = trial.Outline.Work.Shape;
        foresight.Varied = varied;
        hasBegun.SetResult();
    }

    private void Watch(Trial trial)
    {
        if (isAbandoned)
            throw new OperationCanceledException();
        if (job.CanRunBeside && second is null && !trial.Outline.HasLooseArc)
            LetJobBegin(trial);
    }

    private Trial Try(MachineValues values, double? level = null) =>
        new(target, job, OtherMachine.Varying(job.Machine, values, target.Format), hindsight, level, Watch);

    /// <summary>The question whose answer changes the job, if inputs at this level do.</summary>
    private Trial.Question? TryInputs(double level)
    {
        while (true)
        {
            using var trial = Try(varied, level);
            var difference = trial.Print.FirstDifferenceFrom(second.Print);
            if (difference is null && trial.Error is null)
                return null;
            var question = trial.Questions.LastOrDefault(asked => asked.Before <= (difference?.Index ?? long.MaxValue))
                ?? second.Questions[0];
            var stopsThere = trial.Error is not null && (difference?.Index ?? trial.Print.Count) == trial.Print.Count;
            if (!stopsThere)
                return question;

            // A job that only fails when its wait runs out can be written with a stop for that.
            if (!question.IsWait || !foresight.InputsThatMustCome.Add(question.Input))
                return question with { Line = trial.Error!.Place.MainLine };
        }
    }

    private void Blame(Fingerprint own, Fingerprint.Difference difference, Faults faults)
    {
        bool Differs(MachineValues values)
        {
            using var trial = Try(values);
            return trial.Error is not null || own.FirstDifferenceFrom(trial.Print)?.Index <= difference.Index;
        }

        if (Differs(MachineValues.None))
        {
            foresight.Doubt = "it makes other moves each time that it runs";
            return;
        }

        var line =
            second.Error is { } error && difference.Index == second.Print.Count
                ? error.Place.MainLine
                : difference.Line;
        MachineValues[] groups = [MachineValues.Start, MachineValues.Home, MachineValues.Lengths];
        var (code, value, cure) = groups.FirstOrDefault(group => varied.HasFlag(group) && Differs(group)) switch
        {
            MachineValues.Start => (
                "PST004",
                "where the tool stands when the program starts",
                "Move to a full position in work coordinates first."
            ),
            MachineValues.Home => (
                "PST004",
                "where the machine's home point lies",
                "After going home, move to a position in work coordinates first."
            ),
            MachineValues.Lengths => (
                "PST008",
                "the length of a tool",
                "After applying a length, move to a height in work coordinates first."
            ),
            _ => (
                "PST005",
                "where a work zero lies in the machine",
                "Use work coordinates only, or run the program in its own dialect."
            ),
        };
        if (own.LastOtherReading(second.Print, difference) is { } reading)
            faults.Report(
                Severity.Error,
                reading.Place,
                code == "PST008" ? code : "PST005",
                $"{reading.Read.What} depends here on {value}, which only the real machine knows, and the program "
                    + $"differs with it from line {line} on. Write the number that you mean in its place.{Escape}"
            );
        else
            faults.Report(
                Severity.Error,
                new(job.File, line),
                code,
                $"what this block does depends on {value}, which only the real machine knows. {cure}{Escape}"
            );
    }
}
