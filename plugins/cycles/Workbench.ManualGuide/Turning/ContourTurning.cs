namespace Workbench.ManualGuide;

/// <summary>
/// Roughs and finishes the part's elements of a closed contour. The blank's elements say where the material ends.
/// </summary>
internal sealed class ContourTurning
{
    public const string Example = "G1126 P1. F0.1 L2. M2. S1.";
    private readonly Job job;
    private readonly CycleWords words;
    private readonly Zone zone;
    private readonly TurningView frame;
    private readonly Contour part;
    private readonly double nose;

    // Where the tool's tip is when its nose touches the blank's top, and when it is at the approach point.
    private readonly double top;
    private readonly Point approach;

    private ContourTurning(Job job, CycleWords words, Zone zone, Form figure)
    {
        this.job = job;
        this.words = words;
        this.zone = zone;
        frame = zone.Frame(menu: words['P']);
        nose = job.Tool.NoseRadius ?? 0;
        var drawn = figure as TurnedForm ?? throw job.Unsuited("a free contour, G1450 to G1456");
        if (!drawn.Chain.IsClosed)
            throw Alarm.NotClosed.Raise(
                "the contour does not end where it starts. Close it round the material with elements of the blank, T2."
            );
        var whole = frame.In(drawn.Chain.Contour);
        part = AsCut(frame.In(drawn.Part()), whole);
        var (min, max) = whole.Bounds;
        var clearance = Sizes('M', 'L');
        // It is the nose that must be clear, wherever its imaginary tip lies.
        approach = new Point(min.X - clearance.X - nose, max.Y + clearance.Y + nose) + Tip;
        top = max.Y + nose + Tip.Y;
        if (job.Tool.NoseRadius is null)
            job.Warn(
                "CMP001",
                $"the nose radius of tool {job.ToolNumber} is not known, so tapers and arcs come out slightly off. "
                    + $"Set it with --set tools.{job.ToolNumber}.noseRadius=MM, or in the profile."
            );
        job.CheckSpindle(driven: false);
    }

    private enum Pass
    {
        Rough = 1120,
        SemiFinish = 1123,
        Finish = 1126,
        Both = 1150,
    }

    public static IEnumerable<Code> Rows =>
        Enum.GetValues<Pass>().SelectMany(pass => Enum.GetValues<Zone>().Select(zone => Row(pass, zone)));

    private Point Tip => frame.In(Compensation.ToTip(job.Tool.Tip)) * nose;

    private bool CutsRecesses => words['X'] == 1;

    private static Code Row(Pass pass, Zone zone)
    {
        var does = pass switch
        {
            Pass.Rough => "Roughs",
            Pass.SemiFinish => "Semi-finishes",
            Pass.Finish => "Finishes",
            _ => "Roughs and finishes",
        };
        var cutting = pass switch
        {
            Pass.Rough => "Q2. E0.1 U0.5 C0.3 F0.2",
            Pass.SemiFinish => "C0.3 F0.2",
            Pass.Finish => "F0.2",
            _ => "Q2. E0.1 U0.5 C0.3 F0.2 T0.1",
        };
        var infeed = zone == Zone.Face ? "" : $" S{1 + (int)zone}.";
        var example = $"P1. {cutting} L2. M2.{infeed}\n{FreeContours.ExampleFor(zone)}";
        return Sequence.Cycle(
            new((int)pass + (int)zone, $"{does} a free contour {zone.Place()}.", Fields(pass, zone), example),
            words => (job, figure) => new ContourTurning(job, words, zone, figure).Cut(pass)
        );
    }

    private static List<Field> Fields(Pass pass, Zone zone)
    {
        List<Field> fields =
        [
            Menu('P', "the cutting direction", Alarm.CuttingDirection, $"-{zone.Along()}", $"+{zone.Along()}"),
            Feed('F', "the feed"),
        ];
        if (pass != Pass.Finish)
            fields.AddRange(Allowance('C', "the allowance in X, on the radius"), Allowance('D', "the allowance in Z"));
        if (pass is Pass.Rough or Pass.Both)
        {
            fields.AddRange(
                Size('Q', "the depth of each pass"),
                Feed('E', "the feed of the infeed"),
                Gap('U', "the lift after each pass", Alarm.LiftOff),
                Fixed('V', "the feed out of a recess"),
                Fixed('H', "the depth in percent"),
                Fixed('K', "the first pass's feed in percent"),
                Fixed('W', "the tool follows the contour before it lifts")
            );
            if (zone != Zone.Face)
                fields.Add(Fixed('N', "no facing is done"));
        }
        if (pass == Pass.Both)
            fields.Add(Feed('T', "the finishing feed"));
        fields.AddRange(
            Gap('L', "from the blank to the approach point in X, on the radius", Alarm.Clearance),
            Gap('M', "the same in Z", Alarm.Clearance),
            Approach
        );
        if (zone != Zone.Face)
            fields.Add(Infeed('S'));
        else if (pass == Pass.Both)
            fields.Add(Infeed('S').Optional);
        fields.AddRange(
            Menu('X', "recesses are", Alarm.MachiningType, "cut", "left").Or(1),
            Fixed('Y', "overhangs are cut")
        );
        return fields;
    }

