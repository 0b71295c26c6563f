using System.Diagnostics;

namespace Workbench.Cli;

/// <summary>One line that shows how far long work has got, for a person only. </summary>
internal sealed class ProgressLine(Terminal terminal)
{
    // In milliseconds. Work that ends sooner than the first of these shows nothing.
    private const int FirstDelay = 700,
        Period = 200;

    private readonly Stopwatch sinceShown = Stopwatch.StartNew();

    private int shown;

    public void Show(string what, double fraction, string more = "")
    {
        if (sinceShown.ElapsedMilliseconds < (shown == 0 ? FirstDelay : Period) || !terminal.IsInteractive())
            return;
        var line = $"{what} {Numbers.Format(100 * Math.Clamp(fraction, 0, 1), 0)} %  {more}";
        terminal.Error.Write($"\r{line.PadRight(shown)}");
        shown = line.Length;
        sinceShown.Restart();
    }

    /// <summary>Makes room for other output.</summary>
    public void Clear()
    {
        if (shown > 0)
            terminal.Error.Write($"\r{new string(' ', shown)}\r");
        shown = 0;
    }
}
