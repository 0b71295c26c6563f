namespace Workbench.LinuxCnc;

internal enum Keyword { Sub, EndSub, Call, Return, Do, While, EndWhile, Repeat, EndRepeat, Break, Continue, If, ElseIf, Else, EndIf, Program }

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
    public string With(Keyword keyword) => $"{(Name.All(char.IsAsciiDigit) ? $"o{Name}" : $"o<{Name}>")} {keyword.ToString().ToLowerInvariant()}";
}
