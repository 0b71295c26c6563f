namespace Workbench.Pal;

/// <summary>G76 to G79.</summary>
internal static class Calls
{
    private const string Common =
        "Z ZA ZI: the material's surface; V below the tool by default | AR: turns the cycle's shape | "
        + "W: the absolute height at the end";
    private const string Elsewhere = "X XA XI Y YA YI: the surface under G19 and G18";
    private const string Between = "H: between the points the tool goes to the safety plane (1) or to W (2)";
    private const string Drill = "F200\nG81 ZA-5 V2\n";

    /// <summary>How the tool gets from one point of a pattern to the next, by the numbers of H.</summary>
    private enum Link
    {
        SafetyPlane = 1,
        EndHeight = 2,
        OnCircle = 3,
    }

    public static IEnumerable<Code> Codes =>
        [
            Rows.Of(
                "G76",
                Rules.Both,
                "Runs the cycle along a row, round a frame or over a grid.",
                $"{Drill}G76 D15 AS30 O3 X10 Y10 Z0",
                $"D: the spacing | AS: the row's angle | O: the number of points in it | {Common} | {Rows.Place} | Q: "
                    + "a row (0), a frame (1) or a grid (2) | "
                    + "AI: from the row to the second direction | DI: the spacing in that direction | OI: "
                    + $"the number of points in that direction | {Between}",
                Grid
            ),
            Rows.Of(
                "G77",
                Rules.Both,
                "Runs the cycle round one or more circles.",
                $"{Drill}G77 R25 AN15 AI72 O5 IA50 JA40 Z0",
                "R: the radius | AN: the first angle | AI: the step | AP: the last angle | O: "
                    + $"the number of points | {Rows.Center} | {Common} | {Elsewhere} | "
                    + "RI: from one circle to the next | OI: the number of circles | Q: the shape turns with each step "
                    + "(1) or does not (2) | "
                    + $"{Between}, or feeds along the circle (3) | FP: the feed along the circle",
                Circle
            ),
            Rows.Of(
                "G78",
                Rules.Both,
                "Runs the cycle at a point in polar coordinates.",
                $"{Drill}G78 IA50 JA50 RP20 AP135 Z0",
                $"RP: the distance from the pole | AP: the polar angle | {Rows.Center} | {Common} | {Elsewhere}",
                words => Run(words, [(words.Pole() + Point.Polar(words.Need("RP") * words.Unit, words.Need("AP")), 0)])
            ),
            Rows.Of(
                "G79",
                Rules.Both,
                "Runs the cycle at a point.",
                $"{Drill}G79 X20 Y10 Z0",
                $"{Common} | {Rows.Place}",
                words => Run(words, [(words.Point(), 0)])
            ),
        ];

    private static void Cross(Machine machine, Point to)
    {
        if (machine.Position.In(machine.Setup.Plane).DistanceTo(to) > Negligible.Noise)
            machine.Rapid(Track.To(machine, to));
    }

    private static void Grid(PalWords words)
    {
        var first = words.Point();
        var spacing = words.NeedSize("D");
        var angle = words.Need("AS");
        var columns = words.Whole("O", most: 10_000);
        var kind = words.Choice("Q", 0, 0, 1, 2);
        var isRow = kind == 0;
        var isFrame = kind == 1;
        var rows = isRow ? 1 : words.Whole("OI", columns, most: 10_000);
        var toNextRow = isRow ? default : Point.Polar(words.Size("DI") ?? spacing, angle + (words["AI"] ?? 90));
        NeedFew(words, rows * columns);
        var cells = isFrame ? RoundFrame(rows, columns) : ToAndFro(rows, columns);
        var places = cells.Select(cell =>
            (first + Point.Polar(spacing * cell.Column, angle) + toNextRow * cell.Row, 0.0)
        );
        Run(words, places, (Link)words.Choice("H", 1, 1, 2));
    }

    private static IEnumerable<(int Row, int Column)> ToAndFro(int rows, int columns) =>
        Enumerable
            .Range(0, rows)
            .SelectMany(row => Enumerable.Range(0, columns).Select(i => (row, row % 2 == 0 ? i : columns - 1 - i)));

    private static IEnumerable<(int Row, int Column)> RoundFrame(int rows, int columns)
    {
        bool IsOnWayOut((int Row, int Column) cell) => cell.Row == 0 || cell.Column == columns - 1;
        return ToAndFro(rows, columns)
            .Where(cell => IsOnWayOut(cell) || cell.Row == rows - 1 || cell.Column == 0)
            .OrderBy(cell => IsOnWayOut(cell) ? cell.Row + cell.Column : 2 * (rows + columns) - cell.Row - cell.Column);
    }

