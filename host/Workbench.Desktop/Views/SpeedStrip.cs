using Avalonia;
using Avalonia.Controls;
using Avalonia.Input;
using Avalonia.Media;
using Point = Avalonia.Point;

namespace Workbench.Desktop;

/// <summary>The feed over the job's time, with the playback's place in it. Dragging in it scrubs.</summary>
internal sealed class SpeedStrip : Control
{
    private const int Columns = 800;
    private readonly Playback playback;
    private float[] feeds = [];

    public SpeedStrip(Playback playback)
    {
        (this.playback, Height, Margin, Cursor) = (playback, 52, new(0, 4, 0, 2), new(StandardCursorType.SizeWestEast));
        ActualThemeVariantChanged += (_, _) => InvalidateVisual();
        playback.On(() => feeds = playback.Film is { Frames: { Count: > 0 } frames }
            ? [.. frames.Chunk(frames.Count / Columns + 1).Select(slice => slice.Average(frame => frame.Feed))] : [], nameof(Playback.Film));
        playback.On(InvalidateVisual, nameof(Playback.Time));
        PointerPressed += (_, press) => Scrub(press);
        PointerMoved += (_, move) => Scrub(move);
    }

    public override void Render(DrawingContext context)
    {
        var (width, height) = (Bounds.Width, Bounds.Height);
        context.FillRectangle(this.Brush(Ui.Paper), new Rect(Bounds.Size));
        var (outline, top) = (new StreamGeometry(), Math.Max(1, feeds.DefaultIfEmpty().Max()));
        using (var drawing = outline.Open())
        {
            drawing.BeginFigure(new(0, height));
            for (var i = 0; i < feeds.Length; i++)
                drawing.LineTo(new(width * i / Math.Max(1, feeds.Length - 1), height - (height - 14) * feeds[i] / top));
            drawing.LineTo(new(width, height));
        }

        using (context.PushOpacity(0.55))
            context.DrawGeometry(this.Brush(Ui.Accent), null, outline);
        var label = feeds.Length == 0 ? "Feed over time" : $"Feed over time, up to {Numbers.Format(top, 0)} mm/min";
        context.DrawText(new(label, System.Globalization.CultureInfo.InvariantCulture, FlowDirection.LeftToRight,
            new(Avalonia.Controls.Documents.TextElement.GetFontFamily(this)), 10.5, this.Brush(Ui.Quiet)), new(4, 0));
        if (playback.Length > 0 && Math.Min(width - 1, width * playback.Time / playback.Length) is var x)
            context.DrawLine(new Pen(this.Brush(Ui.Alert), 2), new Point(x, 0), new Point(x, height));
    }

    private void Scrub(PointerEventArgs pointer)
    {
        if (pointer.GetCurrentPoint(this) is { Properties.IsLeftButtonPressed: true, Position.X: var x })
            playback.Time = playback.Length * Math.Clamp(x / Bounds.Width, 0, 1);
    }
}
