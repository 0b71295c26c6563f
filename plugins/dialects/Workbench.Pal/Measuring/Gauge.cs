namespace Workbench.Pal;

/// <summary>QM5: a cycle that measures its own shape, stores the results from P(SP) on, and reports them.</summary>
internal sealed class Gauge
{
    public const string Scope = "QL: measures the walls (1), the depth (2), both (3), with the corner radii (4), the lean (5) or lean and angles (6); add 10 "
        + "to check the tolerances, and 100 for the corner radii";

    public const string Addresses = $"{Scope} | DQ: how far below the surface the walls are measured | DU: a second such depth, for their lean | "
        + "DW: the % of a side between its two touches | RU AU: the distance and angle from the centre to where the depth is measured | "
        + "RQ AQ: a second such point | "
        + "TV: the tool whose wear is corrected | SP: the first parameter for the results | SO: how many parameters further each point of a pattern stores";

    private readonly Nominal nominal;
    private readonly Level depth;
    private readonly string name;
    private readonly int scope, first, stride, tool, label;
    private readonly double? upper, lower;
    private readonly double spread;
    private readonly Point[] spots;

    private Gauge(Words words, Level depth, Nominal nominal)
    {
        (this.nominal, this.depth, name, scope) = (nominal, depth, words.Name, ReadScope(words, (int)(Parameters.Get(words.Machine, Tolerances.Scope) ?? 1)));
        (first, stride, tool) = (words.Whole("SP", 500, 1, Parameters.Last - 50), words.Whole("SO", 50, 0, 1000), words.Whole("TV", 0, 0));
        label = int.Parse(name.AsSpan(1), provider: null) + 100 * (int)words.Block['N'];
        upper = MeasuresWalls ? words.Size("DQ") ?? words.Size("D") : null;
        lower = scope % 10 >= 5 ? words.Size("DU") : null;
        spread = scope % 10 == 6 && !nominal.IsRound ? words.Share("DW", 0) : 0;
        spots = !MeasuresDepth ? []
            : [Point.Polar(words.Gap("RU"), words["AU"] ?? 0), .. words.Has("RQ") ? [Point.Polar(words.Gap("RQ"), words["AQ"] ?? 0)] : (Point[])[]];
        if (MeasuresWalls && nominal.Hollow is null && (nominal.Boss ?? default) == default)
            throw words.Refuse("PAL066", $"this {name} has no two walls to measure between. "
                + $"{(nominal.IsRound ? "Give a bore its radius with RB, or measure" : "Measure")} the depth with QL2.");
        if (MeasuresDepth && nominal.Boss is { } boss
            && spots.Any(spot => spot.Length <= Math.Max(boss.X, boss.Y) / 2 && Math.Abs(spot.Y) <= Math.Max(boss.Y, boss.X * 0.5) / 2))
            throw words.Refuse("PAL066", "the depth would be measured on the boss. Give a point of the floor with RU and AU.");
        if (scope % 10 >= 5 && (lower ?? upper) == upper)
            words.Machine.Warn("PAL066", "the lean of the walls needs a second depth, so it is not measured. Give DU, other than DQ.");
        // The words that cut the shape stand here too, since one block serves for both.
        words.AcceptAll(but: meaning => Addresses.Contains(meaning, StringComparison.Ordinal));
    }

    private bool MeasuresWalls => scope % 10 is not (0 or 2);

    private bool MeasuresDepth => scope % 10 > 1;

    public static Action<Site>? Read(Words words, Level depth, Nominal nominal) => new Gauge(words, depth, nominal) is { scope: > 0 } gauge ? gauge.Run : null;

    public static int ReadScope(Words words, int fallback) =>
        words.Whole("QL", fallback, 0, 116) is var scope && (scope == 0 || scope % 100 is (> 0 and < 7) or (> 10 and < 17))
        ? scope
        : throw words.Wrong("QL", "Choose 0 to 6 or 11 to 16, perhaps with 100 added.");

    private void Run(Site site)
    {
        var (machine, bottom, results) =
            (site.Machine, depth.Below(site.Surface), new Results(site.Machine, first + stride * (site.Index ?? 0), scope % 100 > 10));
        if (tool > 0 && site.Index is not null)
            throw new RefusalException("PAL066", "TV corrects a tool once, so it cannot be used with G76 or G77. Call the cycle with G79.");
        var (center, angle, radial, axial) = (site.At + nominal.Center.Rotated(site.Angle), site.Angle + nominal.Angle, 0.0, 0.0);
        results.Store(0, label, scaled: false);
        if (MeasuresWalls)
        {
            // The ball's centre stands at this height, so the ball must clear the floor.
            var height = Math.Max(site.Surface - (upper ?? (site.Surface - bottom) / 2), bottom + Probe.Ball(machine) + 0.1);
            var second = Math.Max(site.Surface - lower ?? height, bottom + Probe.Ball(machine) + 0.1);
            if (nominal.Boss is { } boss && boss != default)
                radial = -Measure(site, results, center, angle, boss, true, height, second);
            if (nominal.Hollow is { } hollow)
                radial = Measure(site, results, center, angle, hollow, false, height, second);
        }
        if (MeasuresDepth)
        {
            var probe = Probe.Ready(machine);
            var floor = spots.Average(spot => probe.Floor(machine, center + spot.Rotated(site.Angle), bottom));
            axial = bottom - floor;
            results.Report(3, "Z", floor, "DZ", bottom);
            if (nominal.Boss is not null)
                results.Report(4, "boss top", probe.Floor(machine, center, nominal.BossTop.From(site.Surface)), "DZ", nominal.BossTop.From(site.Surface));
        }
        foreach (var (place, wear) in new[] { (8, 0), (9, 0), (10, axial), (11, radial) })
            results.Store(place, wear);
        if (tool > 0)
            Tools.Wear(machine, tool, 1, radial, new(0, 0, axial));
        results.Show(name);
    }

