namespace Workbench.Stock;

/// <summary>
/// The closed surface of a height field. Each row keeps only the samples at which it bends, and neighbouring rows are
/// zipped together, so every edge belongs to exactly two triangles however much is left out. Where the stock is cut
/// through it has a hole.
/// </summary>
internal sealed class HeightMesh
{
    private const float Straight = 2e-3f;
    private readonly HeightField field;
    private readonly int[] columns,
        rows;
    private readonly bool[,] solid;
    private readonly bool[]?[] bends;

    public HeightMesh(HeightField field, int across)
    {
        var step = (Math.Max(field.Columns, field.Rows) + across - 1) / across;
        int[] Every(int count) => [.. Enumerable.Range(0, (count + step - 2) / step).Select(i => i * step), count - 1];
        this.field = field;
        (columns, rows) = (Every(field.Columns), Every(field.Rows));
        solid = new bool[columns.Length - 1, rows.Length - 1];
        bends = new bool[rows.Length][];
        for (var j = 0; j < rows.Length - 1; j++)
        for (var i = 0; i < columns.Length - 1; i++)
            solid[i, j] = !(At(i, j).IsGone && At(i + 1, j).IsGone && At(i, j + 1).IsGone && At(i + 1, j + 1).IsGone);
        while (FillPinches()) { }
    }

    public void Give(TriangleHandler take)
    {
        var near = Keep(0);
        var far = Keep(0);
        for (var j = -1; j < rows.Length; j++)
        {
            near = far;
            if (j + 1 < rows.Length)
                far = Keep(j + 1);
            // A wall along X stands where one of two strips is solid and the other is not.
            foreach (var (first, end) in Runs(i => (IsSolid(i, j), IsSolid(i, j + 1))))
                if (IsSolid(first, j) != IsSolid(first, j + 1))
                    Zip(Between(far.Top, first, end), Between(far.Bottom, first, end), IsSolid(first, j), take);
            foreach (var (first, end) in Runs(i => IsSolid(i, j)))
                if (IsSolid(first, j))
                    Block(near, far, first, end, take);
        }
    }

    /// <summary>The stretches of a strip's squares that are alike.</summary>
    private IEnumerable<(int First, int End)> Runs<T>(Func<int, T> kind)
        where T : IEquatable<T>
    {
        for (int first = 0, end = 1; end < columns.Length; end++)
        {
            if (end < columns.Length - 1 && kind(end).Equals(kind(first)))
                continue;
            yield return (first, end);
            first = end;
        }
    }

    private static void Block(Row near, Row far, int first, int end, TriangleHandler take)
    {
        Corner[] nearTop = Between(near.Top, first, end),
            farTop = Between(far.Top, first, end);
        Corner[] nearBottom = Between(near.Bottom, first, end),
            farBottom = Between(far.Bottom, first, end);
        Zip(nearTop, farTop, true, take);
        Zip(nearBottom, farBottom, false, take);
        Zip([nearTop[0], farTop[0]], [nearBottom[0], farBottom[0]], true, take);
        Zip([nearTop[^1], farTop[^1]], [nearBottom[^1], farBottom[^1]], false, take);
    }

    private static void Zip(Corner[] a, Corner[] b, bool forwards, TriangleHandler take)
    {
        for (int i = 0, k = 0; i < a.Length - 1 || k < b.Length - 1; )
        {
            var (p, q) = (a[i], b[k]);
            var next = k == b.Length - 1 || (i < a.Length - 1 && a[i + 1].Column <= b[k + 1].Column) ? a[++i] : b[++k];
            // A wall was made by the tool that cut at its foot.
            var lower = p.Point.Z <= q.Point.Z ? p : q;
            take(
                p.Point,
                forwards ? next.Point : q.Point,
                forwards ? q.Point : next.Point,
                next.Point.Z < lower.Point.Z ? next.Tool : lower.Tool
            );
        }
    }

    private static Corner[] Between(List<Corner> row, int first, int end)
    {
        int Find(int column) =>
            row.BinarySearch(new(column, default, 0), Comparer<Corner>.Create((a, b) => a.Column - b.Column));
        return [.. row[Find(first)..(Find(end) + 1)]];
    }

    private (Vector3 Point, int Tool, bool IsGone) At(int i, int j) => field.Sample(columns[i], rows[j]);

    private bool IsSolid(int i, int j) => (uint)i < columns.Length - 1 && (uint)j < rows.Length - 1 && solid[i, j];

    // A row also keeps the samples at which its neighbours bend, or a triangle would lean from a wall in one to far
    // along the other.
    private Row Keep(int j)
    {
        var row = new Row([], []);
        bool[] before = Bends(Math.Max(0, j - 1)),
            own = Bends(j),
            after = Bends(Math.Min(rows.Length - 1, j + 1));
        for (var i = 0; i < columns.Length; i++)
        {
            var (point, tool, _) = At(i, j);
            var isEdge =
                IsSolid(i - 1, j) != IsSolid(i, j)
                || IsSolid(i - 1, j - 1) != IsSolid(i, j - 1)
                || i == 0
                || i == columns.Length - 1;
            if (isEdge)
                row.Bottom.Add(new(i, point with { Z = field.Bottom }, point.Z > field.Bottom + 0.01f ? 0 : tool));
            if (isEdge || before[i] || own[i] || after[i])
                row.Top.Add(new(i, point, tool));
        }

        return row;
    }

    private bool[] Bends(int j)
    {
        if (bends[j] is { } known)
            return known;
        var marks = bends[j] = new bool[columns.Length];
        var kept = At(0, j).Point;
        for (var i = 1; i < columns.Length - 1; i++)
        {
            var here = At(i, j);
            var next = At(i + 1, j);
            var off =
                kept.Z + (next.Point.Z - kept.Z) * (here.Point.X - kept.X) / (next.Point.X - kept.X) - here.Point.Z;
            marks[i] = Math.Abs(off) > Straight || next.Tool != here.Tool || At(i - 1, j).Tool != here.Tool;
            kept = marks[i] ? here.Point : kept;
        }

        return marks;
    }

    // Two squares that touch only at a corner would share an edge among four faces.
    private bool FillPinches()
    {
        var filled = false;
        for (var j = 1; j < rows.Length - 1; j++)
        for (var i = 1; i < columns.Length - 1; i++)
            if (
                solid[i - 1, j - 1] == solid[i, j]
                && solid[i - 1, j] == solid[i, j - 1]
                && solid[i, j] != solid[i - 1, j]
            )
                filled = solid[i, j] = solid[i - 1, j] = true;
        return filled;
    }

    private readonly record struct Corner(int Column, Vector3 Point, int Tool);

    private sealed record Row(List<Corner> Top, List<Corner> Bottom);
}
