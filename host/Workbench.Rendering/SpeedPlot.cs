using System.Numerics;

namespace Workbench.Rendering;

/// <summary>
/// Feed and acceleration over time. It keeps the range of each slice of time, and doubles the slices' width as the job
/// grows.
/// </summary>
internal sealed class SpeedPlot
{
    // In seconds. A job of no time still needs an axis to be drawn on.
    private const double ShortestSpan = 1e-3;

    private const int Slices = 4096;

    // A slice's least and greatest values are each a vector of these two.
    private const int Feed = 0,
        Acceleration = 1;
    private readonly List<(Vector2 Min, Vector2 Max)> slices = [];
    private long samples,
        perSlice = 1;
    private double seconds;

    public void Add(double time, double feed, double acceleration)
    {
        if (samples == Slices * perSlice)
        {
            var halved = slices
                .Chunk(2)
                .Select(pair => (Vector2.Min(pair[0].Min, pair[1].Min), Vector2.Max(pair[0].Max, pair[1].Max)))
                .ToList();
            slices.Clear();
            slices.AddRange(halved);
            perSlice *= 2;
        }

        var value = new Vector2((float)feed, (float)acceleration);
        if (samples++ % perSlice == 0)
            slices.Add((value, value));
        slices[^1] = (Vector2.Min(slices[^1].Min, value), Vector2.Max(slices[^1].Max, value));
        seconds = time;
    }

    public void Save(string file, Picture size, string title, string caption) =>
        Canvas.Save(file, size.Width, size.Height, canvas =>
        {
            var middle = (size.Height + 60) / 2;
            canvas.Heading(title, caption, 72);
            Draw(canvas, new(72, 100, size.Width - 28, middle - 20), Feed, "Feed, mm/min", Palette.Tool(0));
            Draw(
                canvas,
                new(72, middle + 40, size.Width - 28, size.Height - 48),
                Acceleration,
                "Acceleration along the path, mm/s/s",
                Palette.Tool(3)
            );
            canvas.Text("seconds", new(size.Width - 28, size.Height - 10), Canvas.LabelSize, Palette.Label, Anchor.End);
        });

    private void Draw(Canvas canvas, Box box, int row, string name, uint color)
    {
        double low = slices.Select(slice => slice.Min[row]).Append(0).Min();
        double high = slices.Select(slice => slice.Max[row]).Append(1).Max();
        var span = Math.Max(seconds, ShortestSpan);
        Vector2 At(double time, double value) =>
            new(
                box.Left + (float)(time / span) * box.Size.X,
                box.Bottom - (float)((value - low) / (high - low)) * box.Size.Y
            );
        foreach (var time in Projection.Ticks(0, span, Projection.RoundStep(90 * span / box.Size.X)))
        {
            canvas.Line(At(time, low), At(time, high), new(Palette.Grid));
            canvas.Text(
                Numbers.Format(time),
                At(time, low) + new Vector2(0, 17),
                Canvas.LabelSize,
                Palette.Label,
                Anchor.Middle
            );
        }

        foreach (
            var value in Projection.Ticks(low, high, Projection.RoundStep(45 * (high - low) / Math.Max(box.Size.Y, 1)))
        )
        {
            canvas.Line(At(0, value), At(span, value), new(value == 0 ? Palette.Idle : Palette.Grid));
            canvas.Text(
                Numbers.Format(value),
                At(0, value) + new Vector2(-8, 4),
                Canvas.LabelSize,
                Palette.Label,
                Anchor.End
            );
        }

        canvas.Text(name, new(box.Left, box.Top - 10), 13, Palette.Ink);
        var points = new List<Vector2>();
        foreach (var (i, slice) in slices.Index())
        {
            var time = span * i / Math.Max(1, slices.Count - 1);
            points.AddRange(At(time, slice.Min[row]), At(time, slice.Max[row]));
        }

        if (points.Count > 0)
            canvas.Polyline([.. points], new(color, 1.2f));
    }
}
