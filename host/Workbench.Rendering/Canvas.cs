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

internal enum Anchor
{
    Start,
    Middle,
    End,
}

/// <summary>What a picture is drawn on, in pixels from the top left.</summary>
internal abstract class Canvas : IDisposable
{
    /// <summary>The width of a character, as a share of the text's size, for laying out.</summary>
    public const float CharacterWidth = 0.6f;

    public const float LabelSize = 12;

    /// <summary>Draws a PNG or an SVG, as the file's name says, and saves it.</summary>
    public static void Save(string file, int width, int height, Action<Canvas> draw)
    {
        Picture.CheckName(file);
        AtomicFile.Write(file, stream =>
        {
            var isSvg = file.EndsWith(".svg", StringComparison.OrdinalIgnoreCase);
            using Canvas canvas = isSvg ? new SvgCanvas(stream, width, height) : new PngCanvas(stream, width, height);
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

    /// <summary>The two lines at the top of a picture.</summary>
    public void Heading(string title, string caption, float left)
    {
        Text(title, new(left, 34), 20, Palette.Ink);
        Text(caption, new(left, 58), 13, Palette.Label);
    }

    public void Circle(Vector2 center, float radius, Pen pen)
    {
        const int Sides = 32;
        Span<Vector2> points = stackalloc Vector2[Sides + 1];
        for (var i = 0; i <= Sides; i++)
            points[i] = center + radius * new Vector2(float.CosPi(2f * i / Sides), float.SinPi(2f * i / Sides));
        Polyline(points, pen);
    }

    public abstract void Dispose();

    protected abstract void Finish();
}
