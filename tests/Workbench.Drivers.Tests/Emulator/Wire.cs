using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Text;

namespace Workbench.Host.Tests.Drivers;

/// <summary>The controller's end of a cable.</summary>
internal interface IWire : IDisposable
{
    /// <summary>What the driver is told to open.</summary>
    string Port { get; }

    /// <summary>Waits up to a millisecond for bytes.</summary>
    int Read(byte[] buffer);

    void Write(byte[] bytes);
}

/// <summary>A real pseudo-terminal, which the driver opens as it would a serial port.</summary>
internal sealed class PseudoTerminal : IWire
{
    private const int SetFlags = 4,
        NonBlocking = 0x800;
    private readonly int near,
        far;
    private bool closed;

    public PseudoTerminal()
    {
        if (!OperatingSystem.IsLinux())
            Assert.Ignore("The emulator needs a Linux pseudo-terminal.");
        byte[] name = new byte[128],
            settings = new byte[256];
        MakeRaw(settings);
        if (OpenPty(out near, out far, name, settings, 0) != 0)
            throw new IOException("No pseudo-terminal could be opened.");
        Port = Encoding.ASCII.GetString(name).TrimEnd('\0');
        // A write must never wait for a reader that has gone.
        _ = Control(near, SetFlags, NonBlocking);
    }

    public string Port { get; }

    public int Read(byte[] buffer)
    {
        // A pollfd: the file in its low half, and POLLIN above it.
        var wanted = near + (1L << 32);
        return Poll(ref wanted, 1, 1) > 0 ? Math.Max(0, (int)Read(near, buffer, buffer.Length)) : 0;
    }

    public void Write(byte[] bytes) => _ = Write(near, bytes, bytes.Length);

    public void Dispose()
    {
        if (!closed)
            _ = Close(near) + Close(far);
        closed = true;
    }

    [DllImport("libc", EntryPoint = "openpty")]
    private static extern int OpenPty(out int near, out int far, byte[] name, byte[] settings, nint size);

    [DllImport("libc", EntryPoint = "cfmakeraw")]
    private static extern void MakeRaw(byte[] settings);

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int file, int command, int flags);

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref long file, nuint count, int milliseconds);

    [DllImport("libc", EntryPoint = "read")]
    private static extern nint Read(int file, byte[] buffer, nint count);

    [DllImport("libc", EntryPoint = "write")]
    private static extern nint Write(int file, byte[] buffer, nint count);

    [DllImport("libc", EntryPoint = "close")]
    private static extern int Close(int file);
}

/// <summary>A listener of the test's own on the loopback interface.</summary>
internal sealed class Loopback : IWire
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private Socket? socket;

    public Loopback() => listener.Start();

    public string Port => listener.LocalEndpoint.ToString()!;

    public bool IsConnected => socket is not null;

    public int Read(byte[] buffer)
    {
        if (listener.Server.Poll(socket is null ? 1000 : 0, SelectMode.SelectRead))
            (socket = listener.AcceptSocket()).NoDelay = true;
        return socket?.Poll(1000, SelectMode.SelectRead) == true ? socket.Receive(buffer, SocketFlags.None, out _) : 0;
    }

    public void Write(byte[] bytes) => socket?.Send(bytes, SocketFlags.None, out _);

    public void Dispose()
    {
        socket?.Dispose();
        listener.Dispose();
    }
}
