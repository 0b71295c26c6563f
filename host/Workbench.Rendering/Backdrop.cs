using System.Numerics;

namespace Workbench.Rendering;

/// <summary>
/// What lets a picture be measured: the grid with its numbers, the axes at the work zero, and the scale bar.
/// </summary>
internal sealed class Backdrop(Canvas canvas, Projection view)
{
    private const float LabelSize = Canvas.LabelSize,
        LeastGridPixels = 70;
    private static readonly Pen GridPen = new(Palette.Grid);
    private readonly double step = Projection.RoundStep(LeastGridPixels / view.Scale);

    public void DrawGrid()
    {
        if (view.View == View.Iso)
            DrawFloor();
        else
            DrawPaper();
    }

    /// <summary>The axes stand at the work zero if the picture shows it, else in a corner.</summary>
    public void DrawAxes()
    {
        var zero = view.Plot.Contains(view[default]) ? view[default] : new(view.Plot.Left + 30, view.Plot.Bottom - 40);
        foreach (var axis in Axes.Xyz)
        {
            var direction = (view[Projection.Unit(axis) * (100 / view.Scale)] - view[default]) / 100;
            if (direction.Length() < 0.1)
                continue;
            var pen = new Pen(Palette.Of(axis), 1.6f);
            var along = Vector2.Normalize(direction);
            var side = new Vector2(-along.Y, along.X) * 3.5f;
            var tip = zero + along * 38;
            canvas.Line(zero, tip, pen);
            canvas.Polyline([tip - along * 8 + side, tip, tip - along * 8 - side], pen);
            canvas.Text(axis.ToString(), tip + along * 11 + new Vector2(0, 4.5f), LabelSize, pen.Color, Anchor.Middle);
        }
    }

    public void DrawScale(Vector2 rightEnd)
    {
        // In an isometric view a length along an axis is foreshortened.
        var length = (view[view.Across * (float)step] - view[default]).Length();
        var leftEnd = rightEnd - new Vector2(length, 0);
        var tick = new Vector2(0, -6);
        canvas.Polyline([leftEnd + tick, leftEnd, rightEnd, rightEnd + tick], new(Palette.Ink, 1.3f));
        canvas.Text($"{Numbers.Format(step)} mm", leftEnd - new Vector2(8, 0), LabelSize, Palette.Ink, Anchor.End);
    }

    private void DrawPaper()
    {
        var plot = view.Plot;
        var zero = view[default];
        foreach (
            var value in Projection.Ticks((plot.Left - zero.X) / view.Scale, (plot.Right - zero.X) / view.Scale, step)
        )
        {
            var x = zero.X + (float)value * view.Scale;
            canvas.Line(new(x, plot.Top), new(x, plot.Bottom), GridPen);
            canvas.Text(Numbers.Format(value), new(x, plot.Bottom + 17), LabelSize, Palette.Label, Anchor.Middle);
        }

        foreach (
            var value in Projection.Ticks((zero.Y - plot.Bottom) / view.Scale, (zero.Y - plot.Top) / view.Scale, step)
        )
        {
            var y = zero.Y - (float)value * view.Scale;
            canvas.Line(new(plot.Left, y), new(plot.Right, y), GridPen);
            var label = view.View == View.Lathe ? $"Ø{Numbers.Format(2 * Math.Abs(value))}" : Numbers.Format(value);
            canvas.Text(label, new(plot.Left - 8, y + 4), LabelSize, Palette.Label, Anchor.End);
        }

        if (view.View == View.Lathe)
            DrawCenterLine();
    }

    // In dashes and dots, as on a drawing.
    private void DrawCenterLine()
    {
        var plot = view.Plot;
        var zero = view[default];
        for (var x = plot.Left; x < plot.Right - 30; x += 36)
        {
            canvas.Line(new(x, zero.Y), new(x + 22, zero.Y), new(Palette.Label));
            canvas.Line(new(x + 28, zero.Y), new(x + 30, zero.Y), new(Palette.Label));
        }
    }

    private void DrawFloor()
    {
        foreach (var (axis, other) in (ReadOnlySpan<(Axis, Axis)>)[(Axis.X, Axis.Y), (Axis.Y, Axis.X)])
        {
            foreach (var value in Projection.Ticks(view.Min[(int)axis], view.Max[(int)axis], step))
            {
                var near = view.Min.WithElement((int)axis, (float)value);
                var from = view[near];
                var to = view[near.WithElement((int)other, view.Max[(int)other])];
                canvas.Line(from, to, GridPen);
                if (axis == Axis.X)
                    canvas.Text(
                        Numbers.Format(value),
                        from + new Vector2(-8, 16),
                        LabelSize,
                        Palette.Label,
                        Anchor.End
                    );
                else
                    canvas.Text(Numbers.Format(value), to + new Vector2(8, 16), LabelSize, Palette.Label);
            }
        }

        var min = view.Min;
        var max = view.Max with { Z = view.Min.Z };
        canvas.Polyline(
            [view[min], view[min with { X = max.X }], view[max], view[min with { Y = max.Y }], view[min]],
            GridPen with
            {
                Width = 1.5f,
            }
        );
    }
}
