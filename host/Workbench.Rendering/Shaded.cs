using System.Numerics;

namespace Workbench.Rendering;

/// <summary>A surface lit and drawn on the processor, at twice the size and then halved.</summary>
internal sealed class Shaded
{
    private const int Fine = 2,
        Smoothing = 3;

    // Towards the two lamps, in the picture's own axes.
    private static readonly Vector3 KeyLight = Vector3.Normalize(new(-0.45f, -0.7f, 0.55f)),
        FillLight = Vector3.Normalize(new(0.8f, 0.1f, 0.55f));

    // Of the fine picture.
    private readonly int width,
        height;
    private readonly Eye eye;
    private readonly float[] depths;
    private readonly Vector3[] normals;
    private readonly byte[] tools;

    public Shaded(Vector2 size, Vector3 towardsEye, Vector3 upwards, Vector3 min, Vector3 max)
    {
        (width, height) = (Fine * (int)size.X, Fine * (int)size.Y);
        eye = new(width, height, towardsEye, upwards, min, max);
        depths = new float[width * height];
        normals = new Vector3[depths.Length];
        tools = new byte[depths.Length];
        Array.Fill(depths, float.NegativeInfinity);
    }

    public void Add(Vector3 a, Vector3 b, Vector3 c, int tool)
    {
        (a, b, c) = (eye[a], eye[b], eye[c]);
        // The picture's Y runs downwards, which turns the corners' order round.
        var normal = Vector3.Cross(c - a, b - a);
        if (normal.Z <= 0)
            return;
        var unit = Vector3.Normalize(normal);
        var min = Vector3.Min(a, Vector3.Min(b, c));
        var max = Vector3.Max(a, Vector3.Max(b, c));
        for (var y = Math.Max(0, (int)MathF.Ceiling(min.Y)); y <= Math.Min(height - 1, max.Y); y++)
        {
            var left = float.PositiveInfinity;
            var right = float.NegativeInfinity;
            foreach (var crossing in (ReadOnlySpan<float?>)[Crossing(a, b, y), Crossing(b, c, y), Crossing(c, a, y)])
                if (crossing is { } x)
                    (left, right) = (Math.Min(left, x), Math.Max(right, x));
            for (var x = (int)Math.Max(0, MathF.Ceiling(left)); x <= Math.Min(width - 1, right); x++)
            {
                var at = y * width + x;
                var depth = Math.Clamp(a.Z - (normal.X * (x - a.X) + normal.Y * (y - a.Y)) / normal.Z, min.Z, max.Z);
                if (depth > depths[at])
                {
                    depths[at] = depth;
                    normals[at] = unit;
                    tools[at] = (byte)tool;
                }
            }
        }
    }

    /// <summary>As 0xRRGGBB, row by row.</summary>
    public uint[] Pixels()
    {
        var (columns, rows) = (width / Fine, height / Fine);
        var pixels = new uint[columns * rows];
        Parallel.For(0, rows, y =>
        {
            for (var x = 0; x < columns; x++)
            {
                var sum = Vector3.Zero;
                for (var k = 0; k < Fine * Fine; k++)
                    sum += Color(Fine * x + k % Fine, Fine * y + k / Fine);
                var mean = Vector3.Clamp(sum / (Fine * Fine), Vector3.Zero, Vector3.One) * 255;
                pixels[y * columns + x] = (uint)mean.X << 16 | (uint)mean.Y << 8 | (uint)mean.Z;
            }
        });
        return pixels;
    }

    /// <summary>Where an edge crosses a row; null if it does not.</summary>
    private static float? Crossing(Vector3 from, Vector3 to, int y)
    {
        // Always from the top, so that two triangles agree on the edge that they share.
        var (top, bottom) = from.Y < to.Y ? (from, to) : (to, from);
        return top.Y <= y && y < bottom.Y ? top.X + (bottom.X - top.X) * (y - top.Y) / (bottom.Y - top.Y) : null;
    }

    private bool IsCovered(int x, int y) =>
        (uint)x < width && (uint)y < height && !float.IsNegativeInfinity(depths[y * width + x]);

    private Vector3 Color(int x, int y)
    {
        if (!IsCovered(x, y))
            return Vector3.One;
        var normal = Smoothed(x, y);
        float Facing(Vector3 way) => Math.Max(0, Vector3.Dot(normal, way));
        var light = 0.3f + 0.62f * Facing(KeyLight) + 0.24f * Facing(FillLight);
        var gleam = 0.22f * MathF.Pow(Facing(Vector3.Normalize(KeyLight + Vector3.UnitZ)), 40);
        var tint = Palette.Channels(Palette.Surface(tools[y * width + x]));
        return (tint * light + new Vector3(gleam)) * Openness(x, y, normal);
    }

    // The cells' steps would stripe a curved wall, so a normal is the mean of those near it on the same surface.
    private Vector3 Smoothed(int x, int y)
    {
        var at = y * width + x;
        var sum = Vector3.Zero;
        for (var j = Math.Max(0, y - Smoothing); j <= Math.Min(height - 1, y + Smoothing); j++)
        {
            for (var i = Math.Max(0, x - Smoothing); i <= Math.Min(width - 1, x + Smoothing); i++)
            {
                var other = j * width + i;
                if (
                    Math.Abs(depths[other] - depths[at]) < 8 * Smoothing
                    && Vector3.Dot(normals[other], normals[at]) > 0.1f
                )
                    sum += normals[other] / Math.Max(normals[other].Z, 0.25f);
            }
        }

        return Vector3.Normalize(sum);
    }

    // Corners and the floors of pockets get less light. It looks round in a spiral, which each of a pixel's four parts
    // starts a quarter turn on.
    private float Openness(int x, int y, Vector3 normal)
    {
        const int Looks = 20;
        const float GoldenAngle = 2.39996f,
            QuarterTurn = 1.571f;
        var reach = 0.02f * width;
        var shade = 0f;
        for (var k = 1; k <= Looks; k++)
        {
            var (sin, cos) = MathF.SinCos(GoldenAngle * k + QuarterTurn * (x % 2 + 2 * (y % 2)));
            var dx = (int)(cos * reach * k / Looks);
            var dy = (int)(sin * reach * k / Looks);
            if (!IsCovered(x + dx, y + dy))
                continue;
            var towards = new Vector3(dx, dy, depths[(y + dy) * width + x + dx] - depths[y * width + x]);
            var overhang = Math.Max(0, Vector3.Dot(normal, towards) / (towards.Length() + 1) - 0.15f);
            shade += overhang / (1 + towards.LengthSquared() / (9 * reach * reach));
        }

        return 1 - 1.1f * shade / Looks;
    }

    /// <summary>To pixels across and down, and towards the eye at the same scale.</summary>
    private sealed class Eye
    {
        private readonly Vector3 right,
            down,
            towardsEye,
            center,
            shift;
        private readonly float scale;

        public Eye(int width, int height, Vector3 direction, Vector3 upwards, Vector3 min, Vector3 max)
        {
            towardsEye = Vector3.Normalize(direction);
            right = Vector3.Normalize(Vector3.Cross(upwards, towardsEye));
            down = Vector3.Cross(right, towardsEye);
            center = (min + max) / 2;
            shift = new(width / 2f, height / 2f, 0);
            var seen = Projection.Outline(max - min, right, down);
            scale = 0.97f * Math.Min(width / seen.X, height / seen.Y);
        }

        public Vector3 this[Vector3 point] =>
            new Vector3(
                Vector3.Dot(point - center, right),
                Vector3.Dot(point - center, down),
                Vector3.Dot(point - center, towardsEye)
            ) * scale
            + shift;
    }
}
