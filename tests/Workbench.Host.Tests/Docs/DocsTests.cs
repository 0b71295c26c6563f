using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Workbench.Host.Tests.Docs;

/// <summary>
/// Keeps the docs true. Samples are run, worked examples must print what the page shows, and generated tables must be
/// current. With UPDATE_DOCS=1 the tests write the output and the tables into the pages instead.
/// </summary>
public sealed partial class DocsTests
{
    private const string DialectTables = "<!-- The rest is what `workbench explain --dialect ID` prints. -->\n\n";
    private const string DiagnosticTables = "<!-- The rest is what `workbench explain --diagnostics` prints. -->\n\n";

    public static IEnumerable<string> Pages =>
        Directory
            .GetFiles(Repository.File("docs"), "*.md", SearchOption.AllDirectories)
            .Append(Repository.File("README.md"))
            .Select(page => Path.GetRelativePath(Repository.Root, page))
            .Order(StringComparer.Ordinal);

    public static IEnumerable<string> PagesWithExamples =>
        Pages.Where(page => Text(page).Contains("```console", StringComparison.Ordinal));

    public static IEnumerable<string> Dialects =>
        new PluginCatalog([PluginCatalog.BundledFolder], _ => { }).Ids<IDialect>();

    public static IEnumerable<TestCaseData> Samples =>
        Pages.SelectMany(page =>
            Fenced()
                .Matches(Text(page))
                .Where(block => block.Groups["kind"].Value == "csharp")
                .Select(
                    (block, i) => new TestCaseData(block.Groups["body"].Value).SetArgDisplayNames($"{page} {i + 1}")
                )
        );

    [TestCaseSource(nameof(Samples))]
    public void A_sample_runs_as_a_script_or_loads_as_a_plugin(string sample) =>
        InScratchFolder(scratch =>
        {
            var file = scratch.Write("sample.csx", sample);
            var run = PluginCall().IsMatch(sample)
                ? Cli.Pipe("", "explain", "G0", "--plugins", file)
                : Cli.Run("run", file);
            Assert.That((run.Status, run.Error), Is.EqualTo((0, "")));
        });

    [TestCaseSource(nameof(PagesWithExamples))]
    public void A_worked_example_prints_what_its_page_shows(string page) =>
        InScratchFolder(scratch =>
        {
            string Play(Match block)
            {
                var body = block.Groups["body"].Value;
                if (block.Groups["file"].Success)
                    scratch.Write(block.Groups["file"].Value, body);
                if (block.Groups["kind"].Value != "console")
                    return block.Value;
                var commands = body.Split('\n')
                    .Where(line => line.StartsWith("$ workbench ", StringComparison.Ordinal));
                var transcript = string.Join(
                    "\n\n",
                    commands.Select(command => $"{command}\n{OutputOf(command)}".TrimEnd())
                );
                var folder = scratch.Folder + Path.DirectorySeparatorChar;
                return $"```console\n{transcript.Replace(folder, "", StringComparison.Ordinal)}\n```";
            }

            Expect(page, Fenced().Replace(Text(page), Play));
        });

    [Test]
    public void The_ten_lines_for_another_program_compile_against_the_public_API_and_run() =>
        InScratchFolder(scratch =>
        {
            var blocks = Fenced()
                .Matches(Text("docs/guides/embedding.md"))
                .ToLookup(block => block.Groups["kind"].Value, block => block.Groups["body"].Value);
            scratch.Write("slot.nc", blocks["gcode"].Single());
            Assert.That(blocks["cs"].Single().TrimEnd().Split('\n'), Has.Length.AtMost(10));
            Assert.That(
                StandAloneProgram.Run(blocks["cs"].Single()).ReplaceLineEndings("\n"),
                Is.EqualTo(blocks["text"].Single())
            );
        });

    [TestCaseSource(nameof(Pages))]
    public void Links_lead_to_a_file_and_a_heading_that_exist(string page)
    {
        bool Exists(Match link)
        {
            var named = link.Groups["file"].Value;
            var file =
                named == ""
                    ? Repository.File(page)
                    : Path.Combine(Path.GetDirectoryName(Repository.File(page))!, named);
            return Path.Exists(file)
                && (!link.Groups["heading"].Success || Anchors(file).Contains(link.Groups["heading"].Value));
        }

        Assert.That(Link().Matches(Text(page)).Where(link => !Exists(link)).Select(link => link.Value), Is.Empty);
    }