    /// <summary>The part's elements in the cutting direction, if this cycle can cut them.</summary>
    private Contour AsCut(Contour drawn, Contour whole)
    {
        var run = drawn.End.X - drawn.Start.X;
        // A loop that runs forwards along the part is counter-clockwise if the blank lies above.
        if (Math.Abs(run) < Chain.Rounding || whole.Area * Math.Sign(run) < Job.Slack)
            throw Alarm.Area.Raise(
                $"the blank does not lie over the part for a tool that works {zone.Place()}. "
                    + "Check T of the elements, or take another cycle."
            );
        var forwards = run > 0 ? drawn : drawn.Reversed();
        if (forwards.RunsBack())
            throw Alarm.Area.Raise(
                "the part runs back against the cutting direction, where the tool cannot follow. "
                    + "Turn the undercut separately."
            );
        return forwards;
    }

    private void Cut(Pass pass)
    {
        if (pass is Pass.Rough or Pass.Both)
            Rough();
        if (pass != Pass.Rough)
            Finish(pass == Pass.SemiFinish ? Sizes('D', 'C') : default, words[pass == Pass.Both ? 'T' : 'F']);
    }

    private void Rough()
    {
        var path = Path(Sizes('D', 'C'));
        job.Rapid(frame.Out(approach));
        job.Rapid(frame.Out(new Point(Math.Min(approach.X, path.Start.X), top)));
        job.Machine.Feed = words['F'];
        job.Machine.Cycle(
            "rough-contour",
            [
                .. Placement(path),
                ("depth", words['Q']),
                ("lift", words['U']),
                ("hollows", CutsRecesses ? "clear" : "skip"),
                ("feedsDown", true),
                ("plungeFeed", words['E']),
                ("climbs", true),
                ("returns", false),
            ]
        );
        Leave();
    }

    private void Finish(Point allowance, double feed)
    {
        var path = Path(allowance);
        job.Rapid(frame.Out(approach));
        job.Machine.Feed = feed;
        if (path.Start.Y > top - Chain.Rounding)
            job.Cut(frame.Out(path.Start), feed);
        job.Machine.Cycle("follow-contour", [.. Placement(path), ("feedIn", true), ("skipsHollows", !CutsRecesses)]);
        Leave();
    }

    private void Leave()
    {
        var here = frame.In(job.Here);
        job.Cut(frame.Out(here with { Y = Math.Max(here.Y, top) }), job.Machine.Feed);
        job.Rapid(frame.Out(here with { Y = Math.Max(here.Y, approach.Y) }));
    }

    /// <summary>Two words that are sizes in Z and in X, as sizes along and up.</summary>
    private Point Sizes(char z, char x) => zone == Zone.Face ? new(words[x], words[z]) : new(words[z], words[x]);

    /// <summary>
    /// The way of the tool's tip. In a recess a plain shift would cut into one wall, so there both get the allowance.
    /// </summary>
    private Contour Path(Point allowance)
    {
        var even = part.Falls() ? allowance.X : 0;
        // A short level lead takes the offset round a start that goes downhill.
        var startsDownhill = part.Segments[0].DirectionAt(0).Y < -Job.Slack;
        var led =
            nose + even > 0 && startsDownhill
                ? Contour.From(part.Start - new Point(Negligible.Micron, 0)).Then(part)
                : part;
        return led.Parallel(nose + even).At(Tip + new Point(even - allowance.X, allowance.Y - even));
    }

    private (string, object)[] Placement(Contour path) =>
        [("contour", frame.Out(path)), ("facing", zone == Zone.Face), ("side", zone == Zone.Inner ? -1 : 1)];
}
