using System.Diagnostics;
using System.Text;

namespace Workbench.GrblDriver;

/// <summary>A line on its way, until it is answered.</summary>
/// <param name="Place">The source line, for a line of a job; null for a question of our own.</param>
/// <param name="Seconds">How long the controller may rightly sit idle on it.</param>
internal sealed record Sent(string Text, SourcePlace? Place = null, double Seconds = 0, Action? Answered = null)
{
    public List<string> Replies { get; } = [];

    /// <summary>0 for ok; null until the answer comes.</summary>
    public int? Error { get; set; }
}

/// <summary>
/// The conversation with a controller: lines go out while its buffer has room, and each is matched with its answer.
/// One thread reads, one writes and one watches. The first fault holds the machine at once, and is thrown at every
/// caller until it is cleared.
/// </summary>
internal sealed partial class Link : IDisposable
{
    public const byte Query = (byte)'?',
        Hold = (byte)'!',
        Resume = (byte)'~',
        Reset = 0x18,
        Door = 0x84,
        CancelJog = 0x85;
    private const int PollMilliseconds = 200;
    private readonly object gate = new();
    private readonly List<byte> outgoing = [];
    private readonly Thread speaker;
    private readonly Stream stream;
    private readonly TimeSpan patience;
    private readonly Queue<Sent> unanswered = [];
    private readonly Stopwatch sinceReport = Stopwatch.StartNew(),
        idleWaiting = new();
    private RefusalException? fault;
    private int bytesOut;
    private long reports;
    private volatile bool closed;

    public Link(Stream stream, TimeSpan patience)
    {
        this.stream = stream;
        this.patience = patience;
        speaker = Started(Speak);
        Started(Listen);
        Started(Watch);
    }

    /// <summary>Is told each report while the link is locked, and may return a fault that it shows.</summary>
    public Func<Report, RefusalException?>? Reported { get; set; }

    /// <summary>The bytes that may be unanswered.</summary>
    public int Buffer { get; set; } = 128;

    public Report Last { get; private set; } = new();

    public bool IsLost { get; private set; }

    public bool HasFault => fault is not null;

    public bool IsBusy => bytesOut > 0;

    /// <summary>Sends a line as soon as there is room for it, without waiting for its answer.</summary>
    public void Stream(Sent line)
    {
        // A real-time character acts wherever it stands, and a CR would be answered as a second line.
        if (line.Text.Any(c => c is < ' ' or > '}' or '?' or '!') || line.Text.Length >= Math.Min(Buffer, 256))
            throw new RefusalException(
                "DRV031",
                "this line is too long, or holds a character that the controller would act on at once. "
                    + "Send plain ASCII without ?, ! and ~."
            );
        lock (gate)
        {
            Await(() => bytesOut + line.Text.Length < Buffer);
            unanswered.Enqueue(line);
            bytesOut += line.Text.Length + 1;
            Write(Encoding.ASCII.GetBytes(line.Text + "\n"));
        }

        Heard?.Invoke("> " + line.Text);
    }

    /// <summary>
    /// Sends a line alone, as a write to the EEPROM must be, and returns what came before its answer.
    /// </summary>
    public List<string> Ask(Sent line)
    {
        lock (gate)
            Await(() => unanswered.Count == 0);
        Stream(line);
        lock (gate)
            Await(() => line.Error is not null);
        return line.Error == Ok ? line.Replies : throw Refused(line);
    }

    public List<string> Ask(string line) => Ask(new Sent(line));

    public void Send(byte realTime) => Write([realTime]);

    /// <summary>A report that the controller made after this was called.</summary>
    public Report Fresh()
    {
        // One may already be on its way, so the second is taken.
        for (var i = 0; i < 2 || Last.Machine is null; i++)
        {
            // Grbl gives its offset in every thirtieth report at the least.
            if (i == 100)
                throw new RefusalException(
                    "DRV039",
                    "the controller reports work positions, and never their offset. "
                        + "Check that it is Grbl 1.1, or set $10=1."
                );
            lock (gate)
            {
                var seen = reports;
                Send(Query);
                Await(() => reports > seen);
            }
        }

        return Last;
    }