    [TestCase(typeof(Machine))]
    [TestCase(typeof(Connection))]
    [TestCase(typeof(Iso.PostFormat))]
    public void The_SDK_reference_has_every_member(Type type)
    {
        var section = Text("docs/reference/sdk.md")
            .Split("\n## ")
            .Single(text => text.StartsWith(type.Name + "\n", StringComparison.Ordinal));
        var members = type.GetMembers(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
            .Where(member =>
                member is not MethodBase { IsSpecialName: true }
                && !member.IsDefined(typeof(CompilerGeneratedAttribute))
            );
        Assert.That(
            members
                .Select(member => member.Name)
                .Where(name => !section.Contains($"`{name}`", StringComparison.Ordinal)),
            Is.Empty
        );
    }

    [Test]
    public void The_page_of_rules_has_every_rule() =>
        Assert.That(
            Cli.Run("explain", "--diagnostics")
                .Out.Split('\n')
                .Where(row => row.StartsWith("| JOB", StringComparison.Ordinal))
                .Select(row => $"`{row[2..8]}`"),
            Is.Not.Empty.And.All.Matches<string>(code =>
                Text("docs/reference/rules.md").Contains(code!, StringComparison.Ordinal)
            )
        );

    [TestCaseSource(nameof(Dialects))]
    public void A_dialect_s_page_ends_with_its_own_tables(string dialect) =>
        ExpectEnding($"docs/dialects/{dialect}.md", DialectTables, Cli.Run("explain", "--dialect", dialect).Out);

    [Test]
    public void The_page_of_diagnostics_lists_every_code() =>
        ExpectEnding("docs/reference/diagnostics.md", DiagnosticTables, Cli.Run("explain", "--diagnostics").Out);

    private static string Text(string page) => File.ReadAllText(Repository.File(page));

    private static void ExpectEnding(string page, string mark, string tables) =>
        Expect(page, $"{Text(page).Split(mark.TrimEnd())[0].TrimEnd()}\n\n{mark}{tables}");

    private static void Expect(string page, string expected)
    {
        if (Environment.GetEnvironmentVariable("UPDATE_DOCS") == "1")
            File.WriteAllText(Repository.File(page), expected);
        Assert.That(Text(page), Is.EqualTo(expected), "Run this test with UPDATE_DOCS=1, and read what changes.");
    }

    private static string OutputOf(string command)
    {
        var arguments = Argument().Matches(command).Skip(2).Select(argument => argument.Value.Trim('"', '\''));
        var run = Cli.Run([.. arguments]);
        return run.Error + run.Out;
    }

    private static IEnumerable<string> Anchors(string file) =>
        File.ReadLines(file)
            .Where(line => line.StartsWith('#'))
            .Select(heading =>
                NotInAnchor().Replace(heading.TrimStart('#', ' ').ToLowerInvariant(), "").Replace(' ', '-')
            );

    private static void InScratchFolder(Action<Scratch> test)
    {
        using var scratch = new Scratch();
        var before = Environment.CurrentDirectory;
        File.Copy(Repository.File("scripts/bracket.dxf"), scratch["bracket.dxf"]);
        Environment.CurrentDirectory = scratch.Folder;
        try
        {
            test(scratch);
        }
        finally
        {
            Environment.CurrentDirectory = before;
        }
    }

    [GeneratedRegex(@"(?:this\s+as\s+`(?<file>[^`]+)`:\n\n)?```(?<kind>\w+)\n(?<body>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Fenced();

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#]*)(?:#(?<heading>[^)]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"^(In|Dialect|Provide|Post|Rule)\(", RegexOptions.Multiline)]
    private static partial Regex PluginCall();

    [GeneratedRegex("\"[^\"]*\"|'[^']*'|[^ ]+")]
    private static partial Regex Argument();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex NotInAnchor();
}
