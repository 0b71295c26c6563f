using System.Numerics;
using SkiaSharp;

namespace Workbench.Rendering;

/// <summary>
/// Draws layers on the processor, where there is no OpenGL. Solids are drawn from the back forwards, and lines over
/// them.
/// </summary>
internal static class SkiaPainter
{
    /// <summary>Returns blue, green, red and alpha bytes, row by row.</summary>
    public static byte[] Paint(
        IReadOnlyList<Layer> layers,
        Camera camera,
        int width,
        int height,
        uint background,
        bool isMoving
    )
    {
        using var bitmap = new SKBitmap(width, height, SKColorType.Bgra8888, SKAlphaType.Premul);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(background | Palette.Opaque);
        canvas.Translate(width / 2f, height / 2f);
        foreach (var layer in Layer.InOrder(layers, isMoving))
        {
            if (layer.IsSolid)
                Triangles(canvas, layer, camera);
            else
                Lines(canvas, layer, camera);
        }

        return bitmap.Bytes;
    }

    private static SKPoint Seen(Camera camera, Vector3 point)
    {
        var seen = camera.Project(point);
        return new(seen.X, seen.Y);
    }

    private static void Lines(SKCanvas canvas, Layer layer, Camera camera)
    {
        using var paint = new SKPaint
        {
            IsAntialias = layer.Dots.Length < 200_000,
            StrokeWidth = layer.Width > 1 ? layer.Width : 0,
        };
        var byColor = new Dictionary<uint, List<SKPoint>>();
        foreach (var dot in layer.Dots)
        {
            if (!byColor.TryGetValue(dot.Color, out var points))
                byColor[dot.Color] = points = [];
            points.Add(Seen(camera, dot.At));
        }

        foreach (var (color, points) in byColor)
        {
            paint.Color = color | Palette.Opaque;
            canvas.DrawPoints(SKPointMode.Lines, [.. points], paint);
        }
    }

    private static void Triangles(SKCanvas canvas, Layer layer, Camera camera)
    {
        var dots = layer.Dots.ToArray();
        var facing = Enumerable
            .Range(0, dots.Length / 3)
            .Select(i => 3 * i)
            .Where(i =>
                Vector3.Dot(Vector3.Cross(dots[i + 1].At - dots[i].At, dots[i + 2].At - dots[i].At), camera.TowardsEye)
                > 0
            )
            .OrderBy(i => Vector3.Dot(dots[i].At + dots[i + 1].At + dots[i + 2].At, camera.TowardsEye))
            .SelectMany(i => new[] { dots[i], dots[i + 1], dots[i + 2] })
            .ToList();
        using var paint = new SKPaint { Color = SKColors.White };
        foreach (var batch in facing.Chunk(30_000))
        {
            var points = Array.ConvertAll(batch, dot => Seen(camera, dot.At));
            var colors = Array.ConvertAll(batch, dot => new SKColor(dot.Color | Palette.Opaque));
            canvas.DrawVertices(SKVertexMode.Triangles, points, colors, paint);
        }
    }
}
