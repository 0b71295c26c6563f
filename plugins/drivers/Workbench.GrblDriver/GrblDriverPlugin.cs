using System.IO.Ports;
using System.Net.Sockets;

namespace Workbench.GrblDriver;

public sealed class GrblDriverPlugin : IPlugin, IDriver
{
    public string Id => "grbl";

    public IEnumerable<IFeature> Features => [this];

    public IReadOnlyList<string> Ports() => [.. SerialPort.GetPortNames().Order(StringComparer.Ordinal)];

    public Connection Connect(DriverContext context)
    {
        var baud = context.Options.Read("baud", "115200", "The serial line's speed.")?.Whole(300, 10_000_000) ?? 115200;
        var patience = context
            .Options.Read("timeout", "3", "Seconds of silence after which the controller counts as lost.")
            ?.Number(0.1, 600)
            ?? 3;
        var checks = context.Options.Flag(
            "check",
            false,
            "Connects in check mode, in which the controller reads a job without moving."
        );
        context.Options.RefuseUnread("the driver grbl");
        var port = context.Port ?? throw NoPort();
        var link = new Link(Open(port, baud, patience), TimeSpan.FromSeconds(patience));
        try
        {
            return new GrblConnection(context, link, checks);
        }
        catch
        {
            link.Dispose();
            throw;
        }
    }

    private UsageException NoPort()
    {
        var present = Ports() is [_, ..] ports ? $"There is {string.Join(", ", ports)}." : "No serial port is present.";
        return new("DRV004", $"give --port: a serial port, or HOST:PORT for TCP. {present}");
    }

    /// <summary>Null for the name of a serial port.</summary>
    private static Uri? TcpAddress(string port)
    {
        if (Path.IsPathRooted(port))
            return null;
        var text = port.Contains("://", StringComparison.Ordinal) ? port : $"tcp://{port}";
        return Uri.TryCreate(text, UriKind.Absolute, out var address) && address is { Port: > 0, Scheme: "tcp" }
            ? address
            : null;
    }

    private static Stream Open(string port, int baud, double patience)
    {
        try
        {
            return TcpAddress(port) is { } address ? Dial(address, patience) : OpenSerial(port, baud, patience);
        }
        catch (Exception error)
            when (error
                    is IOException
                        or UnauthorizedAccessException
                        or SocketException
                        or ArgumentException
                        or OperationCanceledException
            )
        {
            var cause =
                error is OperationCanceledException
                    ? "it does not answer."
                    : error.GetBaseException().Message.TrimEnd('.') + ".";
            throw new RefusalException(
                "DRV030",
                $"{port} cannot be opened: {cause} Check the cable or the address, that no other program has it, "
                    + "and that you may use it."
            );
        }
    }

    private static Stream OpenSerial(string name, int baud, double patience)
    {
        var port = new SerialPort(name, baud) { WriteTimeout = (int)(1000 * patience) };
        port.Open();
        return port.BaseStream;
    }

    private static NetworkStream Dial(Uri address, double patience)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp)
        {
            NoDelay = true,
            SendTimeout = (int)(1000 * patience),
        };
        try
        {
            using var late = new CancellationTokenSource(TimeSpan.FromSeconds(patience));
            socket.ConnectAsync(address.DnsSafeHost, address.Port, late.Token).AsTask().GetAwaiter().GetResult();
            return new(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
