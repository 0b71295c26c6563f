namespace Workbench.LathePosts;

/// <summary>
/// Spells a lathe cycle as the control's own, in the form with two blocks. Each is only an offer: the post runs it, and
/// takes it if it leaves the same part.
/// </summary>
/// <param name="firstCode">The number of the finishing cycle. The others follow it in every code system.</param>
internal sealed class FanucCycles(PostedTurning source, int firstCode)
{
    // In mm. Ends that are nearer than this lie on one line along an axis.
    private const double Level = 0.0005;

    private static readonly int[] ThreadAngles = [0, 29, 30, 55, 60, 80];

    private enum Kind
    {
        Finish = 0,
        RoughTurn = 1,
        RoughFace = 2,
        PeckZ = 4,
        PeckX = 5,
        Thread = 6,
    }

    private CycleArguments Call => source.Cycle.Arguments;

    private bool IsFacing => Call.Get<bool>("facing");

    public IEnumerable<TurningCode> Offers() =>
        source.Cycle switch
        {
            { Id: "rough-contour" } => Roughings(),
            { Turning: TurningKind.Finishing } => source.Earlier.Select(Finishing),
            { Id: "peck-groove" } => [Grooving()],
            { Id: "cut-thread" } => [Threading()],
            { Id: "thread-passes" } => [ThreadingFromCrest()],
            _ => [],
        };

    private string Code(Kind kind) => $"G{firstCode + (int)kind}";

    private string Length(double millimetres) => source.Words.Length(millimetres);

    private string Diameter(double radius) => Length(2 * radius);

    // P and Q of these cycles count the control's least steps, and take no point.
    private string Steps(double millimetres) =>
        Numbers.Format(millimetres / (source.Words.Inches ? 0.00254 : 0.001), 0);

    private string Feed(double feed) => $"F{source.Words.Number(feed / (source.Words.Inches ? 25.4 : 1), 6)}";

    private string FirstFeed() => Feed(source.Moves.First(move => move.IsCut).Feed);

    private TurningCode Finishing(TurningCode roughing) =>
        roughing with
        {
            Blocks = $"{Code(Kind.Finish)} P{roughing.Labels.First} Q{roughing.Labels.Last}",
        };

    // Best is the contour that a later pass finishes, with allowances. Else it is the surface that roughing leaves.
    private IEnumerable<TurningCode> Roughings()
    {
        if (source.FreeLabels is not { } labels)
            yield break;
        foreach (var pass in source.LaterPasses)
            yield return Roughing(pass.Where(move => move.IsCut).ToList(), Allowance(), labels);
        var lastPass = source
            .Moves.Reverse()
            .SkipWhile(move => !move.IsCut)
            .TakeWhile(move => move.IsCut)
            .Reverse()
            .ToList();
        if (Call["offset"] == 0)
        {
            var shift = new Point(Call["shiftZ"], Call["shiftX"]);
            yield return Roughing(
                [.. lastPass.Select(move => move.Shifted(default(Position).With(Plane.ZX, -shift)))],
                shift,
                labels
            );
        }
        yield return Roughing(lastPass, default, labels);
    }

    /// <summary>
    /// As Z and the radius. The source's cycle also allows for the tool's nose, which the contour has in it.
    /// </summary>
    private Point Allowance()
    {
        var shift = new Point(Call["shiftZ"], Call["shiftX"]);
        if (Call["offset"] == 0)
            return shift;
        var nose = source.Tool.NoseRadius ?? 0;
        var deepest = source.Moves.Where(move => move.IsCut).Select(move => source.Start.Y - move.To.X).MaxBy(Math.Abs);
        var even = Math.Max(0, Call["offset"] - nose);
        return shift - Compensation.ToTip(source.Tool.Tip) * nose + new Point(even, Math.Sign(deepest) * even);
    }

    private TurningCode Roughing(List<MachineEvent> cuts, Point allowance, (int First, int Last) labels)
    {
        var code = Code(IsFacing ? Kind.RoughFace : Kind.RoughTurn);
        var (across, along) = IsFacing ? (Axis.Z, Axis.X) : (Axis.X, Axis.Z);
        var start = default(Position).With(Plane.ZX, source.Start);

        // A feed that only goes down to the contour is its first block.
        var feedsDown =
            Math.Abs(cuts[0].To[along] - cuts[0].From[along]) < Level
            && cuts.Count > 1
            && Math.Abs(cuts[0].From[across] - start[across]) < Math.Abs(cuts[0].To[across] - start[across]);
        var feed = cuts[0].Feed;
        cuts = feedsDown ? cuts[1..] : cuts;
        var up = Math.Sign(start[across] - cuts[0].From[across]);
        var hasHollow = cuts.Exists(cut =>
            up * (cut.To[across] - cut.From[across]) < -Level
            || up * (cut.PointAt(0.5)[across] - cut.From[across]) < -Level
        );

        // The control wants the whole contour on one side of where it starts.
        var highest = up * cuts.Max(cut => up * cut.To[across]);
        var lead = up * (highest - start[across]) > Level ? $"G0 {Word(across, highest)}\n" : "";

        // A first block that names both axes tells the control to clear hollows too.
        var first =
            $"{(feedsDown ? "G1" : "G0")} "
            + $"{Word(across, cuts[0].From[across])}{(hasHollow ? " " + Word(along, start[along]) : "")}";
        List<string> blocks =
        [
            $"N{labels.First} {first}{(feedsDown ? " " + Feed(feed) : "")}",
            .. Contour(cuts, cuts[0].From.With(along, start[along]), feedsDown ? feed : 0),
        ];
        blocks[^1] = $"N{labels.Last} {blocks[^1]}";
        return new(
            $"{lead}{code} {(IsFacing ? 'W' : 'U')}{Length(Call["depth"])} R{Length(Call["lift"])}\n"
                + $"{code} P{labels.First} Q{labels.Last} U{Diameter(allowance.Y)} W{Length(allowance.X)} {FirstFeed()}"
        )
        {
            Contour = string.Join('\n', blocks),
            Labels = labels,
        };
    }

