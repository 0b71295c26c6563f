namespace Workbench.Cam;

/// <summary>Lowers a tool onto a surface until some point of its end touches. An allowance makes the tool that much larger all round.</summary>
internal sealed class DropCutter(Func<double, double, double> height, double radius, double corner, double allowance, double detail, double tolerance)
{
    private readonly Point[] probes = [default, .. Probes(radius + allowance, detail)];
    private int drops;

    /// <summary>Adds the tip's way along a line, lifted by half the tolerance so that its chords stay clear too.</summary>
    public void Along(Point from, Point to, List<Position> path)
    {
        var (steps, last) = (Math.Max(1, Math.Ceiling(from.DistanceTo(to) / detail)), Drop(from));
        path.Add(last);
        for (var i = 1; i <= steps; i++)
            Split(last, last = Drop(from + (to - from) * (i / steps)), path);
    }

    private static IEnumerable<Point> Probes(double reach, double spacing)
    {
        var rings = (int)Math.Ceiling(reach / spacing);
        return Enumerable.Range(1, rings).SelectMany(ring => Pattern.BoltCircle(2 * reach * ring / rings, 8 * ring));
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
        else if (path is [.., var before, var last] && ((last - before) * (1 / last.DistanceTo(before))).DistanceTo((to - last) * (1 / to.DistanceTo(last))) < 1e-9
            && before.DistanceTo(to) < 2 * radius)
        {
            path[^1] = to;
        }
        else
        {
            path.Add(to);
        }
    }

    private Position Drop(Point at)
    {
        if (++drops > 5_000_000)
            throw new RefusalException("CAM010", "this surface needs more than five million points. Give a larger step, detail or tolerance.");
        // The best probe of each quarter is climbed from, since the tool may touch both sides of a valley.
        Span<(double Z, Point Offset)> best = stackalloc (double, Point)[4];
        best.Fill((double.NegativeInfinity, default));
        foreach (var probe in probes)
            if (Touch(at, probe) is var z && (probe.X < 0 ? 1 : 0) + (probe.Y < 0 ? 2 : 0) is var quarter && z > best[quarter].Z)
                best[quarter] = (z, probe);
        var (top, sampled) = (double.NegativeInfinity, Math.Max(Math.Max(best[0].Z, best[1].Z), Math.Max(best[2].Z, best[3].Z)));
        foreach (var start in best)
            top = start.Z > sampled - detail ? Math.Max(top, Climb(at, start.Offset, start.Z)) : top;
        return new(at.X, at.Y, top + allowance + tolerance / 2);
    }

    private double Climb(Point at, Point offset, double z)
    {
        for (var (step, tries) = (detail / 2, 0); step > tolerance / 16 && tries < 200; tries++)
        {
            var (from, outwards) = (offset, offset.Length > 1e-9 ? offset.Unit : new(1, 0));
            foreach (var way in (ReadOnlySpan<Point>)[outwards, -outwards, outwards.Left, -outwards.Left])
            {
                var next = from + way * step;
                next = next.Length > radius + allowance ? next.Unit * (radius + allowance) : next;
                if (Touch(at, next) is var higher && higher > z + 1e-9)
                    (offset, z) = (next, higher);
            }
            step /= offset == from ? 2 : 1;
        }
        return z;
    }

    /// <summary>The tip's Z when the tool touches the surface at an offset from its axis.</summary>
    private double Touch(Point at, Point offset)
    {
        var (z, round, into) = (height(at.X + offset.X, at.Y + offset.Y), corner + allowance, Math.Max(0, offset.Length - (radius - corner)));
        return Math.Abs(z) <= Need.Reach
            ? z - round + Math.Sqrt(Math.Max(0, round * round - into * into))
            : throw new RefusalException("CAM017", $"the surface has no usable height at {at + offset}. Define it up to a tool radius beyond the area.");
    }
}
