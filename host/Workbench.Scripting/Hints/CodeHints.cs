using System.Text.RegularExpressions;

namespace Workbench.Scripting;

internal enum TokenKind { Keyword, Type, Method, Number, Text, Comment }

internal sealed record Token(int Start, int Length, TokenKind Kind);

/// <summary>A name that could be typed, and what it is.</summary>
internal sealed record Suggestion(string Name, string Help);

/// <summary>One way to call a method.</summary>
internal sealed record Signature(string Text, string Help, IReadOnlyList<Suggestion> Parameters);

/// <summary>What an editor or a prompt shows about a text while it is typed.</summary>
internal abstract class CodeHints
{
    public static CodeHints ForProgram(string line, IReadOnlyList<CodeInfo> codes) => new GcodeHints(line, codes);

    public static CodeHints ForScript(string file, string text) =>
        new CSharpHints(ScriptCompiler.Create(Path.GetFullPath(file), text, typeof(ScriptGlobals), new(marks: false)));

    /// <summary>The colours of one line of C# by its spelling alone, which is quick enough for every keystroke.</summary>
    public static IEnumerable<Token> Spelled(string line) => CSharpHints.Lexed(line);

    public abstract IEnumerable<Token> Tokens();

    /// <summary>What the word at a place is; null if nothing is known of it.</summary>
    public virtual string? Help(int at) => null;

    /// <summary>The names that can stand at the caret.</summary>
    public abstract IEnumerable<Suggestion> Complete(int caret);

    /// <summary>The overloads of the call that the caret is in, and which argument it is at.</summary>
    public virtual (IReadOnlyList<Signature> Overloads, int Argument) Call(int caret) => ([], 0);
}

internal sealed class WordHints(string text, IReadOnlyList<Suggestion> firstWords) : CodeHints
{
    public override IEnumerable<Token> Tokens() => [new(0, (text + " ").IndexOf(' ', StringComparison.Ordinal), TokenKind.Keyword)];

    public override IEnumerable<Suggestion> Complete(int caret) =>
        text[..caret].Contains(' ') ? [] : firstWords.Select(word => word with { Name = word.Name.TrimStart(':') });
}

internal sealed partial class GcodeHints(string text, IReadOnlyList<CodeInfo> codes) : CodeHints
{
    public override IEnumerable<Token> Tokens() => Parts().Matches(text).Select(match => new Token(match.Index, match.Length,
        match.Groups[1].Success ? TokenKind.Comment : match.Groups[2].Success ? TokenKind.Keyword : TokenKind.Number));

    public override string? Help(int at)
    {
        var words = Words().Matches(text)
            .Select(match => (Match: match, Code: codes.FirstOrDefault(code => code.Name == Explainer.CodeName(match.Value)))).ToList();
        if (words.Find(word => word.Match.Index <= at && at < word.Match.Index + word.Match.Length) is not ({ } under, var own) || under.Value[0] is '(' or ';')
            return null;
        var address = under.Groups[1].Value.ToUpperInvariant();
        return own is not null ? $"{own.Name}: {own.Help}{(own.Example is null ? "" : $"\nExample: {own.Example}")}"
            : words.Select(word => word.Code).FirstOrDefault(code => code?.Words.Any(taken => taken.Word == address) == true) is { } taker
                ? $"{address} of {taker.Name}: {taker.Words.First(taken => taken.Word == address).Meaning ?? taker.Help}"
                : codes.FirstOrDefault(code => code.Name == address)?.Help;
    }

    // Only on request: a list that opened by itself would turn G1 into G10 on Enter.
    public override IEnumerable<Suggestion> Complete(int caret) =>
        codes.Where(code => code.Name.Length > 1).Select(code => new Suggestion(code.Name, code.Help));

    [GeneratedRegex(@"(\([^)]*\)?|;.*)|([GgMm]\d[\d.]*)|[-+]?[\d.]+")]
    private static partial Regex Parts();

    [GeneratedRegex(@"\([^)]*\)?|;.*|([A-Za-z]+)[-+]?[\d.]*")]
    private static partial Regex Words();
}
