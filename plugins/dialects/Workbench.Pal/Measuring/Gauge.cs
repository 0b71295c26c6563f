namespace Workbench.Pal;

/// <summary>QM5: a cycle that measures its own shape, stores the results from P(SP) on, and reports them.</summary>
internal sealed class Gauge
{
    public const string Addresses =
        $"{Scope.Address} | DQ: how far below the surface the walls are measured | DU: "
        + "a second such depth, for their lean | "
        + "DW: the % of a side between its two touches | RU AU: the distance and angle from the centre to where the "
        + "depth is measured | "
        + "RQ AQ: a second such point | TV: the tool whose wear is corrected | SP: "
        + "the first parameter for the results | "
        + "SO: how many parameters further each point of a pattern stores";

    /// <summary>The sizes at the depth DU are stored so many places after those at DQ.</summary>
    private const int LowerSizes = 10;

    private static readonly Feature Hollow = new(IsBoss: false, Radius: 12, Length: 16, Lean: 30, Axis: 5, Angle: 41);
    private static readonly Feature Boss = new(IsBoss: true, Radius: 14, Length: 18, Lean: 34, Axis: 38, Angle: 45);

    private readonly Nominal nominal;
    private readonly Level depth;
    private readonly Scope scope;
    private readonly string name;
    private readonly int firstParameter,
        stride,
        wornTool,
        label;
    private readonly double? upper,
        lower;
    private readonly double spread;
    private readonly List<Point> floorSpots = [];

    private Gauge(PalWords words, Level depth, Nominal nominal)
    {
        this.nominal = nominal;
        this.depth = depth;
        name = words.Name;
        scope = Scope.Read(words, (int)(Parameters.Get(words.Machine, Tolerances.FirstParameter) ?? 1));
        firstParameter = words.Whole("SP", 500, 1, Parameters.Last - 50);
        stride = words.Whole("SO", 50, 0, 1000);
        wornTool = words.Whole("TV", 0, 0);
        label = int.Parse(name.AsSpan(1), provider: null) + 100 * (int)words.Block['N'];
        upper = scope.Walls ? words.Size("DQ") ?? words.Size("D") : null;
        lower = scope.Lean ? words.Size("DU") : null;
        spread = scope.Angles && !nominal.IsRound ? words.Share("DW", 0) : 0;
        if (scope.Depth)
            floorSpots.Add(Point.Polar(words.Gap("RU"), words["AU"] ?? 0));
        if (scope.Depth && words.Has("RQ"))
            floorSpots.Add(Point.Polar(words.Gap("RQ"), words["AQ"] ?? 0));
        Check(words);
        // The words that cut the shape stand here too, since one block serves for both.
        words.AcceptAll(but: meaning => Addresses.Contains(meaning, StringComparison.Ordinal));
    }

    private bool HasBossWalls => nominal.Boss is { } size && size != default;

    /// <summary>Null if QL asks for nothing.</summary>
    public static Action<Site>? Read(PalWords words, Level depth, Nominal nominal)
    {
        var gauge = new Gauge(words, depth, nominal);
        return gauge.scope.Number > 0 ? gauge.Run : null;
    }

    private void Check(PalWords words)
    {
        if (scope.Walls && nominal.Hollow is null && !HasBossWalls)
            throw words.Refuse(
                "PAL066",
                $"this {name} has no two walls to measure between. "
                    + $"{(nominal.IsRound ? "Give a bore its radius with RB, or measure" : "Measure")} the depth with "
                    + "QL2."
            );
        if (floorSpots.Exists(nominal.IsOnBoss))
            throw words.Refuse(
                "PAL066",
                "the depth would be measured on the boss. Give a point of the floor with RU and AU."
            );
        if (scope.Lean && (lower ?? upper) == upper)
            words.Machine.Warn(
                "PAL066",
                "the lean of the walls needs a second depth, so it is not measured. Give DU, other than DQ."
            );
    }

    private void Run(Site site)
    {
        var bottom = depth.Below(site.Surface);
        if (wornTool > 0 && site.Index is not null)
            throw new RefusalException(
                "PAL066",
                "TV corrects a tool once, so it cannot be used with G76 or G77. Call the cycle with G79."
            );
        var results = new Results(site.Machine, firstParameter + stride * (site.Index ?? 0), scope.ChecksTolerances);
        results.Store(0, label, isLength: false);
        var radialWear = scope.Walls ? MeasureWalls(site, results, bottom) : 0;
        var axialWear = scope.Depth ? MeasureDepth(site, results, bottom) : 0;
        foreach (var (place, wear) in new[] { (8, 0), (9, 0), (10, axialWear), (11, radialWear) })
            results.Store(place, wear);
        if (wornTool > 0)
            Tools.Wear(site.Machine, wornTool, 1, radialWear, new(0, 0, axialWear));
        results.Show(name);
    }

    /// <summary>The site, moved and turned to the shape's own centre and axes.</summary>
    private Site Middle(Site site) =>
        site with
        {
            At = site.At + nominal.Center.Rotated(site.Angle),
            Angle = site.Angle + nominal.Angle,
        };

