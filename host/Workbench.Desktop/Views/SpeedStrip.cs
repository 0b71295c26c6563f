using System.Globalization;
using Avalonia;
using Avalonia.Controls;
using Avalonia.Controls.Documents;
using Avalonia.Input;
using Avalonia.Media;
using Point = Avalonia.Point;

namespace Workbench.Desktop;

/// <summary>The feed over the job's time, with the playback's place in it. Dragging in it scrubs.</summary>
internal sealed class SpeedStrip : Control
{
    private const int Columns = 800,
        LabelHeight = 14;
    private readonly Playback playback;
    private float[] feeds = [];

    public SpeedStrip(Playback playback)
    {
        this.playback = playback;
        Height = 52;
        Margin = new(0, 4, 0, 2);
        Cursor = new(StandardCursorType.SizeWestEast);
        ActualThemeVariantChanged += (_, _) => InvalidateVisual();
        playback.On(() => feeds = MeanFeeds(playback.Sampled?.Samples ?? []), nameof(Playback.Sampled));
        playback.On(InvalidateVisual, nameof(Playback.Time));
        PointerPressed += (_, press) => Scrub(press);
        PointerMoved += (_, move) => Scrub(move);
    }

    public override void Render(DrawingContext context)
    {
        var (width, height) = (Bounds.Width, Bounds.Height);
        context.FillRectangle(this.Brush(Ui.Paper), new Rect(Bounds.Size));
        var top = Math.Max(1, feeds.DefaultIfEmpty().Max());
        var outline = new StreamGeometry();
        using (var drawing = outline.Open())
        {
            drawing.BeginFigure(new(0, height));
            for (var i = 0; i < feeds.Length; i++)
                drawing.LineTo(
                    new(width * i / Math.Max(1, feeds.Length - 1), height - (height - LabelHeight) * feeds[i] / top)
                );
            drawing.LineTo(new(width, height));
        }

        using (context.PushOpacity(0.55))
            context.DrawGeometry(this.Brush(Ui.Accent), null, outline);
        var label = feeds.Length == 0 ? "Feed over time" : $"Feed over time, up to {Numbers.Format(top, 0)} mm/min";
        var font = new Typeface(TextElement.GetFontFamily(this));
        context.DrawText(
            new(label, CultureInfo.InvariantCulture, FlowDirection.LeftToRight, font, 10.5, this.Brush(Ui.Quiet)),
            new(4, 0)
        );
        if (playback.Length == 0)
            return;
        var x = Math.Min(width - 1, width * playback.Time / playback.Length);
        context.DrawLine(new Avalonia.Media.Pen(this.Brush(Ui.Alert), 2), new Point(x, 0), new Point(x, height));
    }

    private static float[] MeanFeeds(IReadOnlyList<ToolSample> frames) =>
        [.. frames.Chunk(frames.Count / Columns + 1).Select(slice => slice.Average(frame => frame.Feed))];

    private void Scrub(PointerEventArgs pointer)
    {
        if (pointer.GetCurrentPoint(this) is { Properties.IsLeftButtonPressed: true, Position.X: var x })
            playback.Time = playback.Length * Math.Clamp(x / Bounds.Width, 0, 1);
    }
}
