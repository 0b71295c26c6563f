namespace Workbench.ManualGuide;

/// <summary>The dialogs for grooves.</summary>
internal static class GrooveCycles
{
    private static readonly Field Meeting = Menu(
        'K',
        "the finishing cuts meet",
        Alarm.MachiningType,
        "in the middle",
        "in a corner"
    );

    private static readonly Field[] Plunging =
    [
        Menu('X', "the plunges go", Alarm.MachiningType, "from the middle outwards", "in layers of Q"),
        Allowance('C', "the allowance on the walls"),
        Allowance('D', "the allowance on the bottom"),
    ];

    private static readonly Field[] Pecking =
    [
        Menu('W', "pecking", Alarm.MachiningType, "no", "yes").Or(1),
        Size('Q', "the depth of a peck").Optional,
        Gap('U', "the back-off after a peck", Alarm.LiftOff).Optional,
        Fixed('H', "the peck in percent"),
    ];

    private enum Pass
    {
        Rough = 1130,
        Both = 1133,
        Finish = 1136,
    }

    public static IEnumerable<Code> Rows =>
        Enum.GetValues<Pass>().SelectMany(pass => Enum.GetValues<Zone>().Select(zone => Row(pass, zone)));

    public static string ExampleFor(Zone zone) => $"G{(int)Pass.Finish + (int)zone} {Example(Pass.Finish, zone)}";

    private static string Example(Pass pass, Zone zone)
    {
        var own = pass switch
        {
            Pass.Rough => "X1. C0.2 D0.2 V0.3",
            Pass.Both => "X1. C0.2 D0.2 E0.05 K1.",
            _ => "K1.",
        };
        var infeed = zone == Zone.Face ? "" : $" A{1 + (int)zone}.";
        return $"{own} F0.08 L1. P0.2{infeed}";
    }

    private static Code Row(Pass pass, Zone zone)
    {
        var does = pass switch
        {
            Pass.Rough => "Roughs",
            Pass.Finish => "Finishes",
            _ => "Roughs and finishes",
        };
        var example = $"{Example(pass, zone)}\n{GrooveFigures.ExampleFor(zone)}";
        return Sequence.Cycle(
            new((int)pass + (int)zone, $"{does} a groove {zone.Place()}.", Fields(pass, zone), example),
            words => Read(words, pass, zone)
        );
    }

    private static List<Field> Fields(Pass pass, Zone zone)
    {
        List<Field> fields =
        [
            Feed('F', "the feed"),
            Gap('L', "the clearance over the groove", Alarm.Clearance),
            Dwell('P'),
            Approach,
        ];
        if (zone != Zone.Face)
            fields.Add(Infeed('A'));
        if (pass != Pass.Finish)
            fields.AddRange([.. Plunging, .. CanPeck(pass, zone) ? Pecking : [Fixed('W', "there is no pecking")]]);
        if (pass == Pass.Both)
            fields.Add(Feed('E', "the finishing feed"));
        if (pass == Pass.Rough)
            fields.Add(Gap('V', "the lift off the wall", Alarm.LiftOff));
        else
            fields.Add(CanMeetInCorner(pass, zone) ? Meeting : Fixed('K', "the cuts meet in the middle"));
        return fields;
    }

    // The control fixes each of these choices in one dialog: G1130 and G1136.
    private static bool CanPeck(Pass pass, Zone zone) => (pass, zone) != (Pass.Rough, Zone.Outer);

    private static bool CanMeetInCorner(Pass pass, Zone zone) => (pass, zone) != (Pass.Finish, Zone.Outer);

    private static Operation Read(CycleWords words, Pass pass, Zone zone)
    {
        var pecks = CanPeck(pass, zone) && words.Find('W') == 2;
        var inCorner = CanMeetInCorner(pass, zone) && words.Find('K') == 2;
        if (pecks)
            words.Need("QU");
        return (job, figure) =>
        {
            job.CheckSpindle(driven: false);
            foreach (var groove in Grooves(job, words, zone, figure))
            {
                if (pass != Pass.Finish)
                    groove.Rough(pecks);
                if (pass != Pass.Rough)
                    groove.Finish(pass == Pass.Both ? words['E'] : words['F'], inCorner);
            }
        };
    }

    private static IEnumerable<Contour> HollowsOf(TurnedForm groove, Zone zone)
    {
        var frame = zone.Frame();
        var framed = frame.In(groove.Part());
        return Hollows.Of(framed.End.X > framed.Start.X ? framed : framed.Reversed()).Select(frame.Out);
    }

    private static IEnumerable<Grooving> Grooves(Job job, CycleWords words, Zone zone, Form figure) =>
        figure switch
        {
            GrooveForm grooves when grooves.Zone == zone => grooves.Profiles.Select(profile => new Grooving(
                job,
                words,
                zone,
                profile,
                profile
            )),
            TurnedForm free => HollowsOf(free, zone)
                .Select(hollow => new Grooving(job, words, zone, hollow, free.Chain.Contour)),
            _ => throw job.Unsuited(
                $"G{GrooveFigures.Number(zone, sloped: false)}, "
                    + $"G{GrooveFigures.Number(zone, sloped: true)} or a free contour"
            ),
        };
}
