using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Workbench.Stock;

/// <summary>
/// Three-axis stock as the height of each cell above its bottom. The lowest four bits of a height say which tool left
/// it. The cores share the rows in bands, and each cuts every pass in order, so the result is the same on any number of
/// them.
/// </summary>
internal sealed class HeightField : IMaterial
{
    // Keeps a height of zero from becoming a denormal number when the tool's bits are put into it.
    private const float AboveZero = 1e-20f;

    private const int ColorBits = 15,
        BandRows = 8;
    private const float LeastCut = 5e-4f;
    private readonly float[] heights;
    private readonly Vector3 corner;
    private readonly Vector2 cell;
    private readonly int stride;
    private readonly float top;
    private Pass[] batch = [];

    public HeightField(Solid stock, double resolution)
    {
        var size = stock.Max - stock.Min;
        Resolution = resolution;
        Columns = Math.Max(2, (int)Math.Ceiling(size.X / resolution - Negligible.Drift));
        Rows = Math.Max(2, (int)Math.Ceiling(size.Y / resolution - Negligible.Drift));
        corner = new((float)stock.Min.X, (float)stock.Min.Y, (float)stock.Min.Z);
        cell = new((float)(size.X / Columns), (float)(size.Y / Rows));
        top = BitConverter.Int32BitsToSingle(BitConverter.SingleToInt32Bits((float)size.Z) & ~ColorBits);
        // Each row is padded with empty cells, so that a vector never runs into the next.
        stride = Columns + Vector<float>.Count;
        heights = new float[(long)stride * Rows];
        for (var row = 0; row < Rows; row++)
        for (var column = 0; column < Columns; column++)
            heights[row * stride + column] = stock.Round is null || IsWithinBar(column, row) ? top : 0;

        bool IsWithinBar(int column, int row)
        {
            var offCentre = new Point((column + 0.5) * cell.X - size.X / 2, (row + 0.5) * cell.Y - size.Y / 2);
            return offCentre.Length <= stock.RadiusAt(stock.Sides > 0 ? offCentre.Angle : 0)
                && 2 * offCentre.Length >= stock.Bore;
        }
    }

    public double Resolution { get; }

    public int Columns { get; }

    public int Rows { get; }

    public float Bottom => corner.Z;

    public static double BytesAt(Solid stock, double cell) =>
        sizeof(float) * ((stock.Max.X - stock.Min.X) / cell + 16) * (stock.Diameter / cell + 1);

    public void Cut(Span<Pass> passes)
    {
        batch = batch.Length < passes.Length ? new Pass[passes.Length] : batch;
        passes.CopyTo(batch);
        var count = passes.Length;
        var cores = passes.Length < 8 ? 1 : Math.Min(Environment.ProcessorCount, 8);
        var removed = new float[cores, count];
        Parallel.For(0, cores, core =>
        {
            for (var i = 0; i < count; i++)
                removed[core, i] = Cut(ref batch[i], (core, cores));
        });
        for (var i = 0; i < count; i++)
        {
            passes[i] = batch[i];
            for (var core = 0; core < cores; core++)
                passes[i].Removed += (double)removed[core, i] * cell.X * cell.Y;
        }
    }

    public bool Contains(Vector3 point) => point.Z >= corner.Z && point.Z - corner.Z < HeightAt(point);

    public void Mesh(TriangleHandler take, int across) => new HeightMesh(this, across).Give(take);

    /// <summary>A cell's centre at its height, and its tool. The outermost are moved out to the stock's edge.</summary>
    public (Vector3 Point, int Tool, bool IsGone) Sample(int column, int row)
    {
        static float Place(int index, int count)
        {
            if (index == 0)
                return 0;
            return index == count - 1 ? count : index + 0.5f;
        }
        var height = heights[row * stride + column];
        return (
            corner
                + new Vector3(
                    Place(column, Columns) * cell.X,
                    Place(row, Rows) * cell.Y,
                    Math.Max(height, 2 * LeastCut)
                ),
            BitConverter.SingleToInt32Bits(height) & ColorBits,
            height < 2 * LeastCut
        );
    }

    private float HeightAt(Vector3 point)
    {
        var at = (point - corner).AsVector2() / cell;
        return at.X >= 0 && at.X < Columns && at.Y >= 0 && at.Y < Rows ? heights[(int)at.Y * stride + (int)at.X] : 0;
    }

