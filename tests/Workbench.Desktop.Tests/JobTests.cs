using Avalonia.Headless;
using Avalonia.Input;

namespace Workbench.Desktop.Tests;

public sealed class JobTests
{
    [Test]
    public Task A_script_waits_for_Run_and_then_follows_its_form() =>
        Desk.Use(async desk =>
        {
            await desk.Open(
                "bar.csx",
                $"""
                var length = Param("length", 10.0);
                System.IO.File.WriteAllText(@"{desk.Folder["ran"]}", "");
                Rapid(x: length);
                """
            );
            Assert.That(File.Exists(desk.Folder["ran"]), Is.False);
            desk.Click("Run");
            await desk.Settle();
            Assert.That(desk.Workspace.Playback.Tip!.Value.X, Is.EqualTo(10));
            desk.Type("length", "25");
            await desk.Settle();
            Assert.That(desk.Workspace.Playback.Tip!.Value.X, Is.EqualTo(25));
        });

    [Test]
    public Task The_stock_is_cut_as_far_as_the_playback_has_come() =>
        Desk.Use(async desk =>
        {
            await desk.Open("slot.nc", "G21 G90 S100 M3\nG0 X0 Y0 Z1\nG1 Z-2 F600\nX20\nM5\nY10\nM30\n");
            desk.Click("Stock");
            await desk.Settle();
            IEnumerable<int> Crashes() =>
                desk.Window.Viewer.Stock.Found.Where(found => found.Code == "STK011").Select(found => found.Place.Line);
            Assert.That(Crashes(), Is.EqualTo(new[] { 6 }));
            desk.Workspace.Playback.Time = 1;
            await desk.Settle();
            Assert.That((Crashes().Count(), desk.Window.Viewer.Stock.Layer!.IsSolid), Is.EqualTo((0, true)));
        });

    [Test]
    public Task Every_lesson_opens_without_an_error_whichever_was_open_before() =>
        Desk.Use(async desk =>
        {
            await desk.Start(null);
            foreach (var lesson in Lessons.Programs)
            {
                await desk.Workspace.Open(lesson);
                await desk.Settle();
                Assert.That((desk.Shown!.Source.Path, desk.Shown.IsWhole), Is.EqualTo((lesson, true)));
            }
        });

    [Test]
    public Task Only_a_proven_post_can_be_saved() =>
        Desk.Use(async desk =>
        {
            await desk.Open("turn.nc", "G21 G90 S100 M3\nG0 X0 Y0 Z1 A0\nG1 X5 A90 F100\nM30\n", "rs274ngc");
            desk.Click("Post...");
            var dialog = (PostWindow)desk.Window.OwnedWindows.Single();
            await Desk.Until(() => dialog.Job.Settled.IsCompleted);
            await dialog.Job.Save(desk.Folder["posted.nc"]);
            Assert.That(desk.Find<TextBlock>("Verdict", dialog).Text, Does.Contain("The proof holds"));
            Assert.That(File.ReadAllText(desk.Folder["posted.nc"]), Does.Contain("A90"));
            desk.Find<Picker>("Target", dialog).SelectedItem = "grbl";
            await Desk.Until(() => dialog.Job.Settled.IsCompleted);
            Assert.That(
                (desk.Find<Button>("Save...", dialog).IsEnabled, dialog.Job.Verdict.Contains("Line ")),
                Is.EqualTo((false, true))
            );
        });

    [Test]
    public Task A_job_runs_on_the_simulator_once_it_is_agreed_to() =>
        Desk.Use(async desk =>
        {
            var bench = await Connect(desk, "G21 G90\nG0 X3 Y2 Z1\nM30\n");
            desk.Click("Start");
            await Desk.Until(() => bench.Question is not null);
            Assert.That(bench.Connection!.Status.Position, Is.EqualTo(default(Position)));
            desk.Click("Go on");
            await Desk.Until(() => !bench.IsBusy);
            Assert.That(bench.Connection.Status.Position, Is.EqualTo(new Position(3, 2, 1)));
        });

    [Test]
    public Task A_job_that_is_started_at_once_runs_in_the_dialect_just_picked() =>
        Desk.Use(async desk =>
        {
            // Armote reads the arc's centre as absolute, and would want a tool change first.
            var bench = await Connect(desk, "G0 X10\nG2 X20 Y0 I5 J0 F3000\nM30\n", "armote");
            desk.Workspace.SetDialect("grbl");
            var job = bench.Run(new());
            await Desk.Until(() => bench.Question is not null || job.IsCompleted);
            Assert.That(bench.Question, Does.Contain("fits the machine"));
            bench.Answer(false);
            await job;
        });

