namespace Workbench.Stock;

/// <summary>What a simulation may be told. What is left out is chosen from the job.</summary>
public sealed record StockOptions
{
    /// <summary>In work coordinates. It comes before any stock that the program declares.</summary>
    public Solid? Stock { get; init; }

    /// <summary>The size of a cell, in mm.</summary>
    public double? Resolution { get; init; }

    /// <summary>For the material, in MB.</summary>
    public double MemoryCap { get; init; } = 400;
}

/// <summary>Chooses the stock and the resolution where the user has not.</summary>
internal static class StockChoice
{
    private const double MostCells = 16e6,
        MostWork = 6e9;

    public static Solid Guess(CutList job, IReadOnlyCollection<ToolSolid> cutters)
    {
        if (job.Cuts.IsEmpty)
            throw new UsageException(
                "STK002",
                "the program cuts nothing, so there is no stock to guess. Give --stock."
            );
        Position min = job.Cuts.Min - job.Zero,
            max = job.Cuts.Max - job.Zero;
        var margin = cutters.Max(cutter => cutter.Radius) + 1;
        // The zero is nearly always on the face, and cuts start a little clear of the work.
        if (job.IsTurned)
        {
            var face = min.Z < 0 && max.Z < 10 ? 0 : Math.Max(min.Z + 1, Math.Floor(max.Z - 1));
            return Solid.Bar(Math.Max(2, Math.Floor(2 * Math.Max(max.X, -min.X)) - 2), min.Z - 10, face);
        }

        // No material stands above the lowest rapid that crosses the work.
        var ceiling = job.LowestCrossing - job.Zero.Z;
        if (max.A != min.A && min.Z > 0)
            return Solid.Rod(2 * Math.Max(min.Z + 0.1, Math.Min(max.Z, ceiling) - 1), min.X - margin, max.X + margin);
        var isZeroOnTop = min.Z < 0 && (max.Z <= 0 || ceiling > 0);
        var top = Math.Min(isZeroOnTop ? 0 : Math.Floor(max.Z), ceiling);
        return Solid.Box(min.X - margin, min.Y - margin, Math.Min(min.Z, top) - 1, max.X + margin, max.Y + margin, top);
    }

    /// <param name="bytesAt">The memory that a resolution takes.</param>
    /// <param name="area">Of the surface that the cells cover.</param>
    public static double Resolution(
        StockOptions options,
        Func<double, double> bytesAt,
        double area,
        double finest,
        double pieces,
        IReadOnlyCollection<ToolSolid> cutters
    )
    {
        var cap = options.MemoryCap * (1 << 20);
        var fitting = Negligible.Speck;
        while (bytesAt(fitting) > cap && fitting < 1e6)
            fitting = Math.Round(fitting * 1.02 + Negligible.Speck / 2, 4, MidpointRounding.ToPositiveInfinity);
        if (options.Resolution is { } asked)
        {
            if (bytesAt(asked) <= cap)
                return asked;
            throw new UsageException(
                "STK003",
                $"a resolution of {Numbers.Format(asked)} mm needs {Numbers.Format(bytesAt(asked) / (1 << 20), 0)} MB, "
                    + $"and the cap is {Numbers.Format(options.MemoryCap)} MB. "
                    + $"The finest that fits is {Numbers.Format(fitting)} mm; or raise --memory."
            );
        }

        // As fine as the part's size and the amount of cutting allow, but never too coarse for the smallest tool.
        var smallest = cutters
            .Select(cutter => 2.0 * cutter.Radius)
            .Where(diameter => diameter > 0)
            .DefaultIfEmpty(6)
            .Min();
        var affordable = Math.Max(Math.Sqrt(area / MostCells), smallest * Math.Sqrt(pieces / MostWork));
        return Math.Max(fitting, Math.Round(Math.Max(finest, Math.Min(affordable, smallest / 8)), 3));
    }
}
