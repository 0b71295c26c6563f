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
        var built = Projects(room).Select(project =>
            Directory.GetFiles(AppContext.BaseDirectory, project.Replace("Workbench.Cli", "workbench") + ".dll", SearchOption.AllDirectories).Single());
        var references = built.SelectMany(ReferencesOf).Where(name => name.StartsWith("Workbench.", StringComparison.Ordinal));
        Assert.That(references.Distinct(), Is.Not.Empty.And.SubsetOf(known));
    }

    [Test]
    public void The_host_and_the_engine_name_no_dialect()
    {
        using var plugins = new PluginCatalog([PluginCatalog.BundledFolder], _ => { });
        var named = new Regex($"\"({string.Join('|', plugins.Ids<IDialect>())})\"");
        var files = ((string[])["host", "sdk/Workbench.Engine"])
            .SelectMany(folder => Directory.GetFiles(Repository.File(folder), "*.cs", SearchOption.AllDirectories));
        Assert.That(files.Where(file => File.ReadLines(file).Any(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal) && named.IsMatch(line))),
            Is.Empty);
    }

    private static IEnumerable<string> Projects(string room) =>
        Directory.GetFiles(Repository.File(room), "*.csproj", SearchOption.AllDirectories).Select(Path.GetFileNameWithoutExtension).OfType<string>();

    private static IEnumerable<string> ReferencesOf(string file) => Assembly.LoadFile(file).GetReferencedAssemblies().Select(name => name.Name!);
}
