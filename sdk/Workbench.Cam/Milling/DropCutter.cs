namespace Workbench.Cam;

/// <summary>
/// Lowers a tool onto a surface until some point of its end touches. An allowance makes the tool that much larger all
/// round.
/// </summary>
internal sealed class DropCutter(
    Func<double, double, double> height,
    double radius,
    double corner,
    double allowance,
    double detail,
    double tolerance
)
{
    private readonly int rings = (int)Math.Ceiling((radius + allowance) / detail);
    private Point[] probes = [];
    private double[] touches = [];
    private int drops;

    private int Rays => 12 * rings;

    /// <summary>
    /// Adds the tip's way along a line, lifted by half the tolerance so that its chords stay clear too.
    /// </summary>
    public void Along(Point from, Point to, List<Position> path)
    {
        var steps = Math.Max(1, Math.Ceiling(from.DistanceTo(to) / detail));
        var last = Drop(from);
        path.Add(last);
        for (var i = 1; i <= steps; i++)
        {
            var next = Drop(from + (to - from) * (i / steps));
            Split(last, next, path);
            last = next;
        }
    }

    private void Split(Position from, Position to, List<Position> path)
    {
        var middle = (from + to) * 0.5;
        if (from.In(Plane.XY).DistanceTo(to.In(Plane.XY)) < tolerance / 8)
        {
            // At a cliff: up before over, and over before down.
            path.AddRange((to.Z > from.Z ? from : to) with { Z = Math.Max(from.Z, to.Z) }, to);
        }
        else if (Drop(middle.In(Plane.XY)) is var onSurface && Math.Abs(onSurface.Z - middle.Z) > tolerance / 4)
        {
            Split(from, onSurface, path);
            Split(onSurface, to, path);
        }
        else if (
            path is [.., var before, var last]
            && AreInLine(before, last, to)
            && before.DistanceTo(to) < 2 * radius
        )
        {
            path[^1] = to;
        }
        else
        {
            path.Add(to);
        }
    }

    private static bool AreInLine(Position a, Position b, Position c) =>
        ((b - a) * (1 / b.DistanceTo(a))).DistanceTo((c - b) * (1 / c.DistanceTo(b))) < Negligible.Noise;

    private Position Drop(Point at)
    {
        if (++drops > 5_000_000)
            throw new RefusalException(
                "CAM010",
                "this surface needs more than five million points. Give a larger step, detail or tolerance."
            );
        if (probes.Length == 0)
        {
            probes =
            [
                .. Enumerable
                    .Range(1, rings)
                    .SelectMany(ring => Pattern.BoltCircle(2 * (radius + allowance) * ring / rings, Rays)),
            ];
            touches = new double[probes.Length];
        }
        var middle = Touch(at, default);
        var best = 0;
        for (var i = 0; i < probes.Length; i++)
        {
            touches[i] = Touch(at, probes[i]);
            best = touches[i] > touches[best] ? i : best;
        }
        // Every summit among the probes is climbed: the tool may touch both sides of a valley, or a floor and an edge.
        var top = middle >= touches.Take(Rays).Max() ? Climb(at, default, middle) : middle;
        for (var i = 0; i < probes.Length; i++)
            if (i == best || IsSummit(i, middle))
                top = Math.Max(top, Climb(at, probes[i], touches[i]));
        return new(at.X, at.Y, top + allowance + tolerance / 2);
    }

    /// <summary>
    /// Whether a probe touches higher than its four neighbours. Of two that are level, only one counts.
    /// </summary>
    private bool IsSummit(int probe, double middle)
    {
        var z = touches[probe];
        var ring = probe - probe % Rays;
        var inner = probe < Rays ? middle : touches[probe - Rays];
        var outer = probe + Rays < probes.Length ? touches[probe + Rays] : z;
        return z > inner
            && z >= outer
            && z > touches[ring + (probe + Rays - 1) % Rays]
            && z >= touches[ring + (probe + 1) % Rays];
    }

    private double Climb(Point at, Point offset, double z)
    {
        var outwards = default(Point);
        var fall = 0.0;
        for (var (step, tries) = (detail / 2, 0); step > tolerance / 16 && tries < 200; tries++)
        {
            var from = offset;
            outwards = offset.Length > Negligible.Noise ? offset.Unit : new(1, 0);
            fall = 0;
            foreach (var way in (ReadOnlySpan<Point>)[outwards, -outwards, outwards.Left, -outwards.Left])
            {
                var next = UnderTool(from + way * step);
                var gain = Touch(at, next) - z;
                // On the rim of a flat tool, a fall inwards is only the surface's slope.
                var isInwardsFromSharpRim =
                    corner + allowance == 0 && way == -outwards && from.Length > radius - Negligible.Noise;
                if (!isInwardsFromSharpRim)
                    fall = Math.Max(fall, -gain / step);
                if (gain > Negligible.Noise)
                {
                    offset = next;
                    z += gain;
                }
            }
            step /= offset == from ? 2 : 1;
        }
        // A smooth top is level. On a ridge or a cliff's edge every single step leads down, so the edge is found anew
        // for each step along it.
        return fall < 0.02
            ? z
            : Peak(across => Peak(along => Sloped(offset + outwards * along + outwards.Left * across)));

        // Falls away gently beyond the rim, so that the search finds its way back.
        double Sloped(Point probe) =>
            Touch(at, UnderTool(probe)) - 0.01 * Math.Max(0, probe.Length - radius - allowance);
    }

    private double Peak(Func<double, double> value)
    {
        var at = 0.0;
        var best = value(0);
        for (var (step, tries) = (detail, 0); step > tolerance / 32 && tries < 60; tries++)
        {
            if (value(at + step) is var ahead && ahead > best + Negligible.Noise)
            {
                at += step;
                best = ahead;
            }
            else if (value(at - step) is var behind && behind > best + Negligible.Noise)
            {
                at -= step;
                best = behind;
            }
            else
                step /= 2;
        }
        return best;
    }

    private Point UnderTool(Point offset) =>
        offset.Length > radius + allowance ? offset.Unit * (radius + allowance) : offset;

    /// <summary>The tip's Z when the tool touches the surface at an offset from its axis.</summary>
    private double Touch(Point at, Point offset)
    {
        var z = height(at.X + offset.X, at.Y + offset.Y);
        var round = corner + allowance;
        var into = Math.Max(0, offset.Length - (radius - corner));
        return Math.Abs(z) <= Need.Reach
            ? z - round + Math.Sqrt(Math.Max(0, round * round - into * into))
            : throw new RefusalException(
                "CAM017",
                $"the surface has no usable height at {at + offset}. Define it up to a tool radius beyond the area."
            );
    }
}
