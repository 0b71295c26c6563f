using System.Diagnostics;
using Avalonia.Controls;
using Avalonia.Controls.Primitives;
using Avalonia.Media;
using Avalonia.Threading;
using static Workbench.Desktop.Ui;

namespace Workbench.Desktop;

/// <summary>The 3D view, or two side by side, with its buttons above and the playback below.</summary>
internal sealed class ViewPane : UserControl
{
    public ViewPane(Workspace workspace, Viewer viewer, EditorPane editor)
    {
        var buttons = Row(
        [
            Button("Fit", viewer.Fit), .. Enum.GetValues<View>().Skip(1).Select(view => Button(view.ToString(), () => viewer.Look(view))),
            new Picker("Colour", name => viewer.Coloring = Enum.Parse<Coloring>(name["By ".Length..], ignoreCase: true))
                .Fill(["By kind", "By tool", "By speed"], "By kind"),
            Check("Stock", on => viewer.Stock.IsShown = on), Check("Programmed", on => viewer.ShowsProgrammed = on),
        ]);
        TextBlock firstName = Caption(), secondName = Caption();
        var second = new Border
        {
            Child = new Panel { Children = { new Viewport(viewer, true, line => editor.GoTo(line)), secondName } },
            BorderThickness = new(1, 0, 0, 0)
        }.Tinted(Border.BorderBrushProperty, Rule);
        var views = new UniformGrid
        {
            Rows = 1,
            Children = { new Panel { Children = { new Viewport(viewer, false, line => editor.GoTo(line)), firstName } }, second }
        };
        workspace.Show(() =>
        {
            (firstName.Text, secondName.Text) = workspace.Shown switch
            {
                ({ } a, { } b) => Differences(a, b),
                ({ Source: { IsScript: true, MayRun: false } }, _) => ("Press Run to see what this script makes.", ""),
                ({ Moves.Count: 0, Problems: [.., { Severity: Severity.Error } problem] }, _) => (problem.Message, ""),
                _ => ("", ""),
            };
            second.IsVisible = workspace.Shown.Second is not null;
        }, nameof(Workspace.Shown));
        Content = Docks(Strip(buttons, Dock.Top), Strip(Player(workspace.Playback, editor), Dock.Bottom), views);
    }

    private static TextBlock Caption()
    {
        var caption = Label("");
        (caption.Margin, caption.VerticalAlignment, caption.TextWrapping, caption.IsHitTestVisible) =
            (new(10), VerticalAlignment.Top, TextWrapping.Wrap, false);
        return caption;
    }

    private static (string, string) Differences(Analysis a, Analysis b)
    {
        var parting = a.Reading!.FirstDifference(b.Reading!, pathOnly: true);
        string Says(Analysis side, PathStep? step) => $"{side.Profile.Dialect}\n"
            + (side.Problems.Find(problem => problem.Severity == Severity.Error) is { } error && !(step?.Line < error.Place.MainLine)
            ? $"Line {error.Place.MainLine} is refused." : parting is null ? "The paths are the same." : step is { } first ? $"Line {first.Line} {first}."
            : "It has no more moves.");
        return (Says(a, parting?.Mine), Says(b, parting?.Theirs));
    }

    private static DockPanel Player(Playback playback, EditorPane editor)
    {
        var (play, time, clock) = (Button("Play", playback.PlayOrPause, "F6"), Label(""), new Stopwatch());
        var ticking = new DispatcherTimer { Interval = TimeSpan.FromMilliseconds(30) };
        ticking.Tick += (_, _) =>
        {
            playback.Advance(clock.Elapsed.TotalSeconds);
            clock.Restart();
        };
        playback.On(() =>
        {
            clock.Restart();
            (play.Content, ticking.IsEnabled) = (playback.IsPlaying ? "Pause" : "Play", playback.IsPlaying);
        }, nameof(Playback.IsPlaying));
        playback.Show(() =>
        {
            time.Text = $"{Duration.Format(playback.Time)} of {Duration.Format(playback.Length)}";
            if (playback.Time < playback.Length && playback.Line is { } line)
                editor.GoTo(line);
        }, nameof(Playback.Time));
        play.MinWidth = 56;
        var speed = new Picker("Speed", times => playback.Speed = new Setting("speed", times[..^1]).Number())
            .Fill(["1×", "2×", "5×", "20×", "100×", "1000×"], "1×");
        return Docks(Row(play, Button("Single block", playback.Step, "F7"), speed, time).Docked(Dock.Top), new SpeedStrip(playback));
    }
}
