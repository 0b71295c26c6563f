using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench.Plugins.Tests.LinuxCnc;

/// <summary>
/// Runs LinuxCNC's own interpreter, and turns the calls that it prints into moves of the tool tip in machine
/// coordinates.
/// </summary>
internal sealed partial class Rs274
{
    private readonly List<MachineEvent> moves = [];
    private Position here,
        zero,
        shift;
    private double unit = 1,
        rotation,
        feed,
        pitch;
    private Plane plane;

    public static bool IsInstalled { get; } =
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, "rs274")));

    /// <summary>The tools that <see cref="Run"/> gives it.</summary>
    public static string[] Tools { get; } =
    ["tools.1.diameter=2.54", "tools.1.length=25.4", "tools.2.diameter=5.08", "tools.2.length=12.7"];

    /// <summary>The moves and dwells, and the error if it refused the program.</summary>
    public static (List<MachineEvent> Moves, string? Error) Run(string program)
    {
        using var scratch = new Scratch();
        // Run alone, it is an inch machine.
        string[] arguments =
        [
            "-g",
            "-t",
            scratch.Write("tools", "T1 P1 D0.1 Z1\nT2 P2 D0.2 Z0.5\n"),
            "-v",
            scratch.Write("vars", ""),
            scratch.Write("p.ngc", program),
        ];
        using var process = Process.Start(
            new ProcessStartInfo("rs274", arguments)
            {
                WorkingDirectory = scratch.Folder,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["HOME"] = scratch.Folder },
            }
        )!;
        process.StandardInput.Close();
        var errors = process.StandardError.ReadToEndAsync();
        var canon = new Rs274();
        // It has no guard against an endless loop.
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(10));
        using var stop = patience.Token.Register(process.Kill);
        for (var count = 0; process.StandardOutput.ReadLine() is { } line; count++)
        {
            if (count == 50_000)
                patience.Cancel();
            if (Call().Match(line) is { Success: true } call && !patience.IsCancellationRequested)
                canon.Take(call.Groups[1].Value, call.Groups[2].Value);
        }
        process.WaitForExit();
        return (
            canon.moves,
            process.ExitCode == 0 ? null
            : patience.IsCancellationRequested ? "it does not end"
            : errors.Result
        );
    }

    private void Take(string name, string text)
    {
        double[] n =
        [
            .. Number().Matches(text).Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture)),
        ];
        Position At(int first) => new(n[first] * unit, n[first + 1] * unit, n[first + 2] * unit, n[first + 3]);
        switch (name)
        {
            case "STRAIGHT_TRAVERSE":
                Add(new() { Kind = EventKind.Rapid, To = Placed(At(0)) });
                break;
            case "STRAIGHT_FEED" when pitch > 0:
                Add(
                    new()
                    {
                        Kind = EventKind.Thread,
                        To = Placed(At(0)),
                        Value = pitch * unit,
                    }
                );
                break;
            case "STRAIGHT_FEED":
                Add(
                    new()
                    {
                        Kind = EventKind.Line,
                        To = Placed(At(0)),
                        Feed = feed * unit,
                    }
                );
                break;
            case "ARC_FEED":
                AddArc(n);
                break;
            case "DWELL":
                Add(
                    new()
                    {
                        Kind = EventKind.Dwell,
                        To = here,
                        Value = n[0],
                    }
                );
                break;
            case "USE_LENGTH_UNITS":
                unit = text.Contains("INCH", StringComparison.Ordinal) ? 25.4 : 1;
                break;
            case "SELECT_PLANE":
                plane = text[^2..] switch
                {
                    "XY" => Plane.XY,
                    "XZ" => Plane.ZX,
                    _ => Plane.YZ,
                };
                break;
            case "SET_G5X_OFFSET":
                zero = At(1);
                break;
            case "SET_G92_OFFSET":
                shift = At(0);
                break;
            case "SET_XY_ROTATION":
                rotation = n[0];
                break;
            case "SET_FEED_RATE":
                feed = n[0];
                break;
            case "START_SPEED_FEED_SYNC":
                pitch = n[0];
                break;
            case "STOP_SPEED_FEED_SYNCH":
                pitch = 0;
                break;
        }
    }

    private Position Placed(Position point) =>
        (point + shift).With(Plane.XY, (point + shift).In(Plane.XY).Rotated(rotation)) + zero;

    private void AddArc(double[] n)
    {
        Position On(int first) =>
            Placed(
                new Position(0, 0, 0, n[6])
                    .With(plane, new Point(n[first], n[first + 1]) * unit)
                    .With(plane.Normal(), n[5] * unit)
            );
        var to = On(0);
        var center = On(2).In(plane);
        var sweep =
            Arcs.Sweep(here.In(plane), to.In(plane), center, clockwise: n[4] < 0) + 360 * (n[4] - Math.Sign(n[4]));
        Add(
            new()
            {
                Kind = EventKind.Arc,
                To = to,
                Plane = plane,
                Center = center,
                Sweep = sweep,
                Feed = feed * unit,
            }
        );
    }

    private void Add(MachineEvent move)
    {
        move.From = here;
        here = move.To;
        moves.Add(move);
    }

    [GeneratedRegex(@"^ *\d+ N\S* *(\w+)\((.*)\)$")]
    private static partial Regex Call();

    [GeneratedRegex(@"-?\d+\.?\d*")]
    private static partial Regex Number();
}
