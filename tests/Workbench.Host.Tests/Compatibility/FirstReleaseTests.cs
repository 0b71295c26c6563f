namespace Workbench.Host.Tests.Compatibility;

/// <summary>What was written against 0.1, or stored by it, works as it did.</summary>
public sealed class FirstReleaseTests
{
    [Test]
    public void A_compiled_plugin_loads() =>
        Assert.That(
            (double)
                Cli.Pipe("G4 P500", "moves", "-", "--dialect", "slow-dwell", "--plugins", Kept("plugins"))
                    .Json.Single()["seconds"]!,
            Is.EqualTo(0.5)
        );

    [Test]
    public void A_script_plugin_loads() =>
        Assert.That(
            (string?)Cli.Pipe("M90", "moves", "-", "--dialect", "grbl", "--plugins", Kept("plugins")).Json[0]["name"],
            Is.EqualTo("vacuum")
        );

    [Test]
    public void A_script_and_its_command_line_run() =>
        Assert.That(
            Cli.Run("run", Kept("flange.csx"), "-p", "holes=4", "--machine", Kept("machine.json"), "--to", "grbl"),
            Has.Property("Status").Zero.And.Property("Out").Contains("(first)\n(second)\n")
        );

    [Test]
    public void A_profile_opens_whole()
    {
        using var plugins = new PluginCatalog([PluginCatalog.BundledFolder], _ => { });
        var profile = Machines.Load(plugins, Kept("machine.json"));
        Assert.That(
            (profile[Axis.X].Rate, profile.Coordinates.WorkOffset.Origin.Y, profile.Tools[1]!.Offset.Z),
            Is.EqualTo((4000.0, -200.0, 12.5))
        );
        Assert.That(
            (profile.Planner.JunctionDeviation, profile.Post.Decimals, profile.Options["mist"].Flag()),
            Is.EqualTo((0.02, (int?)2, true))
        );
    }

    [Test]
    public void A_height_map_and_a_journal_open()
    {
        Assert.That(HeightMapFile.Load(Kept("heights.json")).Heights, Is.EqualTo(new[] { 0, 0.1, 0.2, 0.3 }));
        File.Copy(
            Kept("journal.json"),
            Path.Combine(
                Directory.CreateDirectory(Path.Combine(UserFolders.Settings, "journal")).FullName,
                "old-COM3.json"
            )
        );
        Assert.That(
            new JobJournal("old", "COM3").Read(),
            Is.EqualTo(new Interruption("part.nc", "10/20", 42, new(1, 2, 3), new(4, 5, 6)))
        );
    }

    private static string Kept(string name) => Repository.File($"tests/Workbench.Host.Tests/Compatibility/0.1/{name}");
}
