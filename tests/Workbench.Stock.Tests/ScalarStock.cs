namespace Workbench.Stock.Tests;

/// <summary>
/// Three-axis cutting at its plainest: one cell at a time, on one core. It is the tests' oracle and the benchmark's
/// baseline. A ball has its closed form; any other tool is searched for along the move.
/// </summary>
internal sealed class ScalarStock(Solid stock, double cell, Tool tool)
{
    private readonly double radius = tool.Diameter!.Value / 2;

    public double[,] Heights { get; } = Filled(stock, cell);

    public double Removed { get; private set; }

    public Point Center(int row, int column) =>
        new(stock.Min.X + (column + 0.5) * cell, stock.Min.Y + (row + 0.5) * cell);

    public void Cut(Position from, Position to)
    {
        int Index(double at, double start, int side) =>
            (int)Math.Clamp((at - start) / cell, 0, Heights.GetLength(side) - 1);
        var firstColumn = Index(Math.Min(from.X, to.X) - radius, stock.Min.X, 1);
        var lastColumn = Index(Math.Max(from.X, to.X) + radius, stock.Min.X, 1);
        var firstRow = Index(Math.Min(from.Y, to.Y) - radius, stock.Min.Y, 0);
        var lastRow = Index(Math.Max(from.Y, to.Y) + radius, stock.Min.Y, 0);
        var start = from.In(Sdk.Plane.XY);
        var step = (to - from).In(Sdk.Plane.XY);
        var length = step.Length;
        var (heading, rise, z) =
            length > 0 ? (step.Unit, (to.Z - from.Z) / length, from.Z) : (new(1, 0), 0, Math.Min(from.Z, to.Z));
        var lean = rise / Math.Sqrt(1 + rise * rise);
        for (var row = firstRow; row <= lastRow; row++)
        {
            for (var column = firstColumn; column <= lastColumn; column++)
            {
                var offset = Center(row, column) - start;
                double along = offset.Dot(heading),
                    aside = offset.Cross(heading),
                    past = along - Math.Clamp(along, 0, length);
                if (aside * aside + past * past >= radius * radius)
                    continue;
                var half = Math.Sqrt(radius * radius - aside * aside);
                var at =
                    tool.Shape == ToolShape.Ball
                        ? Math.Clamp(along - half * lean, 0, length)
                        : Search(Math.Max(0, along - half), Math.Min(length, along + half), along, aside, rise);
                var floor = Math.Max(stock.Min.Z, z + Underside(at, along, aside, rise));
                if (floor < Heights[row, column])
                {
                    Removed = Removed + (Heights[row, column] - floor) * cell * cell;
                    Heights[row, column] = floor;
                }
            }
        }
    }

    private static double[,] Filled(Solid stock, double cell)
    {
        var heights = new double[
            (int)Math.Round(stock.Diameter / cell),
            (int)Math.Round((stock.Max.X - stock.Min.X) / cell)
        ];
        for (var row = 0; row < heights.GetLength(0); row++)
        for (var column = 0; column < heights.GetLength(1); column++)
            heights[row, column] = stock.Max.Z;
        return heights;
    }

    private double Search(double low, double high, double along, double aside, double rise)
    {
        while ((high - low) / 3 is > 1e-6 and var third)
            (low, high) =
                Underside(low + third, along, aside, rise) <= Underside(high - third, along, aside, rise)
                    ? (low, high - third)
                    : (low + third, high);
        return low;
    }

    private double Underside(double at, double along, double aside, double rise)
    {
        var squared = aside * aside + (along - at) * (along - at);
        return rise * at
            + tool.Shape switch
            {
                ToolShape.Flat => 0,
                ToolShape.Ball => radius - Math.Sqrt(Math.Max(0, radius * radius - squared)),
                ToolShape.Bull when tool.NoseRadius is { } corner => corner
                    - Math.Sqrt(
                        Math.Max(0, corner * corner - Math.Pow(Math.Max(0, Math.Sqrt(squared) - radius + corner), 2))
                    ),
                _ => Math.Sqrt(squared) / double.TanPi(tool.Angle!.Value / 360),
            };
    }
}
