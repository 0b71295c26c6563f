namespace Workbench.ManualGuide;

/// <summary>Holes on the axis, and with a driven tool. The strokes are those of the installed drilling cycles.</summary>
internal sealed class Drilling
{
    public const string Example = "G1110 C2. F0.1 L-2. J50.";
    private readonly Words words;
    private readonly Kind kind;
    private readonly double depth;

    private Drilling(Words words, Kind kind)
    {
        (this.words, this.kind, depth) = (words, kind, -words['L']);
        var paces = kind switch { Kind.Drill or Kind.Ream => "ASDE", Kind.Bore => "DE", _ => "" };
        words.Need(paces.Any(words.Has) ? paces : "");
        if (words.Dialog.Number == 1101 && words['H'] == 2)
            depth += words.Find('K') ?? words['U'] / 2 / double.TanPi(words['V'] / 360);
        if (kind != Kind.Tap && (words.Find('A') ?? 0) + (words.Find('D') ?? 0) > depth + Job.Slack)
            throw Alarm.Condition.Raise("the first and the last stretch are longer than the hole. Shorten A or D.");
        if (kind == Kind.Tap && words.Find('Q') == 2)
            throw Alarm.MachiningType.Raise("the counter spindle is not built. Give Q1.");
    }

    private enum Kind { Centre, Drill, Tap, Ream, Bore }

    public static IEnumerable<Code> Rows => Enum.GetValues<Kind>().SelectMany(kind => (Code[])[Row(kind, driven: false), Row(kind, driven: true)]);

    private static Code Row(Kind kind, bool driven)
    {
        Field[] start = [Gap('A', "the length of the first stretch", Alarm.Condition).Optional, Feed('S', "the feed of A").Optional];
        Field[] end = [Gap('D', "the length of the last stretch", Alarm.Condition).Optional, Feed('E', "the feed of D").Optional];
        Field[] fields =
        [
            Gap('C', "from the surface to the R point", Alarm.Clearance), Dwell('P').Or(0), Approach,
            Place('L', "the depth, which is negative") with { Accepts = value => value is <= -1e-3 and > -1e5, Rule = "a value below 0" },
            .. !driven ? [Place('B', "the Z of the surface")] : (Field[])
            [
                Menu('I', "the tool returns", Alarm.ReturnMode, "to R, and to J at the end", "always to J", "always to R").Or(1),
                Place('J', "the I point: a Z on the face, a diameter on the side"),
            ],
            .. kind != Kind.Tap ? [Feed('F', "the feed")] : (Field[])
            [
                Menu('W', "the thread", Alarm.MachiningType, "right-hand", "left-hand"), Menu('R', "the holder", Alarm.MachiningType, "floating", "rigid"),
                Size('D', "the pitch", Alarm.Pitch), .. driven ? [] : (Field[])[Menu('Q', "the spindle", Alarm.MachiningType, "main", "counter").Or(1)],
            ],
            .. kind != Kind.Drill ? [] : (Field[])
            [
                Gap('Q', "the peck", Alarm.Condition).Or(0),
                Menu('H', "the tip goes", Alarm.MachiningType, "to the depth", driven ? "to the depth too" : "further by K"),
                .. driven ? [] : (Field[])
                [
                    Size('U', "the drill's diameter").Optional, Angle('V', "the angle of its point", 1, 180, Alarm.Condition).Optional,
                    Gap('K', "the overrun; the length of the point if left out", Alarm.Overrun).Optional,
                ],
            ],
            .. kind is Kind.Drill or Kind.Ream ? start : [], .. kind is Kind.Drill or Kind.Ream or Kind.Bore ? end : [],
        ];
        var does = kind switch { Kind.Centre => "Centre-drills", Kind.Drill => "Drills, in pecks if Q is given,", _ => $"{kind}s" };
        var example = (kind switch { Kind.Tap => "W1. R1. D1.", Kind.Drill => "H1. Q4. F0.1", _ => "F0.1" }) + " C2. L-10. "
            + (driven ? $"J10.\n{HoleFigures.Example}" : "B0.");
        var dialog = new Dialog((driven ? 1110 : 1100) + (int)kind, $"{does} {(driven ? "the holes of a figure with a driven tool" : "on the axis")}.",
            fields, example, kind != Kind.Tap ? "" : driven ? "M14\nG97 S300 M103" : "G97 S300 M3");
        return driven ? Sequence.Cycle(dialog, words => new Drilling(words, kind).Pattern)
            : Sequence.Whole(dialog, (job, words) => new Drilling(words, kind).OnAxis(job));
    }

