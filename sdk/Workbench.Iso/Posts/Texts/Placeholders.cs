using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench.Iso;

/// <summary>Fills in <c>{tool}</c>, <c>{name}</c> and their like, in the texts of a profile or a post.</summary>
/// <param name="part">The part's name.</param>
internal sealed partial class Placeholders(PostTarget target, Faults faults, string part)
{
    private static readonly string[] Known =
    [
        "tool",
        "next",
        "program",
        "diameter",
        "name",
        "date",
        "toolName",
        "units",
        "post",
    ];

    /// <param name="name">As in "the header".</param>
    /// <param name="next">The tool after this one; null if that is not known.</param>
    public string Fill(string text, string name, SourcePlace place, int tool, Tool described, int? next)
    {
        string Value(Match match)
        {
            var digits = match.Groups["digits"].Value;
            string? Whole(int? number) => number?.ToString(digits == "" ? "0" : digits, CultureInfo.InvariantCulture);
            var key = match.Groups["key"].Value;
            var value = key switch
            {
                "tool" => Whole(tool),
                "next" => Whole(next),
                "program" => Whole(target.Profile.Post.ProgramNumber),
                "diameter" => described.Diameter is { } diameter ? target.Words.Length(diameter) : null,
                _ => null,
            };
            if (value is not null)
                return value;

            if (Words(key, described) is { } words && IsInComment(text, match.Index))
                return AsComment(words);
            if (!Known.Contains(key))
                faults.Report(
                    Severity.Warning,
                    place,
                    "PST034",
                    $"{name} has {match.Value}, which stands for nothing and stays as it is. "
                        + $"{Spelling.Suggest(key, Known)}"
                );
            else if (Words(key, described) is null && IsInComment(text, match.Index))
                return "-";
            else
                faults.Report(
                    Severity.Error,
                    place,
                    "PST012",
                    Words(key, described) is null
                        ? $"{name} has {match.Value}, which is not known here. Give it, or take it out of the text."
                        : $"{name} has {match.Value} outside a comment, where the control would obey it. "
                            + "Put it in a comment."
                );
            return match.Value;
        }

        return Placeholder().Replace(text, Value);
    }

    [GeneratedRegex(@"\{(?<key>\w+)(?::(?<digits>0{1,9}))?\}")]
    private static partial Regex Placeholder();

    private string? Words(string key, Tool tool) =>
        key switch
        {
            "name" => part,
            "date" => DateTime.Now.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            "toolName" => tool.Name ?? tool.Describe(),
            "units" => target.Words.Inches ? "inch" : "mm",
            "post" => target.Id,
            _ => null,
        };

    private (string Opening, string Closing) CommentMarks =>
        target.Format.Comment("0").Split('0', 2) is [var opening, var closing] ? (opening, closing) : ("(", ")");

    private bool IsInComment(string text, int index)
    {
        var before = text[(text.LastIndexOf('\n', index) + 1)..index];
        var (opening, closing) = CommentMarks;
        if (closing == "")
            return opening.Trim() != "" && before.Contains(opening.Trim(), StringComparison.Ordinal);
        return before.LastIndexOf(opening, StringComparison.Ordinal)
                > before.LastIndexOf(closing, StringComparison.Ordinal)
            || before.Contains(';');
    }

    // The post's own way with a comment defuses whatever its control would obey in one.
    private string AsComment(string words)
    {
        var (opening, closing) = CommentMarks;
        var comment = target.Format.Comment(
            PlainText.Lines(words.Replace(',', ' ').Replace('#', ' ')).FirstOrDefault("")
        );
        return comment.Length >= opening.Length + closing.Length ? comment[opening.Length..^closing.Length] : "";
    }
}
