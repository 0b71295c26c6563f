using System.Numerics;
using System.Runtime.InteropServices;

namespace Workbench.Rendering;

/// <summary>
/// Draws a scene's moves: rapids dashed and underneath, cuts in their tool's colour and darker with depth.
/// </summary>
internal sealed class PathPainter(Canvas canvas, Projection view, Scene scene)
{
    public static readonly Pen RapidPen = new(Palette.Rapid, 0.9f, Dashed: true);
    private const int Shades = 12,
        LongestRun = 2000;
    private readonly List<Vector2> run = [];
    private readonly List<int> tools = [.. scene.Tools.Keys];
    private readonly (float Low, float High) depths = scene.Depths();
    private readonly float width = scene.Vertices.Count > 50_000 ? 0.8f : 1.3f;

    public void Draw(int? markedLine)
    {
        if (view.View == View.Lathe)
            Trace(vertex => CutPen(vertex, paleness: 1), mirrored: true);
        Trace(TravelPen);
        Trace(vertex => CutPen(vertex, Height(vertex)));
        if (view.View == View.Top)
            MarkHoles();
        if (markedLine is { } line && scene.Vertices.Count > 0)
            MarkLine(line);
    }

    private Pen? CutPen(in Vertex vertex, float paleness) =>
        scene.Cuts(vertex) ? new(Palette.Tool(tools.IndexOf(vertex.Tool), paleness), width) : null;

    private Pen? TravelPen(Vertex vertex) =>
        vertex.Stroke switch
        {
            Stroke.Rapid => RapidPen,
            Stroke.Idle when !scene.Cuts(vertex) => new(Palette.Idle, 0.6f),
            _ => null,
        };

    /// <summary>Draws a program line's moves boldly, with a ring where they start.</summary>
    private void MarkLine(int line)
    {
        Trace(vertex =>
            vertex.Line == line && vertex.Stroke != Stroke.Start
                ? new Pen(Palette.Alert, 3, Dashed: vertex.Stroke == Stroke.Rapid)
                : null
        );
        var start = scene.Vertices.TakeWhile((vertex, i) => i == 0 || vertex.Line != line).Last();
        canvas.Circle(view[start.At - scene.Origin], 7, new(Palette.Alert, 2));
    }

    // From above, a plunge that the tool leaves the way it came has no length to draw.
    private void MarkHoles()
    {
        var path = scene.Vertices;
        var marked = new HashSet<Vector2>();
        for (var i = 1; i + 1 < path.Count; i++)
        {
            var before = path[i - 1].At;
            var bottom = path[i].At;
            var after = path[i + 1].At;
            var isHole =
                scene.Cuts(path[i])
                && before.Z > bottom.Z
                && after.Z > bottom.Z
                && before.AsVector2() == bottom.AsVector2()
                && after.AsVector2() == bottom.AsVector2();
            if (isHole && marked.Add(bottom.AsVector2()))
                canvas.Circle(view[bottom - scene.Origin], 3, new(Palette.Tool(tools.IndexOf(path[i].Tool)), width));
        }
    }

    /// <summary>
    /// From 0 at the deepest cut to 1 at the highest, in few enough steps that neighbours share a pen.
    /// </summary>
    private float Height(in Vertex vertex)
    {
        var range = depths.High - depths.Low;
        if (view.View == View.Lathe || range < Negligible.Micron)
            return 0;
        return MathF.Round(Shades * (vertex.At.Z - scene.Origin.Z - depths.Low) / range) / Shades;
    }

    private void Trace(Func<Vertex, Pen?> penFor, bool mirrored = false)
    {
        var pen = default(Pen?);
        var last = default(Vector2);
        foreach (var vertex in scene.Vertices)
        {
            var next = penFor(vertex);
            var at = vertex.At - scene.Origin;
            var point = view[mirrored ? at with { X = -at.X } : at];
            if (next != pen || run.Count > LongestRun)
            {
                End(pen, last);
                run.Add(last);
            }

            // Points closer than a fraction of a pixel add only bytes.
            if (next is not null && Vector2.DistanceSquared(point, run[^1]) > 0.1f)
                run.Add(point);
            pen = next;
            last = point;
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
