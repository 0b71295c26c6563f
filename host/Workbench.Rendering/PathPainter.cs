using System.Numerics;
using System.Runtime.InteropServices;

namespace Workbench.Rendering;

/// <summary>Draws a scene's moves: rapids dashed and underneath, cuts in their tool's colour and darker with depth.</summary>
internal sealed class PathPainter(Canvas canvas, Projection view, Scene scene)
{
    public static readonly Pen RapidPen = new(Palette.Rapid, 0.9f, Dashed: true);
    private const int Shades = 12;
    private readonly List<Vector2> run = [];
    private readonly List<int> tools = [.. scene.Tools.Keys];
    private readonly (float Low, float High) depths = scene.Depths();
    private readonly float width = scene.Vertices.Count > 50_000 ? 0.8f : 1.3f;

    public void Draw(int? markedLine)
    {
        if (view.View == View.Lathe)
            Trace(vertex => scene.Cuts(vertex) ? new Pen(Palette.Tool(tools.IndexOf(vertex.Tool), 1), width) : null, mirrored: true);
        Trace(vertex => vertex.Stroke == Stroke.Rapid ? RapidPen : vertex.Stroke == Stroke.Idle && !scene.Cuts(vertex) ? new Pen(Palette.Idle, 0.6f) : null);
        Trace(vertex => scene.Cuts(vertex) ? new Pen(Palette.Tool(tools.IndexOf(vertex.Tool), Height(vertex)), width) : null);
        if (view.View == View.Top)
            MarkHoles();
        if (markedLine is not { } line)
            return;
        Trace(vertex => vertex.Line == line && vertex.Stroke != Stroke.Start ? new Pen(Palette.Alert, 3, vertex.Stroke == Stroke.Rapid) : null);
        if (scene.Vertices.Count > 0)
            canvas.Circle(view[scene.Vertices.TakeWhile((vertex, i) => i == 0 || vertex.Line != line).Last().At - scene.Origin], 7, new(Palette.Alert, 2));
    }

    // From above, a plunge that the tool leaves the way it came has no length to draw.
    private void MarkHoles()
    {
        var (path, marked) = (scene.Vertices, new HashSet<Vector2>());
        for (var i = 1; i + 1 < path.Count; i++)
        {
            var (before, bottom, after) = (path[i - 1].At, path[i].At, path[i + 1].At);
            var isHole = scene.Cuts(path[i]) && before.Z > bottom.Z && after.Z > bottom.Z
                && before.AsVector2() == bottom.AsVector2() && after.AsVector2() == bottom.AsVector2();
            if (isHole && marked.Add(bottom.AsVector2()))
                canvas.Circle(view[bottom - scene.Origin], 3, new(Palette.Tool(tools.IndexOf(path[i].Tool)), width));
        }
    }

    private float Height(in Vertex vertex) => view.View == View.Lathe || depths.High - depths.Low < 1e-3 ? 0
        : MathF.Round(Shades * (vertex.At.Z - scene.Origin.Z - depths.Low) / (depths.High - depths.Low)) / Shades;

    private void Trace(Func<Vertex, Pen?> penFor, bool mirrored = false)
    {
        var (pen, last) = (default(Pen?), default(Vector2));
        foreach (var vertex in scene.Vertices)
        {
            var (next, at) = (penFor(vertex), vertex.At - scene.Origin);
            var point = view[view.View == View.Lathe ? at with { X = (mirrored ? -1 : 1) * at.X } : at];
            if (next != pen || run.Count > 2000)
            {
                End(pen, last);
                run.Add(last);
            }

            // Points closer than a fraction of a pixel add only bytes.
            if (next is not null && Vector2.DistanceSquared(point, run[^1]) > 0.1f)
                run.Add(point);
            (pen, last) = (next, point);
        }

        End(pen, last);
    }

    private void End(Pen? pen, Vector2 last)
    {
        if (pen is { } drawn)
        {
            if (run.Count == 1 || run[^1] != last)
                run.Add(last);
            canvas.Polyline(CollectionsMarshal.AsSpan(run), drawn);
        }

        run.Clear();
    }
}
