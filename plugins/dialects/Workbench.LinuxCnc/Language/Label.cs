namespace Workbench.LinuxCnc;

internal enum Keyword
{
    Sub,
    EndSub,
    Call,
    Return,
    Do,
    While,
    EndWhile,
    Repeat,
    EndRepeat,
    Break,
    Continue,
    If,
    ElseIf,
    Else,
    EndIf,
    Program,
}

/// <summary>An O-word's number or name, with the labels that its lines are indexed under.</summary>
internal sealed class Label(string name)
{
    private readonly string?[] keys = new string?[(int)Keyword.Program + 1];

    public string Name { get; } = name;

    /// <summary>Every line that may end a branch: elseif, else and endif.</summary>
    public string Branch { get; } = $"{name} branch";

    /// <summary>Every line that may end a loop: endwhile, endrepeat, and the while of a do.</summary>
    public string LoopEnd { get; } = $"{name} loop";

    public string this[Keyword keyword] => keys[(int)keyword] ??= $"{Name} {keyword}";

    /// <summary>As a program writes it: <c>o100 endif</c>.</summary>
    public string With(Keyword keyword) =>
        $"{(Name.All(char.IsAsciiDigit) ? $"o{Name}" : $"o<{Name}>")} {keyword.ToString().ToLowerInvariant()}";

    /// <summary>The nearest line before the running one that has this keyword.</summary>
    public Cursor Opener(Flow flow, Keyword keyword) =>
        flow.FindBefore(flow.Here, this[keyword])
        ?? throw Flow.NotFound($"'{With(keyword)}' before this line", "Add it, or check the label.");

    /// <summary>
    /// The nearest line after the running one that has this keyword, or else <paramref name="key"/> if that is given.
    /// </summary>
    public Cursor Closer(Flow flow, Keyword keyword, string? key = null)
    {
        var found = flow.FindFrom(flow.Next, key ?? this[keyword]);
        // Labels belong to their subroutine, so the partner cannot lie beyond its end.
        var limit = flow.Current?.Context is Subroutines.Running running
            ? flow.FindFrom(flow.Next, running.Label[Keyword.EndSub])
            : null;
        if (found is null || found.Value.Offset > limit?.Offset)
            throw Flow.NotFound($"'{With(keyword)}' after this line", "Add it, or check the label.");
        return found.Value;
    }
}