    private static void Circle(PalWords words)
    {
        var center = words.Pole();
        var radius = words.NeedGap("R");
        var (first, step, count) = Angles(words);
        var circles = words.Whole("OI", 1, most: 1000);
        NeedFew(words, circles * count);
        var growth = circles > 1 ? words.Need("RI") * words.Unit : 0;
        var turn = words.Choice("Q", 1, 1, 2) == 1 ? step : 0;
        if (radius + growth * (circles - 1) < 0)
            throw words.Wrong("RI", "The last circle would have a negative radius.");
        var link = (Link)words.Choice("H", 1, 1, 2, 3);
        var feed = link == Link.OnCircle ? words.Size("FP") : null;
        var places =
            from circle in Enumerable.Range(0, circles)
            from i in Enumerable.Range(0, count)
            select (center + Point.Polar(radius + growth * circle, first + step * i), turn * i);
        Run(words, places, link, link == Link.OnCircle && step != 0 ? FeedAlongCircle : null);

        void FeedAlongCircle(Site site)
        {
            if (site.Index % count > 0 && site.At.DistanceTo(center) > Arcs.SamePoint)
                Track.At(site.Machine, feed, () =>
                    Track.Arc(site.Machine, Track.To(site.Machine, site.At), center, step)
                );
        }
    }

    private static (double First, double Step, int Count) Angles(PalWords words)
    {
        var givenFirst = words["AN"];
        var givenStep = words["AI"];
        var last = words["AP"];
        if (words.CountOf("AN AI AP") < 2)
            throw words.Refuse(
                "WRD003",
                "G77 needs two of AN (the first angle), AI (the step) and AP (the last angle)."
            );
        int? implied = (last - givenFirst) / givenStep is >= 0 and < 1e4 and var steps
            ? (int)Math.Round(steps) + 1
            : null;
        var count = words.Whole("O", implied, most: 10_000);
        var step = givenStep ?? (count > 1 ? (last - givenFirst)!.Value / (count - 1) : 0);
        var first = givenFirst ?? last!.Value - step * (count - 1);
        var reached = first + step * (count - 1);
        if (last is not null && Math.Abs(Math.IEEERemainder(reached - last.Value, 360)) > 0.01)
            throw words.Refuse(
                "PAL051",
                $"AN, AI, AP and O clash: {count} points from {Numbers.Format(first)} degrees end at "
                    + $"{Numbers.Format(reached)}, not at {words.Text("AP")}. Leave one angle out.",
                "AP"
            );
        return (first, step, count);
    }

    private static void NeedFew(PalWords words, int points)
    {
        if (points > 100_000)
            throw words.Wrong("O", "A pattern has at most 100000 points.");
    }

    /// <param name="link">Null for a single call.</param>
    private static void Run(
        PalWords words,
        IEnumerable<(Point At, double Turn)> places,
        Link? link = null,
        Action<Site>? travel = null
    )
    {
        var machine = words.Machine;
        var cycle = machine.Recall<Defined>()
            ?? throw words.Refuse(
                "PAL052",
                $"{words.Name} runs a cycle, and none is defined. Write one first: G69, G72 to G75 or G81 to G89. "
                    + "A contour pocket runs with G39."
            );
        if (cycle.Plane != machine.Setup.Plane)
            throw words.Refuse(
                "PAL052",
                $"the {cycle.Name} of line {cycle.Line} was defined in another plane. "
                    + "Define it again after G17, G18 or G19."
            );
        var first = new Site(machine, default, Site.SurfaceOf(words, cycle.Safety), words["AR"] ?? 0, cycle.Safety);
        var retract = first.EndHeight(words.Length("W") ?? cycle.Retract);
        if (cycle.Run is null)
            return;
        var last = words.Here;
        foreach (var (i, (at, turn)) in places.Index())
        {
            var site = first with { At = at, Angle = first.Angle + turn, Index = link is null ? null : i };
            travel?.Invoke(site);
            if (!cycle.FindsStart || link == Link.OnCircle)
                site.Approach();
            cycle.RunAt(site);
            if (link == Link.EndHeight)
                Track.RapidTo(machine, retract);
            if (link == Link.OnCircle)
                Cross(machine, at);
            last = at;
        }
        Track.RapidTo(machine, retract);
        // Later increments count from the cycle's own point.
        Cross(machine, last);
        first.Afterwards.ForEach(action => action());
    }
}
