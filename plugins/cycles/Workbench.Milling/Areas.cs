namespace Workbench.Milling;

/// <summary>The cycles that clear the layers of a relief.</summary>
internal static class Areas
{
    public static void Rough(Carver cutter, CycleArguments call)
    {
        var (relief, floor) = (call.Get<Relief>("relief"), call["floor"]);
        var levels = relief.Layers.Index().Where(each => each.Item.Bottom + floor < relief.Top - 1e-9).SelectMany((each, order) =>
        {
            var isLast = each.Index == relief.Layers.Count - 1;
            var top = Math.Min(relief.Top, relief.TopOf(each.Index) + floor);
            return cutter.Levels(call, top, each.Item.Bottom + floor, order == 0, isLast, isLast ? 0 : call["stretch"]).Select(z => (Layer: each.Item, Z: z));
        }).ToList();
        if (levels.Count == 0)
            throw new RefusalException("MIL004", "the floor's allowance is as large as the depth, so nothing is left to rough. Make it smaller.");
        var (from, plan, key) = (relief.Top, default(Clearing), default((Layer?, double)));
        foreach (var (i, (layer, z)) in levels.Index())
        {
            var (allowance, isNew) = (Carver.Allowance(call, levels.Count - 1 - i), key.Item1 != layer);
            if (key != (layer, allowance))
                (plan, key) = (new(cutter, call, layer, allowance, cutter.Diameter), (layer, allowance));
            if (isNew)
                plan!.Check(mustCut: i == 0);
            // Rest material may still stand above a new layer.
            plan!.Cut(from, z, clear: isNew && call["after"] > 0 ? relief.Top : from);
            from = z;
        }
    }

    public static void FinishFloors(Carver cutter, CycleArguments call)
    {
        var relief = call.Get<Relief>("relief");
        foreach (var (i, layer) in relief.Layers.Index())
        {
            var floor = i + 1 < relief.Layers.Count ? layer with { Material = layer.Material - relief.Layers[i + 1].Material } : layer;
            var plan = new Clearing(cutter, call, floor, call["wall"], cutter.Diameter);
            plan.Check(mustCut: relief.Layers.Count == 1);
            plan.Cut(Math.Min(relief.Top, layer.Bottom + call["floor"]), layer.Bottom, clear: relief.Top);
        }
    }

    public static void PreDrill(Carver cutter, CycleArguments call)
    {
        var (relief, holes) = (call.Get<Relief>("relief"), new List<Point>());
        foreach (var point in relief.Layers.SelectMany(layer => new Clearing(cutter, call, layer, call["wall"], call["millDiameter"] / cutter.Scale).Plunges))
            if (!holes.Exists(hole => hole.DistanceTo(point) < 0.01))
                holes.Add(point);
        foreach (var hole in holes)
        {
            var deepest = relief.Layers.TakeWhile(layer => layer.Room.Contains(hole)
                && layer.Room.DistanceTo(hole) > cutter.Radius + call["wall"] + call["wallGap"] - 0.002)
                .LastOrDefault();
            if (deepest?.Bottom + call["floor"] + call["floorGap"] is not { } bottom || bottom >= relief.Top)
            {
                cutter.Machine.Warn("MIL005",
                    $"the drill has no room at {hole}, so the mill goes down there into solid material. Use a smaller drill or smaller gaps.");
                continue;
            }
            cutter.Travel(hole, relief.Top);
            Bores.Drill(cutter, call, bottom);
        }
    }
}
