using System.Collections.Concurrent;
using Workbench.Stock;

namespace Workbench.Desktop;

/// <summary>
/// The live interpreter behind the console and the machine panel, and the machine if one is connected. It does one
/// thing at a time.
/// </summary>
internal sealed partial class LiveBench(Workspace workspace) : ObservableObject, IOperator, IDisposable
{
    // What the operator does while a job waits. Each gives the answer, or null if the wait goes on.
    private readonly BlockingCollection<Func<ManualControls?, bool?>> answers = [];
    private readonly SynchronizationContext window = SynchronizationContext.Current!;
    private PluginCatalog? plugins;

    private LiveConsole? console;
    private DriverContext? context;
    private MachineProfile? consoleProfile;
    private CancellationTokenSource stop = new();
    private JobSender? sender;
    private string driver = "";
    private Position? jobZero;
    private volatile bool isRunning;

    public Transcript Output { get; } = new();

    public Transcript Conversation { get; } = new();

    [ObservableProperty]
    public partial Connection? Connection { get; private set; }

    [ObservableProperty]
    public partial bool IsBusy { get; private set; }

    /// <summary>What the machine is waiting for the operator to agree to; null if nothing.</summary>
    [ObservableProperty]
    public partial string? Question { get; private set; }

    /// <summary>What the console has made.</summary>
    [ObservableProperty]
    public partial Scene? Made { get; private set; }

    /// <summary>The line that the last job stopped at; 0 if it did not.</summary>
    [ObservableProperty]
    public partial int StoppedAt { get; private set; }

    public Position WorkZero => (sender is null ? null : jobZero) ?? console?.WorkZero ?? default;

    public (double Left, double Whole)? Progress =>
        sender is { } running && isRunning ? (running.SecondsLeft, running.Seconds) : null;

    public static IEnumerable<string> Macros
    {
        get
        {
            var folder = Path.Combine(UserFolders.Settings, "macros");
            return Directory.Exists(folder) ? Directory.GetFiles(folder).Order(StringComparer.Ordinal) : [];
        }
    }

    private MachineProfile Profile => workspace.Shown.First?.Profile ?? workspace.Profile;

    private PluginCatalog Plugins => plugins ??= workspace.NewCatalog(Report);

    public Task<IReadOnlyList<string>> Ports(string id) => Task.Run(() => Plugins.Need<IDriver>("driver", id).Ports());

    public Task Connect(string id, string? port)
    {
        var profile = Profile;
        return Busy(
            () =>
            {
                var work = new Workpiece(profile, new(), "job", _ => { });
                driver = id;
                var chosen = Plugins.Need<IDriver>("driver", id);
                port = chosen.IsVirtual ? null : port;
                context = new(profile, Plugins, port, new(new Dictionary<string, Setting>()), this)
                {
                    Work = (work, work),
                };
                var connection = chosen.Connect(context);
                Open(profile, connection);
                return (connection, new JobJournal(id, port).Read()?.Line ?? 0);
            },
            opened => (Connection, StoppedAt) = opened
        );
    }

    public Task Disconnect() =>
        Busy(
            () =>
            {
                Connection?.Dispose();
                console?.Dispose();
                return console = null;
            },
            _ => Connection = null
        );

    /// <summary>Runs a line of G-code or C#, or a command.</summary>
    public Task Enter(string entry)
    {
        var profile = Profile;
        return Busy(
            () =>
            {
                if (console is null || (Connection is null && consoleProfile?.Name != profile.Name))
                    Open(profile, Connection);
                Output.WriteLine($"{console!.Dialect}> {entry}");
                console.Enter(entry, 1, stop.Token);
                var scene = new Scene();
                console.Replay(scene);
                return scene;
            },
            scene => Made = scene
        );
    }

    /// <summary>Jogs, probes or sets a zero: now, or in the tool change that the job is waiting at.</summary>
    public Task ByHand(Action<ManualControls> action)
    {
        if (Question is null)
            return OnMachine(machine => action(new(machine, Connection)));
        answers.Add(controls =>
        {
            action(
                controls
                    ?? throw new RefusalException("DRV003", "the machine must stay where it is until the job goes on.")
            );
            return null;
        });
        return Task.CompletedTask;
    }

    public Task OnMachine(Action<Machine> block) =>
        Busy(() => Connection is not null && console!.Enter(block, stop.Token), _ => { });

