using System.IO.Compression;

namespace Workbench.Host.Tests.Plugins;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class CatalogTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Test]
    public void Broken_missing_duplicate_and_too_new_plugins_are_named_and_the_rest_work()
    {
        Built.Plugin(scratch, "good", "M100", "7");
        Built.Manifest(scratch, "broken");
        scratch.Write("broken/Main.dll", "not an assembly");
        Built.Manifest(scratch, "missing");
        Built.Manifest(scratch, "future", sdk: "99.0");
        Built.Manifest(scratch, "twin", provides: "\"dialects\": { \"grbl\": \"\" }");
        scratch.Write("twin/Main.dll", "");
        scratch.Write("garbled/plugin.json", "{ \"id\": ");
        scratch.Write("slip.csx", "In(\"grbl\").Ad();");
        scratch.Write("thrower.csx", "throw new Exception(\"no licence\");");
        var run = Moves("M100");
        Assert.That((run.Status, (int)run.Json[0]["to"]!["x"]!), Is.EqualTo((0, 7)));
        string[] named =
        [
            "broken is skipped: it cannot be loaded",
            "missing is skipped: its assembly",
            "future is skipped: .*Update Workbench",
            "twin is skipped: it is a duplicate",
            "garbled is skipped",
            @"slip.csx\(1,12\).*CS1061",
            "thrower.csx is skipped: .*no licence",
        ];
        foreach (var pattern in named)
            Assert.That(run.Error, Does.Match(pattern));
    }

    [Test]
    public void A_plugin_is_not_loaded_until_it_is_used()
    {
        Built.Manifest(scratch, "broken", provides: "\"dialects\": { \"odd\": \"Odd\" }");
        scratch.Write("broken/Main.dll", "not an assembly");
        Assert.That(
            Cli.Run("dialects", "--plugins", scratch.Folder),
            Has.Property("Out").Match("odd +Odd").And.Property("Error").Empty
        );
        Assert.That(Cli.Run("plugins", "--plugins", scratch.Folder).Error, Does.Contain("broken is skipped"));
    }

    [Test]
    public void Two_plugins_carry_different_versions_of_one_library()
    {
        foreach (var version in (int[])[1, 2])
        {
            var source =
                "[assembly: "
                + $"System.Reflection.AssemblyVersion(\"{version}.0\")] public static class Lib {{ public static int "
                + $"V{version}() => {version}; }}";
            Built.Plugin(
                scratch,
                $"p{version}",
                $"M10{version}",
                $"Lib.V{version}()",
                Built.Assembly(scratch, $"p{version}", "Lib", source)
            );
        }

        Assert.That(Moves("M101\nM102").Json.Select(move => (int)move["to"]!["x"]!), Is.EqualTo(new[] { 1, 2 }));
    }

    [Test]
    public void Two_claims_on_a_code_are_an_error_until_one_replaces_the_other()
    {
        scratch.Write("one.csx", "In(\"grbl\").Add(\"M100\", \"\", (_, machine) => machine.Dwell(1));");
        scratch.Write("another.csx", "In(\"grbl\").Add(\"M100\", \"\", (_, machine) => machine.Dwell(2));");
        Assert.That(
            Moves("M100"),
            Has.Property("Status")
                .EqualTo(2)
                .And.Property("Error")
                .Contains("the plugin one.csx and the plugin another.csx both claim M100")
        );
        scratch.Write("another.csx", "In(\"grbl\").Replace(\"M100\", \"\", (_, machine) => machine.Dwell(2));");
        Assert.That((int)Moves("M100").Json[0]["seconds"]!, Is.EqualTo(2));
    }

    [Test]
    public void A_script_plugin_that_throws_is_named_at_the_program_s_line()
    {
        scratch.Write("air.csx", "In(\"*\").Add(\"M100\", \"\", (_, machine) => throw new Exception(\"No air.\"));");
        Assert.That(Moves("G0 X1\nM100").Error, Does.StartWith("<stdin>(2,1): error PLG010: air.csx failed"));
    }

    [Test]
    public void A_plugin_is_installed_from_a_folder_or_a_zip_and_removed([Values] bool zipped)
    {
        var source = Built.Plugin(scratch, "seven", "M100", "7");
        if (zipped)
            ZipFile.CreateFromDirectory(source, source += ".zip", CompressionLevel.Fastest, includeBaseDirectory: true);
        int Status(params string[] args) => Cli.Pipe("M100", args).Status;
        string[] use = ["moves", "-", "--dialect", "grbl"];
        Assert.That(
            new[]
            {
                Status("plugins", "install", source),
                Status(use),
                Status("plugins", "remove", "seven"),
                Status(use),
                Status("plugins", "remove", "seven"),
            },
            Is.EqualTo(new[] { 0, 0, 0, 1, 2 })
        );
    }

    [Test]
    public void A_broken_plugin_does_not_replace_the_installed_one()
    {
        var source = scratch.Write("air.csx", "In(\"grbl\").Add(\"M100\", \"\", (_, machine) => machine.Dwell(1));");
        Cli.Run("plugins", "install", source);
        var broken = Cli.Run("plugins", "install", scratch.Write("air.csx", "In(")).Status;
        Assert.That(
            (
                broken,
                Cli.Pipe("M100", "moves", "-", "--dialect", "grbl").Status,
                Cli.Run("plugins", "remove", "air").Status
            ),
            Is.EqualTo((2, 0, 0))
        );
    }

    [TestCase("../../escaped.txt")]
    [TestCase("..\\..\\escaped.txt")]
    public void A_zip_cannot_write_outside_its_folder(string entry)
    {
        using (var zip = ZipFile.Open(scratch["bad.zip"], ZipArchiveMode.Create))
            zip.CreateEntry(entry).Open().Dispose();
        Assert.That(
            Cli.Run("plugins", "install", scratch["bad.zip"]).Error,
            Does.Contain("outside the plugin's folder")
        );
        Assert.That(Directory.GetFileSystemEntries(UserFolders.Plugins), Is.Empty);
    }

    private Cli Moves(string program) =>
        Cli.Pipe(program, "moves", "-", "--dialect", "grbl", "--plugins", scratch.Folder);
}
