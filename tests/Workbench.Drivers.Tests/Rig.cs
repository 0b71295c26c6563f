// The tests mostly wait for the emulator, so many can run at once.
[assembly: LevelOfParallelism(6)]

namespace Workbench.Host.Tests.Drivers;

/// <summary>The real driver plugin, an emulated controller, and a folder for programs.</summary>
internal sealed class Rig(string settings = "", IWire? wire = null) : IDisposable
{
    public GrblEmulator Grbl { get; } = new(wire, settings);

    public Scratch Folder { get; } = new();

    public string[] Where => ["--driver", "grbl", "--port", Grbl.Port, "--option", "timeout=6"];

    /// <summary>A job of one move a line, to X1, X2 and so on in tenths, from line 3.</summary>
    public static string Steps(int count) =>
        "G21 G90 S500 M3\nG0 Z1\n"
        + $"{string.Concat(Enumerable.Range(1, count).Select(i => $"G1 X{i / 10}.{i % 10} F400\n"))}M30\n";

    public Cli Send(string program, params string[] more) => Typing("", program, [.. more, "--yes"]);

    /// <param name="typed">What the operator answers.</param>
    public Cli Typing(string typed, string program, params string[] more)
    {
        // A job that is sent again is not written again, or it would count as changed.
        var file = Folder["job.nc"];
        if (!File.Exists(file) || File.ReadAllText(file) != program)
            Folder.Write("job.nc", program);
        string[] dialect = more.Contains("--dialect") ? [] : ["--dialect", "rs274ngc"];
        return Cli.Pipe(typed, ["send", file, .. Where, .. dialect, .. more]);
    }

    public Cli Tell(params string[] words) => Cli.Run(["machine", .. words, .. Where]);

    public Connection Connect()
    {
        var connection = Installed
            .Plugins.Need<IDriver>("driver", "grbl")
            .Connect(
                new(
                    new(),
                    Installed.Plugins,
                    Grbl.Port,
                    new(new Dictionary<string, Setting>()),
                    Moq.Mock.Of<IOperator>()
                )
            );
        connection.Begin(connection.Describe(new()));
        return connection;
    }

    public void Dispose()
    {
        Grbl.Dispose();
        Folder.Dispose();
    }
}

internal static class Eventually
{
    /// <summary>The limit only keeps a failure from hanging.</summary>
    public static void Holds(Func<bool> condition) =>
        Assert.That(SpinWait.SpinUntil(condition, TimeSpan.FromSeconds(60)), "it never came about");
}
