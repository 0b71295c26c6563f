using System.Numerics;

namespace Workbench.Rendering;

/// <summary>A colour as 0xRRGGBB, a width in pixels, and whether the line is dashed.</summary>
internal readonly record struct Pen(uint Color, float Width = 1, bool Dashed = false);

internal readonly record struct Box(float Left, float Top, float Right, float Bottom)
{
    public Vector2 Size => new(Right - Left, Bottom - Top);

    public Vector2 Center => new((Left + Right) / 2, (Top + Bottom) / 2);

    public bool Contains(Vector2 point) => point.X >= Left && point.X <= Right && point.Y >= Top && point.Y <= Bottom;
}

internal enum Anchor { Start, Middle, End }

/// <summary>What a picture is drawn on, in pixels from the top left.</summary>
internal abstract class Canvas : IDisposable
{
    /// <summary>The width of a character, as a share of the text's size, for laying out.</summary>
    public const float CharacterWidth = 0.6f;

    /// <summary>Draws a PNG or an SVG, as the file's name says, and saves it.</summary>
    public static void Save(string file, int width, int height, Action<Canvas> draw)
    {
        Picture.CheckName(file);
        AtomicFile.Write(file, stream =>
        {
            using Canvas canvas = file.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) ? new SvgCanvas(stream, width, height)
                : new PngCanvas(stream, width, height);
            canvas.Fill(new(0, 0, width, height), Palette.Paper);
            draw(canvas);
            canvas.Finish();
        });
    }

    public abstract void Fill(Box box, uint color);

    public abstract void Polyline(ReadOnlySpan<Vector2> points, Pen pen);

    /// <param name="at">A point on the text's baseline.</param>
    public abstract void Text(string text, Vector2 at, float size, uint color, Anchor anchor = Anchor.Start);

    /// <summary>Draws only what falls inside a box.</summary>
    public abstract void Clipped(Box box, Action draw);

    public void Line(Vector2 from, Vector2 to, Pen pen) => Polyline([from, to], pen);

    public void Circle(Vector2 center, float radius, Pen pen) =>
        Polyline([.. Enumerable.Range(0, 33).Select(i => center + radius * new Vector2(float.CosPi(i / 16f), float.SinPi(i / 16f)))], pen);

    public abstract void Dispose();

    protected abstract void Finish();
}
