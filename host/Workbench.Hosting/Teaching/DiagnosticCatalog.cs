using System.Text;

namespace Workbench.Hosting;

/// <summary>What a diagnostic code means in general. Its message says what is wrong in the case at hand.</summary>
internal sealed record DiagnosticHelp(string Code, string Cause, string Cure);

/// <summary>
/// The cause and the cure of every diagnostic code. Each library and each plugin keeps those of its own codes in a
/// <c>diagnostics.json</c>, which is read only when someone asks.
/// </summary>
internal sealed class DiagnosticCatalog
{
    public const string FileName = "diagnostics.json";
    private const int Format = 1;
    private const int PrefixLength = 3;

    private readonly SortedDictionary<string, DiagnosticHelp> codes = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> subjects = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="report">Is warned of a plugin's file that cannot be read. The other files still count.</param>
    public DiagnosticCatalog(PluginCatalog plugins, Action<Diagnostic> report)
    {
        var assembly = typeof(DiagnosticCatalog).Assembly;
        foreach (
            var name in assembly
                .GetManifestResourceNames()
                .Where(name => name.StartsWith("diagnostics/", StringComparison.Ordinal))
        )
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            Read(name, reader.ReadToEnd());
        }

        foreach (var rule in Judge.AllRules(plugins))
            codes.TryAdd(rule.Id, new(rule.Id, rule.Cause, rule.Cure));

        foreach (var file in plugins.Plugins.Select(plugin => Path.Combine(plugin.Path, FileName)).Where(File.Exists))
        {
            try
            {
                Read(file, TextEncoding.ReadAllText(file));
            }
            catch (UsageException error)
            {
                report(error.Diagnostic with { Severity = Severity.Warning });
            }
        }
    }

    public IEnumerable<DiagnosticHelp> All => codes.Values;

    /// <summary>Whether a text has the form of a code: three letters and three digits.</summary>
    public static bool IsCode(string text) =>
        text.Length == 2 * PrefixLength
        && text[..PrefixLength].All(char.IsAsciiLetter)
        && text[PrefixLength..].All(char.IsAsciiDigit);

    public DiagnosticHelp? Find(string code) => codes.GetValueOrDefault(code);

    /// <summary>What the codes that start as this one does are about; null if there are none.</summary>
    public string? SubjectOf(string code) => subjects.GetValueOrDefault(code[..PrefixLength]);

    /// <summary>All codes as Markdown, with a table for each subject.</summary>
    public string Reference()
    {
        var page = new StringBuilder();
        foreach (var family in All.GroupBy(help => help.Code[..PrefixLength]))
        {
            page.Append(page.Length == 0 ? "## " : "\n## ");
            page.Append(SubjectOf(family.Key) is { } subject ? $"{family.Key}: {subject}" : family.Key);
            page.Append("\n\n").Append(Markdown.Header("Code", "Cause", "Cure"));
            foreach (var help in family)
                page.Append(Markdown.Row(help.Code, help.Cause, help.Cure));
        }
        return page.ToString();
    }

    private void Read(string file, string json)
    {
        var settings = JsonSettings.Read(file, json);
        JsonSettings.TakeVersion(settings, "format", Format);
        var texts = settings
            .DistinctBy(setting => setting.Key)
            .ToDictionary(setting => setting.Key, setting => setting.Value);
        foreach (var setting in settings)
        {
            switch (setting.Key.Split('.'))
            {
                case ["subjects", var prefix]:
                    subjects.TryAdd(prefix, setting.Value);
                    break;
                case ["codes", var code, "cause"]
                    when IsCode(code) && texts.TryGetValue($"codes.{code}.cure", out var cure):
                    if (!codes.TryAdd(code, new(code, setting.Value, cure)))
                        throw new UsageException(
                            "SET001",
                            $"{code} is described elsewhere already. Give it another code.",
                            setting.Place
                        );
                    break;
                case ["codes", var code, "cure"] when texts.ContainsKey($"codes.{code}.cause"):
                    break;
                default:
                    throw new UsageException(
                        "SET001",
                        $"'{setting.Key}' will not do. "
                            + "Give each code three letters and three digits, a cause and a cure.",
                        setting.Place
                    );
            }
        }
    }
}
