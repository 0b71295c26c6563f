using System.Globalization;

namespace Workbench.Cam;

public enum Align
{
    Left,
    Center,
    Right,
}

/// <summary>Text as single strokes, for engraving.</summary>
public static class Lettering
{
    /// <summary>Writes text with the base line of its first line on the X axis.</summary>
    /// <param name="height">Of a capital.</param>
    /// <param name="align">Which point of each line lies on the Y axis.</param>
    /// <param name="spacing">Scales the gap between letters.</param>
    /// <param name="pitch">Gives every character a cell of this width.</param>
    public static Drawing Write(
        string text,
        double height,
        Align align = Align.Left,
        double spacing = 1,
        double lineSpacing = 1.8,
        double? pitch = null
    )
    {
        var scale = Need.Positive(height) / StrokeFont.CapHeight;
        var gap = StrokeFont.LetterGap * Need.NotNegative(spacing);
        var all = new List<Contour>();
        foreach (var (row, line) in text.ReplaceLineEndings("\n").Split('\n').Index())
        {
            var strokes = new List<Contour>();
            var x = 0.0;
            for (var characters = StringInfo.GetTextElementEnumerator(line); characters.MoveNext(); )
            {
                var (glyph, width) = StrokeFont.Glyph(characters.GetTextElement());
                var cell = pitch is { } given ? Need.Positive(given, nameof(pitch)) / scale : width + gap;
                strokes.AddRange(glyph.Select(stroke => stroke.At(pitch is null ? x : x + (cell - width) / 2, 0)));
                x += cell;
            }
            var length = pitch is null ? x - gap : x;
            var shift = align switch
            {
                Align.Center => length / 2,
                Align.Right => length,
                _ => 0,
            };
            all.AddRange(
                strokes.Select(stroke =>
                    stroke
                        .At(-shift, -row * Need.Positive(lineSpacing) * StrokeFont.CapHeight)
                        .Map(Affine.Scale(scale, scale))
                )
            );
        }
        return new(all);
    }
}
