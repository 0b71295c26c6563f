namespace Workbench.ManualGuide;

/// <summary>
/// Cuts a thread by one of six methods of infeed. The last pass lies in the same place with all of them.
/// </summary>
internal sealed class Threading
{
    public const string Example = "G97 S600 M3\nG1140 " + Conditions + " Y1.";
    private const string Conditions = "W1. B1. S1. P6. D2. L4. M1.";
    private const int PassLimit = 1000;
    private readonly CycleWords words;
    private readonly Zone zone;
    private readonly Flanks flanks;
    private readonly int finishing;
    private readonly bool equalAreas;

    private Threading(CycleWords words, Zone zone)
    {
        this.words = words;
        this.zone = zone;
        // The menu has the three ways along the flanks twice: for equal areas, then for equal depths.
        flanks = (Flanks)((words['W'] - 1) % 3);
        equalAreas = words['W'] <= 3;
        finishing = (int)(words.Find('K') ?? (words['C'] > 0 ? 1 : 0));
        words.Need(CountsPasses ? "P" : "Q");
        if (CountsPasses && words['P'] <= finishing)
            throw Alarm.FinishingPasses.Raise(
                "the finishing passes leave none for roughing. Raise P, which counts them too."
            );
    }

    private enum Flanks
    {
        One,
        Both,
        Alternate,
    }

    public static IEnumerable<Code> Rows => [Row(Zone.Outer), Row(Zone.Inner)];

    private bool CountsPasses => words['S'] == 1;

    private static Code Row(Zone zone) =>
        Sequence.Cycle(
            new(
                1140 + (int)zone,
                $"Cuts a thread {zone.Place()}.",
                [
                    Menu(
                        'W',
                        "the infeed",
                        Alarm.MachiningType,
                        "equal areas on one flank",
                        "equal areas straight in",
                        "equal areas on alternate flanks",
                        "equal depths on one flank",
                        "equal depths straight in",
                        "equal depths on alternate flanks"
                    ),
                    Menu('B', "the cutting direction", Alarm.CuttingDirection, "-Z", "+Z"),
                    Allowance('C', "the finishing allowance"),
                    Count('K', "the finishing passes; one if only C is given", Alarm.FinishingPasses).Optional,
                    Menu('S', "the passes are given", Alarm.MachiningType, "by P", "by Q"),
                    Count('P', "the number of all passes", Alarm.Condition).Optional,
                    Size('Q', "the depth of the first pass").Optional,
                    Approach,
                    Size('D', "the clearance over the crest", Alarm.Clearance),
                    Gap('L', "the run-in", Alarm.Clearance),
                    Gap('M', "the run-out", Alarm.Clearance),
                    Infeed('Y'),
                ],
                $"{Conditions} Y{1 + (int)zone}.\nG1461 W{1 + (int)zone}. D20. Z0. L1.5 M20. H0.9",
                "G97 S600 M3"
            ),
            words => new Threading(words, zone).Cut
        );

    private void Cut(Job job, Form figure)
    {
        if (figure is not ThreadForm thread || thread.Zone != zone)
            throw job.Unsuited($"a thread, G1460 to G1464, with W{1 + (int)zone}");
        var frame = zone.Frame(menu: words['B']);
        Point first = frame.In(thread.First),
            last = frame.In(thread.Second);
        if (last.X < first.X)
            (first, last) = (last, first);
        var run = last - first;
        Check(job, thread, run);

        Point At(double along, double depth) =>
            frame.Out(new Point(along, first.Y + (along - first.X) * run.Y / run.X - depth));
        double from = first.X - words['L'],
            to = last.X + words['M'];
        var clear = Math.Max(first.Y, last.Y) + words['D'];
        var lean = double.TanPi(thread.Angle / 360);
        var depths = Roughing(thread.Height - words['C']).Concat(Enumerable.Repeat(thread.Height, finishing)).ToList();
        for (var start = 0; start < thread.Starts; start++)
        {
            foreach (var (pass, depth) in depths.Index())
            {
                var along = from - thread.Lead * start / thread.Starts - Flank(pass) * (thread.Height - depth) * lean;
                job.Rapid(frame.Out(new Point(along, clear)));
                job.Rapid(At(along, depth));
                job.Machine.Thread(Target.In(Plane.ZX, At(to, depth)), thread.Lead);
                job.Rapid(frame.Out(new Point(to, clear)));
            }
        }
    }

    private void Check(Job job, ThreadForm thread, Point run)
    {
        var leastRadius = Math.Min(thread.First.Y, thread.Second.Y) - (zone == Zone.Outer ? thread.Height : 0);
        if (run.X <= Math.Abs(run.Y) || leastRadius <= 0)
            throw Alarm.Coordinates.Raise(
                "the thread has no length, is steeper than 45 degrees, or reaches the axis. "
                    + "Check its ends and its depth."
            );
        if (words['C'] >= thread.Height)
            throw Alarm.Stock.Raise("the finishing allowance is the thread's whole depth. Make C smaller than H.");
        job.CheckSpindle(driven: false);
        if (job.Machine.Setup.Spindle.SurfaceSpeed is not null)
            job.Warn(
                "MGI010",
                "under G96 each pass of a thread runs at another speed, and the passes may not meet. Give G97 first."
            );
    }

    /// <summary>
    /// The flank that a pass, counted from 0, lies on: 1 for the one before the root, -1 for the other, 0 for neither.
    /// </summary>
    private int Flank(int pass) =>
        flanks switch
        {
            Flanks.Both => 0,
            Flanks.Alternate when pass % 2 == 1 => -1,
            _ => 1,
        };

    /// <summary>The depth of a pass, counted from 1, in units of the first depth.</summary>
    private double Growth(int pass)
    {
        if (!equalAreas)
            return pass;
        return flanks == Flanks.Alternate && pass % 2 == 1
            ? (Math.Sqrt(pass - 1) + Math.Sqrt(pass + 1)) / 2
            : Math.Sqrt(pass);
    }

    private IEnumerable<double> Roughing(double height)
    {
        var first = CountsPasses ? height / Growth(RoughingPasses()) : words['Q'];
        if (first * Growth(PassLimit) < height - Job.Slack)
            throw Alarm.Condition.Raise(
                $"the thread would take more than {PassLimit - 1} passes. Give a deeper first pass."
            );
        return Enumerable
            .Range(1, PassLimit)
            .Select(pass => first * Growth(pass))
            .TakeWhile(depth => depth < height - Job.Slack)
            .Append(height);
    }

    // Alternate flanks take an even number.
    private int RoughingPasses()
    {
        var count = (int)words['P'] - finishing;
        return flanks == Flanks.Alternate ? count + count % 2 : count;
    }
}
