using System.Text.RegularExpressions;

namespace Workbench.Host.Tests.Docs;

public sealed partial class DocsTests
{
    private const string Generated = "<!-- The rest is what `workbench explain --dialect ID` prints. -->\n\n";

    public static IEnumerable<string> Pages =>
        Directory
            .GetFiles(Repository.File("docs"), "*.md", SearchOption.AllDirectories)
            .Append(Repository.File("README.md"))
            .Select(page => Path.GetRelativePath(Repository.Root, page))
            .Order(StringComparer.Ordinal);

    public static IEnumerable<string> Dialects =>
        new PluginCatalog([PluginCatalog.BundledFolder], _ => { }).Ids<IDialect>();

    public static IEnumerable<TestCaseData> Samples =>
        Pages.SelectMany(page =>
            Fenced()
                .Matches(File.ReadAllText(Repository.File(page)))
                .Where(block => block.Groups[1].Value == "csharp")
                .Select((block, i) => new TestCaseData(block.Groups[2].Value).SetArgDisplayNames($"{page} {i + 1}"))
        );

    [TestCaseSource(nameof(Samples))]
    public void A_sample_runs_as_a_script_or_loads_as_a_plugin(string sample)
    {
        using var scratch = new Scratch();
        var file = scratch.Write("sample.csx", sample);
        var before = Environment.CurrentDirectory;
        File.Copy(Repository.File("scripts/bracket.dxf"), scratch["bracket.dxf"]);
        Environment.CurrentDirectory = scratch.Folder;
        try
        {
            var run = PluginCall().IsMatch(sample)
                ? Cli.Pipe("G0 X1", "moves", "-", "--dialect", "grbl", "--plugins", file)
                : Cli.Run("run", file);
            Assert.That((run.Status, run.Error), Is.EqualTo((0, "")));
        }
        finally
        {
            Environment.CurrentDirectory = before;
        }
    }

    [TestCaseSource(nameof(Pages))]
    public void Links_lead_somewhere(string page) =>
        Assert.That(
            Link()
                .Matches(File.ReadAllText(Repository.File(page)))
                .Select(link => link.Groups[1].Value)
                .Where(target => !Path.Exists(Path.Combine(Path.GetDirectoryName(Repository.File(page))!, target))),
            Is.Empty
        );

    [TestCaseSource(nameof(Dialects))]
    public void A_dialect_s_page_ends_with_its_own_tables(string dialect)
    {
        var page = Repository.File($"docs/dialects/{dialect}.md");
        var expected =
            $"{File.ReadAllText(page).Split(Generated)[0].TrimEnd()}\n\n"
            + $"{Generated}{Cli.Run("explain", "--dialect", dialect).Out}";
        if (Environment.GetEnvironmentVariable("UPDATE_DOCS") == "1")
            File.WriteAllText(page, expected);
        Assert.That(File.ReadAllText(page), Is.EqualTo(expected), "Run this test with UPDATE_DOCS=1.");
    }

    [GeneratedRegex(@"```(\w+)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Fenced();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]+)")]
    private static partial Regex Link();

    [GeneratedRegex(@"^(In|Dialect|Provide|Post|Driver)\(", RegexOptions.Multiline)]
    private static partial Regex PluginCall();
}
