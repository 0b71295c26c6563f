using System.Text;
using Avalonia.Input;

namespace Workbench.Desktop.Tests;

public sealed class EditingTests
{
    private const string Corner = "G21 G90 S100 M3\nG0 X0 Y0 Z1\nG1 Z-1 F600\nG1 X10\nG1 Y20\nM30\n";

    private static RawInputModifiers Command =>
        OperatingSystem.IsMacOS() ? RawInputModifiers.Meta : RawInputModifiers.Control;

    [Test]
    public Task A_mistake_is_listed_at_its_line_and_goes_with_undo() =>
        Desk.Use(async desk =>
        {
            await desk.Open("corner.nc", Corner);
            Assert.That((desk.Shown!.Moves.Count, desk.Find<ListBox>("Found").ItemCount), Is.EqualTo((4, 0)));
            desk.Edit(4, "G123 ");
            await desk.Settle();
            desk.Window.Editor.GoTo(1);
            Desk.Click(desk.Find<ListBoxItem>());
            Assert.That((desk.Find<ListBox>("Found").ItemCount, desk.Workspace.Line), Is.EqualTo((1, 4)));
            desk.Window.Editor.Text.Undo();
            await desk.Settle();
            Assert.That(
                (desk.Find<ListBox>("Found").ItemCount, desk.Workspace.Active!.IsDirty),
                Is.EqualTo((0, false))
            );
        });

    [Test]
    public Task Another_dialect_reads_the_program_again_or_stands_beside_it() =>
        Desk.Use(async desk =>
        {
            await desk.Open("holes.nc", "G21 G90 S100 M3\nG0 X0 Y0 Z5\nG81 X5 Z-3 R1 F100\nG80\nM30\n");
            Assert.That(desk.Shown!.IsWhole, Is.False);
            desk.Find<Picker>("Dialect").SelectedItem = "rs274ngc";
            desk.Find<Picker>("Beside").SelectedItem = "grbl";
            await desk.Settle();
            Assert.That(
                (desk.Shown.IsWhole, desk.Workspace.Shown.Second!.IsWhole, desk.Window.Viewer.Drawn.Second.Count > 0),
                Is.EqualTo((true, false, true))
            );
        });

    [Test]
    public Task Saving_keeps_the_encoding_and_the_line_ends([Values("utf-16", "utf-8", "windows-1250")] string name) =>
        Desk.Use(async desk =>
        {
            var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
            byte[] Bytes(string text) => [.. encoding.Preamble, .. encoding.GetBytes(text)];
            var file = desk.Folder.Write("a.nc", Bytes("(příruba)\r\nG0 X1\r\n"));
            await desk.Start("grbl", file);
            desk.Edit(2, "G21");
            desk.Press(PhysicalKey.Enter);
            desk.Press(PhysicalKey.S, Command);
            await Desk.Until(() => !desk.Workspace.Active!.IsDirty);
            Assert.That(File.ReadAllBytes(file), Is.EqualTo(Bytes("(příruba)\r\nG21\r\nG0 X1\r\n")));
        });

    [Test]
    public Task A_change_on_disk_is_taken_up_unless_it_would_cost_an_edit() =>
        Desk.Use(async desk =>
        {
            await desk.Open("a.nc", Corner);
            desk.Folder.Write("a.nc", "G0 X7\n");
            await Desk.Until(() => desk.Window.Editor.Text.Text == "G0 X7\n");
            desk.Edit(1, "G21 ");
            desk.Folder.Write("a.nc", "G0 X888\n");
            await Desk.Until(() => desk.Workspace.Active!.IsInConflict);
            Assert.That(desk.Window.Editor.Text.Text, Is.EqualTo("G21 G0 X7\n"));
            desk.Click("Take theirs");
            await Desk.Until(() => desk.Window.Editor.Text.Text == "G0 X888\n");
        });

    [Test]
    public Task Unsaved_text_and_recent_files_are_there_at_the_next_start() =>
        Desk.Use(async desk =>
        {
            await desk.Open("a.nc", Corner);
            desk.Edit(1, "(mine) ");
            await Desk.Until(() =>
                Directory.Exists(desk.Folder["home"])
                && Directory.GetFiles(desk.Folder["home"], "*.json", SearchOption.AllDirectories).Length > 0
            );
            desk.Window.Close();
            await desk.Start(null);
            Assert.That(
                (desk.Window.Editor.Text.Text, desk.Workspace.Active!.IsDirty, File.ReadAllText(desk.Folder["a.nc"])),
                Is.EqualTo(("(mine) " + Corner, true, Corner))
            );
            Assert.That(desk.Workspace.Preferences.Recent, Is.EqualTo(new[] { desk.Folder["a.nc"] }));
        });

    [Test]
    public Task What_the_first_release_stored_is_taken_up() =>
        Desk.Use(async desk =>
        {
            foreach (
                var (name, place) in ((string, string)[])
                    [("desktop", "home/desktop.json"), ("unsaved", "home/unsaved/old/text.json")]
            )
                desk.Folder.Write(
                    place,
                    File.ReadAllBytes(Repository.File($"tests/Workbench.Host.Tests/Compatibility/0.1/{name}.json"))
                );
            await desk.Start(null);
            Assert.That(
                (desk.Workspace.Machine, desk.Window.Viewer.IsDark, desk.Window.Editor.Text.Text),
                Is.EqualTo(("router-3018", true, "G0 X1\n"))
            );
        });

    [Test]
    public Task A_move_and_its_line_pick_each_other_and_playback_steps_through_them() =>
        Desk.Use(async desk =>
        {
            await desk.Open("corner.nc", Corner);
            var viewer = desk.Window.Viewer;
            Assert.That(await viewer.Pick(viewer.Camera.Project(new(10, 12, -1)), inSecond: false), Is.EqualTo(5));
            desk.Window.Editor.GoTo(4);
            await desk.Settle();
            Assert.That(viewer.Drawn.First[^1].Dots.ToArray().Select(dot => dot.At.X), Is.EqualTo(new[] { 0, 10 }));
            for (var i = 0; i < 3; i++)
                desk.Click("Single block");
            Assert.That((desk.Workspace.Line, desk.Workspace.Playback.Tip!.Value.X), Is.EqualTo((4, 10.0)).Within(0.1));
        });

    [Test]
    public Task Without_OpenGL_the_view_is_drawn_all_the_same_and_says_so() =>
        Desk.Use(async desk =>
        {
            await desk.Open("corner.nc", Corner);
            await Desk.Until(() => desk.Find<Image>(within: desk.Find<Viewport>()).Source is not null);
            Assert.That(desk.Find<TextBlock>("Fallback").Text, Does.Contain("no OpenGL"));
        });
}
