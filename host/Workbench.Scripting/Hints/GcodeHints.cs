using System.Text.RegularExpressions;

namespace Workbench.Scripting;

/// <summary>Hints for one line of G-code, from the dialect's table.</summary>
internal sealed partial class GcodeHints(string text, IReadOnlyList<CodeInfo> codes) : CodeHints
{
    public override IEnumerable<Token> Tokens() =>
        Parts().Matches(text).Select(part => new Token(part.Index, part.Length, KindOf(part)));

    public override string? Help(int at)
    {
        var words = Words().Matches(text).Where(word => word.Groups["address"].Success).ToList();
        if (words.Find(word => word.Index <= at && at < word.Index + word.Length) is not { } pointedAt)
            return null;
        if (CodeOf(pointedAt) is { } code)
            return code.Example is null
                ? $"{code.Name}: {code.Help}"
                : $"{code.Name}: {code.Help}\nExample: {code.Example}";
        var address = pointedAt.Groups["address"].Value.ToUpperInvariant();
        foreach (var taker in words.Select(CodeOf).OfType<CodeInfo>())
        foreach (var taken in taker.Words.Where(taken => taken.Word == address))
            return $"{address} of {taker.Name}: {taken.Meaning ?? taker.Help}";
        return Find(address)?.Help;
    }

    // Only on request: a list that opened by itself would turn G1 into G10 on Enter.
    public override IEnumerable<Suggestion> Complete(int caret) =>
        codes.Where(code => code.Name.Length > 1).Select(code => new Suggestion(code.Name, code.Help));

    private static TokenKind KindOf(Match part)
    {
        if (part.Groups["comment"].Success)
            return TokenKind.Comment;
        return part.Groups["code"].Success ? TokenKind.Keyword : TokenKind.Number;
    }

    private CodeInfo? CodeOf(Match word) => Find(Explainer.CodeName(word.Value));

    private CodeInfo? Find(string? name) => codes.FirstOrDefault(code => code.Name == name);

    [GeneratedRegex(@"(?<comment>\([^)]*\)?|;.*)|(?<code>[GgMm]\d[\d.]*)|[-+]?[\d.]+")]
    private static partial Regex Parts();

    // Comments are matched too, so that no word is found inside one.
    [GeneratedRegex(@"\([^)]*\)?|;.*|(?<address>[A-Za-z]+)[-+]?[\d.]*")]
    private static partial Regex Words();
}