    public void Fail(RefusalException cause, bool hold = true)
    {
        lock (gate)
        {
            if (fault is not null)
                return;
            cause.IsFatal = true;
            fault = cause;
            Monitor.PulseAll(gate);
        }

        if (hold)
            Send(Hold);
    }

    public void Dispose()
    {
        closed = true;
        Write([]);
        speaker.Join(patience);
        Lose();
        try
        {
            stream.Dispose();
        }
        catch (IOException)
        {
            // A port that has been pulled out cannot be flushed.
        }
    }

    private static Thread Started(ThreadStart work)
    {
        var thread = new Thread(work) { IsBackground = true };
        thread.Start();
        return thread;
    }

    private static bool IsPortFailure(Exception error) =>
        error
            is IOException
                or InvalidOperationException
                or TimeoutException
                or UnauthorizedAccessException
                or OperationCanceledException;

    private static RefusalException Refused(Sent line) =>
        Fault(
            "DRV032",
            $"the controller refused `{line.Text}`: {GrblTexts.Error(line.Error!.Value)}. [error:{line.Error}]",
            line.Place
        );

    private static RefusalException Fault(string code, string message, SourcePlace? place = null) =>
        new(code, message) { Diagnostic = place is null ? null : new(Severity.Error, code, message, place) };

    private void Await(Func<bool> done)
    {
        while (fault is null && !done())
            Monitor.Wait(gate);
        if (fault is not null)
            throw fault;
    }

    private void Write(ReadOnlySpan<byte> bytes)
    {
        lock (outgoing)
        {
            outgoing.AddRange(bytes);
            Monitor.Pulse(outgoing);
        }
    }

    // A serial port takes a millisecond over each write, which is longer than a short line is on the wire. So all that
    // waits goes in one.
    private void Speak()
    {
        try
        {
            while (!IsLost && TakeOutgoing() is [_, ..] bytes)
                stream.Write(bytes);
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            Lose();
        }
    }

    /// <summary>Waits for bytes. There are none once the link is closed.</summary>
    private byte[] TakeOutgoing()
    {
        lock (outgoing)
        {
            while (outgoing.Count == 0 && !closed)
                Monitor.Wait(outgoing);
            var bytes = outgoing.ToArray();
            outgoing.Clear();
            return bytes;
        }
    }

    private void Lose()
    {
        IsLost = true;
        Fail(
            new(
                "DRV033",
                "the connection is lost. The controller runs the few moves that it holds and leaves the spindle on: "
                    + "stop it at the machine, then connect again."
            ),
            hold: false
        );
    }

    private void Watch()
    {
        while (!closed && !IsLost)
        {
            lock (gate)
                CheckSilence();
            if (!restarting)
                Send(Query);
            Thread.Sleep(PollMilliseconds);
        }
    }

    private void CheckSilence()
    {
        var oldest = unanswered.TryPeek(out var line) ? line : null;
        var isHoming = oldest?.Text == "$H";
        // It answers no query while it homes or starts up.
        if (restarting || isHoming)
            sinceReport.Restart();
        if (sinceReport.Elapsed > patience)
            Fail(
                new(
                    "DRV034",
                    "the controller has stopped answering. Check the cable, and stop the spindle at the machine."
                )
            );
        if (oldest is null || isHoming || Last.Kind != MachineState.Idle)
            idleWaiting.Reset();
        else if (idleWaiting.Elapsed.TotalSeconds > patience.TotalSeconds + oldest.Seconds)
            Fail(
                Fault(
                    "DRV035",
                    $"the controller is idle, but never answered `{oldest.Text}`. "
                        + "A byte was lost on the line; check the cable.",
                    oldest.Place
                )
            );
        else
            idleWaiting.Start();
    }
}
