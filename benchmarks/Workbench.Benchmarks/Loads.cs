using System.Globalization;
using System.Text;
using Workbench.Cli;

namespace Workbench.Benchmarks;

/// <summary>The programs that are measured, and a way to give them to a command.</summary>
internal static class Loads
{
    public const int Lines = 1_000_000;

    /// <summary>Ball-nose finishing of a wavy surface, in steps of 0.2 mm.</summary>
    public static string Surface(int lines)
    {
        var columns = (int)Math.Sqrt(lines);
        return Program(lines, i =>
        {
            var (row, column) = Math.DivRem(i, columns);
            var x = 0.2 * (row % 2 == 0 ? column : columns - 1 - column);
            var y = 0.2 * row;
            return $"X{x:F3} Y{y:F3} Z{-3 + 2 * Math.Sin(x / 9) * Math.Cos(y / 7):F3}";
        });
    }

    /// <summary>A trochoidal slot: a short line and two half circles, over and over.</summary>
    public static string Arcs(int lines) => Program(lines / 3, i =>
        {
            var x = 0.25 * (i % 1000);
            var y = 0.5 * (i / 1000);
            return $"G1 X{x:F3} Y{y:F3}\nG3 X{x:F3} Y{y + 4:F3} I0 J2\nG3 X{x:F3} Y{y:F3} I0 J-2";
        });

    /// <summary>A loop of four blocks that works out a spiral.</summary>
    public static string Macro(int blocks) =>
        Program(1, _ =>
            $"#1=0\no1 while [#1 LT {blocks / 4}]\nG1 X[#1/5000*COS[#1]] Y[#1/5000*SIN[#1]]\n#1=[#1+1]\no1 endwhile"
        );

    /// <summary>A saw's teeth under G41, with inside and outside corners by turns.</summary>
    public static string Compensated(int lines) =>
        Program(lines, i => $"{(i == 0 ? "G41.1 D0.2 " : "")}X{0.5 * (i + 2):F3} Y{0.2 * (i % 2):F3}");

    public static void Run(params string[] args)
    {
        using var errors = new StringWriter();
        if (App.Run(args, new(TextWriter.Null, errors, () => Stream.Null)) != 0)
            throw new InvalidOperationException(errors.ToString());
    }

    public static IReadOnlyList<MachineEvent> Events(string program, MachineProfile profile) =>
        (Installed.Bench("rs274ngc") with { Profile = profile }).Run(program).Events;

    private static string Program(int count, Func<int, FormattableString> line)
    {
        var text = new StringBuilder("G21 G90 G17 G94\nS12000 M3\nG0 X0 Y0 Z5\nG1 Z-3 F2000\n");
        for (var i = 0; i < count; i++)
            text.Append(line(i).ToString(CultureInfo.InvariantCulture)).Append('\n');
        return text.Append("G40\nG0 Z5\nM5\nM2\n").ToString();
    }
}

/// <summary>Figures that are no plain times, printed after the table.</summary>
internal static class Notes
{
    public static List<string> All { get; } = [];
}
