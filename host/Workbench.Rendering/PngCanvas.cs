using System.Numerics;
using SkiaSharp;

namespace Workbench.Rendering;

internal sealed class PngCanvas(Stream stream, int width, int height) : Canvas
{
    private readonly SKSurface surface = SKSurface.Create(
        new SKImageInfo(width, height, SKColorType.Rgba8888, SKAlphaType.Opaque)
    );
    private readonly SKPaint paint = new()
    {
        IsAntialias = true,
        StrokeCap = SKStrokeCap.Round,
        StrokeJoin = SKStrokeJoin.Round,
    };
    private readonly SKPathEffect dashes = SKPathEffect.CreateDash([5, 5], 0);
    private readonly SKPath path = new();

    public override void Fill(Box box, uint color)
    {
        Use(new(color), SKPaintStyle.Fill);
        surface.Canvas.DrawRect(Rect(box), paint);
    }

    public override void Polyline(ReadOnlySpan<Vector2> points, Pen pen)
    {
        path.Rewind();
        path.MoveTo(points[0].X, points[0].Y);
        foreach (var point in points[1..])
            path.LineTo(point.X, point.Y);
        Use(pen, SKPaintStyle.Stroke);
        surface.Canvas.DrawPath(path, paint);
    }

    public override void Text(string text, Vector2 at, float size, uint color, Anchor anchor = Anchor.Start) =>
        StrokeText.Draw(this, text, at, size, color, anchor);

    /// <param name="pixels">As 0xRRGGBB, row by row.</param>
    /// <param name="clear">A colour that lets what is behind it show.</param>
    public void Paste(Box box, uint[] pixels, uint? clear = null)
    {
        using var bitmap = new SKBitmap((int)box.Size.X, (int)box.Size.Y);
        bitmap.Pixels = Array.ConvertAll(pixels, pixel => new SKColor(pixel == clear ? 0 : pixel | Palette.Opaque));
        surface.Canvas.DrawBitmap(bitmap, box.Left, box.Top);
    }

    public override void Clipped(Box box, Action draw)
    {
        surface.Canvas.Save();
        surface.Canvas.ClipRect(Rect(box));
        draw();
        surface.Canvas.Restore();
    }

    public override void Dispose()
    {
        path.Dispose();
        dashes.Dispose();
        paint.Dispose();
        surface.Dispose();
    }

    protected override void Finish()
    {
        using var pixels = surface.PeekPixels();
        if (!pixels.Encode(stream, SKEncodedImageFormat.Png, 100))
            throw new IOException("The picture could not be encoded.");
    }

    private void Use(Pen pen, SKPaintStyle style)
    {
        paint.Style = style;
        paint.Color = pen.Color | Palette.Opaque;
        paint.StrokeWidth = pen.Width;
        paint.PathEffect = pen.Dashed ? dashes : null;
    }

    private static SKRect Rect(Box box) => new(box.Left, box.Top, box.Right, box.Bottom);
}
