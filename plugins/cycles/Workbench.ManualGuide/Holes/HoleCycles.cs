namespace Workbench.ManualGuide;

/// <summary>In the order of the cycles' numbers.</summary>
internal enum HoleKind
{
    Centre,
    Drill,
    Tap,
    Ream,
    Bore,
}

/// <summary>The dialogs for holes: on the axis, and with a driven tool.</summary>
internal static class HoleCycles
{
    public const string Example = "G1110 C2. F0.1 L-2. J50.";

    private static readonly Field[] Stroke =
    [
        Gap('C', "from the surface to the R point", Alarm.Clearance),
        Dwell('P').Or(0),
        Approach,
        Place('L', "the depth, which is negative") with
        {
            Accepts = value => -value is >= Least and < Most,
            Rule = "a value below 0",
        },
    ];

    private static readonly Field[] Returns =
    [
        Menu('I', "the tool returns", Alarm.ReturnMode, "to R, and to J at the end", "always to J", "always to R")
            .Or(1),
        Place('J', "the I point: a Z on the face, a diameter on the side"),
    ];

    private static readonly Field[] Thread =
    [
        Menu('W', "the thread", Alarm.MachiningType, "right-hand", "left-hand"),
        Menu('R', "the holder", Alarm.MachiningType, "floating", "rigid"),
        Size('D', "the pitch", Alarm.Pitch),
    ];

    private static readonly Field[] DrillPoint =
    [
        Size('U', "the drill's diameter").Optional,
        Angle('V', "the angle of its point", 1, 180, Alarm.Condition).Optional,
        Gap('K', "the overrun; the length of the point if left out", Alarm.Overrun).Optional,
    ];

    private static readonly Field[] FirstStretch =
    [
        Gap('A', "the length of the first stretch", Alarm.Condition).Optional,
        Feed('S', "the feed of A").Optional,
    ];
    private static readonly Field[] LastStretch =
    [
        Gap('D', "the length of the last stretch", Alarm.Condition).Optional,
        Feed('E', "the feed of D").Optional,
    ];

    public static IEnumerable<Code> Rows =>
        Enum.GetValues<HoleKind>().SelectMany(kind => (Code[])[OnAxis(kind), Driven(kind)]);

    private static Code OnAxis(HoleKind kind)
    {
        Field[] fields = [.. Stroke, Place('B', "the Z of the surface"), .. Own(kind, driven: false)];
        var dialog = new Dialog(
            1100 + (int)kind,
            $"{Does(kind)} on the axis.",
            fields,
            $"{Conditions(kind)} B0.",
            kind == HoleKind.Tap ? "G97 S300 M3" : ""
        );
        return Sequence.Whole(dialog, (job, words) => new Drilling(words, kind, driven: false).CutOnAxis(job));
    }

    private static Code Driven(HoleKind kind)
    {
        Field[] fields = [.. Stroke, .. Returns, .. Own(kind, driven: true)];
        var dialog = new Dialog(
            1110 + (int)kind,
            $"{Does(kind)} the holes of a figure with a driven tool.",
            fields,
            $"{Conditions(kind)} J10.\n{HoleFigures.Example}",
            kind == HoleKind.Tap ? "M14\nG97 S300 M103" : ""
        );
        return Sequence.Cycle(dialog, words => new Drilling(words, kind, driven: true).CutPattern);
    }

    private static Field[] Own(HoleKind kind, bool driven)
    {
        var feed = Feed('F', "the feed");
        var peck = Gap('Q', "the peck", Alarm.Condition).Or(0);
        var tip = Menu(
            'H',
            "the tip goes",
            Alarm.MachiningType,
            "to the depth",
            driven ? "to the depth too" : "further by K"
        );
        return kind switch
        {
            HoleKind.Centre => [feed],
            HoleKind.Drill => [feed, peck, tip, .. driven ? [] : DrillPoint, .. FirstStretch, .. LastStretch],
            HoleKind.Tap when driven => Thread,
            HoleKind.Tap => [.. Thread, Menu('Q', "the spindle", Alarm.MachiningType, "main", "counter").Or(1)],
            HoleKind.Ream => [feed, .. FirstStretch, .. LastStretch],
            _ => [feed, .. LastStretch],
        };
    }

    private static string Does(HoleKind kind) =>
        kind switch
        {
            HoleKind.Centre => "Centre-drills",
            HoleKind.Drill => "Drills, in pecks if Q is given,",
            _ => $"{kind}s",
        };

    private static string Conditions(HoleKind kind) =>
        kind switch
        {
            HoleKind.Tap => "W1. R1. D1.",
            HoleKind.Drill => "H1. Q4. F0.1",
            _ => "F0.1",
        } + " C2. L-10.";
}
