using Avalonia.Controls;
using Avalonia.Input;
using Avalonia.Interactivity;
using Avalonia.Media;
using Avalonia.Threading;
using static Workbench.Desktop.Ui;

namespace Workbench.Desktop;

/// <summary>The script console. Enter runs an entry, Shift+Enter starts another line, and the arrows bring earlier ones back.</summary>
internal sealed class ConsolePane : UserControl
{
    public ConsolePane(LiveBench bench) => Content = Docks(
        Input(bench, "Entry", "G-code or C#; :help lists the commands").Docked(Dock.Bottom),
            new LogView(bench.Output, "What you make here is drawn in green, and runs on the machine if one is connected."));

    public static TextBox Input(LiveBench bench, string name, string hint)
    {
        var (box, past, back) =
            (new TextBox { Name = name, PlaceholderText = hint, FontFamily = Mono, AcceptsReturn = true, Margin = new(2) }, new List<string>(), 0);
        box.AddHandler(KeyDownEvent, (_, key) =>
        {
            if (key is { Key: Key.Enter, KeyModifiers: KeyModifiers.None })
            {
                key.Handled = true;
                if (bench.IsBusy || string.IsNullOrWhiteSpace(box.Text))
                    return;
                past.Add(box.Text);
                (box.Text, back) = ("", past.Count);
                Fire(bench.Enter(past[^1]));
            }
            else if (key.Key is Key.Up or Key.Down && box.Text?.Contains('\n') != true)
            {
                back = Math.Clamp(back + (key.Key == Key.Up ? -1 : 1), 0, past.Count);
                (box.Text, key.Handled) = (past.ElementAtOrDefault(back), true);
            }
        }, RoutingStrategies.Tunnel);
        return box;
    }
}

/// <summary>The end of a transcript, kept up to date while it can be seen.</summary>
internal sealed class LogView : UserControl
{
    private const int Shown = 6000;
    private readonly DispatcherTimer looking = new() { Interval = TimeSpan.FromMilliseconds(150) };

    public LogView(Transcript transcript, string empty)
    {
        var (text, version) = (new SelectableTextBlock { Text = empty, FontFamily = Mono, FontSize = 12, TextWrapping = TextWrapping.Wrap }, 0);
        var scroll = Scrolled(text);
        looking.Tick += (_, _) =>
        {
            if (version == transcript.Version)
                return;
            (version, var all) = (transcript.Version, transcript.ToString());
            text.Text = all[Math.Max(0, all.Length - Shown)..];
            Dispatcher.UIThread.Post(scroll.ScrollToEnd, DispatcherPriority.Background);
        };
        AttachedToVisualTree += (_, _) => looking.Start();
        DetachedFromVisualTree += (_, _) => looking.Stop();
        Content = scroll;
    }
}
