using System.Collections.Immutable;

namespace Workbench.Fanuc;

/// <summary>The words after G65 or G66, as the macro's local variables.</summary>
internal static class MacroArguments
{
    // A letter's place is the number of its variable.
    private const string Letters = " ABCIJKDEF H M   QRSTUVWXYZ";

    // I, J and K may come this often, and each new round fills the next three variables.
    private const int MostRounds = 10;

    public static IEnumerable<(string Word, string Meaning)> Meanings()
    {
        for (var number = 1; number < Letters.Length; number++)
            if (Letters[number] != ' ')
                yield return (Letters[number].ToString(), $"#{number}");
    }

    public static ImmutableDictionary<Variable, double> Read(Block block, DecimalPoint points)
    {
        if (block.HasAny(Letters))
            throw block.Refuse(
                "FAN008",
                $"words stand before {block.Running!.Name}. Put the call first, and any move on a line of its own."
            );
        var locals = ImmutableDictionary.CreateBuilder<Variable, double>();
        var round = 0;
        var lastOfRound = '\0';
        foreach (var word in block.LongWords.Where(word => word.Address.Length == 1))
        {
            var letter = word.Address[0];
            var number = Letters.IndexOf(letter);
            if (letter is 'I' or 'J' or 'K')
            {
                if (letter <= lastOfRound && ++round == MostRounds)
                    throw TooOften(word);
                lastOfRound = letter;
                number += 3 * round;
            }
            else if (block.LongWords.Count(other => other.Address == word.Address) > 1)
            {
                throw TooOften(word);
            }
            locals[number] = points.Value(block, word);
        }
        return locals.ToImmutable();
    }

    private static RefusalException TooOften(Word word) =>
        new("WRD001", $"{word.Address} stands too often in this call. Keep one.") { Offset = word.Offset };
}
