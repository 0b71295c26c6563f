namespace Workbench.Milling;

/// <summary>The passes that clear one layer, planned once and cut at each of its levels.</summary>
internal sealed class Clearing
{
    // What two offsets in a row can be out by, which must not be taken for material that is left.
    private const double OffsetError = 0.002;

    private readonly Carver cutter;
    private readonly CycleArguments call;
    private readonly Reach reach;
    private readonly Trochoid? loops;
    private readonly List<Pass> passes = [];
    private readonly double diameter,
        stepOver;
    private readonly string entry,
        pattern;
    private readonly bool wallOnRight;

    public Clearing(Carver cutter, CycleArguments call, Layer layer, double allowance, double diameter)
    {
        this.cutter = cutter;
        this.call = call;
        this.diameter = diameter;
        Allowance = allowance;
        entry = call.Get<string>("entry");
        pattern = call.Get<string>("pattern");
        stepOver = Carver.StepOver(call);
        wallOnRight = cutter.WallOnRight(call);
        if (entry is not ("plunge" or "helix" or "ramp" or "rapid") || pattern is not ("rings" or "rows" or "zigzag"))
            throw new RefusalException(
                "MIL001",
                "the entry must be plunge, helix, ramp or rapid, and the pattern rings, rows or zigzag. Check both."
            );
        if (call["angle"] is < 0.1 or > 89)
            throw new RefusalException(
                "MIL001",
                $"the angle of a helix or a ramp is {Numbers.Format(call["angle"])}. Give 0.1 to 89 degrees."
            );
        if (call["after"] > 0)
            layer = LeftBy(call["after"] / cutter.Scale / 2, layer);
        reach = new(layer, diameter / 2, allowance);
        if (layer.Material.IsEmpty || reach.Centers.IsEmpty)
            return;
        loops = call["loopRadius"] > 0 ? Trochoid.Fit(cutter, call, reach, diameter) : null;
        foreach (var spine in loops?.Spines ?? [])
            Plan(spine, isLoops: true);
        foreach (var path in Paths())
            Plan(path, isLoops: false);
    }

    /// <summary>What is left on the walls.</summary>
    public double Allowance { get; }

    /// <summary>Where the tool goes down into material.</summary>
    public IEnumerable<Point> Plunges => passes.Where(pass => pass.StartsInMaterial).Select(pass => pass.Path.Start);

    public void Check(bool mustCut)
    {
        reach.Check(cutter, call, mustCut && call["after"] == 0);
        if (call["loopRadius"] > 0 && loops is null && passes.Count > 0)
            cutter.Machine.Warn(
                "MIL006",
                "there is no room for trochoidal loops, so the tool cuts at its full width. "
                    + "Use a smaller tool, or a smaller infeed."
            );
    }

    /// <param name="from">The top of this level's material.</param>
    /// <param name="clear">A rapid may go down to just above this.</param>
    public void Cut(double from, double to, double clear)
    {
        // A narrow cut makes a thinner chip than the feed stands for.
        var thinning =
            stepOver < 0.5
                ? Math.Clamp(0.5 / Math.Sqrt(stepOver * (1 - stepOver)), 1, Math.Max(1, call["fastest"]))
                : 1;
        foreach (var pass in passes)
        {
            if (!pass.IsLinked)
                Enter(pass, from, to, clear);
            if (pass.IsLoops)
            {
                loops!.Cut(pass.Path, opens: !pass.IsLinked, cutter.Feed * thinning);
                continue;
            }
            var slotFeed = cutter.Feed * call["slotFeed"];
            cutter.LineTo(pass.Path.Start, pass.Air is null ? slotFeed : cutter.Feed);
            foreach (var segment in pass.Path.Segments)
            {
                var isShort = segment.Length < call["shortest"] * diameter;
                cutter.Follow(segment, to, pass.StartsInMaterial ? slotFeed : cutter.Feed * (isShort ? 1 : thinning));
            }
        }
    }

    private Layer LeftBy(double toolRadius, Layer layer)
    {
        var cleared = new Reach(layer, toolRadius, Allowance).Centers.Offset(toolRadius + OffsetError);
        return layer with { Material = (layer.Material & layer.Room.Offset(-Allowance)) - cleared };
    }

