using System.Numerics;
using Workbench.Cam;

namespace Workbench.Rendering;

/// <summary>Text in the engraving font, so that a picture needs no font of the system's.</summary>
internal static class StrokeText
{
    private const float CapitalHeight = 0.74f;

    public static void Draw(Canvas canvas, string text, Vector2 at, float size, uint color, Anchor anchor)
    {
        var align = anchor switch
        {
            Anchor.Start => Align.Left,
            Anchor.Middle => Align.Center,
            _ => Align.Right,
        };
        var known = string.Concat(
            text.EnumerateRunes().Select(letter => CanWrite(letter.ToString()) ? letter.ToString() : "?")
        );
        if (string.IsNullOrWhiteSpace(known))
            return;
        foreach (var stroke in Lettering.Write(known, CapitalHeight * size, align).Contours)
        {
            var points = stroke.Segments.SelectMany(Ends).Prepend(stroke.Start);
            canvas.Polyline(
                [.. points.Select(point => at + new Vector2((float)point.X, -(float)point.Y))],
                new(color, size / 11)
            );
        }
    }

    private static IEnumerable<Point> Ends(Segment piece)
    {
        var chords = piece.IsArc ? 8 : 1;
        return Enumerable.Range(1, chords).Select(i => piece.PointAt((double)i / chords));
    }

    // The x gives a blank something to be written with.
    private static bool CanWrite(string letter)
    {
        try
        {
            return !char.IsControl(letter[0]) && Lettering.Write(letter + "x", 1) is not null;
        }
        catch (RefusalException)
        {
            return false;
        }
    }
}
