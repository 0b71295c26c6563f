using System.Diagnostics;
using Avalonia.Controls;
using Avalonia.Controls.Primitives;
using Avalonia.Media;
using static Workbench.Desktop.Ui;

namespace Workbench.Desktop;

/// <summary>The 3D view, or two side by side, with its buttons above and the playback below.</summary>
internal sealed class ViewPane : UserControl
{
    public ViewPane(Workspace workspace, Viewer viewer, EditorPane editor)
    {
        var buttons = Row([
            Button("Fit", viewer.Fit),
            .. Enum.GetValues<View>().Skip(1).Select(view => Button(view.ToString(), () => viewer.Look(view))),
            new Picker("Colour", name =>
                viewer.Coloring = Enum.Parse<Coloring>(name["By ".Length..], ignoreCase: true)
            ).Fill(["By kind", "By tool", "By speed"], "By kind"),
            Check("Stock", on => viewer.Stock.IsShown = on),
            Check("Programmed", on => viewer.ShowsProgrammed = on),
        ]);
        TextBlock firstName = Caption(),
            secondName = Caption();
        var second = new Border
        {
            Child = new Panel
            {
                Children = { new Viewport(viewer, isSecond: true, line => editor.GoTo(line)), secondName },
            },
            BorderThickness = new(1, 0, 0, 0),
        }.Tinted(Border.BorderBrushProperty, Rule);
        var first = new Panel
        {
            Children = { new Viewport(viewer, isSecond: false, line => editor.GoTo(line)), firstName },
        };
        var views = new UniformGrid { Rows = 1, Children = { first, second } };
        workspace.Show(
            () =>
            {
                (firstName.Text, secondName.Text) = workspace.Shown switch
                {
                    ({ } a, { } b) => Differences(a, b),
                    ({ Source: { IsScript: true, MayRun: false } }, _) => (
                        "Press Run to see what this script makes.",
                        ""
                    ),
                    ({ Moves.Count: 0, Problems: [.., { Severity: Severity.Error } problem] }, _) => (
                        problem.Message,
                        ""
                    ),
                    _ => ("", ""),
                };
                second.IsVisible = workspace.Shown.Second is not null;
            },
            nameof(Workspace.Shown)
        );
        Content = Docks(Strip(buttons, Dock.Top), Strip(Player(workspace.Playback, editor), Dock.Bottom), views);
    }

    private static TextBlock Caption()
    {
        var caption = Label("");
        caption.Margin = new(10);
        caption.VerticalAlignment = VerticalAlignment.Top;
        caption.TextWrapping = TextWrapping.Wrap;
        caption.IsHitTestVisible = false;
        return caption;
    }

    private static (string, string) Differences(Analysis a, Analysis b)
    {
        var parting = a.Reading!.FirstDifference(b.Reading!, pathOnly: true);
        return ($"{a.Profile.Dialect}\n{Says(a, parting?.Mine)}", $"{b.Profile.Dialect}\n{Says(b, parting?.Theirs)}");

        string Says(Analysis side, PathStep? step)
        {
            var refused = side.Problems.Find(problem => problem.Severity == Severity.Error)?.Place.MainLine;
            var partsEarlier = step?.Line < refused;
            if (refused is not null && !partsEarlier)
                return $"Line {refused} is refused.";
            if (parting is null)
                return "The paths are the same.";
            return step is { } first ? $"Line {first.Line} {first}." : "It has no more moves.";
        }
    }

    private static DockPanel Player(Playback playback, EditorPane editor)
    {
        var play = Button("Play", playback.PlayOrPause, "F6");
        var time = Label("");
        var clock = new Stopwatch();
        var ticking = Every(milliseconds: 30, () =>
        {
            playback.Advance(clock.Elapsed.TotalSeconds);
            clock.Restart();
        });
        ticking.Tick += (_, _) =>
        {
            playback.Advance(clock.Elapsed.TotalSeconds);
            clock.Restart();
        };
        playback.On(
            () =>
            {
                clock.Restart();
                play.Content = playback.IsPlaying ? "Pause" : "Play";
                ticking.IsEnabled = playback.IsPlaying;
            },
            nameof(Playback.IsPlaying)
        );
        playback.Show(
            () =>
            {
                time.Text = $"{Duration.Format(playback.Time)} of {Duration.Format(playback.Length)}";
                if (!playback.IsAtEnd && playback.Line is { } line)
                    editor.GoTo(line);
            },
            nameof(Playback.Time)
        );
        play.MinWidth = 56;
        var speed = Picker.OfNumbers("Speed", [1, 2, 5, 20, 100, 1000], "×", chosen: 1, times =>
            playback.Speed = times
        );
        return Docks(
            Row(play, Button("Single block", playback.Step, "F7"), speed, time).Docked(Dock.Top),
            new SpeedStrip(playback)
        );
    }
}
