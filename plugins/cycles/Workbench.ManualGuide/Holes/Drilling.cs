namespace Workbench.ManualGuide;

/// <summary>Makes the holes of one cycle. The strokes are those of the installed drilling cycles.</summary>
internal sealed class Drilling
{
    // How far short of the last depth the rapid back in stops.
    private const double PeckClearance = 0.5;
    private readonly CycleWords words;
    private readonly HoleKind kind;
    private readonly bool driven;
    private readonly double depth;

    public Drilling(CycleWords words, HoleKind kind, bool driven)
    {
        this.words = words;
        this.kind = kind;
        this.driven = driven;
        // The words of the stretches come all together, or not at all.
        var stretches = kind switch
        {
            HoleKind.Drill or HoleKind.Ream => "ASDE",
            HoleKind.Bore => "DE",
            _ => "",
        };
        if (stretches.Any(words.Has))
            words.Need(stretches);
        depth = -words['L'];
        if (kind == HoleKind.Drill && !driven && words['H'] == 2)
            depth += words.Find('K') ?? words['U'] / 2 / double.TanPi(words['V'] / 360);
        if (HasStretches && (words.Find('A') ?? 0) + words['D'] > depth + Job.Slack)
            throw Alarm.Condition.Raise("the first and the last stretch are longer than the hole. Shorten A or D.");
        if (kind == HoleKind.Tap && words.Find('Q') == 2)
            throw Alarm.MachiningType.Raise(
                "Q2 taps on the counter spindle. The manual gives no code that starts that spindle or hands the part "
                    + "over, and no coordinates for it, so the path cannot be worked out. Check this side as a program "
                    + "of its own, with Q1."
            );
    }

    private enum Return
    {
        ToJAtEnd = 1,
        AlwaysToJ,
        AlwaysToR,
    }

    private bool HasStretches => words.Has('E');

    private double? Peck => words.Find('Q') is > 0 and var peck ? peck : null;

    public void CutOnAxis(Job job)
    {
        var rLevel = words['B'] + words['C'];
        job.Rapid(new(rLevel, 0));
        Hole(job, Axis.Z, words['B'], retract: rLevel);
    }

    public void CutPattern(Job job, Form figure)
    {
        var (axis, surface, places) = figure as HoleForm ?? throw job.Unsuited("holes: G1572 to G1574, G1672 or G1673");
        var machine = job.Machine;
        var returns = (Return)words['I'];
        var rLevel = surface + words['C'];
        var iLevel = words['J'] / (axis == Axis.X && machine.Setup.Diameters ? 2 : 1);
        var outer = returns == Return.AlwaysToR ? rLevel : iLevel;
        if (outer < rLevel - Job.Slack)
            throw Alarm.Clearance.Raise(
                "the I point lies below the R point. J is a coordinate: put it at least C clear of the surface."
            );
        if (machine.Position[axis] < rLevel)
            machine.Rapid(Target.Along(axis, outer));
        foreach (var (index, (across, angle)) in places.Index())
        {
            var height = index == 0 ? outer : machine.Position[axis];
            machine.Rapid(axis == Axis.Z ? new(x: across, z: height, c: angle) : new(x: height, z: across, c: angle));
            if (height != rLevel)
                machine.Rapid(Target.Along(axis, rLevel));
            Hole(
                job,
                axis,
                surface,
                retract: returns == Return.AlwaysToJ || index == places.Count - 1 ? outer : rLevel
            );
        }
    }

    private void Hole(Job job, Axis axis, double surface, double retract)
    {
        var machine = job.Machine;
        (string, object)[] Stroke(double to) => [("bottom", surface - depth), ("retract", to), ("dwell", words['P'])];
        // The drilling cycles work square to the plane.
        machine.Setup = machine.Setup with { Plane = axis == Axis.Z ? Plane.XY : Plane.YZ };
        if (kind == HoleKind.Tap)
        {
            Tap(machine, Stroke(retract));
            return;
        }
        job.CheckSpindle(driven);
        machine.Feed = words['F'];
        if (HasStretches)
            CutStretches(machine, axis, surface);
        if (kind == HoleKind.Ream)
            machine.Cycle(
                "ream",
                [.. Stroke(surface + words['C']), ("feedOut", words['F'] / machine.Feed), ("feedToRetract", true)]
            );
        else if (Peck is { } peck && !HasStretches)
            machine.Cycle("peck-drill", [.. Stroke(retract), ("peck", peck), ("approach", PeckClearance)]);
        else
            machine.Cycle("drill", Stroke(retract));
        if (machine.Position[axis] != retract)
            machine.Rapid(Target.Along(axis, retract));
    }

    /// <summary>Drills, each stretch at its own feed, until only one stroke at the last feed is left.</summary>
    private void CutStretches(Machine machine, Axis axis, double surface)
    {
        var rLevel = machine.Position[axis];
        var bottom = surface - depth;
        List<(double End, double Feed)> stretches = [(bottom + words['D'], words['F']), (bottom, words['E'])];
        if (words.Has('A'))
            stretches.Insert(0, (surface - words['A'], words['S']));
        foreach (var peckEnd in Job.Steps(rLevel, bottom, Peck))
        {
            foreach (var (end, feed) in stretches)
            {
                var to = Math.Max(end, peckEnd);
                machine.Feed = feed;
                if (to > bottom && to < machine.Position[axis] - Job.Slack)
                    machine.Line(Target.Along(axis, to));
            }
            if (peckEnd == bottom)
                break;
            machine.Rapid(Target.Along(axis, rLevel));
            machine.Rapid(Target.Along(axis, Math.Min(rLevel, peckEnd + PeckClearance)));
        }
        machine.Feed = words['D'] > 0 ? words['E'] : words['F'];
    }

    private void Tap(Machine machine, (string, object)[] stroke)
    {
        var spindle = machine.Setup.Spindle;
        var pitch = words['D'];
        var otherRuns = spindle.Turn != Turn.Off && spindle.IsDrivenTool != driven;
        if (spindle.Rpm <= 0 || spindle.SurfaceSpeed is not null || otherRuns)
            throw Alarm.Condition.Raise(
                $"tapping needs the {(driven ? "driven tool" : "main spindle")} at a fixed speed. "
                    + "Start it under G97 first."
            );
        machine.SetSpindle(
            spindle with
            {
                Turn = words['W'] == 1 ? Turn.Clockwise : Turn.CounterClockwise,
                IsDrivenTool = driven,
            }
        );
        machine.Feed = pitch * (machine.Setup.FeedMode == FeedMode.PerRevolution ? 1 : spindle.Rpm);
        var isRigid = words['R'] == 2;
        if (isRigid)
            machine.Cycle("rigid-tap", [.. stroke, ("pitch", pitch)]);
        else
            machine.Cycle("tap", stroke);
        machine.SetSpindle(spindle);
    }
}
