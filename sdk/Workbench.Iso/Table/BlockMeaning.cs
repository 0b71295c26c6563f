namespace Workbench.Iso;

/// <summary>Says what each word of a block that has been read is for.</summary>
internal static class BlockMeaning
{
    public static IEnumerable<WordMeaning> Of(Block block, CodeTable table, AxisWords axes)
    {
        var codes = block.Codes.ToList();
        var found = codes
            .Where(code => code.Name.Length > 1)
            .Select(code => (Offset: block.Steps.OffsetOf(code) ?? -1, new WordMeaning(code.Name, code.Help)))
            .ToList();
        for (var letter = 'A'; letter <= 'Z'; letter++)
            if (block.Has(letter))
                found.Add((block.OffsetOf(letter)!.Value, Word(letter.ToString(), Numbers.Format(block[letter], 6))));
        found.AddRange(
            block.LongWords.Select(word =>
                (word.Offset, Word(word.Address, word.Value is { } value ? Numbers.Format(value, 6) : word.Text))
            )
        );
        found.AddRange(block.Comments.Select(comment => (int.MaxValue, new WordMeaning($"({comment})", "A comment."))));
        return found.OrderBy(entry => entry.Offset).Select(entry => entry.Item2);

        WordMeaning Word(string address, string? value) => new(address + value, Meaning(address));

        string Meaning(string address)
        {
            if (codes.Find(code => Row.Split(code.Words).Contains(address)) is { } taker)
                return $"For {taker.Name}: {Of(taker, address, axes) ?? "see above"}.";
            if (address is [not ('G' or 'M')] && table.Has(address))
                return table[address].Help;
            return address == "N" ? "The block's number." : "No code of this block uses it.";
        }
    }

    /// <summary>What a word means to a code; null if only the code's help says.</summary>
    public static string? Of(Code code, string address, AxisWords axes) =>
        code.WordHelp?.GetValueOrDefault(address)
        ?? (Row.Split(axes.Words).Contains(address) ? axes.Describe(address) : null);
}