    private void OnAxis(Job job)
    {
        var level = words['B'] + words['C'];
        job.Rapid(new(level, 0));
        Hole(job, Axis.Z, words['B'], level, driven: false);
    }

    private void Pattern(Job job, Form figure)
    {
        var (axis, surface, places) = figure as HoleForm ?? throw job.Unsuited("holes: G1572 to G1574, G1672 or G1673");
        var (machine, level) = (job.Machine, surface + words['C']);
        var outer = words['I'] == 3 ? level : words['J'] / (axis == Axis.X && machine.Setup.Diameters ? 2 : 1);
        if (outer < level - Job.Slack)
            throw Alarm.Clearance.Raise("the I point lies below the R point. J is a coordinate: put it at least C clear of the surface.");
        if (machine.Position[axis] < level)
            machine.Rapid(Target.Along(axis, outer));
        foreach (var (index, (across, angle)) in places.Index())
        {
            var height = index == 0 ? outer : machine.Position[axis];
            machine.Rapid(axis == Axis.Z ? new(x: across, z: height, c: angle) : new(x: height, z: across, c: angle));
            if (height != level)
                machine.Rapid(Target.Along(axis, level));
            Hole(job, axis, surface, words['I'] == 2 || index == places.Count - 1 ? outer : level, driven: true);
        }
    }

    private void Hole(Job job, Axis axis, double surface, double retract, bool driven)
    {
        var machine = job.Machine;
        (string, object)[] stroke = [("bottom", surface - depth), ("retract", retract), ("dwell", words['P'])];
        machine.Setup = machine.Setup with { Plane = axis == Axis.Z ? Plane.XY : Plane.YZ };
        if (kind == Kind.Tap)
        {
            Tap(machine, stroke, driven);
            return;
        }
        job.CheckSpindle(driven);
        machine.Feed = words['F'];
        if (words.Has('E'))
            Paced(machine, axis, surface);
        if (kind == Kind.Ream)
            machine.Cycle("ream", [.. stroke, ("retract", surface + words['C']), ("feedOut", words['F'] / machine.Feed), ("feedToRetract", true)]);
        else if (words.Find('Q') > 0 && !words.Has('E'))
            machine.Cycle("peck-drill", [.. stroke, ("peck", words['Q'])]);
        else
            machine.Cycle("drill", stroke);
        if (machine.Position[axis] != retract)
            machine.Rapid(Target.Along(axis, retract));
    }

    /// <summary>Drills, each stretch at its own feed, until only one stroke at the last feed is left.</summary>
    private void Paced(Machine machine, Axis axis, double surface)
    {
        var (level, bottom) = (machine.Position[axis], surface - depth);
        (double End, double Feed)[] stretches =
            [.. words.Has('A') ? [(surface - words['A'], words['S'])] : Array.Empty<(double, double)>(),
                (bottom + words['D'], words['F']), (bottom, words['E'])];
        foreach (var peck in Job.Steps(level, bottom, words.Find('Q') > 0 ? words['Q'] : null))
        {
            foreach (var (end, feed) in stretches)
            {
                machine.Feed = feed;
                if (Math.Max(end, peck) is var to && to > bottom && to < machine.Position[axis] - Job.Slack)
                    machine.Line(Target.Along(axis, to));
            }
            if (peck == bottom)
                break;
            machine.Rapid(Target.Along(axis, level));
            machine.Rapid(Target.Along(axis, Math.Min(level, peck + 0.5)));
        }
        machine.Feed = words[words['D'] > 0 ? 'E' : 'F'];
    }

    private void Tap(Machine machine, (string, object)[] stroke, bool driven)
    {
        var (spindle, pitch) = (machine.Setup.Spindle, words['D']);
        if (spindle.Rpm <= 0 || spindle.SurfaceSpeed is not null || (spindle.Turn != Turn.Off && spindle.IsDrivenTool != driven))
            throw Alarm.Condition.Raise($"tapping needs the {(driven ? "driven tool" : "main spindle")} at a fixed speed. Start it under G97 first.");
        machine.SetSpindle(spindle with { Turn = words['W'] == 1 ? Turn.Clockwise : Turn.CounterClockwise, IsDrivenTool = driven });
        machine.Feed = pitch * (machine.Setup.FeedMode == FeedMode.PerRevolution ? 1 : spindle.Rpm);
        if (words['R'] == 1)
            machine.Cycle("tap", stroke);
        else
            machine.Cycle("rigid-tap", [.. stroke, ("pitch", pitch)]);
        machine.SetSpindle(spindle);
    }
}
