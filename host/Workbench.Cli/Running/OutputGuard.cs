using System.Runtime.InteropServices;

namespace Workbench.Cli;

/// <summary>
/// Stands round a command that writes files. Nothing that the command reads, its profile and its table included, can be
/// written over, and a signal that ends the process leaves no temporary file behind.
/// </summary>
internal sealed class OutputGuard : IDisposable
{
    private static readonly PosixSignal[] Endings =
    [
        PosixSignal.SIGINT,
        PosixSignal.SIGTERM,
        PosixSignal.SIGHUP,
        PosixSignal.SIGQUIT,
    ];

    private readonly JobFiles files = JobFiles.Track();
    private readonly PosixSignalRegistration[] registrations = Array.ConvertAll(Endings, signal =>
        PosixSignalRegistration.Create(signal, CleanUp)
    );

    public void Dispose()
    {
        foreach (var registration in registrations)
            registration.Dispose();
        files.Dispose();
    }

    // Handlers that were added later run first. One of them may have turned the signal into an orderly stop.
    private static void CleanUp(PosixSignalContext signal)
    {
        if (!signal.Cancel)
            AtomicFile.DiscardUnfinished();
    }
}
