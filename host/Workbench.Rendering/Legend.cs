using System.Numerics;

namespace Workbench.Rendering;

internal static class Legend
{
    public static string ToolName(int number, string? name) => number == 0 ? "cut" : $"T{number} {name}".TrimEnd();

    /// <summary>
    /// Draws the entries in a row. Where that is too long they lose their names, and keep their numbers.
    /// </summary>
    public static void Draw(Canvas canvas, IEnumerable<(string Label, Pen Pen)> entries, Vector2 at, float right)
    {
        static float Width(string label) => 56 + label.Length * Canvas.LabelSize * Canvas.CharacterWidth;
        var fits = at.X + entries.Sum(entry => Width(entry.Label)) <= right;
        foreach (
            var (label, pen) in entries.Select(entry => fits ? entry : entry with { Label = entry.Label.Split(' ')[0] })
        )
        {
            var width = Width(label);
            if (at.X + width > right)
                return;
            canvas.Line(at + new Vector2(0, -4), at + new Vector2(25, -4), pen);
            canvas.Text(label, at + new Vector2(36, 0), Canvas.LabelSize, Palette.Ink);
            at.X += width;
        }
    }
}
