namespace Workbench.Scripting;

internal enum TokenKind
{
    Keyword,
    Type,
    Method,
    Number,
    Text,
    Comment,
}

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

    /// <summary>
    /// The colours of one line of C# by its spelling alone, which is quick enough for every keystroke.
    /// </summary>
    public static IEnumerable<Token> Spelled(string line) => CSharpHints.Lexed(line);

    public abstract IEnumerable<Token> Tokens();

    /// <summary>What the word at a place is; null if nothing is known of it.</summary>
    public virtual string? Help(int at) => null;

    /// <summary>The names that can stand at the caret.</summary>
    public abstract IEnumerable<Suggestion> Complete(int caret);

    /// <summary>The overloads of the call that the caret is in, and which argument it is at.</summary>
    public virtual (IReadOnlyList<Signature> Overloads, int Argument) Call(int caret) => ([], 0);
}

/// <summary>Hints for a command, of which only the first word is known.</summary>
internal sealed class WordHints(string text, IReadOnlyList<Suggestion> firstWords) : CodeHints
{
    public override IEnumerable<Token> Tokens() =>
        [new(0, (text + " ").IndexOf(' ', StringComparison.Ordinal), TokenKind.Keyword)];

    public override IEnumerable<Suggestion> Complete(int caret) =>
        text[..caret].Contains(' ') ? [] : firstWords.Select(word => word with { Name = word.Name.TrimStart(':') });
}