    [Test]
    public Task The_spindle_can_be_stopped_whatever_its_box_holds() =>
        Desk.Use(async desk =>
        {
            var bench = await Connect(desk, "");
            desk.Click("Spindle on");
            await Desk.Until(() => !bench.IsBusy && bench.Connection!.Status.Rpm > 0);
            desk.Find<TextBox>("Rpm").Text = "";
            desk.Click("Off");
            await Desk.Until(() => !bench.IsBusy);
            Assert.That(bench.Connection!.Status.Rpm, Is.Zero);
        });

    [Test]
    public Task Escape_stops_a_job_and_its_line_is_offered_for_the_next_start() =>
        Desk.Use(async desk =>
        {
            var bench = await Connect(desk, "G21 G90 S500 M3\nG1 X1000 F60\nM30\n");
            desk.Click("Start");
            await Desk.Until(() => bench.Question is not null);
            desk.Click("Go on");
            await Desk.Until(() => bench.Connection!.Status.Position.X > 0.05);
            desk.Press(PhysicalKey.Escape);
            await Desk.Until(() => !bench.IsBusy);
            Assert.That(
                (desk.Find<TextBox>("From").Text, bench.Connection!.Status.Feed, bench.Connection.Status.Rpm),
                Is.EqualTo(("2", 0.0, 0.0))
            );
        });

    [Test]
    public Task A_held_jog_ends_on_release_or_with_the_focus([Values] bool releases) =>
        Desk.Use(async desk =>
        {
            var bench = await Connect(desk, "");
            desk.Find<Picker>("Step").SelectedItem = "While held";
            desk.Find<Button>("X+").Focus();
            desk.Window.KeyPressQwerty(PhysicalKey.ArrowUp, default);
            await Desk.Until(() => bench.Connection!.Status.Position.Y > 0.1);
            if (releases)
                desk.Window.KeyReleaseQwerty(PhysicalKey.ArrowUp, default);
            else
                desk.Find<TextBox>("MDI").Focus();
            await Desk.Until(() => !bench.IsBusy);
            Assert.That(bench.Connection!.Status.Feed, Is.Zero);
        });

    [Test]
    public Task The_console_keeps_its_variables_and_draws_what_it_makes() =>
        Desk.Use(async desk =>
        {
            await desk.Start(null);
            desk.Click("Console");
            foreach (var entry in (string[])["var side = 12;", "Rapid(x: side);", "G0 Y3", "Machine.Position"])
            {
                desk.Type("Entry", entry);
                await Desk.Until(() => !desk.Window.Bench.IsBusy);
            }

            Assert.That(desk.Window.Bench.Output.ToString(), Does.Contain("X12 Y3 Z0"));
            Assert.That(desk.Window.Bench.Made!.Vertices, Is.Not.Empty);
        });

    [Test]
    public Task A_table_s_cell_changes_the_job_and_can_be_kept_as_a_profile() =>
        Desk.Use(async desk =>
        {
            await desk.Open("a.nc", "G0 X50\n");
            desk.Click("Tables");
            desk.Type("axes.x.max", "40");
            await desk.Settle();
            Assert.That(desk.Shown!.Problems.Select(problem => problem.Code), Is.EqualTo(new[] { "LIM001" }));
            await desk.Workspace.SaveProfile("short");
            await desk.Settle();
            Assert.That((desk.Workspace.Changes.Count, desk.Workspace.Profile[Axis.X].Max), Is.EqualTo((0, 40.0)));
        });

    [Test]
    public Task A_plugin_that_is_saved_is_taken_up_and_a_broken_one_is_listed() =>
        Desk.Use(async desk =>
        {
            await desk.Open("a.nc", "M90\n");
            Directory.CreateDirectory(UserFolders.Plugins);
            File.WriteAllText(Path.Combine(UserFolders.Plugins, "broken.csx"), "this is not C#");
            File.Copy(
                Repository.File("scripts/plugins/vacuum-table.csx"),
                Path.Combine(UserFolders.Plugins, "vacuum-table.csx")
            );
            await Desk.Until(() =>
                desk.Shown!.IsWhole
                && desk.Workspace.Installed.Plugins.Any(row => row[0] == "Not loaded" && row[1].Contains("broken.csx"))
            );
        });

    private static async Task<LiveBench> Connect(Desk desk, string program, string dialect = "grbl")
    {
        await desk.Open("job.nc", program, dialect);
        desk.Click("Machine");
        desk.Click("Connect");
        await Desk.Until(() => desk.Window.Bench is { Connection: not null, IsBusy: false });
        return desk.Window.Bench;
    }
}
