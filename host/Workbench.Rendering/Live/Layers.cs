using System.Numerics;
using Workbench.Stock;
using static Workbench.Rendering.Palette;

namespace Workbench.Rendering;

public enum Coloring { Kind, Tool, Speed }

/// <summary>Makes what a live view shows.</summary>
public sealed class Layers(bool isDark)
{
    private static readonly uint[] SlowToFast = [0xE5484D, 0xF5A524, 0x46A758, 0x3E9BE0];

    public uint Background => isDark ? 0x1B1E23u : 0xFAFBFCu;

    private uint Faint => isDark ? 0x30353Du : 0xE2E6EBu;

    /// <param name="speedAt">From 0 to 1, for a vertex; needed only to colour by speed.</param>
    public Layer Path(Scene scene, Coloring coloring, Func<int, float>? speedAt = null)
    {
        var (vertices, tools, (low, high), count) = (scene.Vertices, scene.Tools.Keys.ToList(), scene.Depths(), 0);
        var dots = new Dot[2 * vertices.Count(vertex => vertex.Stroke != Stroke.Start)];
        for (var i = 1; i < vertices.Count; i++)
        {
            var vertex = vertices[i];
            if (vertex.Stroke == Stroke.Start)
                continue;
            var height = high > low ? (vertex.At.Z - scene.Origin.Z - low) / (high - low) : 0.5f;
            var color = coloring == Coloring.Speed && speedAt is not null ? Heat(speedAt(i))
                : vertex.Stroke == Stroke.Rapid ? Mix(Palette.Rapid, Background, 0.35f)
                : !scene.Cuts(vertex) ? Mix(Palette.Label, Background, 0.55f)
                : Palette.Tool(coloring == Coloring.Tool ? tools.IndexOf(vertex.Tool) : 0, isDark ? 0.45f + 0.8f * height : 0.8f * height);
            (dots[count++], dots[count++]) = (new(vertices[i - 1].At, color), new(vertex.At, color));
        }

        return new(dots);
    }

    /// <summary>Some of a path's moves in one colour.</summary>
    public static Layer Part(Scene scene, uint color, Func<Vertex, bool> take, bool standsOut)
    {
        var dots = new List<Dot>();
        for (var i = 1; i < scene.Vertices.Count; i++)
            if (scene.Vertices[i] is { Stroke: not Stroke.Start } vertex && take(vertex))
                dots.AddRange(new Dot(scene.Vertices[i - 1].At, color), new Dot(vertex.At, color));
        return new([.. dots]) { IsOnTop = standsOut, Width = standsOut ? 3 : 1 };
    }

    /// <summary>The grid under a box of the work, and the machine's travel.</summary>
    public Layer Floor(Vector3 zero, Vector3 min, Vector3 max, MachineProfile profile, bool onLathe)
    {
        var (dots, step) = (new List<Dot>(), (float)Projection.RoundStep(Math.Max(Vector3.Distance(min, max), 1) / 16));
        var (first, second, flat) = onLathe ? (2, 0, 1) : (0, 1, 2);
        Vector3 low = zero + Vector3.Round((min - zero) / step - new Vector3(1.5f)) * step,
            high = zero + Vector3.Round((max - zero) / step + new Vector3(1.5f)) * step;
        (low, high) = (low.WithElement(flat, min[flat] - 0.01f), high.WithElement(flat, min[flat] - 0.01f));
        foreach (var (along, across) in (ReadOnlySpan<(int, int)>)[(first, second), (second, first)])
            for (var i = 0; i <= MathF.Round((high[along] - low[along]) / step); i++)
                dots.AddRange(new Dot(low.WithElement(along, low[along] + i * step), Faint),
                    new Dot(low.WithElement(along, low[along] + i * step).WithElement(across, high[across]), Faint));
        Vector3 Corner(int bits) => new(End(Axis.X, bits & 1), End(Axis.Y, bits & 2), End(Axis.Z, bits & 4));
        float End(Axis axis, int upper) => (upper == 0 ? profile[axis].Min : profile[axis].Max) is var end && double.IsFinite(end) ? (float)end : 0;
        for (var edge = 0; edge < 24; edge++)
            if ((edge / 3 & 1 << edge % 3) == 0)
                dots.AddRange(new Dot(Corner(edge / 3), Mix(Palette.Label, Background, 0.3f)),
                    new Dot(Corner(edge / 3 | 1 << edge % 3), Mix(Palette.Label, Background, 0.3f)));
        return new([.. dots]);
    }

