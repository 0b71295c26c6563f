using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Workbench.Host.Tests.Drivers;

/// <summary>
/// Grbl 1.1h as the transcripts show it: a 128-byte buffer that drops what is too much, real-time bytes that act
/// anywhere, an EEPROM that loses bytes, and silence after an alarm. It moves at a steady feed, <see cref="Speed"/>
/// times faster than a machine.
/// </summary>
internal sealed partial class GrblEmulator : IDisposable
{
    private const int BufferSize = 128;
    private readonly IWire wire;
    private readonly Thread thread;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Queue<byte> arriving = [],
        received = [];
    private readonly Queue<(double At, byte[] Bytes)> leaving = [];
    private readonly StringBuilder line = new();
    private readonly ConcurrentQueue<Action> asked = [];
    private IEnumerator<Func<bool>>? running;
    private double inFree,
        outFree,
        deafUntil,
        silentUntil;
    private int lastOverride;
    private bool wantsReport,
        wantsReset,
        isLocked,
        isUnplugged;
    private volatile bool closed;

    public GrblEmulator(IWire? wire = null, string settings = "")
    {
        this.wire = wire ?? new PseudoTerminal();
        foreach (
            var pair in $"{Factory} {settings}"
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(pair => pair.TrimStart('$').Split('='))
        )
            Store(
                int.Parse(pair[0], CultureInfo.InvariantCulture),
                double.Parse(pair[1], CultureInfo.InvariantCulture)
            );
        parser = NewParser();
        State = Settings[22] != 0 ? "Alarm" : "Idle";
        (thread = new(Run) { IsBackground = true }).Start();
    }

    public string Port => wire.Port;

    public double Speed { get; set; } = 1e6;

    /// <summary>0 for a line with no limit.</summary>
    public double Baud { get; set; }

    /// <summary>Every line that it has taken, as it came.</summary>
    public List<string> Lines { get; } = [];

    public int BytesLost { get; private set; }

    public int MostBuffered { get; private set; }

    /// <summary>The bytes that have arrived, and when the first and the last did.</summary>
    public (long Count, double First, double Last) Traffic { get; set; }

    /// <summary>Changes a line on its way in.</summary>
    public Func<string, string>? Inbound { get; set; }

    /// <summary>Changes a line on its way out; null loses it.</summary>
    public Func<string, string?>? Outbound { get; set; }

    private double Now => clock.Elapsed.TotalSeconds;

    /// <summary>Does something on the emulator's own thread, and waits for it.</summary>
    public void Do(Action action)
    {
        using var done = new ManualResetEventSlim();
        asked.Enqueue(action + done.Set);
        done.Wait();
    }

    /// <summary>Takes bytes as if a sender had written them.</summary>
    public void Overhear(string text) => Array.ForEach(Encoding.ASCII.GetBytes(text), Receive);

    /// <summary>Restarts as after a dip in its power, but keeping its position.</summary>
    public void Brownout()
    {
        wantsReset = true;
        fraction = 0;
    }

    /// <summary>Pulls the cable out. The machine goes on with what it holds.</summary>
    public void Unplug()
    {
        isUnplugged = true;
        wire.Dispose();
    }

    public void Dispose()
    {
        closed = true;
        thread.Join();
        wire.Dispose();
        parser.Dispose();
    }

    private void Run()
    {
        var bytes = new byte[4096];
        for (var before = Now; !closed; )
        {
            while (asked.TryDequeue(out var action))
                action();
            if (isUnplugged)
                Thread.Sleep(1);
            var count = isUnplugged ? 0 : wire.Read(bytes);
            inFree = arriving.Count == 0 ? Now : inFree;
            foreach (var c in bytes.AsSpan(0, count))
                arriving.Enqueue(c);
            for (
                lastOverride = 0;
                arriving.Count > 0 && (Baud == 0 || inFree + 10 / Baud <= Now);
                inFree += Baud == 0 ? 0 : 10 / Baud
            )
                Receive(arriving.Dequeue());
            var elapsed = Now - before;
            before += elapsed;
            for (var budget = elapsed * Speed; Now >= silentUntil && Serve() | Move(ref budget); ) { }

            while (!isUnplugged && leaving.TryPeek(out var next) && next.At <= Now)
                wire.Write(leaving.Dequeue().Bytes);
        }
    }

    private void Receive(byte c)
    {
        if (Now < deafUntil)
            BytesLost++;
        else if (c is (byte)'?' or (byte)'!' or (byte)'~' or 0x18 or > 0x7F)
            RealTime(c);
        else if (received.Count < BufferSize)
            received.Enqueue(c);
        else
            BytesLost++;
        MostBuffered = Math.Max(MostBuffered, received.Count);
        Traffic = (Traffic.Count + 1, Traffic.Count == 0 ? Now : Traffic.First, Now);
    }

    private void RealTime(byte c)
    {
        if (c == '?')
            wantsReport = true;
        else if (c == 0x18 && !(isLocked && Now < silentUntil))
            Interrupt();
        else if (c is (byte)'!' or 0x85 && State == "Jog")
            CancelJog();
        else if (c is (byte)'!' or 0x84 && State is "Idle" or "Run")
            Brake(c == '!' ? "Hold" : "Door");
        else if (c == '~' && State is "Hold:0" or "Door:0")
            State = blocks.Count > 0 ? "Run" : "Idle";
        else if (c is >= 0x90 and <= 0x9D && c != lastOverride)
            Override(lastOverride = c);
    }

    /// <summary>One step of the main loop. Returns whether anything happened.</summary>
    private bool Serve()
    {
        if (wantsReset)
            Restart();
        if (isLocked)
            return false;
        if (wantsReport && State != "Home")
            Report();
        if (
            State.StartsWith("Hold", StringComparison.Ordinal)
            || State.StartsWith("Door", StringComparison.Ordinal)
            || State == "Sleep"
        )
            return false;
        if (running is not null)
        {
            if (!running.Current())
                return false;
            running = running.MoveNext() ? running : null;
            return true;
        }

        while (received.TryDequeue(out var c))
        {
            if (c is not ((byte)'\n' or (byte)'\r'))
            {
                line.Append((char)c);
                continue;
            }

            Lines.Add(Inbound?.Invoke(line.ToString()) ?? line.ToString());
            line.Clear();
            running = Execute(Lines[^1]).Prepend(() => true).GetEnumerator();
            return running.MoveNext();
        }

        return false;
    }

    private void Say(string text)
    {
        if ((Outbound is null ? text : Outbound(text)) is not { } said)
            return;
        outFree = Math.Max(outFree, Now) + (Baud == 0 ? 0 : 10 * (said.Length + 2) / Baud);
        leaving.Enqueue((outFree, Encoding.Latin1.GetBytes(said + "\r\n")));
    }
}
