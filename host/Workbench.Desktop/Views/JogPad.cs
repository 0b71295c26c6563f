using Avalonia.Controls;
using Avalonia.Controls.Primitives;
using Avalonia.Input;
using Avalonia.Interactivity;
using static Workbench.Desktop.Ui;

namespace Workbench.Desktop;

/// <summary>
/// Jogs by button, or by the arrows and Page Up and Down while it has the focus. A held jog ends on release, and when
/// the focus or the window is left.
/// </summary>
internal sealed class JogPad : UserControl, IDisposable
{
    private const string Held = "While held";
    private const double Endless = 10_000;
    private readonly LiveBench bench;
    private readonly Picker step = new Picker("Step", _ => { }).Fill(["0.01", "0.1", "1", "10", Held], "1");
    private readonly TextBox feed = new()
    {
        Text = "600",
        Width = 64,
        Padding = new(4, 2),
    };
    private CancellationTokenSource? pressed;

    public JogPad(LiveBench bench)
    {
        this.bench = bench;
        var keys = new UniformGrid
        {
            Columns = 4,
            Children =
            {
                new Control(),
                Pad(Axis.Y, 1),
                new Control(),
                Pad(Axis.Z, 1),
                Pad(Axis.X, -1),
                Pad(Axis.Y, -1),
                Pad(Axis.X, 1),
                Pad(Axis.Z, -1),
            },
        };
        ToolTip.SetTip(keys, "After a click here, the arrows and Page Up and Down jog too.");
        keys.AddHandler(
            KeyDownEvent,
            (_, key) =>
            {
                if (Direction(key.Key) is not var (axis, sign))
                    return;
                key.Handled = true;
                Start(axis, sign);
            },
            RoutingStrategies.Tunnel
        );
        keys.AddHandler(KeyUpEvent, (_, _) => Release(), RoutingStrategies.Tunnel);
        keys.LostFocus += (_, _) => Release();
        AttachedToVisualTree += (_, _) => (TopLevel.GetTopLevel(this) as Window)?.Deactivated += (_, _) => Release();
        DetachedFromVisualTree += (_, _) => Release();
        Content = Row(
            keys,
            Table(
                "Auto,Auto",
                [
                    ["Step", step],
                    ["Feed", feed],
                ]
            )
        );
    }

    public void Dispose() => Release();

    private static (Axis, int)? Direction(Key key) =>
        key switch
        {
            Key.Left => (Axis.X, -1),
            Key.Right => (Axis.X, 1),
            Key.Down => (Axis.Y, -1),
            Key.Up => (Axis.Y, 1),
            Key.PageDown => (Axis.Z, -1),
            Key.PageUp => (Axis.Z, 1),
            _ => null,
        };

    private Button Pad(Axis axis, int sign)
    {
        var button = new Button
        {
            Content = $"{axis}{(sign > 0 ? '+' : '−')}",
            Name = $"{axis}{(sign > 0 ? '+' : '-')}",
            Width = 38,
            Height = 28,
            Margin = new(1),
            Padding = default,
            HorizontalContentAlignment = HorizontalAlignment.Center,
            VerticalContentAlignment = VerticalAlignment.Center,
        };
        button.AddHandler(PointerPressedEvent, (_, _) => Start(axis, sign), RoutingStrategies.Tunnel);
        button.AddHandler(PointerReleasedEvent, (_, _) => Release(), RoutingStrategies.Tunnel);
        button.PointerCaptureLost += (_, _) => Release();
        return button;
    }

    // A key that is held repeats, and must not queue more jogs.
    private void Start(Axis axis, int sign)
    {
        if (pressed is not null)
            return;
        var speed = new Setting("The jog's feed", feed.Text ?? "").Number(1, 1e5);
        var isStep = Numbers.TryParse(step.SelectedItem as string, out var size);
        var by = default(Position).With(axis, sign * (isStep ? size : Endless));
        pressed = new();
        // A step is made whole, however soon the key comes up.
        var release = isStep ? default : pressed.Token;
        Fire(bench.ByHand(controls => controls.Jog(by, speed, release)));
    }

    private void Release() => Interlocked.Exchange(ref pressed, null)?.Cancel();
}
