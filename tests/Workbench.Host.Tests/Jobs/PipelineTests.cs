using Workbench.Iso;

namespace Workbench.Host.Tests.Jobs;

/// <summary>The pipeline as any .NET program sees it.</summary>
public sealed class PipelineTests
{
    private const string Slot = "G21 G90 T1 M6\nS9000 M3\nG0 X5 Y5 Z2\nG1 Z-1 F100\nG1 X35 F600\nG0 Z2\nM5\nM30\n";

    private static readonly PluginCatalog Plugins = new([PluginCatalog.BundledFolder], fault =>
        Assert.Fail(fault.ToString())
    );

    [Test]
    public void One_run_gives_the_figures_the_stock_and_the_posted_program()
    {
        var machine = Machine("tools.1.diameter=4", "offsets.G54.x=100", "offsets.G54.z=-40", "start.z=10");
        using var text = new StringWriter();
        var job = JobPipeline.Run(
            Request(Slot) with
            {
                Machine = machine,
                Simulation = new() { Stock = Solid.Box(0, 0, -5, 40, 10, 0) },
                Post = new(new PostTarget(Plugins, "rs274ngc", machine)) { Text = text },
            }
        );

        Assert.That(job.Ok, string.Join('\n', job.Diagnostics));
        Assert.That(job.Figures!.Statistics.CutLength, Is.EqualTo(3 + 30).Within(1e-9));
        Assert.That(job.Stock!.Removed[1], Is.EqualTo(30 * 4 + Math.PI * 2 * 2).Within(1).Percent);
        Assert.That(job.Posted.Single().Verdict, Does.Contain("The proof holds"));
        Assert.That(text.ToString(), Does.Contain("X35"));
    }

    [Test]
    public void What_is_not_asked_for_is_not_made()
    {
        var job = JobPipeline.Run(Request(Slot) with { WantsFigures = false });
        Assert.That(
            (job.Ok, job.Figures, job.Stock, job.Posted.Count),
            Is.EqualTo((true, (JobFigures?)null, (Stock.Simulation?)null, 0))
        );
    }

    [Test]
    public void A_job_that_crashes_is_not_posted()
    {
        using var scratch = new Scratch();
        var job = JobPipeline.Run(
            Request(Slot.Replace("G1 X35", "G0 X35")) with
            {
                Machine = Machine("tools.1.diameter=4"),
                Simulation = new() { Stock = Solid.Box(0, 0, -5, 40, 10, 0) },
                Post = new(new PostTarget(Plugins, "rs274ngc", new())) { Files = [scratch["slot.ngc"]] },
            }
        );
        Assert.That((job.RanToEnd, job.Ok, File.Exists(scratch["slot.ngc"])), Is.EqualTo((true, false, false)));
    }

    [Test]
    public void A_refused_word_is_in_the_result_with_both_of_its_columns()
    {
        var fault = JobPipeline.Run(Request("G0 X1\nG0 X2 G999.5 Y3\n")).Diagnostics.Single();
        Assert.That(
            (fault.Severity, fault.Place.Line, fault.Column, fault.EndColumn),
            Is.EqualTo((Severity.Error, 2, 7, 13))
        );
    }

    [Test]
    public void A_long_job_tells_its_progress_and_can_be_cancelled_from_there()
    {
        var program = string.Concat(Enumerable.Range(0, 200_000).Select(i => $"G1 X{i % 50} F500\n"));
        using var scratch = new Scratch();
        using var stop = new CancellationTokenSource();
        var told = new List<JobProgress>();
        var progress = new Moq.Mock<IProgress<JobProgress>>();
        progress
            .Setup(listener => listener.Report(Moq.It.IsAny<JobProgress>()))
            .Callback<JobProgress>(now =>
            {
                told.Add(now);
                if (now.Fraction > 0.5)
                    stop.Cancel();
            });

        var request = Request("") with { Source = JobSource.FromFile(scratch.Write("long.nc", program)) };
        Assert.That(
            () => JobPipeline.Run(request, progress.Object, stop.Token),
            Throws.InstanceOf<OperationCanceledException>()
        );
        Assert.That(told.Select(now => now.Fraction), Is.Ordered.And.All.InRange(0, 0.7));
    }

    [Test]
    public void Two_scripts_at_once_keep_what_they_print_apart()
    {
        // The scripts take turns at a barrier, so each prints while the other is running, and from a task of its own
        // too.
        using var turns = new Barrier(2);
        AppContext.SetData("turns", turns);
        string PrintedBy(string name)
        {
            var script = $$"""
                var turns = (System.Threading.Barrier)AppContext.GetData("turns");
                for (var i = 0; i < 3; i++)
                {
                    turns.SignalAndWait();
                    Console.Write("{{name}}");
                    System.Threading.Tasks.Task.Run(() => Console.Write(i)).Wait();
                }
                turns.SignalAndWait();
                """;
            using var output = new StringWriter();
            var job = JobPipeline.Run(new(JobSource.FromText($"{name}.csx", script), Plugins) { Output = output });
            return job.Ok ? output.ToString() : string.Join('\n', job.Diagnostics);
        }

        var usual = Console.Out;
        var runs = new[] { "a", "b" }
            .Select(name => Task.Factory.StartNew(() => PrintedBy(name), TaskCreationOptions.LongRunning))
            .ToList();
        Assert.That(
            Task.WhenAll(runs).WaitAsync(TimeSpan.FromMinutes(2)).Result,
            Is.EqualTo(new[] { "a0a1a2", "b0b1b2" })
        );
        Assert.That(Console.Out, Is.SameAs(usual));
    }

    [Test]
    public void A_plugin_whose_cycles_are_missing_says_so_and_still_works()
    {
        var said = new List<Diagnostic>();
        using var alone = new PluginCatalog(
            [Path.Combine(PluginCatalog.BundledFolder, "Workbench.LinuxCnc")],
            said.Add
        );
        var job = JobPipeline.Run(Request(Slot) with { Plugins = alone });
        Assert.That(job.Ok);
        Assert.That(said.Single().ToString(), Does.Contain("warning PLG012").And.Contain("'peck-drill' (cycles)"));
    }

    [Test]
    public void A_drilling_cycle_says_which_hole_it_makes()
    {
        var events = new Toolpath();
        JobPipeline.Run(Request("S500 M3\nG0 Z9\nG99 G85 X1 Z-4 R2 F80\n") with { Listeners = [events] });
        Assert.That(
            events.Select(e => e.Detail).OfType<CycleStart>().Single().Hole,
            Is.EqualTo(new DrilledHole(HoleKind.Reamed, -4, 2))
        );
    }

    private static MachineProfile Machine(params string[] settings) =>
        new MachineProfile().For("rs274ngc").With([.. settings.Select(Setting.Parse)]);

    private static JobRequest Request(string program) =>
        new(JobSource.FromText("part.ngc", program), Plugins) { Machine = Machine() };
}
