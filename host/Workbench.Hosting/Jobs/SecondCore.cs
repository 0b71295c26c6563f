using System.Runtime.ExceptionServices;

namespace Workbench.Hosting;

/// <summary>
/// Passes events on to a sink on another thread, a batch at a time. A job of one batch never starts the thread.
/// </summary>
internal sealed class SecondCore(IEventSink sink) : IEventSink, IDisposable
{
    // Small enough for the batches to stay in the processor's cache.
    private const int BatchSize = 1024,
        Batches = 8;
    private readonly MachineEvent[] filling = new MachineEvent[BatchSize];
    private Worker? worker;
    private int count;

    public void Accept(in MachineEvent e)
    {
        e.CopyTo(ref filling[count]);
        if (++count < BatchSize)
            return;
        count = 0;
        (worker ??= new(sink)).Post(filling);
    }

    /// <summary>
    /// Returns when the sink has had every event, so that it can be read. Throws what the sink threw.
    /// </summary>
    public void Drain()
    {
        worker?.Wait();
        var events = filling.AsSpan(0, count);
        count = 0;
        foreach (ref readonly var e in events)
            sink.Accept(e);
    }

    public void Dispose()
    {
        try
        {
            Drain();
        }
        finally
        {
            worker?.Dispose();
            worker = null;
        }
    }

    // A BlockingCollection spins before it sleeps, which takes the core from the compiler while the job warms up.
    private sealed class Handover
    {
        private readonly Queue<MachineEvent[]?> batches = [];

        public void Add(MachineEvent[]? batch)
        {
            lock (batches)
            {
                batches.Enqueue(batch);
                Monitor.Pulse(batches);
            }
        }

        public MachineEvent[]? Take()
        {
            lock (batches)
            {
                while (batches.Count == 0)
                    Monitor.Wait(batches);
                return batches.Dequeue();
            }
        }
    }

    private sealed class Worker : IDisposable
    {
        private readonly Handover full = new(),
            empty = new();
        private readonly Stack<MachineEvent[]> spare = [];
        private readonly Thread thread;
        private volatile ExceptionDispatchInfo? fault;

        public Worker(IEventSink sink)
        {
            while (spare.Count < Batches)
                spare.Push(new MachineEvent[BatchSize]);
            thread = new(() => Work(sink)) { IsBackground = true };
            thread.Start();
        }

        // Copied in one go: written one by one into memory that the other core has read, each event would wait for that
        // core's cache.
        public void Post(ReadOnlySpan<MachineEvent> events)
        {
            fault?.Throw();
            var batch = spare.TryPop(out var unused) ? unused : empty.Take()!;
            events.CopyTo(batch);
            full.Add(batch);
        }

        public void Wait()
        {
            while (spare.Count < Batches)
                spare.Push(empty.Take()!);
            Interlocked.Exchange(ref fault, null)?.Throw();
        }

        public void Dispose()
        {
            full.Add(null);
            thread.Join();
        }

        private void Work(IEventSink sink)
        {
            while (full.Take() is { } batch)
            {
                try
                {
                    foreach (ref readonly var e in fault is null ? batch.AsSpan() : [])
                        sink.Accept(e);
                }
                catch (Exception error)
                {
                    fault = ExceptionDispatchInfo.Capture(error);
                }

                empty.Add(batch);
            }
        }
    }
}
