using System.ComponentModel;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Workbench.Scripting;

/// <summary>
/// Follows a running script. The compiler puts a call to <see cref="At"/> before every statement, which gives each move
/// and fault its line, lets any loop be cancelled, and turns a runaway recursion into an error where it would end the
/// process.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Watch
{
    private static readonly AsyncLocal<Watch?> Running = new();
    private readonly List<(string File, int Line)> callers = [];
    private readonly int thread = Environment.CurrentManagedThreadId;
    private (string File, int Line) here;
    private (Exception Error, SourcePlace Place)? thrown;

    // By the time that a script's exception is caught, its calls have been left.
    static Watch() =>
        AppDomain.CurrentDomain.FirstChanceException += (_, first) =>
        {
            if (Running.Value is { } watch && watch.thrown?.Error != first.Exception)
                watch.thrown = (first.Exception, watch.Place);
        };

    internal Watch(string file) => here = (file, 1);

    internal static Watch? Current => Running.Value;

    internal CancellationToken Cancellation { get; init; }

    internal SourcePlace Place =>
        new(
            here.File,
            here.Line,
            callers.Aggregate(default(SourcePlace), (outer, call) => new(call.File, call.Line, outer))
        );

    public static void At(string file, int line)
    {
        if (Running.Value is not { } watch)
            return;
        watch.here = (file, line);
        watch.Cancellation.ThrowIfCancellationRequested();
    }

    public static Call Enter()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        // Calls on other threads, as in Parallel.For, are no part of the chain.
        var watch =
            Running.Value is { } running && running.thread == Environment.CurrentManagedThreadId ? running : null;
        watch?.callers.Add(watch.here);
        return new(watch);
    }

    /// <summary>
    /// Runs a script's code, with numbers written the same in every locale. Returns what it threw and where, or null.
    /// </summary>
    internal (Exception Error, SourcePlace Place)? Run(Func<Task> script)
    {
        var outer = (Running.Value, CultureInfo.CurrentCulture);
        Running.Value = this;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            script().GetAwaiter().GetResult();
            return null;
        }
        catch (Exception error)
        {
            return thrown ?? (error, Place);
        }
        finally
        {
            (Running.Value, CultureInfo.CurrentCulture) = outer;
        }
    }

    /// <summary>A running call of one of the script's functions.</summary>
    public readonly struct Call(Watch? watch) : IDisposable
    {
        public void Dispose()
        {
            if (watch is null)
                return;
            watch.here = watch.callers[^1];
            watch.callers.RemoveAt(watch.callers.Count - 1);
        }
    }
}
