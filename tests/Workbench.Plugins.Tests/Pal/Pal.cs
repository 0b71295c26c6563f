namespace Workbench.Plugins.Tests.Pal;

/// <summary>Runs PAL after one line that loads a 10 mm tool, so that a program's own first line is line 2.</summary>
internal static class Pal
{
    public static Bench Bench(params string[] settings) =>
        Installed.Bench("pal", ["tools.1.diameter=10", "tools.2.diameter=4", .. settings]);

    public static Outcome Run(string program, params string[] settings) =>
        Bench(settings).Run($"T1 F200 S1000 M3\n{program.Replace('|', '\n')}");

    /// <summary>The run of a program that must give no diagnostic.</summary>
    public static Outcome Clean(string program, params string[] settings)
    {
        var outcome = Run(program, settings);
        Assert.That(outcome.Diagnostics, Is.Empty);
        return outcome;
    }

    /// <summary>Where each move that goes anywhere ends.</summary>
    public static string Ends(this Outcome outcome) =>
        string.Join(" | ", outcome.Moves.Where(move => move.FeedLength > 1e-6).Select(move => move.To));

    public static IEnumerable<MachineEvent> Cuts(this Outcome outcome) =>
        outcome.Moves.Where(move => move.IsCut && move.Length > 1e-6);
}
