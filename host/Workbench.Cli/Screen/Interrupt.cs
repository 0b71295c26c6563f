using System.Runtime.InteropServices;

namespace Workbench.Cli;

/// <summary>
/// While it lasts, Ctrl-C cancels the work in hand. A second one is for work that cannot be stopped, and ends the
/// program.
/// </summary>
internal sealed class Interrupt : IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly PosixSignalRegistration registration;

    public Interrupt() => registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        });

    public CancellationToken Cancellation => stop.Token;

    public void Dispose()
    {
        registration.Dispose();
        stop.Dispose();
    }
}
