namespace Workbench.Cam;

/// <summary>Turns smooth curves into lines and arcs.</summary>
internal static class Curves
{
    // The share of the range over which the curve's direction is measured.
    private const double TangentStep = 1e-5;

    private const double Tolerance = 0.002;
    private const int MostHalvings = 12;

    /// <summary>
    /// Follows a curve from 0 to 1 with tangent pairs of arcs, halving each stretch until its pair fits.
    /// </summary>
    public static List<Segment> Follow(Func<double, Point> curve)
    {
        var segments = new List<Segment>();
        Fit(0, 1, 0);
        return segments;

        void Fit(double from, double to, int depth)
        {
            var inner = Enumerable.Range(1, 10).Select(i => curve(from + (to - from) * i / 11)).ToArray();
            var chord = new Segment(curve(from), curve(to));
            var step = (to - from) * TangentStep;
            foreach (var point in inner)
                Need.Finite(point.Length, "a coordinate of the curve");
            if (depth == MostHalvings || inner.All(point => chord.DistanceTo(point) < Tolerance / 4))
            {
                segments.Add(chord);
                return;
            }
            Point leaving = (curve(from + step) - chord.From).Unit,
                arriving = (chord.To - curve(to - step)).Unit;
            var arcs = Biarc(chord.From, leaving, chord.To, arriving);
            if (inner.All(point => arcs.Any(arc => arc.DistanceTo(point) < Tolerance * 0.8)))
            {
                segments.AddRange(arcs);
            }
            else
            {
                Fit(from, (from + to) / 2, depth + 1);
                Fit((from + to) / 2, to, depth + 1);
            }
        }
    }

    /// <summary>The arc of a sweep between two points, or their line if it is too flat to tell from one.</summary>
    public static Segment Bend(Point from, Point to, double sweep)
    {
        var half = (to - from) / 2;
        return Math.Abs(half.Length * double.TanPi(sweep / 720)) < Negligible.Speck
            ? new(from, to)
            : new(from, to, from + half + half.Left / double.TanPi(sweep / 360), sweep);
    }

    private static Segment[] Biarc(Point from, Point leaving, Point to, Point arriving)
    {
        double first = Segment.Turn(leaving, to - from),
            second = Segment.Turn(to - from, arriving);
        if (!(Math.Abs(first) < 60 && Math.Abs(second) < 60))
            return [];
        var joint = Bend(from, to, first + second).PointAt(0.5);
        return
        [
            Bend(from, joint, 2 * Segment.Turn(leaving, joint - from)),
            Bend(joint, to, 2 * Segment.Turn(to - joint, arriving)),
        ];
    }
}
