using Avalonia.Controls;
using Avalonia.Input;
using Avalonia.Interactivity;
using static Workbench.Desktop.Ui;

namespace Workbench.Desktop;

/// <summary>
/// The script console. Enter runs an entry, Shift+Enter starts another line, and the arrows bring earlier ones back.
/// </summary>
internal sealed class ConsolePane : UserControl
{
    public ConsolePane(LiveBench bench) =>
        Content = Docks(
            Input(bench, "Entry", "G-code or C#; :help lists the commands").Docked(Dock.Bottom),
            new LogView(
                bench.Output,
                "What you make here is drawn in green, and runs on the machine if one is connected."
            )
        );

    public static TextBox Input(LiveBench bench, string name, string hint)
    {
        var box = new TextBox
        {
            Name = name,
            PlaceholderText = hint,
            FontFamily = Mono,
            AcceptsReturn = true,
            Margin = new(2),
        };
        var history = new List<string>();
        var recalled = 0;
        box.AddHandler(
            KeyDownEvent,
            (_, key) =>
            {
                if (key is { Key: Key.Enter, KeyModifiers: KeyModifiers.None })
                {
                    key.Handled = true;
                    if (bench.IsBusy || string.IsNullOrWhiteSpace(box.Text))
                        return;
                    history.Add(box.Text);
                    recalled = history.Count;
                    box.Text = "";
                    Fire(bench.Enter(history[^1]));
                }
                else if (key.Key is Key.Up or Key.Down && box.Text?.Contains('\n') != true)
                {
                    key.Handled = true;
                    recalled = Math.Clamp(recalled + (key.Key == Key.Up ? -1 : 1), 0, history.Count);
                    box.Text = history.ElementAtOrDefault(recalled);
                }
            },
            RoutingStrategies.Tunnel
        );
        return box;
    }
}
