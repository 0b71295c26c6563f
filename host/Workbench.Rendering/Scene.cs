using System.Numerics;

namespace Workbench.Rendering;

internal enum Stroke : byte
{
    Rapid,
    Cut,

    /// <summary>A feed move with the spindle or the laser off.</summary>
    Idle,

    /// <summary>The first point of a path, which nothing leads to.</summary>
    Start,
}

/// <summary>A point of a drawn path, and how the tool gets there from the point before.</summary>
internal readonly record struct Vertex(Vector3 At, Stroke Stroke, int Tool, int Line);

/// <summary>
/// A toolpath as the part sees it: in straight pieces, wrapped round the rotary axes, from the work zero of the first
/// cut.
/// </summary>
internal sealed class Scene : IEventSink
{
    // Strokes whose ends are within a micron are drawn as one.
    private const double SquaredGap = 1e-6;

    private const double DegreesAStep = 3;

    // Past so many vertices an arc is drawn only this near, in mm, or a long job of small arcs would take gigabytes.
    private const double ManyVertices = 300_000,
        CoarseChord = 0.2;
    private readonly Chunks<Vertex> vertices = [];
    private Vector3? origin;
    private TurningSigns signs;
    private bool spins;

    /// <summary>In machine coordinates.</summary>
    public IReadOnlyList<Vertex> Vertices => vertices;

    /// <summary>The work zero that the picture's numbers count from.</summary>
    public Vector3 Origin => origin ?? default;

    /// <summary>The names of the tools that cut, by number.</summary>
    public SortedDictionary<int, string?> Tools { get; } = [];

    public bool IsTurned => signs.IsTurning;

    /// <summary>
    /// Whether a vertex ends a real cut. In a program that never starts the spindle every feed move counts.
    /// </summary>
    public bool Cuts(in Vertex vertex) => vertex.Stroke == Stroke.Cut || (vertex.Stroke == Stroke.Idle && !spins);

    public void Accept(in MachineEvent e)
    {
        if (!e.IsMove)
            return;
        var setup = e.Setup;
        var zero = e.Setup.Coordinates.WorkOffset.Origin;
        var stroke =
            !e.IsCut ? Stroke.Rapid
            : setup.Spindle.Spins ? Stroke.Cut
            : Stroke.Idle;
        if (e.IsCut)
            NoteCut(e, stroke, zero);
        var start = OnPart(e.From, zero);
        if (vertices.Count == 0 || Vector3.DistanceSquared(vertices[^1].At, start) > SquaredGap)
            vertices.Add(new(start, Stroke.Start, setup.Tool, e.Line));
        var turn = Math.Abs(e.To.A - e.From.A) + Math.Abs(e.To.B - e.From.B) + Math.Abs(e.To.C - e.From.C);
        var bend =
            e.Sweep == 0
                ? 0
                : Math.Min(
                    Math.Abs(e.Sweep) / DegreesAStep,
                    vertices.Count < ManyVertices ? int.MaxValue : e.Chords(CoarseChord)
                );
        var steps = (int)Math.Clamp(Math.Ceiling(Math.Max(bend, turn / DegreesAStep)), 1, 100_000);
        for (var i = 1; i <= steps; i++)
            vertices.Add(
                new(OnPart(i == steps ? e.To : e.PointAt((double)i / steps), zero), stroke, setup.Tool, e.Line)
            );
    }

    /// <summary>The box that a picture should show: the cuts, and the rapids that stay near them.</summary>
    public (Vector3 Min, Vector3 Max) Frame()
    {
        Vector3 min = Vector3.PositiveInfinity,
            max = Vector3.NegativeInfinity;
        for (var i = 1; i < vertices.Count; i++)
        {
            if (!Cuts(vertices[i]))
                continue;
            min = Vector3.Min(min, Vector3.Min(vertices[i - 1].At, vertices[i].At));
            max = Vector3.Max(max, Vector3.Max(vertices[i - 1].At, vertices[i].At));
        }

        var center = min.X <= max.X ? (min + max) / 2 : default;
        var near =
            min.X <= max.X
                ? (max - min) / 2 + new Vector3(0.15f * Vector3.Distance(min, max))
                : Vector3.PositiveInfinity;
        foreach (var vertex in vertices)
            if (Vector3.LessThanOrEqualAll(Vector3.Abs(vertex.At - center), near))
            {
                min = Vector3.Min(min, vertex.At);
                max = Vector3.Max(max, vertex.At);
            }
        return min.X <= max.X ? (min - Origin, max - Origin) : (default, default);
    }

    /// <summary>The lowest and the highest end of a cut, from <see cref="Origin"/>.</summary>
    public (float Low, float High) Depths()
    {
        var low = float.PositiveInfinity;
        var high = float.NegativeInfinity;
        foreach (var vertex in vertices)
            (low, high) = Cuts(vertex) ? (Math.Min(low, vertex.At.Z), Math.Max(high, vertex.At.Z)) : (low, high);
        return low <= high ? (low - Origin.Z, high - Origin.Z) : default;
    }

    private void NoteCut(in MachineEvent cut, Stroke stroke, in Position zero)
    {
        origin ??= new((float)zero.X, (float)zero.Y, (float)zero.Z);
        spins |= stroke == Stroke.Cut;
        signs.Note(cut);
        if (!Tools.ContainsKey(cut.Setup.Tool))
            Tools[cut.Setup.Tool] = cut.Setup.Tools[cut.Setup.Tool]?.Name;
    }

    /// <summary>Where the tool's tip is on the part. Each rotary axis is taken to pass through the work zero.</summary>
    public static Vector3 OnPart(Position tip, in Position zero)
    {
        for (
            var plane = Sdk.Plane.YZ;
            plane >= Sdk.Plane.XY && (tip.A != zero.A || tip.B != zero.B || tip.C != zero.C);
            plane--
        )
            if (Axis.A + (int)plane.Normal() is var rotary && tip[rotary] != zero[rotary])
                tip = tip.With(plane, zero.In(plane) + (tip - zero).In(plane).Rotated(tip[rotary] - zero[rotary]));
        return new((float)tip.X, (float)tip.Y, (float)tip.Z);
    }
}
