namespace Workbench.ManualGuide;

/// <summary>One run of a cycle. It leaves the feed, the plane and compensation as it found them.</summary>
internal sealed class Job(Block block, string name)
{
    public const double Slack = 1e-6;
    private const int MostSteps = 10_000;

    public Block Block => block;

    public Machine Machine => block.Machine;

    /// <summary>
    /// The tool of the offset in force, which is the last two digits of T; or else that of the turret's station.
    /// </summary>
    public int ToolNumber =>
        Machine.Setup.NextTool % 100 is { } offset && Machine.Setup.Tools[offset] is not null
            ? offset
            : Machine.Setup.Tool;

    public Tool Tool => Machine.Setup.Tools[ToolNumber] ?? new();

    public bool HasY => Machine.Profile.Described.Has(Axis.Y);

    /// <summary>Z and the radius.</summary>
    public Point Here => Machine.Position.In(Plane.ZX);

    /// <summary>Keeps track of the interpolation modes, in which X and C are not the lathe's own.</summary>
    public static void Watch(DialectBuilder dialect)
    {
        void After(string code, Predicate<Block> starts) =>
            dialect.Codes.Replace(code, row =>
                row.After((block, machine) => machine.Remember(starts(block) ? new Wrapped() : null))
            );
        After("G7.1", block => block['C'] + block['H'] > 0);
        After("G12.1", _ => true);
        After("G13.1", _ => false);
    }

    public static void Run(Block block, string name, Action<Job> cut)
    {
        var machine = block.Machine;
        var feed = machine.Feed;
        var plane = machine.Setup.Plane;
        if (machine.Recall<Wrapped>() is not null)
            throw new RefusalException("MGI004", $"{name} cannot run under G7.1 or G12.1. End that mode first.");
        var job = new Job(block, name);
        // Only an engraving places Y itself.
        if (name != Engraving.Name)
            job.NeedCentreLine();
        CompensationCodes.Without(machine, () => cut(job));
        machine.Feed = feed;
        block.Select($"G{17 + (int)plane}");
    }

    /// <summary>From one level to another in steps, of which the last takes the remainder.</summary>
    public static IEnumerable<double> Steps(double from, double to, double? step)
    {
        if (step is not { } size)
            return [to];
        var count = Count(Math.Ceiling((from - to) / size - Slack));
        return Enumerable.Range(1, Math.Max(1, count)).Select(i => i < count ? from - i * size : to);
    }

    /// <summary>A number of steps, once it is known to be no slip.</summary>
    public static int Count(double steps) =>
        steps <= MostSteps
            ? (int)steps
            : throw Alarm.Condition.Raise("the step is far too small for this figure. Check its unit.");

    public RefusalException Unsuited(string figures) =>
        Alarm.FigureType.Raise($"this figure does not suit {name}. Give it {figures}.");

    public RefusalException UnknownTool(string key) =>
        new(
            "MGI005",
            $"{name} needs the {key} of tool {ToolNumber}, which is not known. "
                + $"Set it with --set tools.{ToolNumber}.{key}=MM, or in the profile."
        );

    public void NeedCentreLine()
    {
        if (HasY && Math.Abs(Machine.Position.Y) > Negligible.Micron)
            throw new RefusalException(
                "MGI014",
                $"{name} needs the tool in the plane of the centre line. Move to Y0 first."
            );
    }

    public void Warn(string code, string message) => Machine.Warn(code, message);

    public void CheckSpindle(bool driven)
    {
        var spindle = Machine.Setup.Spindle;
        if (spindle.Turn != Turn.Off && spindle.IsDrivenTool == driven)
            return;
        Warn(
            "MGI006",
            driven
                ? $"{name} needs a driven tool, and none is running. Switch the C axis on and start the tool first, "
                    + "as with M14 and M103."
                : $"{name} needs the main spindle, and that is not running. Start it first."
        );
    }

    public void Rapid(Point to)
    {
        if (Here.DistanceTo(to) > Slack)
            Machine.Rapid(Target.In(Plane.ZX, to));
    }

    public void Cut(Point to, double feed)
    {
        Machine.Feed = feed;
        if (Here.DistanceTo(to) > Slack)
            Machine.Line(Target.In(Plane.ZX, to));
    }

    private sealed record Wrapped;
}
