using System.Diagnostics.CodeAnalysis;

namespace Workbench.Engine;

/// <summary>
/// The work Z of a surface on an even grid. Following it keeps a cut at one depth in a board that is not flat.
/// </summary>
public sealed class HeightMap
{
    // An arc is followed in lines that stay this near to it.
    private const double ChordTolerance = 0.002;

    private const double Slack = 1e-3;

    /// <param name="heights">Row by row, from <paramref name="from"/>.</param>
    public HeightMap(Point from, Point to, int columns, double[] heights)
    {
        if (
            columns < 2
            || heights.Length < 2 * columns
            || heights.Length % columns != 0
            || !(to.X > from.X && to.Y > from.Y)
            || !heights.All(double.IsFinite)
        )
            throw new RefusalException(
                "MAP001",
                "a height map needs whole rows, at least two each way, and its second corner above and to "
                    + "the right of its first."
            );
        From = from;
        To = to;
        Columns = columns;
        Heights = heights;
    }

    public Point From { get; }

    public Point To { get; }

    public int Columns { get; }

    [SuppressMessage("Performance", "CA1819", Justification = "It is filled as the surface is probed.")]
    public double[] Heights { get; }

    private Point Cell => new((To.X - From.X) / (Columns - 1), (To.Y - From.Y) / (Heights.Length / Columns - 1));

    public Point PointAt(int index) => From + new Point(Cell.X * (index % Columns), Cell.Y * (index / Columns));

    /// <summary>Between the grid's points it is blended; beyond them it is that of the nearest edge.</summary>
    public double At(Point point)
    {
        var across = Math.Clamp((point.X - From.X) / Cell.X, 0, Columns - 1 - Negligible.Noise);
        var up = Math.Clamp((point.Y - From.Y) / Cell.Y, 0, Heights.Length / Columns - 1 - Negligible.Noise);
        double Row(int row) =>
            double.Lerp(Heights[row * Columns + (int)across], Heights[row * Columns + (int)across + 1], across % 1);
        return double.Lerp(Row((int)up), Row((int)up + 1), up % 1);
    }

    /// <summary>A move as short straight pieces, each lifted by the surface under it.</summary>
    /// <param name="lift">What the tool is lifted by now; it is kept up to date.</param>
    internal List<MachineEvent> Follow(in MachineEvent move, ref double lift)
    {
        var pieces = new List<MachineEvent>();
        var zero = move.Setup.Coordinates.WorkOffset.Origin.In(Plane.XY);
        var count =
            move.Kind == EventKind.Rapid
                ? 1
                : Math.Max(move.Chords(ChordTolerance), (int)Math.Ceiling(4 * move.Length / Math.Min(Cell.X, Cell.Y)));
        var piece = move with
        {
            Kind = move.Kind == EventKind.Arc ? EventKind.Line : move.Kind,
            Named = move.Named | Axes.Xyz,
            To = move.From with { Z = move.From.Z + lift },
        };
        for (var i = 1; i <= count; i++)
        {
            var to = i == count ? move.To : move.PointAt((double)i / count);
            var over = to.In(Plane.XY) - zero;
            if (
                move.IsCut
                && (
                    over.X < From.X - Slack || over.X > To.X + Slack || over.Y < From.Y - Slack || over.Y > To.Y + Slack
                )
            )
                throw new RefusalException(
                    "MAP002",
                    $"this cut reaches {over}, outside the height map from {From} to {To}. Probe a larger area."
                );
            // A move in machine coordinates goes where it says.
            if (move.Reference == Reference.Work)
                lift = At(over);
            else if (move.Named.Has(Axis.Z))
                lift = 0;
            pieces.Add(piece = piece with { From = piece.To, To = to with { Z = to.Z + lift } });
        }

        return pieces;
    }
}