    /// <summary>Returns by how much the floor lies too deep.</summary>
    private double MeasureDepth(Site site, Results results, double bottom)
    {
        var machine = site.Machine;
        var probe = Probe.Ready(site.Machine);
        var center = Middle(site).At;
        var floor = floorSpots.Average(spot => probe.Floor(machine, center + spot.Rotated(site.Angle), bottom));
        results.Report(3, "Z", floor, "DZ", bottom);
        if (nominal.Boss is not null)
        {
            var top = nominal.BossTop.From(site.Surface);
            results.Report(4, "boss top", probe.Floor(machine, center, top), "DZ", top);
        }
        return bottom - floor;
    }

    /// <summary>Returns how much too much has been cut from each wall: of the hollow, or else of the boss.</summary>
    private double MeasureWalls(Site site, Results results, double bottom)
    {
        // The ball's centre stands at these heights, so the ball must clear the floor.
        var lowest = bottom + Probe.Ball(site.Machine) + 0.1;
        var height = Math.Max(site.Surface - (upper ?? (site.Surface - bottom) / 2), lowest);
        var second = Math.Max((site.Surface - lower) ?? height, lowest);
        var wear = 0.0;
        if (HasBossWalls)
            wear = -Measure(site, results, Boss, nominal.Boss!.Value, height, second);
        if (nominal.Hollow is { } hollow)
            wear = Measure(site, results, Hollow, hollow, height, second);
        return wear;
    }

    /// <summary>Returns by how much each wall stands too far out.</summary>
    private double Measure(Site site, Results results, Feature feature, Point size, double height, double second)
    {
        var middle = Middle(site);
        Walls At(double level) =>
            Walls.Measure(middle, size, feature.IsBoss, goesOver: nominal.Boss is not null, level, spread);
        var walls = At(height);
        if (!feature.IsBoss || nominal.Hollow is null)
        {
            var place = site.At + walls.Shift.Rotated(middle.Angle);
            results.Report(1, "X", place.X, "DX", site.At.X);
            results.Report(2, "Y", place.Y, "DY", site.At.Y);
        }
        ReportSizes(results, feature, size, walls, 0);
        var corner = feature.IsBoss ? nominal.Corners.Boss : nominal.Corners.Hollow;
        if (scope.Corners && corner > 0)
        {
            var radii = walls.CornerRadii(middle, corner, feature.IsBoss, height);
            results.Report(
                feature.Radius,
                $"largest {feature.Prefix}corner",
                radii.Max(),
                feature.Tolerance("DR"),
                corner
            );
            results.Report(
                feature.Radius + 1,
                $"smallest {feature.Prefix}corner",
                radii.Min(),
                feature.Tolerance("DR"),
                corner
            );
        }
        for (var side = 0; side < 4 && spread > 0; side++)
            results.Report(
                feature.Angle + side,
                $"{feature.Prefix}side angle",
                walls.Angles[side],
                "DAH",
                0,
                isLength: false
            );
        if (second != height)
        {
            var below = At(second);
            ReportSizes(results, feature, size, below, LowerSizes);
            ReportLean(results, feature, walls, below, height - second, middle.Angle);
        }
        if (nominal.IsRound)
            return walls.Radius - size.X / 2;
        var wallCount = size.X * size.Y > 0 ? 4 : 2;
        return (walls.Size.X + walls.Size.Y - size.X - size.Y) / wallCount;
    }

    private void ReportSizes(Results results, Feature feature, Point size, Walls found, int later)
    {
        if (nominal.Bend is { } bend)
        {
            results.Report(feature.Radius + later, "outer radius", bend + found.Sides[2], "DR", bend + size.Y / 2);
            results.Report(feature.Radius + later + 1, "inner radius", bend - found.Sides[0], "DR", bend - size.Y / 2);
        }
        if (nominal.IsRound)
            results.Report(
                feature.Radius + later,
                $"{feature.Prefix}radius",
                found.Radius,
                feature.Tolerance("DR"),
                size.X / 2
            );
        if (!nominal.IsRound && size.X > 0)
            results.Report(
                feature.Length + later,
                $"{feature.Prefix}length",
                found.Size.X,
                feature.Tolerance("DL"),
                size.X
            );
        if (!nominal.IsRound && size.Y > 0)
            results.Report(
                feature.Length + later + 1,
                $"{feature.Prefix}width",
                found.Size.Y,
                feature.Tolerance("DB"),
                size.Y
            );
    }

    private static void ReportLean(
        Results results,
        Feature feature,
        Walls above,
        Walls below,
        double apart,
        double angle
    )
    {
        for (var side = 0; side < 4; side++)
        {
            var lean = 180 * double.AtanPi((above.Sides[side] - below.Sides[side]) / apart);
            results.Report(feature.Lean + side, $"{feature.Prefix}lean", lean, "DAV", 0, isLength: false);
        }
        var direction = new Position(0, 0, 1).With(Plane.XY, (above.Shift - below.Shift).Rotated(angle) / apart);
        foreach (var axis in Axes.Xyz)
            results.Store(feature.Axis + (int)axis, direction[axis] / direction.DistanceTo(default), isLength: false);
    }

    /// <summary>The hollow or the boss, with the first place after P(SP) of each kind of its results.</summary>
    private sealed record Feature(bool IsBoss, int Radius, int Length, int Lean, int Axis, int Angle)
    {
        public string Prefix => IsBoss ? "boss " : "";

        public string Tolerance(string address) => IsBoss ? address + "Z" : address;
    }
}
