using System.Numerics;
using Workbench.Stock;

namespace Workbench.Rendering;

internal enum Coloring
{
    Kind,
    Tool,
    Speed,
}

/// <summary>Makes what a live view shows.</summary>
internal sealed class Layers(bool isDark)
{
    private const uint Brass = 0xF2C14E;
    private static readonly uint[] SlowToFast = [0xE5484D, 0xF5A524, 0x46A758, 0x3E9BE0];
    private static readonly Vector3 Lamp = Vector3.Normalize(new(0.35f, -0.3f, 0.9f));

    public uint Background => isDark ? 0x1B1E23u : 0xFAFBFCu;

    private uint Faint => isDark ? 0x30353Du : 0xE2E6EBu;

    /// <param name="speeds">From 0 to 1, for each vertex; needed only to colour by speed.</param>
    public Layer Path(Scene scene, Coloring coloring, float[]? speeds)
    {
        var vertices = scene.Vertices;
        var tools = scene.Tools.Keys.ToList();
        var (low, high) = scene.Depths();
        var dots = new Dot[2 * vertices.Count(vertex => vertex.Stroke != Stroke.Start)];
        for (int i = 1, count = 0; i < vertices.Count; i++)
        {
            var vertex = vertices[i];
            if (vertex.Stroke == Stroke.Start)
                continue;
            var color = coloring == Coloring.Speed && speeds is not null ? Heat(speeds[i]) : ColorOf(vertex);
            dots[count++] = new(vertices[i - 1].At, color);
            dots[count++] = new(vertex.At, color);
        }

        return new(dots);

        uint ColorOf(in Vertex vertex)
        {
            if (vertex.Stroke == Stroke.Rapid)
                return Faded(Palette.Rapid, 0.35f);
            if (!scene.Cuts(vertex))
                return Faded(Palette.Label, 0.55f);
            var height = high > low ? (vertex.At.Z - scene.Origin.Z - low) / (high - low) : 0.5f;
            return Palette.Tool(
                coloring == Coloring.Tool ? tools.IndexOf(vertex.Tool) : 0,
                0.8f * height + (isDark ? 0.45f : 0)
            );
        }
    }

    /// <summary>Some of a path's moves in one colour.</summary>
    public static Layer Part(Scene scene, uint color, Func<Vertex, bool> take, bool standsOut)
    {
        var dots = new List<Dot>();
        for (var i = 1; i < scene.Vertices.Count; i++)
            if (scene.Vertices[i] is { Stroke: not Stroke.Start } vertex && take(vertex))
                AddLine(dots, scene.Vertices[i - 1].At, vertex.At, color);
        return new([.. dots]) { IsOnTop = standsOut, Width = standsOut ? 3 : 1 };
    }

    /// <summary>The grid under a box of the work, and the machine's travel.</summary>
    public Layer Floor(Vector3 zero, Vector3 min, Vector3 max, MachineProfile profile, bool onLathe)
    {
        var dots = new List<Dot>();
        AddGrid(dots, zero, min, max, onLathe ? Sdk.Plane.ZX : Sdk.Plane.XY);
        AddTravel(dots, profile);
        return new([.. dots]);
    }

    public static Layer Axes(Vector3 zero, float length)
    {
        var dots = new List<Dot>();
        foreach (var axis in Sdk.Axes.Xyz)
            AddLine(dots, zero, zero + Projection.Unit(axis) * length, Palette.Of(axis));
        return new([.. dots]) { IsOnTop = true, Width = 2 };
    }

    /// <summary>A tool with its tip at a point.</summary>
    /// <param name="size">Of the part, which a tool of unknown size is drawn to suit.</param>
    public static Layer Cutter(Vector3 tip, Tool? tool, float size, bool onLathe)
    {
        const int Sides = 20;
        var radius = (float)Math.Abs(tool?.Diameter / 2 ?? size / 70);
        var length = Math.Max(5 * radius, size / 8);
        var point = tool is { Diameter: not null, Shape: ToolShape.Flat or ToolShape.Bull } ? 0 : radius;
        var plane = onLathe && tool?.Diameter is null ? Sdk.Plane.YZ : Sdk.Plane.XY;
        var right = Projection.Unit(plane.First());
        var front = Projection.Unit(plane.Second());
        var up = Projection.Unit(plane.Normal());
        Vector3 Rim(int side, float height) =>
            tip
            + radius * (right * float.CosPi(2f * side / Sides) + front * float.SinPi(2f * side / Sides))
            + up * height;
        var dots = new List<Dot>();
        for (var i = 0; i < Sides; i++)
        {
            AddTriangle(dots, tip, Rim(i + 1, point), Rim(i, point), Brass);
            AddTriangle(dots, Rim(i, point), Rim(i + 1, point), Rim(i + 1, length), Brass);
            AddTriangle(dots, Rim(i, point), Rim(i + 1, length), Rim(i, length), Brass);
            AddTriangle(dots, tip + up * length, Rim(i, length), Rim(i + 1, length), Brass);
        }

        return new([.. dots], isSolid: true);
    }