    private float Cut(ref Pass pass, (int Index, int Count) core)
    {
        Vector3 from = pass.From.AsVector3() - corner,
            to = pass.To.AsVector3() - corner;
        if (Math.Min(from.Z, to.Z) >= top)
            return 0;
        var cutter = pass.Cutter;
        var hits = CrashKind.None;
        Sweep Above(float height, ToolSolid part, bool onArrival) =>
            new(from + height * Vector3.UnitZ, to + height * Vector3.UnitZ, part, onArrival);
        var deep = Math.Min(from.Z, to.Z) + Math.Min(cutter.Flute, cutter.Stickout) < top;
        if (pass.Forbidden != CrashKind.None && Touches(Above(0, cutter.Thinner, false), core))
            hits |= pass.Forbidden;
        // The flutes clear the way for what is above them only on the way down, so that is tried on arrival and again
        // afterwards.
        CrashKind Upper(bool onArrival) =>
            (Touches(Above(cutter.Flute, cutter.Shank, onArrival), core) ? CrashKind.Shank : 0)
            | (Touches(Above(cutter.Stickout, cutter.Holder, onArrival), core) ? CrashKind.Holder : 0);
        if (deep && cutter.ShankRadius < cutter.Radius && Touches(Above(cutter.Flute, cutter.Neck, true), core))
            pass.Undercuts = true;
        hits |= deep ? Upper(onArrival: true) : 0;
        var removed = Remove(new(from, to, cutter), cutter.Color, core);
        hits |= deep ? Upper(onArrival: false) : 0;
        if (hits != CrashKind.None)
            Interlocked.Or(ref pass.Hits, (int)hits);
        return removed;
    }

    private float Remove(in Sweep sweep, int color, (int Index, int Count) core)
    {
        var total = 0f;
        var (firstRow, endRow) = Range(sweep.Rows, cell.Y, Rows);
        for (var row = firstRow; row < endRow; row++)
        {
            if (row / BandRows % core.Count != core.Index)
                continue;
            var y = (row + 0.5f) * cell.Y;
            var sum = Vector<float>.Zero;
            var cells = Cells(sweep, row, y, out var x);
            for (var i = 0; i < cells.Length; i++)
            {
                Vector<float> old = cells[i],
                    floor = Floor(sweep, x, i, y);
                var cuts = Vector.LessThan(floor + new Vector<float>(LeastCut), old);
                // Colour bits on a plain zero would make a denormal number, which is slow.
                var bits = Vector.AsVectorInt32(floor + new Vector<float>(AboveZero));
                var colored = Vector.AsVectorSingle(Vector.AndNot(bits, new(ColorBits)) | new Vector<int>(color));
                cells[i] = Vector.ConditionalSelect(cuts, colored, old);
                sum += old - cells[i];
            }

            total += Vector.Sum(sum);
        }

        return total;
    }

    private bool Touches(in Sweep sweep, (int Index, int Count) core)
    {
        var (firstRow, endRow) = sweep.Lowest < top ? Range(sweep.Rows, cell.Y, Rows) : default;
        for (var row = firstRow; row < endRow; row++)
        {
            if (row / BandRows % core.Count != core.Index)
                continue;
            var y = (row + 0.5f) * cell.Y;
            var cells = Cells(sweep, row, y, out var x);
            for (var i = 0; i < cells.Length; i++)
                if (Vector.GreaterThanAny(cells[i], Floor(sweep, x, i, y) + new Vector<float>(ToolSolid.Graze)))
                    return true;
        }

        return false;
    }

    /// <summary>The sweep's underside over one vector of a row's cells, and no lower than the stock's bottom.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> Floor(in Sweep sweep, Vector<float> x, int vector, float y) =>
        Vector.MaxNative(
            sweep.Floor((x + new Vector<float>(vector * Vector<float>.Count)) * cell.X, y),
            Vector<float>.Zero
        );

    /// <param name="x">The centres of the first vector's cells, in cells.</param>
    private Span<Vector<float>> Cells(in Sweep sweep, int row, float y, out Vector<float> x)
    {
        var (first, end) = Range(sweep.Columns(y), cell.X, Columns);
        x = Vector<float>.Indices + new Vector<float>(first + 0.5f);
        return MemoryMarshal.Cast<float, Vector<float>>(
            heights.AsSpan(row * stride + first, Math.Max(0, end - first) + Vector<float>.Count - 1)
        );
    }

    private static (int First, int End) Range((float Low, float High) span, float size, int count) =>
        ((int)Math.Clamp(span.Low / size, 0, count), (int)Math.Clamp(span.High / size + 1, 0, count));
}
