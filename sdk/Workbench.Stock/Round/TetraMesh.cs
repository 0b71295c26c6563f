namespace Workbench.Stock;

/// <summary>
/// The closed surface of round stock, by marching tetrahedra. A crossing depends on its edge alone, so neighbours agree
/// to the bit.
/// </summary>
internal sealed class TetraMesh
{
    private const int Halvings = 6;
    private static readonly int[][] Tetrahedra =
    [
        [0, 1, 3, 7],
        [0, 3, 2, 7],
        [0, 2, 6, 7],
        [0, 6, 4, 7],
        [0, 4, 5, 7],
        [0, 5, 1, 7],
    ];
    private readonly RoundStock material;
    private readonly Vector3 origin;
    private readonly float cell;
    private readonly int nx,
        ny,
        nz;
    private readonly Dictionary<(int, int), Vector3> crossings = [];

    public TetraMesh(RoundStock material, Vector3 min, Vector3 max, int across)
    {
        var size = max - min;
        // The cells have as much to do as a height field's of that many across.
        cell = Math.Max((float)material.Resolution, MathF.Cbrt(size.X * size.Y * size.Z / (4f * across * across)));
        this.material = material;
        origin = min - new Vector3(0.63f * cell);
        nx = (int)(size.X / cell) + 3;
        ny = (int)(size.Y / cell) + 3;
        nz = (int)(size.Z / cell) + 3;
    }

    public void Give(TriangleHandler take)
    {
        bool[] below = new bool[nx * ny],
            above = new bool[nx * ny];
        Span<int> corners = stackalloc int[8];
        for (var z = 0; z < nz - 1; z++)
        {
            var layer = above;
            var next = z + 1;
            Parallel.For(0, ny, y =>
            {
                for (var x = 0; x < nx; x++)
                    layer[y * nx + x] = material.Contains(origin + cell * new Vector3(x, y, next));
            });
            for (var at = 0; at < nx * (ny - 1) - 1; at++)
            {
                var inside = 0;
                for (var k = 0; k < 8; k++)
                {
                    corners[k] = at + (k & 1) + (k >> 1 & 1) * nx;
                    inside |= (k < 4 ? below : above)[corners[k]] ? 1 << k : 0;
                    corners[k] += (z + (k >> 2)) * nx * ny;
                }

                foreach (var tetrahedron in inside is 0 or 255 ? [] : Tetrahedra)
                    Cross(tetrahedron, corners, inside, take);
            }

            (below, above) = (above, below);
            crossings.Clear();
        }
    }

    private void Cross(int[] tetrahedron, ReadOnlySpan<int> corners, int inside, TriangleHandler take)
    {
        Span<int> sorted = stackalloc int[4];
        var within = 0;
        var without = 4;
        foreach (var k in tetrahedron)
            sorted[(inside >> k & 1) == 1 ? within++ : --without] = corners[k];
        if (within is 0 or 4)
            return;
        var (a, b, c, d) = (sorted[0], sorted[1], sorted[2], sorted[3]);
        var forwards = Vector3.Dot(Vector3.Cross(Place(b) - Place(a), Place(c) - Place(a)), Place(d) - Place(a)) > 0;
        void Triangle(Vector3 p, Vector3 q, Vector3 r) =>
            take(p, forwards ? q : r, forwards ? r : q, material.ToolAt((p + q + r) / 3));
        switch (within)
        {
            case 1:
                Triangle(Crossing(a, b), Crossing(a, c), Crossing(a, d));
                break;
            case 2:
                Triangle(Crossing(a, c), Crossing(a, d), Crossing(b, d));
                Triangle(Crossing(a, c), Crossing(b, d), Crossing(b, c));
                break;
            default:
                Triangle(Crossing(a, d), Crossing(b, d), Crossing(c, d));
                break;
        }
    }

    private Vector3 Place(int index) => origin + cell * new Vector3(index % nx, index / nx % ny, index / (nx * ny));

    private Vector3 Crossing(int inside, int outside)
    {
        if (crossings.TryGetValue((inside, outside), out var known))
            return known;
        Vector3 a = Place(inside),
            b = Place(outside);
        for (var i = 0; i < Halvings; i++)
            (a, b) = material.Contains((a + b) / 2) ? ((a + b) / 2, b) : (a, (a + b) / 2);
        return crossings[(inside, outside)] = (a + b) / 2;
    }
}
