using System.Numerics;

namespace Workbench.Rendering;

/// <summary>A surface lit and drawn on the processor, at twice the size and then halved.</summary>
internal sealed class Shaded(int width, int height, Vector3 towardsEye, Vector3 upwards, Vector3 min, Vector3 max)
{
    private const int Fine = 2, Smoothing = 3;
    private readonly Camera camera = new(Fine * width, Fine * height, towardsEye, upwards, min, max);
    private readonly float[] depths = [.. Enumerable.Repeat(float.NegativeInfinity, Fine * Fine * width * height)];
    private readonly Vector3[] normals = new Vector3[Fine * Fine * width * height];
    private readonly byte[] tools = new byte[Fine * Fine * width * height];

    public void Add(Vector3 a, Vector3 b, Vector3 c, int tool)
    {
        (a, b, c) = (camera[a], camera[b], camera[c]);
        // The picture's Y runs downwards, which turns the corners' order round.
        var normal = Vector3.Cross(c - a, b - a);
        if (normal.Z <= 0)
            return;
        var unit = Vector3.Normalize(normal);
        for (var y = Math.Max(0, (int)MathF.Ceiling(Math.Min(a.Y, Math.Min(b.Y, c.Y)))); y <= Math.Min(Fine * height - 1,
            Math.Max(a.Y, Math.Max(b.Y, c.Y))); y++)
        {
            var (left, right) = (float.PositiveInfinity, float.NegativeInfinity);
            foreach (var (p, q) in (ReadOnlySpan<(Vector3, Vector3)>)[(a, b), (b, c), (c, a)])
                if ((p.Y <= y) != (q.Y <= y) && (p.Y < q.Y ? (p, q) : (q, p)) is var (top, bottom)
                    && top.X + (bottom.X - top.X) * (y - top.Y) / (bottom.Y - top.Y) is var crossing)
                    (left, right) = (Math.Min(left, crossing), Math.Max(right, crossing));
            for (var x = (int)Math.Max(0, MathF.Ceiling(left)); x <= Math.Min(Fine * width - 1, right); x++)
            {
                var (at, depth) = (y * Fine * width + x, Math.Clamp(a.Z - (normal.X * (x - a.X) + normal.Y * (y - a.Y)) / normal.Z,
                    Math.Min(a.Z, Math.Min(b.Z, c.Z)), Math.Max(a.Z, Math.Max(b.Z, c.Z))));
                if (depth > depths[at])
                    (depths[at], normals[at], tools[at]) = (depth, unit, (byte)tool);
            }
        }
    }

    /// <summary>As 0xRRGGBB, row by row.</summary>
    public uint[] Pixels()
    {
        var pixels = new uint[width * height];
        Parallel.For(0, height, y =>
        {
            for (var x = 0; x < width; x++)
            {
                var sum = Vector3.Zero;
                for (var k = 0; k < Fine * Fine; k++)
                    sum += Color(Fine * x + k % Fine, Fine * y + k / Fine);
                sum = Vector3.Clamp(sum / (Fine * Fine), Vector3.Zero, Vector3.One) * 255;
                pixels[y * width + x] = (uint)sum.X << 16 | (uint)sum.Y << 8 | (uint)sum.Z;
            }
        });
        return pixels;
    }

    private Vector3 Color(int x, int y)
    {
        var at = y * Fine * width + x;
        if (float.IsNegativeInfinity(depths[at]))
            return Vector3.One;
        var normal = Smoothed(x, y);
        Vector3 key = Vector3.Normalize(new(-0.45f, -0.7f, 0.55f)), fill = Vector3.Normalize(new(0.8f, 0.1f, 0.55f));
        var light = 0.3f + 0.62f * Math.Max(0, Vector3.Dot(normal, key)) + 0.24f * Math.Max(0, Vector3.Dot(normal, fill));
        var gleam = 0.22f * MathF.Pow(Math.Max(0, Vector3.Dot(normal, Vector3.Normalize(key + Vector3.UnitZ))), 40);
        var tint = Palette.Surface(tools[at]);
        return (new Vector3(tint >> 16, tint >> 8 & 0xFF, tint & 0xFF) / 255 * light + new Vector3(gleam)) * Openness(x, y, normal);
    }

    // The cells' steps would stripe a curved wall, so a normal is the mean of those near it on the same surface.
    private Vector3 Smoothed(int x, int y)
    {
        var (at, sum) = (y * Fine * width + x, Vector3.Zero);
        for (var j = Math.Max(0, y - Smoothing); j <= Math.Min(Fine * height - 1, y + Smoothing); j++)
        {
            for (var i = Math.Max(0, x - Smoothing); i <= Math.Min(Fine * width - 1, x + Smoothing); i++)
            {
                var other = j * Fine * width + i;
                if (Math.Abs(depths[other] - depths[at]) < 8 * Smoothing && Vector3.Dot(normals[other], normals[at]) > 0.1f)
                    sum += normals[other] / Math.Max(normals[other].Z, 0.25f);
            }
        }

        return Vector3.Normalize(sum);
    }

    // Corners and the floors of pockets get less light.
    private float Openness(int x, int y, Vector3 normal)
    {
        const int Looks = 20;
        var (shade, reach) = (0f, 0.02f * Fine * width);
        for (var k = 1; k <= Looks; k++)
        {
            var (sin, cos) = MathF.SinCos(2.39996f * k + 1.571f * (x % 2 + 2 * (y % 2)));
            var (dx, dy) = ((int)(cos * reach * k / Looks), (int)(sin * reach * k / Looks));
            if ((uint)(x + dx) >= Fine * width || (uint)(y + dy) >= Fine * height || float.IsNegativeInfinity(depths[(y + dy) * Fine * width + x + dx]))
                continue;
            var towards = new Vector3(dx, dy, depths[(y + dy) * Fine * width + x + dx] - depths[y * Fine * width + x]);
            shade += Math.Max(0, Vector3.Dot(normal, towards) / (towards.Length() + 1) - 0.15f) / (1 + towards.LengthSquared() / (9 * reach * reach));
        }

        return 1 - 1.1f * shade / Looks;
    }

    /// <summary>To pixels across and down, and towards the eye at the same scale.</summary>
    private sealed class Camera
    {
        private readonly Vector3 right, down, eye, center, shift;
        private readonly float scale;

        public Camera(int width, int height, Vector3 towardsEye, Vector3 upwards, Vector3 min, Vector3 max)
        {
            eye = Vector3.Normalize(towardsEye);
            right = Vector3.Normalize(Vector3.Cross(upwards, eye));
            (down, center, shift) = (Vector3.Cross(right, eye), (min + max) / 2, new(width / 2f, height / 2f, 0));
            scale = 0.97f * Math.Min(width / Vector3.Dot(max - min, Vector3.Abs(right)), height / Vector3.Dot(max - min, Vector3.Abs(down)));
        }

        public Vector3 this[Vector3 point] =>
            new Vector3(Vector3.Dot(point - center, right), Vector3.Dot(point - center, down), Vector3.Dot(point - center, eye)) * scale + shift;
    }
}