    public static Layer Stock(Simulation simulation)
    {
        var dots = new List<Dot>();
        var zero = Projection.Vector(simulation.Zero);
        simulation.Mesh(
            (a, b, c, tool) => AddTriangle(dots, a + zero, b + zero, c + zero, Palette.Surface(tool)),
            across: simulation.IsTurned ? 300 : 700
        );
        return new([.. dots], isSolid: true);
    }

    /// <summary>The line of the move nearest a pixel, counted from the view's middle; null if none is near.</summary>
    public static int? Pick(Scene scene, Camera camera, Vector2 pixel)
    {
        const float Reach = 8;
        int? line = null;
        var nearest = Reach;
        var from = Vector2.Zero;
        foreach (var vertex in scene.Vertices)
        {
            var to = camera.Project(vertex.At);
            var share =
                to == from
                    ? 0
                    : Math.Clamp(Vector2.Dot(pixel - from, to - from) / Vector2.DistanceSquared(from, to), 0, 1);
            var gap = Vector2.Distance(Vector2.Lerp(from, to, share), pixel);
            if (vertex.Stroke != Stroke.Start && gap < nearest)
            {
                line = vertex.Line;
                nearest = gap;
            }
            from = to;
        }

        return line;
    }

    private static void AddLine(List<Dot> dots, Vector3 from, Vector3 to, uint color) =>
        dots.AddRange(new Dot(from, color), new Dot(to, color));

    private static void AddTriangle(List<Dot> dots, Vector3 a, Vector3 b, Vector3 c, uint color)
    {
        var normal = Vector3.Cross(b - a, c - a);
        var facing = normal == default ? 0 : Vector3.Dot(Vector3.Normalize(normal), Lamp);
        var shade = Palette.Mix(color, 0, 0.44f * (1 - facing));
        dots.AddRange(new Dot(a, shade), new Dot(b, shade), new Dot(c, shade));
    }

    private static uint Heat(float share)
    {
        var at = Math.Clamp(share, 0, 0.999f) * (SlowToFast.Length - 1);
        return Palette.Mix(SlowToFast[(int)at], SlowToFast[(int)at + 1], at % 1);
    }

    private uint Faded(uint color, float share) => Palette.Mix(color, Background, share);

    // Its lines pass through the work zero, and it reaches a step or two beyond the box.
    private void AddGrid(List<Dot> dots, Vector3 zero, Vector3 min, Vector3 max, Sdk.Plane plane)
    {
        var first = (int)plane.First();
        var second = (int)plane.Second();
        var normal = (int)plane.Normal();
        var step = (float)Projection.RoundStep(Math.Max(Vector3.Distance(min, max), 1) / 16);
        Vector3 Corner(Vector3 near, float margin) =>
            (zero + Vector3.Round((near - zero) / step + new Vector3(margin)) * step).WithElement(
                normal,
                min[normal] - 0.01f
            );
        var low = Corner(min, -1.5f);
        var high = Corner(max, 1.5f);
        foreach (var (along, across) in (ReadOnlySpan<(int, int)>)[(first, second), (second, first)])
        {
            for (var i = 0; i <= MathF.Round((high[along] - low[along]) / step); i++)
            {
                var from = low.WithElement(along, low[along] + i * step);
                AddLine(dots, from, from.WithElement(across, high[across]), Faint);
            }
        }
    }

    private void AddTravel(List<Dot> dots, MachineProfile profile)
    {
        // A corner is the set of axes that are at their upper end. An end that the travel lacks is drawn at zero.
        float End(Sdk.Axes corner, Axis axis) =>
            (corner.Has(axis) ? profile[axis].Max : profile[axis].Min) is var end && double.IsFinite(end)
                ? (float)end
                : 0;
        Vector3 At(Sdk.Axes corner) => new(End(corner, Axis.X), End(corner, Axis.Y), End(corner, Axis.Z));
        for (var corner = Sdk.Axes.None; corner < Sdk.Axes.Xyz; corner++)
            foreach (var axis in Sdk.Axes.Xyz & ~corner)
                AddLine(dots, At(corner), At(corner | axis.Mask()), Faded(Palette.Label, 0.3f));
    }
}
