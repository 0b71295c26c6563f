using System.Diagnostics;
using System.Text;

namespace Workbench.GrblDriver;

// Bringing the controller to rest and to a known state, whatever state it is in.
internal sealed partial class Link
{
    // A machine with gentle ramps may need this long to brake.
    private static readonly TimeSpan Braking = TimeSpan.FromSeconds(20);

    // A reset is lost in the half second after an alarm.
    private static readonly TimeSpan Deaf = TimeSpan.FromSeconds(0.7);

    private readonly Lock stopping = new();
    private volatile bool restarting = true;
    private Stopwatch? sinceAlarm;
    private int greetings;

    /// <summary>It has been reset, and nothing has been sent since.</summary>
    private bool isClean;

    /// <summary>
    /// A board that was not reset by opening the port may still be running a job, spinning, or holding half a line, so
    /// it is stopped too.
    /// </summary>
    public void Greet()
    {
        // A board that does reset is in its boot loader at first.
        if (!Within(TimeSpan.FromSeconds(0.25), () => greetings > 0))
            Send(Query);
        if (!Within(patience, () => greetings + reports > 0) || greetings == 0)
            Halt();
        if (greetings == 0)
            throw new RefusalException(
                "DRV039",
                "no Grbl controller answers on this port. Check the port, and the speed with --option baud=N."
            );
        isClean = true;
        Clear();
    }

    /// <summary>
    /// Holds, waits for rest so that the position is kept, and resets, which drops what was sent and switches
    /// everything off.
    /// </summary>
    public void Halt()
    {
        lock (stopping)
        {
            if (isClean || IsLost)
                return;
            restarting = true;
            BringToRest();
            isClean = TryReset();
            sinceAlarm = null;
            restarting = false;
            AnswersQuery();
        }
    }

    /// <summary>Ends a fault, once the controller has been brought to a known state.</summary>
    public void Clear()
    {
        if (fault is not null)
            Halt();
        lock (stopping)
        {
            lock (gate)
            {
                if (IsLost || (fault is not null && !isClean))
                    throw fault!;
                fault = null;
                isClean = false;
                hasStrayed = false;
                sinceReport.Restart();
            }
        }
    }

    /// <summary>Sends a line that makes the controller restart, as leaving check mode does.</summary>
    public void Restart(string line)
    {
        var before = greetings;
        restarting = true;
        Write(Encoding.ASCII.GetBytes(line + "\n"));
        Within(patience, () => greetings > before);
        restarting = false;
    }

    private void BringToRest()
    {
        Send(Hold);
        var braking = Stopwatch.StartNew();
        // The first report may be older than the hold.
        var reportsAtRest = 0;
        while (reportsAtRest < 2 && braking.Elapsed < Braking && sinceAlarm is null)
        {
            // Silence means that it is homing or in a hard alarm, and only a reset ends those.
            if (!AnswersQuery())
                return;
            reportsAtRest = Last.IsAtRest ? reportsAtRest + 1 : 0;
            if (reportsAtRest == 0)
                Thread.Sleep(20);
        }
    }

    private bool TryReset()
    {
        var before = greetings;
        for (var attempt = 0; attempt < 3 && greetings == before; attempt++)
        {
            Within(Deaf, () => sinceAlarm is null || sinceAlarm.Elapsed >= Deaf);
            restarting = true;
            Send(Reset);
            Within(patience / 2, () => greetings > before);
        }

        return greetings > before;
    }

    private bool AnswersQuery()
    {
        var seen = reports;
        Send(Query);
        return Within(patience / 3, () => reports > seen);
    }

    /// <summary>Waits for something whatever the fault. Returns false if it does not come in time.</summary>
    private bool Within(TimeSpan limit, Func<bool> done)
    {
        var clock = Stopwatch.StartNew();
        lock (gate)
        {
            while (!done() && !IsLost && clock.Elapsed < limit)
                Monitor.Wait(gate, 20);
            return done();
        }
    }
}
