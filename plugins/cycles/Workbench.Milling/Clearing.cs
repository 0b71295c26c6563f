namespace Workbench.Milling;

/// <summary>The passes that clear one layer, planned once and cut at each of its levels.</summary>
internal sealed class Clearing
{
    private readonly Carver cutter;
    private readonly CycleArguments call;
    private readonly Reach reach;
    private readonly Trochoid? loops;
    private readonly List<Pass> passes = [];
    private readonly double diameter, stepOver;
    private readonly bool wallOnRight;

    public Clearing(Carver cutter, CycleArguments call, Layer layer, double allowance, double diameter)
    {
        (this.cutter, this.call, this.diameter, stepOver, wallOnRight) = (cutter, call, diameter, call["stepOver"], cutter.WallOnRight(call));
        if (call.Get<string>("entry") is not ("plunge" or "helix" or "ramp" or "rapid") || call.Get<string>("pattern") is not ("rings" or "rows" or "zigzag"))
            throw new RefusalException("MIL001", "the entry must be plunge, helix, ramp or rapid, and the pattern rings, rows or zigzag. Check both.");
        if (stepOver is < 0.01 or > 1 || call["angle"] is < 0.1 or > 89)
            throw new RefusalException("MIL001", "stepOver is a share of the diameter from 0.01 to 1, and the angle lies from 0.1 to 89 degrees. Check both.");
        if (call["after"] / cutter.Scale / 2 is > 0 and var before)
            layer = layer with
            {
                Material = (layer.Material & layer.Room.Offset(-allowance)) - new Reach(layer, before, allowance)
                .Centers.Offset(before + 0.002)
            };
        reach = new(layer, diameter / 2, allowance);
        if (layer.Material.IsEmpty || reach.Centers.IsEmpty)
            return;
        loops = call["loopRadius"] > 0 ? Trochoid.Fit(cutter, call, reach, diameter) : null;
        var at = call.Get<Point>("start");
        foreach (var (next, isLoops) in (loops?.Spines.Select(spine => (spine, true)) ?? []).Concat(Paths().Select(path => (path, false))))
        {
            var path = next.IsClosed ? next.StartNear(at) : next;
            var link = new Segment(at, path.Start);
            var linked = passes.Count > 0 && (isLoops ? loops!.Holds(link) : link.Length < 3 * diameter + 2 * (loops?.Radius ?? 0) && reach.Holds(link));
            passes.Add(new(path, linked, linked ? null : reach.AirNear(path.Start), isLoops));
            at = path.End;
        }
    }

    /// <summary>Where the tool goes down into material.</summary>
    public IEnumerable<Point> Plunges => passes.Where(pass => !pass.IsLinked && pass.Air is null).Select(pass => pass.Path.Start);

    public void Check(bool mustCut)
    {
        reach.Check(cutter, call, mustCut && call["after"] == 0);
        if (call["loopRadius"] > 0 && loops is null && passes.Count > 0)
            cutter.Machine.Warn("MIL006",
                "there is no room for trochoidal loops, so the tool cuts at its full width. Use a smaller tool, or a smaller infeed.");
    }

    /// <param name="from">The top of this level's material.</param>
    /// <param name="clear">A rapid may go down to just above this.</param>
    public void Cut(double from, double to, double clear)
    {
        // A narrow cut makes a thinner chip than the feed stands for.
        var thinning = stepOver < 0.5 ? Math.Clamp(0.5 / Math.Sqrt(stepOver * (1 - stepOver)), 1, Math.Max(1, call["fastest"])) : 1;
        foreach (var pass in passes)
        {
            if (!pass.IsLinked)
                Enter(pass, from, to, clear);
            if (pass.IsLoops)
            {
                loops!.Cut(pass.Path, opens: !pass.IsLinked, cutter.Feed * thinning);
                continue;
            }
            var isSlot = !pass.IsLinked && pass.Air is null;
            cutter.LineTo(pass.Path.Start, cutter.Feed * (pass.IsLinked || isSlot ? call["slotFeed"] : 1));
            foreach (var segment in pass.Path.Segments)
                cutter.Follow(segment, to, cutter.Feed * (isSlot ? call["slotFeed"] : segment.Length < call["shortest"] * diameter ? 1 : thinning));
        }
    }

    private IEnumerable<Contour> Paths()
    {
        var pattern = call.Get<string>("pattern");
        Contour Turned(Contour path) => wallOnRight ? path : path.Reversed();
        if (loops is not null)
            return loops.Leftovers(call.Get<bool>("wallPass")).Select(Turned);
        if (pattern == "rings" && reach.Walls.Count > 0)
            return reach.Useful(new Mill(cutter.Machine) { Diameter = diameter, StepOver = stepOver }.Rings(reach.Centers)).Select(Turned);
        var (angle, step) = (call["rowAngle"], stepOver * diameter);
        // The rows go on to their left, so that a climbing one runs backwards.
        var rows = (reach.Layer.IsClosed ? reach.Centers : reach.Centers & reach.Near).Rows(step, angle)
            .Select(row => new Contour([pattern == "zigzag" || row.DirectionAt(0).Dot(Point.Polar(1, angle)) < 0 == wallOnRight ? row : row.Reversed()]));
        return rows.Concat(reach.Walls.Select(Turned));
    }

    private void Enter(Pass pass, double from, double to, double clear)
    {
        var (entry, path) = (call.Get<string>("entry"), pass.Path);
        if (pass.Air is not null || entry is "plunge" or "rapid" || from - to < 1e-9)
        {
            cutter.Travel(pass.Air ?? path.Start, entry == "rapid" ? to : clear);
            cutter.FeedTo(to);
            return;
        }
        var radius = Math.Min(call["helixRadius"] > 0 ? call["helixRadius"] / cutter.Scale : 0.4 * diameter, reach.Centers.DistanceTo(path.Start));
        var circles = radius > 0.05 * diameter && (entry == "helix" || path.Length < 2 * radius);
        if (circles)
            path = entry == "helix" ? Contour.Arc(path.Start, radius, 0, wallOnRight ? 360 : -360)
                : Contour.Through(path.Start - new Point(radius, 0), path.Start + new Point(radius, 0));
        cutter.Travel(path.Start, clear);
        cutter.FeedTo(from);
        if (path.Length < 0.02 * diameter)
        {
            cutter.Machine.Warn("MIL007",
                $"there is no room for a {entry} at {path.Start}, so the tool plunges. Use a smaller tool, or one that cuts at its centre.");
            cutter.FeedTo(to);
            return;
        }
        var run = (from - to) / double.TanPi(call["angle"] / 180);
        var stretch = path.Part(0, Math.Min(path.Length, call["pitch"] > 0 ? 4 * diameter : run / 2));
        var lap = path.IsClosed && (circles || path.Length <= 2 * stretch.Length) ? path : stretch.Then(stretch.Reversed());
        var laps = Math.Max(1, Math.Ceiling((call["pitch"] > 0 ? (from - to) / call["pitch"] : run / lap.Length) - 1e-6));
        for (var i = 1; i <= laps; i++)
            cutter.Follow(lap, to + (from - to) * (laps - i) / laps, cutter.PlungeFeed);
        if (circles)
            cutter.Follow(lap);
    }

    /// <param name="IsLinked">A line at the same level leads to it.</param>
    /// <param name="Air">Where the tool goes down beside the material, if it can.</param>
    private sealed record Pass(Contour Path, bool IsLinked, Point? Air, bool IsLoops);
}
