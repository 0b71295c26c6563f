namespace Workbench.Iso;

/// <summary>
/// The surface that a lathe's cuts leave, as a height at each point along them. The plane is turned so that the tool
/// comes from above, whether it turns, bores or faces.
/// </summary>
internal sealed class Surface
{
    private const int Cells = 256;
    private const double ChordTolerance = 0.0005;

    private readonly bool isFacing;
    private readonly int up;
    private readonly List<(Point From, Point To)> sides = [];
    private readonly List<(Point From, Point To)>?[] cells = new List<(Point, Point)>?[Cells];
    private readonly double first;
    private readonly double width;

    private Surface(IEnumerable<MachineEvent> cuts, bool isFacing, int up)
    {
        this.isFacing = isFacing;
        this.up = up;
        foreach (var cut in cuts)
        {
            var chords = cut.Chords(ChordTolerance);
            for (var i = 0; i < chords; i++)
            {
                var from = Turned(cut.PointAt((double)i / chords));
                var to = Turned(cut.PointAt((i + 1.0) / chords));
                sides.Add(from.X <= to.X ? (from, to) : (to, from));
            }
        }
        first = sides.Min(side => side.From.X);
        width = Math.Max(Negligible.Micron, (sides.Max(side => side.To.X) - first) / Cells);
        foreach (var side in sides)
        {
            for (var cell = CellOf(side.From.X); cell <= CellOf(side.To.X); cell++)
                (cells[cell] ??= []).Add(side);
        }
    }

    /// <summary>The height that the tool starts at. What lies above it is no material.</summary>
    public double Top { get; private init; }

    /// <summary>Places along it that show all of its corners and slopes.</summary>
    public IEnumerable<double> Samples =>
        sides.SelectMany(side => (double[])[side.From.X, (side.From.X + side.To.X) / 2, side.To.X]).Distinct();

    /// <summary>Where the tool starts, along it.</summary>
    private double Start { get; init; }

    public static Surface Of(List<MachineEvent> cuts, PostedTurning cycle)
    {
        var arguments = cycle.Cycle.Arguments;
        var isFacing = arguments.Has("facing") && arguments.Get<bool>("facing");
        var start = isFacing ? cycle.Start.X : cycle.Start.Y;
        var farthest = cuts.Select(cut => start - (isFacing ? cut.To.Z : cut.To.X)).MaxBy(Math.Abs);
        var up = farthest < 0 ? -1 : 1;
        return new(cuts, isFacing, up) { Top = up * start, Start = isFacing ? cycle.Start.Y : cycle.Start.X };
    }

    /// <summary>The surface of other cuts, seen in the same way.</summary>
    public Surface Beside(IEnumerable<MachineEvent> cuts) => new(cuts, isFacing, up) { Top = Top };

    public Point Turned(in Position point) => isFacing ? new(point.X, up * point.Z) : new(point.Z, up * point.X);

    /// <summary>Whether a place lies in the air before the cuts begin, on the side that the tool starts from.</summary>
    public bool IsAhead(double along)
    {
        var last = first + Cells * width;
        return Start > (first + last) / 2 ? along > last : along < first;
    }

    /// <summary>Infinite where nothing is cut.</summary>
    public double At(double along) => Lowest(along, 0);

    /// <summary>Within a reach of a place, since a wall has no one height.</summary>
    public double Lowest(double along, double reach)
    {
        var lowest = double.PositiveInfinity;
        for (var cell = CellOf(along - reach); cell <= CellOf(along + reach); cell++)
        {
            foreach (var (from, to) in cells[cell] ?? [])
            {
                var left = Math.Max(from.X, along - reach);
                var right = Math.Min(to.X, along + reach);
                if (left > right + Negligible.Noise)
                    continue;
                var isWall = to.X - from.X < Negligible.Noise;
                var slope = isWall ? 0 : (to.Y - from.Y) / (to.X - from.X);
                lowest = Math.Min(
                    lowest,
                    isWall ? Math.Min(from.Y, to.Y) : from.Y + slope * ((slope > 0 ? left : right) - from.X)
                );
            }
        }
        return lowest;
    }

    public double Highest(double along, double reach) =>
        Math.Max(At(along), Math.Max(At(along - reach), At(along + reach)));

    private int CellOf(double along) => (int)Math.Clamp((along - first) / width, 0, Cells - 1);
}