    /// <summary>Checks the active file against the machine, asks, and runs it.</summary>
    public async Task Run(DriveOptions options)
    {
        if (
            await workspace.Current() is not { Profile: var profile }
            || workspace.Active?.Snapshot() is not { } snapshot
            || Connection is not { } connection
        )
            return;
        var source = snapshot with { MayRun = true };
        var job = context! with { Profile = profile, Job = snapshot.Path, Run = options };
        await Busy(
            () =>
            {
                var request = source.Request(profile, Plugins) with { Report = Report, Output = Output };
                sender = new(connection, job, new(driver, job.Port), request) { Cancellation = stop.Token };
                try
                {
                    jobZero = sender.WorkZero;
                    isRunning =
                        sender.Rehearse() is not null
                        && Wait(
                            $"{Path.GetFileName(source.Path)} fits the machine, "
                                + $"and takes {Duration.Format(sender.Seconds)}. "
                                + "Is the first tool fitted and the zero set?"
                        );
                    if (isRunning && sender.Run(firstToolIsFitted: true))
                        Tell("The job is done.");
                    else if (stop.IsCancellationRequested && sender.Stopped is { } stopped)
                        Tell($"Stopped in line {stopped.Line}. Start goes on from there.");
                    return sender.Stopped?.Line ?? 0;
                }
                finally
                {
                    sender = null;
                    isRunning = false;
                    Open(profile, connection);
                }
            },
            line => StoppedAt = line
        );
    }

    public void Answer(bool goOn)
    {
        if (Question is not null)
            answers.Add(_ => goOn);
    }

    /// <summary>Holds, resumes or overrides, whatever else is going on.</summary>
    public Task Steer(Action<Connection> action) =>
        Connection is { } connection ? Task.Run(() => action(connection)) : Task.CompletedTask;

    /// <summary>Stops the machine, and whatever script is running.</summary>
    public Task Stop()
    {
        var running = stop;
        return Task.WhenAll(Steer(connection => connection.Stop()), Task.Run(running.Cancel));
    }

    public void Tell(string text)
    {
        Output.WriteLine(text);
        window.Post(_ => workspace.Notice = text, null);
    }

    public void Overhear(string line) => Conversation.WriteLine(line);

    public bool Wait(string text, Hands? hands = null)
    {
        var controls = hands?.Controls;
        while (answers.Count > 0)
            answers.Take();

        window.Post(_ => Question = text, null);
        try
        {
            bool? answer = null;
            while (answer is null)
                answer = Try(answers.Take(stop.Token), controls);
            return answer.Value;
        }
        finally
        {
            window.Post(_ => Question = null, null);
        }
    }

    public void Dispose()
    {
        stop.Cancel();
        Connection?.Dispose();
    }

    private bool? Try(Func<ManualControls?, bool?> step, ManualControls? controls)
    {
        try
        {
            return step(controls);
        }
        // A probe that misses, or a jog that is refused, leaves the job waiting.
        catch (RefusalException refusal) when (refusal.Code is "PRB001" or "DRV003" or "DRV032")
        {
            Tell(refusal.Message);
            return null;
        }
    }

    private void Open(MachineProfile profile, Connection? connection)
    {
        console?.Dispose();
        var machine =
            connection is null || connection.Status.State == MachineState.Lost
                ? profile
                : Described(connection, profile);

        consoleProfile = profile;
        console = new(Plugins, machine, Output, Report, connection is null ? null : new(connection, new(), this));
    }

    // A stop leaves its fault in force until something new begins.
    private static MachineProfile Described(Connection connection, MachineProfile profile)
    {
        try
        {
            connection.Begin(profile);
        }
        catch (RefusalException) when (connection.Status.State == MachineState.Alarm)
        {
            // It still says where it is.
        }

        return connection.Describe(profile);
    }

    private void Report(Diagnostic diagnostic)
    {
        Output.WriteLine(diagnostic);
        if (diagnostic.Severity != Severity.Error)
            return;
        var message =
            diagnostic.Place.File == LiveConsole.Name
                ? diagnostic.Message
                : $"line {diagnostic.Place.Line}: {diagnostic.Message}";
        window.Post(_ => workspace.Complain(message), null);
    }

    private async Task Busy<T>(Func<T> work, Action<T> then)
    {
        if (IsBusy)
            return;
        IsBusy = true;
        stop = new();
        try
        {
            then(
                await Task.Factory.StartNew(
                    work,
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                )
            );
        }
        finally
        {
            IsBusy = false;
        }
    }
}
