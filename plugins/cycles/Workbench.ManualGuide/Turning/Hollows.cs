namespace Workbench.ManualGuide;

/// <summary>
/// Splits a groove that has ridges into plain hollows, each down one wall and up the other. The groove runs from left
/// to right, with the tool above it.
/// </summary>
internal static class Hollows
{
    // An arc is looked at in this many pieces, to find its crest.
    private const int ArcPieces = 360;

    /// <summary>In the order of cutting: what lies over a ridge, and then the hollow on each side of it.</summary>
    public static IEnumerable<Contour> Of(Contour groove)
    {
        var stations = Stations(groove);
        if (groove.RunsBack() || HighestRidge(stations) is not var (first, last))
            return [groove];
        var ridge = stations[first].Height;
        var sides = Of(groove.Part(0, stations[first].Along))
            .Concat(Of(groove.Part(stations[last].Along, groove.Length)));
        if (ridge > Math.Max(groove.Start.Y, groove.End.Y) - Chain.Rounding)
            return sides;
        if (ridge > Math.Min(groove.Start.Y, groove.End.Y) - Chain.Rounding)
            throw Alarm.Area.Raise(
                "a ridge in the groove stands above its lower edge, so no wall bounds the material over it. "
                    + "Turn that away first, and cut each hollow as a groove."
            );
        var down = DownTo(groove, ridge);
        var up = DownTo(groove.Reversed(), ridge).Reversed();
        return sides.Prepend(down.LineTo(up.Start).Then(up));
    }

    private static List<Station> Stations(Contour groove)
    {
        List<Station> stations = [new(0, groove.Start.Y)];
        foreach (var side in groove.Segments)
        {
            var before = stations[^1].Along;
            var pieces = side.IsArc ? ArcPieces : 1;
            for (var i = 1.0; i <= pieces; i++)
                stations.Add(new(before + side.Length * i / pieces, side.PointAt(i / pieces).Y));
        }

        return stations;
    }

    /// <summary>Where the highest ridge's top starts and ends; null if no place lies between hollows.</summary>
    private static (int First, int Last)? HighestRidge(List<Station> stations)
    {
        var lowestAfter = stations.Select(station => station.Height).ToArray();
        for (var i = lowestAfter.Length - 2; i >= 0; i--)
            lowestAfter[i] = Math.Min(lowestAfter[i], lowestAfter[i + 1]);
        int? first = null;
        var lowestBefore = double.PositiveInfinity;
        foreach (var (i, (_, height)) in stations.Index())
        {
            lowestBefore = Math.Min(lowestBefore, height);
            var isRidge = height > Math.Max(lowestBefore, lowestAfter[i]) + Chain.Rounding;
            if (isRidge && (first is null || height > stations[first.Value].Height + Job.Slack))
                first = i;
        }

        if (first is not { } start)
            return null;
        var end = start;
        while (Math.Abs(stations[end + 1].Height - stations[start].Height) < Job.Slack)
            end++;
        return (start, end);
    }

    /// <summary>A groove from its start to where it first gets down to a level.</summary>
    private static Contour DownTo(Contour groove, double level)
    {
        const int Halvings = 48;
        var stations = Stations(groove);
        var below = stations.FindIndex(station => station.Height < level + Job.Slack);
        var above = stations[below - 1].Along;
        var under = stations[below].Along;
        for (var i = 0; i < Halvings; i++)
        {
            var middle = (above + under) / 2;
            if (groove.Part(0, middle).End.Y > level)
                above = middle;
            else
                under = middle;
        }

        return groove.Part(0, under);
    }

    private readonly record struct Station(double Along, double Height);
}
