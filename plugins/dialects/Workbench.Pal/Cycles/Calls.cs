namespace Workbench.Pal;

/// <summary>One place at which a cycle runs.</summary>
/// <param name="Index">Its place in a pattern, from 0; null for a single call.</param>
internal sealed record Site(Machine Machine, Point At, double Surface, double Angle, double Safety, int? Index = null)
{
    /// <summary>The safety plane. A scale does not change V.</summary>
    public double Plane => Surface + Safety / Frame.Of(Machine).DepthScale;

    /// <summary>What waits until the tool has left, such as a new zero point.</summary>
    public List<Action> Afterwards { get; } = [];
}

/// <summary>The cycle that G76 to G79 call.</summary>
/// <param name="Run">Null if the cycle is skipped.</param>
internal sealed record Defined(string Name, int Line, Plane Plane, double Safety, double? Retract, Action<Site>? Run)
{
    /// <summary>It goes down where its cut starts, since its set point may lie over a boss or a higher face.</summary>
    public bool FindsStart { get; init; }

    /// <summary>A row that defines a cycle. Its words are read at once, and the tool at the call.</summary>
    public static Code Row(string name, string help, string words, string addresses, Func<Words, Action<Site>?> read) =>
        Rows.Of(name, Rules.Alone, $"Defines a cycle: {help}", $"F200 S2000 M3\n{name} {words}\nG79 X50 Y40 Z0",
            $"{addresses} | {Rows.Depth} | {Rows.Heights} | {Rows.Cutting}",
            given => Define(given, given.NeedGap("V"), read));

    public static void Define(Words words, double safety, Func<Words, Action<Site>?> read)
    {
        words.Machine.Remember(new Defined(words.Name, words.Block.Flow.Here.Line, words.Machine.Setup.Plane, safety, words.Length("W"), read(words))
        { FindsStart = words.Name is "G69" or ['G', '7', _] && words["QM"] != 5 });
        // One definition is often repeated to cut, chamfer and measure, with QM and H as parameters.
        if (words.Has("QM") && words.Block.Text.Contains((byte)'='))
            words.AcceptAll();
    }
}

/// <summary>G76 to G79.</summary>
internal static class Calls
{
    private const string Common = "Z ZA ZI: the material's surface; V below the tool by default | AR: turns the cycle's shape | "
        + "W: the absolute height at the end";
    private const string Elsewhere = "X XA XI Y YA YI: the surface under G19 and G18";
    private const string Between = "H: between the points the tool goes to the safety plane (1) or to W (2)";
    private const string Drill = "F200\nG81 ZA-5 V2\n";

    public static IEnumerable<Code> Codes =>
    [
        Rows.Of("G76", Rules.Both, "Runs the cycle along a row, round a frame or over a grid.", $"{Drill}G76 D15 AS30 O3 X10 Y10 Z0",
            $"D: the spacing | AS: the row's angle | O: the number of points in it | {Common} | {Rows.Place} | Q: a row (0), a frame (1) or a grid (2) | "
            + $"AI: from the row to the second direction | DI: the spacing in that direction | OI: the number of points in that direction | {Between}", Grid),
        Rows.Of("G77", Rules.Both, "Runs the cycle round one or more circles.", $"{Drill}G77 R25 AN15 AI72 O5 IA50 JA40 Z0",
            $"R: the radius | AN: the first angle | AI: the step | AP: the last angle | O: the number of points | {Rows.Center} | {Common} | {Elsewhere} | "
            + "RI: from one circle to the next | OI: the number of circles | Q: the shape turns with each step (1) or does not (2) | "
            + $"{Between}, or feeds along the circle (3) | "
            + "FP: the feed along the circle", Circle),
        Rows.Of("G78", Rules.Both, "Runs the cycle at a point in polar coordinates.", $"{Drill}G78 IA50 JA50 RP20 AP135 Z0",
            $"RP: the distance from the pole | AP: the polar angle | {Rows.Center} | {Common} | {Elsewhere}",
            words => Run(words, [(words.Pole() + Point.Polar(words.Need("RP") * words.Unit, words.Need("AP")), 0)])),
        Rows.Of("G79", Rules.Both, "Runs the cycle at a point.", $"{Drill}G79 X20 Y10 Z0", $"{Common} | {Rows.Place}", words =>
            Run(words, [(words.Point(), 0)])),
    ];

    /// <summary>Crosses at the present height, or on the safety plane if that is higher, and goes down to it.</summary>
    public static void Approach(Site site)
    {
        var machine = site.Machine;
        Rise(machine, Math.Max(site.Plane, machine.Position[machine.Setup.Plane.Normal()]));
        if (site.At != machine.Position.In(machine.Setup.Plane) || site.Index is null or 0)
            Track.Straight(machine, Track.To(machine, site.At, null), rapid: true);
        Rise(machine, site.Plane);
    }

    public static void Rise(Machine machine, double height)
    {
        if (Math.Abs(height - machine.Position[machine.Setup.Plane.Normal()]) > 1e-9)
            machine.Rapid(Track.Height(machine, height));
    }

    public static double Retract(double? height, Site site) => !(height < site.Surface) ? height ?? site.Plane
        : throw new RefusalException("PAL050",
        $"the cycle would end at W{Numbers.Format(height.Value)}, below the surface at {Numbers.Format(site.Surface)}. W is absolute; give a higher one.");

