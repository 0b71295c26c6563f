using System.Globalization;

namespace Workbench.Iso;

/// <summary>A <see cref="Code"/> with its words and group worked out into masks and indexes, once, for speed.</summary>
internal sealed class Row(Code code, ushort id, int group)
{
    // A computed code number may miss its tenth by this share of one.
    private const double TenthSlack = 1e-3;

    public Code Code { get; } = code;

    public Handler Run { get; } = code.Run;

    /// <summary>What the machine's modes hold for it; never 0.</summary>
    public ushort Id { get; } = id;

    public int Group { get; } = group;

    public int Rank { get; } = code.Rank ?? code.Group.Rank;

    public bool IsMotion { get; } = code.Group.Name == Groups.Motion.Name;

    public uint Takes { get; } = Letters(code.Words);

    public uint RepeatsOn { get; } = Letters(code.RepeatsOn ?? code.Words);

    public string[] LongWords { get; } = [.. Split(code.Words).Where(word => !IsLetter(word))];

    public static string[] Split(string words) => words.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    public static uint Bit(char letter) => 1u << (letter - 'A');

    public static uint Letters(string words)
    {
        var mask = 0u;
        foreach (var word in Split(words))
            mask |= IsLetter(word) ? Bit(word[0]) : 0;
        return mask;
    }

    /// <summary>G38.2 and M38.2 get different keys; a number finer than tenths gets none.</summary>
    public static int? Key(char letter, double number) =>
        Math.Round(number * 10) is var tenths && Math.Abs(tenths - number * 10) < TenthSlack && Math.Abs(tenths) < 1e8
            ? 2 * (int)tenths + (letter == 'M' ? 1 : 0)
            : null;

    public static int? Key(string name) =>
        name.Length > 1 ? Key(name[0], double.Parse(name.AsSpan(1), CultureInfo.InvariantCulture)) : null;

    private static bool IsLetter(string word) => word is [>= 'A' and <= 'Z'];
}
