namespace Workbench.Plugins.Tests.Pal;

/// <summary>
/// A plate with its top at Z0, cut at sample points by flat tools. It uses none of the offsets that the cycles use.
/// </summary>
internal sealed class Plate
{
    private const double Cell = 0.71;
    private const int Half = 90;
    private readonly double[,] heights = new double[2 * Half + 1, 2 * Half + 1];

    /// <param name="isAir">Where there is no material to begin with.</param>
    public Plate(Outcome outcome, Predicate<Point>? isAir = null)
    {
        foreach (var move in outcome.Moves)
        {
            var radius = (move.Setup.Tools[move.Setup.Tool]?.Diameter ?? 0) / 2;
            var steps = move.Chords(0.002);
            for (var i = 0; i < steps; i++)
                Sweep(
                    move.PointAt((double)i / steps),
                    move.PointAt((i + 1.0) / steps),
                    radius,
                    move.Kind == EventKind.Rapid,
                    isAir
                );
        }
    }

    public List<Point> Crashes { get; } = [];

    public IEnumerable<(Point At, double Z)> Samples =>
        Enumerable
            .Range(0, 2 * Half + 1)
            .SelectMany(x => Enumerable.Range(0, 2 * Half + 1).Select(y => (At(x, y), heights[x, y])));

    /// <summary>The distance out of a rounded rectangle about zero; negative within.</summary>
    public static double Box(Point at, double length, double width, double corner)
    {
        double x = Math.Abs(at.X) - length / 2 + corner,
            y = Math.Abs(at.Y) - width / 2 + corner;
        return new Point(Math.Max(x, 0), Math.Max(y, 0)).Length + Math.Min(Math.Max(x, y), 0) - corner;
    }

    private static Point At(int x, int y) => new((x - Half) * Cell, (y - Half) * Cell);

    private static int Index(double value) => Math.Clamp((int)Math.Round(value / Cell) + Half, 0, 2 * Half);

    private void Sweep(Position from, Position to, double radius, bool isRapid, Predicate<Point>? isAir)
    {
        var z = Math.Min(from.Z, to.Z);
        var start = from.In(Plane.XY);
        var way = (to - from).In(Plane.XY);
        for (var x = Index(Math.Min(from.X, to.X) - radius); z < 0 && x <= Index(Math.Max(from.X, to.X) + radius); x++)
        {
            for (
                int y = Index(Math.Min(from.Y, to.Y) - radius), last = Index(Math.Max(from.Y, to.Y) + radius);
                y <= last;
                y++
            )
            {
                if (heights[x, y] <= z + 1e-6)
                    continue;
                var at = At(x, y);
                var distance = at.DistanceTo(
                    start + way * Math.Clamp((at - start).Dot(way) / (way.Dot(way) + 1e-18), 0, 1)
                );
                if (distance < radius - 0.01 && isRapid && isAir?.Invoke(at) != true)
                    Crashes.Add(at);
                if (distance <= radius + 0.003)
                    heights[x, y] = z;
            }
        }
    }
}
