namespace Workbench.Milling;

/// <summary>The cycles that clear the layers of a relief.</summary>
internal static class Areas
{
    // What two offsets in a row can be out by, which must not count against the drill.
    private const double OffsetError = 0.002;

    public static void Rough(Carver cutter, CycleArguments call)
    {
        var relief = call.Get<Relief>("relief");
        var levels = RoughingLevels(cutter, call, relief);
        if (levels.Count == 0)
            throw new RefusalException(
                "MIL004",
                "the floor's allowance is as large as the depth, so nothing is left to rough. Make it smaller."
            );
        var from = relief.Top;
        Clearing? plan = null;
        foreach (var (i, (layer, z)) in levels.Index())
        {
            var allowance = Carver.Allowance(call, levels.Count - 1 - i);
            var isNewLayer = i == 0 || levels[i - 1].Layer != layer;
            if (plan is null || isNewLayer || plan.Allowance != allowance)
                plan = new(cutter, call, layer, allowance, cutter.Diameter);
            if (isNewLayer)
                plan.Check(mustCut: i == 0);
            // Rest material may still stand above a new layer.
            plan.Cut(from, z, clear: isNewLayer && call["after"] > 0 ? relief.Top : from);
            from = z;
        }
    }

    public static void FinishFloors(Carver cutter, CycleArguments call)
    {
        var relief = call.Get<Relief>("relief");
        foreach (var (i, layer) in relief.Layers.Index())
        {
            var floor =
                i + 1 < relief.Layers.Count
                    ? layer with
                    {
                        Material = layer.Material - relief.Layers[i + 1].Material,
                    }
                    : layer;
            var plan = new Clearing(cutter, call, floor, call["wall"], cutter.Diameter);
            plan.Check(mustCut: relief.Layers.Count == 1);
            plan.Cut(Math.Min(relief.Top, layer.Bottom + call["floor"]), layer.Bottom, clear: relief.Top);
        }
    }

    public static void PreDrill(Carver cutter, CycleArguments call)
    {
        var relief = call.Get<Relief>("relief");
        var millDiameter = call["millDiameter"] / cutter.Scale;
        var holes = new List<Point>();
        foreach (
            var point in relief.Layers.SelectMany(layer =>
                new Clearing(cutter, call, layer, call["wall"], millDiameter).Plunges
            )
        )
            if (!holes.Exists(hole => hole.DistanceTo(point) < 0.01))
                holes.Add(point);
        foreach (var hole in holes)
        {
            var clearance = cutter.Radius + call["wall"] + call["wallGap"] - OffsetError;
            var deepest = relief
                .Layers.TakeWhile(layer => layer.Room.Contains(hole) && layer.Room.DistanceTo(hole) > clearance)
                .LastOrDefault();
            var bottom = deepest is null ? relief.Top : deepest.Bottom + call["floor"] + call["floorGap"];
            if (bottom >= relief.Top)
            {
                cutter.Machine.Warn(
                    "MIL005",
                    $"the drill has no room at {hole}, so the mill goes down there into solid material. "
                        + "Use a smaller drill or smaller gaps."
                );
                continue;
            }
            cutter.Travel(hole, relief.Top);
            Bores.Drill(cutter, call, bottom);
        }
    }

    private static List<(Layer Layer, double Z)> RoughingLevels(Carver cutter, CycleArguments call, Relief relief)
    {
        var floor = call["floor"];
        var levels = new List<(Layer Layer, double Z)>();
        var layers = relief
            .Layers.Index()
            .Where(each => each.Item.Bottom + floor < relief.Top - Negligible.Noise)
            .ToList();
        foreach (var (i, layer) in layers)
        {
            var isFirst = i == layers[0].Index;
            var isLast = i == relief.Layers.Count - 1;
            var top = Math.Min(relief.Top, relief.TopOf(i) + floor);
            levels.AddRange(
                cutter
                    .Levels(call, top, layer.Bottom + floor, isFirst, isLast, isLast ? 0 : call["stretch"])
                    .Select(z => (layer, z))
            );
        }
        return levels;
    }
}
