namespace Workbench.Cam;

/// <summary>Joins loose pieces end to end.</summary>
internal static class Chains
{
    public static IEnumerable<Contour> Join(IEnumerable<Contour> contours, double gap)
    {
        // A line drawn twice would double back, and an outline drawn twice would be its own hole.
        var pieces = contours.DistinctBy(Fingerprint).ToList();
        var ends = pieces
            .Where(piece => !piece.IsClosed && !piece.IsEmpty)
            .SelectMany(piece => new[] { (Piece: piece, At: piece.Start), (Piece: piece, At: piece.End) })
            .ToLookup(end => Cell(end.At));
        var used = new HashSet<Contour>();
        foreach (var piece in pieces.Where(used.Add))
        {
            var chain = piece.IsClosed || piece.IsEmpty ? piece : Extend(Extend(piece).Reversed()).Reversed();
            yield return !chain.IsClosed && Closes(chain) ? chain.LineTo(chain.Start) : chain;
        }

        (long X, long Y) Cell(Point point) => ((long)Math.Floor(point.X / gap), (long)Math.Floor(point.Y / gap));

        IEnumerable<(Contour Piece, Point At)> Around(Point point)
        {
            var (x, y) = Cell(point);
            return Enumerable.Range(0, 9).SelectMany(i => ends[(x + i % 3 - 1, y + i / 3 - 1)]);
        }

        bool Closes(Contour chain) => chain.End.DistanceTo(chain.Start) <= gap && chain.Length > 4 * gap;

        Contour Extend(Contour chain)
        {
            while (!chain.IsClosed)
            {
                var end = chain.End;
                var (next, at) = Around(end)
                    .Where(each => !used.Contains(each.Piece) && each.At.DistanceTo(end) <= gap)
                    .OrderBy(each => each.At.DistanceTo(end))
                    .FirstOrDefault();
                if (next is null || (Closes(chain) && end.DistanceTo(chain.Start) < at.DistanceTo(end)))
                    break;
                used.Add(next);
                chain = chain.Then(at == next.Start ? next : next.Reversed());
            }
            return chain;
        }
    }

    /// <summary>
    /// The same for two contours that cover each other, wherever they start and whichever way they run.
    /// </summary>
    private static string Fingerprint(Contour contour)
    {
        static Point[] Marks(Segment segment) =>
            Math.Abs(segment.Sweep) == 360
                ? [segment.Center, new(segment.Radius, 0)]
                : [segment.From, segment.PointAt(0.5), segment.To];
        var points = contour.IsEmpty ? [contour.Start] : contour.Segments.SelectMany(Marks);
        return string.Join(' ', points.Select(point => point.ToString()).Order(StringComparer.Ordinal));
    }
}