    private static void Cross(Machine machine, Point to)
    {
        if (machine.Position.In(machine.Setup.Plane).DistanceTo(to) > 1e-9)
            machine.Rapid(Track.To(machine, to, null));
    }

    private static void Grid(Words words)
    {
        var (first, spacing, angle, count, kind) = (words.Point(), words.NeedSize("D"), words.Need("AS"), words.Whole("O", most: 10_000),
            words.Choice("Q", 0, 0, 1, 2));
        var (rows, across) = kind == 0 ? (1, default)
            : (words.Whole("OI", count, most: 10_000), Point.Polar(words.Size("DI") ?? spacing, angle + (words["AI"] ?? 90)));
        if (rows * count > 100_000)
            throw words.Wrong("O", "A pattern has at most 100000 points.");
        var cells = Enumerable.Range(0, rows).SelectMany(row => Enumerable.Range(0, count).Select(i => (Row: row, Column: row % 2 == 0 ? i : count - 1 - i)));
        if (kind == 1)
            cells = cells.Where(cell => cell.Row == 0 || cell.Row == rows - 1 || cell.Column == 0 || cell.Column == count - 1)
                .OrderBy(cell => cell.Row == 0 || cell.Column == count - 1 ? cell.Row + cell.Column : 2 * (rows + count) - cell.Row - cell.Column);
        Run(words, cells.Select(cell => (first + Point.Polar(spacing * cell.Column, angle) + across * cell.Row, 0.0)), words.Choice("H", 1, 1, 2));
    }

    private static void Circle(Words words)
    {
        var (center, radius, first, step, last) = (words.Pole(), words.NeedGap("R"), words["AN"], words["AI"], words["AP"]);
        if (words.CountOf("AN AI AP") < 2)
            throw words.Refuse("WRD003", "G77 needs two of AN (the first angle), AI (the step) and AP (the last angle).");
        var count = words.Whole("O", (last - first) / step is >= 0 and < 1e4 and var steps ? (int)Math.Round(steps) + 1 : null, most: 10_000);
        step ??= count > 1 ? (last - first) / (count - 1) : 0;
        first ??= last - step * (count - 1);
        if (last is not null && Math.Abs(Math.IEEERemainder(first!.Value + step!.Value * (count - 1) - last.Value, 360)) > 0.01)
            throw words.Refuse("PAL051", $"AN, AI, AP and O clash: {count} points from {Numbers.Format(first.Value)} degrees end at "
                + $"{Numbers.Format(first.Value + step.Value * (count - 1))}, not at {words.Text("AP")}. Leave one angle out.", "AP");
        var circles = words.Whole("OI", 1, most: 1000);
        var (growth, turn) = (circles > 1 ? words.Need("RI") * words.Unit : 0, words.Choice("Q", 1, 1, 2) == 1 ? step!.Value : 0);
        if (radius + growth * (circles - 1) < 0)
            throw words.Wrong("RI", "The last circle would have a negative radius.");
        var between = words.Choice("H", 1, 1, 2, 3);
        var feed = between == 3 ? words.Size("FP") : null;
        Run(words, Enumerable.Range(0, circles * count)
            .Select(i => (center + Point.Polar(radius + growth * (i / count), first!.Value + step!.Value * (i % count)), turn * (i % count))),
            between, site =>
            {
                if (between == 3 && site.Index % count > 0 && site.At.DistanceTo(center) > Arcs.SamePoint && step != 0)
                    Track.At(site.Machine, feed, () => Track.Arc(site.Machine, Track.To(site.Machine, site.At, null), center, step!.Value));
            });
    }

    private static void Run(Words words, IEnumerable<(Point At, double Turn)> places, int? between = null, Action<Site>? travel = null)
    {
        var (machine, cycle) = (words.Machine, words.Machine.Recall<Defined>()
            ?? throw words.Refuse("PAL052",
            $"{words.Name} runs a cycle, and none is defined. Write one first: G69, G72 to G75 or G81 to G89. A contour pocket runs with G39."));
        if (cycle.Plane != machine.Setup.Plane)
            throw words.Refuse("PAL052", $"the {cycle.Name} of line {cycle.Line} was defined in another plane. Define it again after G17, G18 or G19.");
        var surface = words.Coordinate("Z", words.Height) ?? words.Height - cycle.Safety / Frame.Of(machine).DepthScale;
        var first = new Site(machine, default, surface, words["AR"] ?? 0, cycle.Safety);
        var retract = Retract(words.Length("W") ?? cycle.Retract, first);
        if (cycle.Run is null)
            return;
        var last = words.Here;
        foreach (var (i, (at, turn)) in places.Index())
        {
            var site = first with { At = at, Angle = first.Angle + turn, Index = between is null ? null : i };
            travel?.Invoke(site);
            if (!cycle.FindsStart || between == 3)
                Approach(site);
            try
            {
                cycle.Run(site);
            }
            catch (RefusalException refusal) when (refusal.Code is ['C', 'A', 'M', ..] or ['M', 'I', 'L', ..] or "PAL006")
            {
                throw new RefusalException(refusal.Code, $"in the {cycle.Name} of line {cycle.Line}, {refusal.Message}");
            }
            if (between == 2)
                Rise(machine, retract);
            if (between == 3)
                Cross(machine, at);
            last = at;
        }
        Rise(machine, retract);
        // Later increments count from the cycle's own point.
        Cross(machine, last);
        first.Afterwards.ForEach(action => action());
    }
}