    private string Word(Axis axis, double value) => axis == Axis.X ? $"X{Diameter(value)}" : $"Z{Length(value)}";

    /// <param name="at">Where the contour's first block leaves the tool.</param>
    /// <param name="feed">That of the first block; 0 if it is a rapid.</param>
    private IEnumerable<string> Contour(List<MachineEvent> cuts, Position at, double feed)
    {
        var motion = feed > 0 ? "G1" : "G0";
        foreach (var cut in cuts)
        {
            var isArc = cut.Kind == EventKind.Arc;
            var code = isArc ? ArcCode(cut) : "G1";
            var moved = ((Axis[])[Axis.X, Axis.Z])
                .Where(axis => isArc || Word(axis, cut.To[axis]) != Word(axis, at[axis]))
                .ToList();
            if (moved.Count == 0)
                continue;
            string?[] words =
            [
                isArc || code != motion ? code : null,
                .. moved.Select(axis => Word(axis, cut.To[axis])),
                isArc ? Center(cut) : null,
                cut.Feed != feed ? Feed(cut.Feed) : null,
            ];
            yield return string.Join(' ', words.OfType<string>());
            at = cut.To;
            motion = code;
            feed = cut.Feed;
        }
    }

    private static string ArcCode(in MachineEvent arc) => arc.Sweep < 0 ? "G2" : "G3";

    // Near a half circle, rounding a radius moves the centre a long way.
    private string Center(in MachineEvent arc)
    {
        const double WidestByRadius = 120;
        var toCenter = arc.Center - arc.From.In(Plane.ZX);
        return Math.Abs(arc.Sweep) <= WidestByRadius
            ? $"R{Length(toCenter.Length)}"
            : $"I{Length(toCenter.Y)} K{Length(toCenter.X)}";
    }

    private TurningCode Grooving()
    {
        var alongZ = Call.Get<bool>("alongZ");
        var code = Code(alongZ ? Kind.PeckZ : Kind.PeckX);
        var depth = alongZ ? Call["z"] - source.Start.X : Call["x"] - source.Start.Y;
        var width = alongZ ? Call["x"] - source.Start.Y : Call["z"] - source.Start.X;
        var isWide = Math.Abs(width) > Level;
        var peck = Steps(Call["peck"] > 0 ? Call["peck"] : Math.Abs(depth) + 1);
        string?[] words =
        [
            code,
            !alongZ || isWide ? Word(Axis.X, Call["x"]) : null,
            alongZ || isWide ? Word(Axis.Z, Call["z"]) : null,
            alongZ && isWide ? $"P{Steps(Call["step"])}" : null,
            $"{(alongZ ? 'Q' : 'P')}{peck}",
            !alongZ && isWide ? $"Q{Steps(Call["step"])}" : null,
            Call["relief"] > 0 ? $"R{Length(Call["relief"])}" : null,
            FirstFeed(),
        ];
        return new($"{code} R{Length(Call["backOff"])}\n{string.Join(' ', words.OfType<string>())}");
    }

    private TurningCode Threading()
    {
        var pullOut = Math.Round(10 * Call["pullOut"] / Call["pitch"]);
        var taper = Call["taper"] == 0 ? "" : $" R{Length(Call["taper"])}";
        return Thread(
            $"P{Call["finishPasses"]:00}{pullOut:00}{Call["angle"]:00} Q{Steps(Call["leastCut"])} "
                + $"R{Length(Call["allowance"])}",
            $"X{Diameter(Call["x"])} Z{Length(Call["z"])}{taper} P{Steps(Call["height"])} Q{Steps(Call["firstCut"])}"
        );
    }

    // This cycle gives the angle of one flank, and counts from the crest.
    private TurningCode ThreadingFromCrest()
    {
        var root = source.Start.Y + Call["crest"] + Math.Sign(Call["crest"]) * Call["depth"];
        var angle = ThreadAngles.MinBy(angle => Math.Abs(angle - 2 * Call["angle"]));
        return Thread(
            $"P{Call["springPasses"] + 1:00}00{angle:00} Q0 R{Length(0)}",
            $"X{Diameter(root)} Z{Length(Call["end"])} P{Steps(Call["depth"])} Q{Steps(Call["firstCut"])}"
        );
    }

    private TurningCode Thread(string first, string second) =>
        new($"{Code(Kind.Thread)} {first}\n{Code(Kind.Thread)} {second} {Feed(Call["pitch"])}");
}