    public static Layer Axes(Vector3 zero, float length) =>
        new([.. ((Axis[])[Axis.X, Axis.Y, Axis.Z]).SelectMany(
            axis => new Dot[] { new(zero, Palette.Of(axis)), new(zero + Projection.Unit(axis) * length, Palette.Of(axis)) })])
        { IsOnTop = true, Width = 2 };

    /// <summary>A tool with its tip at a point.</summary>
    public static Layer Cutter(Vector3 tip, Tool? tool, float size, bool onLathe)
    {
        const int Sides = 20;
        var radius = (float)Math.Abs(tool?.Diameter / 2 ?? size / 70);
        var (up, right, front) = onLathe && tool?.Diameter is null ? (Vector3.UnitX, Vector3.UnitY, Vector3.UnitZ)
            : (Vector3.UnitZ, Vector3.UnitX, Vector3.UnitY);
        var (point, length) = (tool is { Diameter: not null, Shape: ToolShape.Flat or ToolShape.Bull } ? 0 : radius, Math.Max(5 * radius, size / 8));
        Vector3 Rim(int side, float height) => tip + radius * (right * float.CosPi(2f * side / Sides) + front * float.SinPi(2f * side / Sides)) + up * height;
        var dots = new List<Dot>();
        for (var i = 0; i < Sides; i++)
        {
            Shade(dots, tip, Rim(i + 1, point), Rim(i, point), 0xF2C14E);
            Shade(dots, Rim(i, point), Rim(i + 1, point), Rim(i + 1, length), 0xF2C14E);
            Shade(dots, Rim(i, point), Rim(i + 1, length), Rim(i, length), 0xF2C14E);
            Shade(dots, tip + up * length, Rim(i, length), Rim(i + 1, length), 0xF2C14E);
        }

        return new([.. dots], isSolid: true);
    }

    public static Layer Stock(Simulation simulation)
    {
        var (dots, zero) = (new List<Dot>(), new Vector3((float)simulation.Zero.X, (float)simulation.Zero.Y, (float)simulation.Zero.Z));
        simulation.Mesh((a, b, c, tool) => Shade(dots, a + zero, b + zero, c + zero, Palette.Surface(tool)), across: simulation.IsTurned ? 300 : 700);
        return new([.. dots], isSolid: true);
    }

    /// <summary>The line of the move nearest a pixel, counted from the view's middle; null if none is near.</summary>
    public static int? Pick(Scene scene, Camera camera, Vector2 pixel)
    {
        var (line, nearest, before) = (default(int?), 8f, Vector2.Zero);
        foreach (var vertex in scene.Vertices)
        {
            var (from, to) = (before, before = camera.Project(vertex.At));
            var share = to == from ? 0 : Math.Clamp(Vector2.Dot(pixel - from, to - from) / Vector2.DistanceSquared(from, to), 0, 1);
            if (vertex.Stroke != Stroke.Start && Vector2.Distance(Vector2.Lerp(from, to, share), pixel) is var gap && gap < nearest)
                (line, nearest) = (vertex.Line, gap);
        }

        return line;
    }

    private static void Shade(List<Dot> dots, Vector3 a, Vector3 b, Vector3 c, uint color)
    {
        var normal = Vector3.Cross(b - a, c - a);
        color = Mix(color, 0, 0.44f - 0.44f * (normal == default ? 0 : Vector3.Dot(Vector3.Normalize(normal), Vector3.Normalize(new(0.35f, -0.3f, 0.9f)))));
        dots.AddRange(new Dot(a, color), new Dot(b, color), new Dot(c, color));
    }

    private static uint Heat(float share)
    {
        var at = Math.Clamp(share, 0, 0.999f) * (SlowToFast.Length - 1);
        return Mix(SlowToFast[(int)at], SlowToFast[(int)at + 1], at % 1);
    }
}