    /// <summary>Returns by how much each wall stands too far out.</summary>
    private double Measure(Site site, Results results, Point center, double angle, Point size, bool isBoss, double height, double second)
    {
        var (walls, which) = (Walls.Measure(site, center, angle, size, isBoss, nominal.Boss is not null, height, spread), isBoss ? "boss " : "");
        if (!isBoss || nominal.Hollow is null)
        {
            var place = site.At + walls.Shift.Rotated(angle);
            results.Report(1, "X", place.X, "DX", site.At.X);
            results.Report(2, "Y", place.Y, "DY", site.At.Y);
        }
        Sizes(walls, 0);
        if ((scope % 10 == 4 || scope > 100) && (isBoss ? nominal.Corners.Boss : nominal.Corners.Hollow) is > 0 and var corner)
        {
            var radii = walls.CornerRadii(site, center, angle, corner, isBoss, height);
            results.Report(isBoss ? 14 : 12, $"largest {which}corner", radii.Max(), isBoss ? "DRZ" : "DR", corner);
            results.Report(isBoss ? 15 : 13, $"smallest {which}corner", radii.Min(), isBoss ? "DRZ" : "DR", corner);
        }
        for (var i = 0; i < 4 && spread > 0; i++)
            results.Report((isBoss ? 45 : 41) + i, $"{which}side angle", walls.Angles[i], "DAH", 0, scaled: false);
        if (second != height)
        {
            var below = Walls.Measure(site, center, angle, size, isBoss, nominal.Boss is not null, second, spread);
            Sizes(below, 10);
            for (var i = 0; i < 4; i++)
                results.Report((isBoss ? 34 : 30) + i, $"{which}lean", 180 * double.AtanPi((walls.Sides[i] - below.Sides[i]) / (height - second)), "DAV", 0,
                    scaled: false);
            var axis = new Position(0, 0, 1).With(Plane.XY, (walls.Shift - below.Shift).Rotated(angle) / (height - second));
            for (var i = 0; i < 3; i++)
                results.Store((isBoss ? 38 : 5) + i, axis[(Axis)i] / axis.DistanceTo(default), scaled: false);
        }
        return nominal.IsRound ? walls.Radius - size.X / 2 : (walls.Size.X + walls.Size.Y - size.X - size.Y) / (size.X * size.Y > 0 ? 4 : 2);

        void Sizes(Walls found, int plane)
        {
            var suffix = isBoss ? "Z" : "";
            if (nominal.Bend is { } bend)
            {
                results.Report(12 + plane, "outer radius", bend + found.Sides[2], "DR", bend + size.Y / 2);
                results.Report(13 + plane, "inner radius", bend - found.Sides[0], "DR", bend - size.Y / 2);
            }
            if (nominal.IsRound)
                results.Report((isBoss ? 14 : 12) + plane, $"{which}radius", found.Radius, $"DR{suffix}", size.X / 2);
            if (!nominal.IsRound && size.X > 0)
                results.Report((isBoss ? 18 : 16) + plane, $"{which}length", found.Size.X, $"DL{suffix}", size.X);
            if (!nominal.IsRound && size.Y > 0)
                results.Report((isBoss ? 19 : 17) + plane, $"{which}width", found.Size.Y, $"DB{suffix}", size.Y);
        }
    }
}

/// <summary>The results of one measurement: stored from a parameter on, checked, and shown as one message.</summary>
/// <param name="first">Null to store nothing.</param>
internal sealed class Results(Machine machine, int? first, bool checks = false)
{
    private readonly List<string> lines = [];

    public void Store(int place, double value, bool scaled = true)
    {
        if (first is { } number)
            Parameters.Set(machine, number + place, value / (scaled ? machine.Setup.Unit : 1));
    }

    public void Report(int place, string what, double value, string tolerance, double? nominal, bool scaled = true)
    {
        Store(place, value, scaled);
        lines.Add($"{what} {Numbers.Format(value / (scaled ? machine.Setup.Unit : 1), 3)}");
        if (nominal is { } wanted)
            Tolerances.Check(machine, tolerance, value - wanted, checks);
    }

    public void Show(string name) => machine.Message($"{name}: {string.Join(", ", lines)}");
}
