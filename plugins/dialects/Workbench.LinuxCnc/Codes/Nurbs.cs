using System.Collections.Immutable;

namespace Workbench.LinuxCnc;

internal sealed record ControlPoint(Point At, double Weight = 1);

/// <summary>A curve in the XY plane, over even knots that are clamped at both ends.</summary>
internal sealed record Nurbs(ImmutableList<ControlPoint> Points, int Order)
{
    private const double Tolerance = 0.001;
    private const int MostHalvings = 12;

    // The middle of an S lies on its chord, so a span is never judged whole.
    private const int PiecesInASpan = 4;

    private int Spans => Points.Count - Order + 1;

    /// <summary>Cuts it as short lines, from its first point, where the tool is.</summary>
    public void Cut(Machine machine)
    {
        for (var piece = 0.0; piece < PiecesInASpan * Spans; piece++)
            Cut(machine, piece / PiecesInASpan, (piece + 1) / PiecesInASpan, halvings: 0);
    }

    private void Cut(Machine machine, double from, double to, int halvings)
    {
        var start = machine.Position.In(Plane.XY);
        var end = to == Spans ? Points[^1].At : At(to);
        bool IsNearChord(double part) =>
            At(from + (to - from) * part).DistanceTo(start + (end - start) * part) <= Tolerance;
        if (halvings == MostHalvings || (IsNearChord(0.25) && IsNearChord(0.5) && IsNearChord(0.75)))
        {
            machine.Line(Target.In(Plane.XY, end));
            return;
        }
        Cut(machine, from, (from + to) / 2, halvings + 1);
        Cut(machine, (from + to) / 2, to, halvings + 1);
    }

    // De Boor's algorithm.
    private Point At(double t)
    {
        Span<Point> sums = stackalloc Point[Order];
        Span<double> weights = stackalloc double[Order];
        var span = Math.Min((int)t, Spans - 1);
        for (var i = 0; i < Order; i++)
        {
            var point = Points[span + i];
            sums[i] = point.At * point.Weight;
            weights[i] = point.Weight;
        }
        for (var level = 1; level < Order; level++)
        {
            for (var i = Order - 1; i >= level; i--)
            {
                var lowKnot = Math.Max(0, span + i - Order + 1);
                var highKnot = Math.Min(Spans, span + i + 1 - level);
                var part = (t - lowKnot) / (highKnot - lowKnot);
                sums[i] = sums[i - 1] * (1 - part) + sums[i] * part;
                weights[i] = double.Lerp(weights[i - 1], weights[i], part);
            }
        }
        return sums[^1] / weights[^1];
    }
}
