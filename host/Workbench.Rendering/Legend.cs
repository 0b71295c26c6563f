using System.Numerics;

namespace Workbench.Rendering;

internal static class Legend
{
    public static string ToolName(int number, string? name) => number == 0 ? "cut" : $"T{number} {name}".TrimEnd();

    /// <summary>Draws as many entries in a row as there is room for.</summary>
    public static void Draw(Canvas canvas, IEnumerable<(string Label, Pen Pen)> entries, Vector2 at, float right)
    {
        foreach (var (label, pen) in entries)
        {
            var width = 56 + label.Length * 12 * Canvas.CharacterWidth;
            if (at.X + width > right)
                return;
            canvas.Line(at + new Vector2(0, -4), at + new Vector2(25, -4), pen);
            canvas.Text(label, at + new Vector2(36, 0), 12, Palette.Ink);
            at.X += width;
        }
    }
}