    private void Plan(Contour path, bool isLoops)
    {
        var at = passes.Count > 0 ? passes[^1].Path.End : call.Get<Point>("start");
        if (path.IsClosed)
            path = path.StartNear(at);
        var link = new Segment(at, path.Start);
        var longestLink = 3 * diameter + 2 * (loops?.Radius ?? 0);
        var isLinked =
            passes.Count > 0 && (isLoops ? loops!.Holds(link) : link.Length < longestLink && reach.Holds(link));
        passes.Add(new(path, isLinked, isLinked ? null : reach.AirNear(path.Start), isLoops));
    }

    private IEnumerable<Contour> Paths()
    {
        Contour Directed(Contour path) => wallOnRight ? path : path.Reversed();
        if (loops is not null)
            return loops.Leftovers(call.Get<bool>("wallPass")).Select(Directed);
        if (pattern == "rings" && reach.Walls.Count > 0)
            return reach
                .Useful(new Mill(cutter.Machine) { Diameter = diameter, StepOver = stepOver }.Rings(reach.Centers))
                .Select(Directed);
        return Rows().Concat(reach.Walls.Select(Directed));
    }

    private IEnumerable<Contour> Rows()
    {
        var area = reach.Layer.IsClosed ? reach.Centers : reach.Centers & reach.Near;
        var forwards = Point.Polar(1, call["rowAngle"]);
        foreach (var row in area.Rows(stepOver * diameter, call["rowAngle"]))
        {
            // The rows go on to their left, so a climbing one runs backwards.
            var runsBackwards = row.DirectionAt(0).Dot(forwards) < 0;
            yield return new([pattern == "zigzag" || runsBackwards == wallOnRight ? row : row.Reversed()]);
        }
    }

    private void Enter(Pass pass, double from, double to, double clear)
    {
        var path = pass.Path;
        if (pass.Air is not null || entry is "plunge" or "rapid" || from - to < Negligible.Noise)
        {
            cutter.Travel(pass.Air ?? path.Start, entry == "rapid" ? to : clear);
            cutter.FeedTo(to);
            return;
        }
        var radius = Math.Min(
            call["helixRadius"] > 0 ? call["helixRadius"] / cutter.Scale : 0.4 * diameter,
            reach.Centers.DistanceTo(path.Start)
        );
        var hasOwnPath = radius > 0.05 * diameter && (entry == "helix" || path.Length < 2 * radius);
        if (hasOwnPath)
        {
            path =
                entry == "helix"
                    ? Contour.Arc(path.Start, radius, 0, wallOnRight ? 360 : -360)
                    : Contour.Through(path.Start - new Point(radius, 0), path.Start + new Point(radius, 0));
        }
        cutter.Travel(path.Start, clear);
        cutter.FeedTo(from);
        if (path.Length < 0.02 * diameter)
        {
            cutter.Machine.Warn(
                "MIL007",
                $"there is no room for a {entry} at {path.Start}, so the tool plunges. "
                    + "Use a smaller tool, or one that cuts at its centre."
            );
            cutter.FeedTo(to);
            return;
        }
        Sink(path, from, to, flattens: hasOwnPath);
    }

    /// <summary>
    /// Goes down at the start of a path without leaving it: in laps if it is a short loop, else to and fro.
    /// </summary>
    /// <param name="flattens">No pass follows on this path, so one more lap levels its floor.</param>
    private void Sink(Contour path, double from, double to, bool flattens)
    {
        var run = (from - to) / double.TanPi(call["angle"] / 180);
        var stretch = path.Part(0, Math.Min(path.Length, call["pitch"] > 0 ? 4 * diameter : run / 2));
        var lap =
            path.IsClosed && (flattens || path.Length <= 2 * stretch.Length) ? path : stretch.Then(stretch.Reversed());
        var laps = Math.Max(
            1,
            Math.Ceiling((call["pitch"] > 0 ? (from - to) / call["pitch"] : run / lap.Length) - Negligible.Drift)
        );
        for (var i = 1; i <= laps; i++)
            cutter.Follow(lap, to + (from - to) * (laps - i) / laps, cutter.PlungeFeed);
        if (flattens)
            cutter.Follow(lap);
    }

    /// <param name="IsLinked">A line at the same level leads to it.</param>
    /// <param name="Air">Where the tool goes down beside the material, if it can.</param>
    private sealed record Pass(Contour Path, bool IsLinked, Point? Air, bool IsLoops)
    {
        /// <summary>Nothing has been cleared beside it, so it is cut at the tool's full width.</summary>
        public bool StartsInMaterial => !IsLinked && Air is null;
    }
}
