using System.Collections.Immutable;

namespace Workbench.ManualGuide;

/// <summary>A chamfer or a radius that waits for the element after it.</summary>
internal readonly record struct Break(double Size, bool IsRound)
{
    /// <summary>By the dialogs' menu: 1 sharp, 2 chamfer, 3 radius.</summary>
    public static Break? Read(CycleWords words, char kind, char size) =>
        words[kind] == 1 ? null : new(words[size], IsRound: words[kind] == 3);

    public RefusalException Misfit() =>
        Alarm.Corner.Raise(
            $"the {(IsRound ? "radius" : "chamfer")} of {Numbers.Format(Size)} does not fit. Make it smaller."
        );
}

/// <summary>Elements end to end, each of the part or of the blank, with their corners broken.</summary>
internal sealed record Chain(Point Start, ImmutableList<(Segment Side, bool IsBlank)> Elements, Break? Waiting = null)
{
    /// <summary>Stored numbers have three decimals, so points that should meet may miss by this much.</summary>
    public const double Rounding = 0.005;

    public Point End => Elements.IsEmpty ? Start : Elements[^1].Side.To;

    public bool IsClosed => Elements.Count > 0 && Start.DistanceTo(End) < Rounding;

    public Contour Contour => new(Elements.Select(element => element.Side));

    /// <summary>Lines through points, with a break at each that has one.</summary>
    public static Chain Through(Point start, params IEnumerable<(Point Point, Break? Break)> corners) =>
        corners.Aggregate(new Chain(start, []), (chain, corner) =>
            chain.Add(new(chain.End, corner.Point)) with
            {
                Waiting = corner.Break,
            }
        );

    public Chain Add(Segment side, bool isBlank = false)
    {
        if (side.Length < Job.Slack)
            return this;
        if (Waiting is not { Size: > 0 } corner)
            return new(Start, Elements.Add((side, isBlank)));
        var (before, wasBlank) = Elements[^1];
        var middle = Broken(before, side, corner);
        return new Chain(Start, Elements.RemoveAt(Elements.Count - 1))
            .Add(Between(before, before.From, middle.From), wasBlank)
            .Add(middle, wasBlank && isBlank)
            .Add(Between(side, middle.To, side.To), isBlank);
    }

    /// <summary>With a gap of rounding closed, and a last break put between the last element and the first.</summary>
    public Chain Finished()
    {
        if (!IsClosed)
            return Waiting is null
                ? this
                : throw Alarm.Corner.Raise(
                    "the contour ends with a chamfer or a radius. Add the element after it, or remove it."
                );
        var (last, isBlank) = Elements[^1];
        if (last.To != Start)
            last = Between(last, last.From, Start);
        var closed = this with { Elements = Elements.SetItem(Elements.Count - 1, (last, isBlank)) };
        if (Waiting is null || Elements.Count < 2)
            return closed;
        // The first element goes to the end, where adding it breaks the corner.
        var first = Elements[0];
        var rest = closed with { Start = first.Side.To, Elements = closed.Elements.RemoveAt(0) };
        return rest.Add(first.Side, first.IsBlank);
    }

    /// <summary>An arc whose centre is moved to lie equally far from both ends.</summary>
    public static Segment Arc(Point from, Point to, Point center, bool clockwise)
    {
        if (from.DistanceTo(to) < Job.Slack)
            return new(from, from, center, clockwise ? -360 : 360);
        var across = (to - from).Left.Unit;
        center = (from + to) / 2 + across * (center - from).Dot(across);
        return new(from, to, center, Arcs.Sweep(from, to, center, clockwise));
    }

    private static Segment Between(Segment side, Point from, Point to) =>
        side.IsArc && from.DistanceTo(to) > Job.Slack ? Arc(from, to, side.Center, side.Sweep < 0) : new(from, to);

    private static Segment Broken(Segment before, Segment after, Break corner)
    {
        Point into = before.DirectionAt(1),
            onward = after.DirectionAt(0);
        var turn = double.RadiansToDegrees(Math.Atan2(into.Cross(onward), into.Dot(onward)));
        var toCenter = corner.Size * Math.Sign(turn);
        if (Math.Abs(turn) is < 0.01 or > 179.99)
            throw corner.Misfit();
        if (corner.IsRound && (before.IsArc || after.IsArc))
        {
            // The centre lies where the parallels of the two meet.
            if (new Contour([before, after]).Parallel(toCenter).Segments is not [{ To: var center }, _])
                throw corner.Misfit();
            return Arc(Foot(before, center), Foot(after, center), center, clockwise: turn < 0);
        }
        var reach = corner.Size * (corner.IsRound ? double.TanPi(Math.Abs(turn) / 360) : 1);
        if (reach > Math.Min(before.Length, after.Length) + Job.Slack)
            throw corner.Misfit();
        Point from = before.PointAt(1 - reach / before.Length),
            to = after.PointAt(reach / after.Length);
        return corner.IsRound ? new(from, to, from + into.Left * toCenter, turn) : new(from, to);
    }

    /// <summary>The nearest point of a side's whole line or circle.</summary>
    private static Point Foot(Segment side, Point point) =>
        side.IsArc
            ? side.Center + (point - side.Center).Unit * side.Radius
            : side.From + side.DirectionAt(0) * (point - side.From).Dot(side.DirectionAt(0));
}
