namespace Workbench.ManualGuide;

/// <summary>Cuts a thread by one of six methods of infeed. The last pass lies in the same place with all of them.</summary>
internal sealed class Threading
{
    public const string Example = "G97 S600 M3\nG1140 " + Conditions + " Y1.";
    private const string Conditions = "W1. B1. S1. P6. D2. L4. M1.";
    private readonly Words words;
    private readonly Zone zone;
    private readonly Flanks flanks;
    private readonly int finishing;
    private readonly bool equalAreas;

    private Threading(Words words, Zone zone)
    {
        (this.words, this.zone, flanks, equalAreas) = (words, zone, (Flanks)((words['W'] - 1) % 3), words['W'] <= 3);
        finishing = (int)(words.Find('K') ?? Math.Sign(words['C']));
        words.Need(words['S'] == 1 ? "P" : "Q");
        if (words['S'] == 1 && words['P'] <= finishing)
            throw Alarm.FinishingPasses.Raise("the finishing passes leave none for roughing. Raise P, which counts them too.");
    }

    private enum Flanks { One, Both, Alternate }

    public static IEnumerable<Code> Rows => [Row(Zone.Outer), Row(Zone.Inner)];

    private static Code Row(Zone zone) => Sequence.Cycle(new(1140 + (int)zone, $"Cuts a thread {zone.Place()}.",
        [
            Menu('W', "the infeed", Alarm.MachiningType, "equal areas on one flank", "equal areas straight in", "equal areas on alternate flanks",
                "equal depths on one flank", "equal depths straight in", "equal depths on alternate flanks"),
            Menu('B', "the cutting direction", Alarm.CuttingDirection, "-Z", "+Z"), Allowance('C', "the finishing allowance"),
            Count('K', "the finishing passes; one if only C is given", Alarm.FinishingPasses).Optional,
            Menu('S', "the passes are given", Alarm.MachiningType, "by P", "by Q"), Count('P', "the number of all passes", Alarm.Condition).Optional,
            Size('Q', "the depth of the first pass").Optional, Approach, Size('D', "the clearance over the crest", Alarm.Clearance),
            Gap('L', "the run-in", Alarm.Clearance), Gap('M', "the run-out", Alarm.Clearance), Infeed('Y'),
        ], $"{Conditions} Y{1 + (int)zone}.\nG1461 W{1 + (int)zone}. D20. Z0. L1.5 M20. H0.9", "G97 S600 M3"),
        words => new Threading(words, zone).Cut);

    private void Cut(Job job, Form figure)
    {
        var thread = figure as ThreadForm is { } form && form.Zone == zone ? form : throw job.Unsuited($"a thread, G1460 to G1464, with W{1 + (int)zone}");
        var frame = zone.Frame(words['B'] == 1 ? -1 : 1);
        var ends = new[] { thread.First, thread.Second }.Select(frame.In).OrderBy(point => point.X).ToArray();
        var (run, lean) = (ends[1] - ends[0], double.TanPi(thread.Angle / 360));
        if (run.X <= Math.Abs(run.Y) || Math.Min(thread.First.Y, thread.Second.Y) <= (zone == Zone.Outer ? thread.Height : 0))
            throw Alarm.Coordinates.Raise("the thread has no length, is steeper than 45 degrees, or reaches the axis. Check its ends and its depth.");
        if (words['C'] >= thread.Height)
            throw Alarm.Stock.Raise("the finishing allowance is the thread's whole depth. Make C smaller than H.");
        job.CheckSpindle(driven: false);
        if (job.Machine.Setup.Spindle.SurfaceSpeed is not null)
            job.Warn("MGI010", "under G96 each pass of a thread runs at another speed, and the passes may not meet. Give G97 first.");
        Point At(double along, double depth) => frame.Out(new Point(along, ends[0].Y + (along - ends[0].X) * run.Y / run.X - depth));
        var (from, to, clear) = (ends[0].X - words['L'], ends[1].X + words['M'], Math.Max(ends[0].Y, ends[1].Y) + words['D']);
        var depths = Roughing(thread.Height - words['C']).Concat(Enumerable.Repeat(thread.Height, finishing)).ToList();
        for (var start = 0; start < thread.Starts; start++)
        {
            foreach (var (pass, depth) in depths.Index())
            {
                var side = flanks == Flanks.Both ? 0 : flanks == Flanks.Alternate && pass % 2 == 1 ? -1 : 1;
                var along = from - thread.Lead * start / thread.Starts - side * (thread.Height - depth) * lean;
                job.Rapid(frame.Out(new Point(along, clear)));
                job.Rapid(At(along, depth));
                job.Machine.Thread(Target.In(Plane.ZX, At(to, depth)), thread.Lead);
                job.Rapid(frame.Out(new Point(to, clear)));
            }
        }
    }

    private IEnumerable<double> Roughing(double height)
    {
        double Growth(int pass) => !equalAreas ? pass
            : flanks == Flanks.Alternate && pass % 2 == 1 ? (Math.Sqrt(pass - 1) + Math.Sqrt(pass + 1)) / 2 : Math.Sqrt(pass);
        var count = words['S'] == 1 ? (int)words['P'] - finishing : 0;
        var first = count == 0 ? words['Q'] : height / Growth(flanks == Flanks.Alternate ? count + count % 2 : count);
        if (first * Growth(1000) < height - Job.Slack)
            throw Alarm.Condition.Raise("the thread would take more than 999 passes. Give a deeper first pass.");
        return Enumerable.Range(1, 1000).Select(pass => first * Growth(pass)).TakeWhile(depth => depth < height - Job.Slack).Append(height);
    }
}
