using System.Reflection;
using System.Text.RegularExpressions;

namespace Workbench.Host.Tests;

public sealed class ArchitectureTests
{
    [TestCase("sdk", "sdk")]
    [TestCase("plugins", "sdk")]
    [TestCase("host", "sdk host")]
    public void References_point_one_way(string room, string allowed)
    {
        var known = allowed.Split(' ').SelectMany(Projects).ToList();
        var built = Projects(room)
            .Select(project =>
                Directory
                    .GetFiles(
                        AppContext.BaseDirectory,
                        project.Replace("Workbench.Cli", "workbench") + ".dll",
                        SearchOption.AllDirectories
                    )
                    .Single()
            );
        var references = built
            .SelectMany(ReferencesOf)
            .Where(name => name.StartsWith("Workbench.", StringComparison.Ordinal));
        Assert.That(references.Distinct(), Is.Not.Empty.And.SubsetOf(known));
    }

    [Test]
    public void The_host_and_the_engine_name_no_dialect_post_or_driver()
    {
        using var plugins = new PluginCatalog([PluginCatalog.BundledFolder], _ => { });
        string[] ids = [.. plugins.Ids<IDialect>(), .. plugins.Ids<Iso.IPost>(), .. plugins.Ids<IDriver>()];
        Assert.That(FilesWith($"\"({string.Join('|', ids)})\"", "host", "sdk/Workbench.Engine"), Is.Empty);
    }

    [Test]
    public void The_host_builds_an_interpreter_in_one_place() =>
        Assert.That(
            FilesWith(@"new Interpreter\(|Interpreter \w+ = new\(", "host"),
            Is.EqualTo(new[] { "Session.cs" })
        );

    [Test]
    public void The_front_ends_hold_no_session() =>
        Assert.That(FilesWith(@"\bSession\b", "host/Workbench.Cli", "host/Workbench.Desktop"), Is.Empty);

    [Test]
    public void A_bundled_plugin_lists_the_cycles_that_it_calls_from_other_plugins()
    {
        using var plugins = new PluginCatalog([PluginCatalog.BundledFolder], _ => { });
        var callers = 0;
        foreach (
            var project in Directory.GetFiles(
                Repository.File("plugins"),
                PluginManifest.FileName,
                SearchOption.AllDirectories
            )
        )
        {
            var manifest = PluginManifest.Read(project);
            var listed = manifest.Needs.Select(need => need.Id).Concat(manifest.Provides.Select(feature => feature.Id));
            var called = plugins
                .Ids<Cycle>()
                .Where(id => FilesWith($@"\.Cycle\(""{id}""", Path.GetDirectoryName(project)!).Any())
                .ToList();
            Assert.That(called, Is.SubsetOf(listed), manifest.Id);
            callers += called.Count > 0 ? 1 : 0;
        }

        Assert.That(callers, Is.Positive);
    }

    /// <summary>
    /// The names of the source files under some folders whose code, comments aside, matches a pattern.
    /// </summary>
    private static IEnumerable<string> FilesWith(string pattern, params string[] folders)
    {
        bool Matches(string line) =>
            !line.TrimStart().StartsWith("//", StringComparison.Ordinal) && Regex.IsMatch(line, pattern);
        return folders
            .SelectMany(folder => Directory.GetFiles(Repository.File(folder), "*.cs", SearchOption.AllDirectories))
            .Where(file => File.ReadLines(file).Any(Matches))
            .Select(file => Path.GetFileName(file));
    }

    private static IEnumerable<string> Projects(string room) =>
        Directory
            .GetFiles(Repository.File(room), "*.csproj", SearchOption.AllDirectories)
            .Select(Path.GetFileNameWithoutExtension)
            .OfType<string>();

    private static IEnumerable<string> ReferencesOf(string file) =>
        Assembly.LoadFile(file).GetReferencedAssemblies().Select(name => name.Name!);
}
