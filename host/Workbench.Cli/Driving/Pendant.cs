namespace Workbench.Cli;

/// <summary>
/// Shows a running job's progress, and takes the keys that hold, resume and override it. Ctrl-C holds and then stops.
/// </summary>
internal sealed class Pendant : IDisposable
{
    public const string Help = "Space holds and resumes, + and - change the feed, Ctrl-C stops.";
    private readonly ProgressLine progress;
    private readonly Interrupt interrupt = new();
    private readonly Thread thread;
    private readonly CancellationTokenRegistration stopping;
    private volatile bool done;

    public Pendant(Terminal terminal, TerminalOperator person, Connection connection, JobSender sender)
    {
        progress = new(terminal);
        person.ClearScreen = progress.Clear;
        person.Cancellation = interrupt.Cancellation;
        stopping = interrupt.Cancellation.Register(connection.Stop);
        thread = new(() => Attend(terminal, person, connection, sender)) { IsBackground = true };
        thread.Start();
    }

    public void Dispose()
    {
        done = true;
        thread.Join();
        stopping.Dispose();
        progress.Clear();
        interrupt.Dispose();
    }

    private void Attend(Terminal terminal, TerminalOperator person, Connection connection, JobSender sender)
    {
        for (; !done && terminal.IsInteractive(); Thread.Sleep(50))
        {
            if (!person.Attention.TryEnter())
                continue;
            var status = connection.Status;
            var left = sender.SecondsLeft;
            progress.Show(
                "Running",
                1 - left / Math.Max(sender.Seconds, Negligible.Noise),
                $"line {status.Line}  {Duration.Format(left * 100 / status.Overrides.Feed)} left  "
                    + $"{MachineCommands.Describe(status, sender.WorkZero)}"
            );
            var key = Console.KeyAvailable ? Console.ReadKey(intercept: true).KeyChar : default;
            person.Attention.Exit();
            Obey(key, connection, status);
        }
    }

    private static void Obey(char key, Connection connection, MachineStatus status)
    {
        try
        {
            if (key == ' ' && status.State is MachineState.Held or MachineState.Door)
                connection.Resume();
            else if (key == ' ')
                connection.Hold();
            else if (key is '+' or '-')
                connection.Override(
                    OverrideKind.Feed,
                    Math.Clamp(status.Overrides.Feed + (key == '+' ? 10 : -10), 10, 200)
                );
        }
        catch (RefusalException)
        {
            // The job's own thread meets the same fault, and reports it.
        }
    }
}
