using System.Numerics;

namespace Workbench.Iso;

// No word may be lost: each must be taken by a code of its block.
internal sealed partial class IsoLanguage
{
    // The motion does not run when another code has taken axis words, so a word that only it takes would be lost.
    private void RefuseWordsOfYielded(Block block, Row motion)
    {
        var others = block.Steps.Rows.Where(row => row != motion).ToList();
        var words = Enumerable
            .Range('A', 26)
            .Select(letter => (char)letter)
            .Where(block.Has)
            .Select(letter => (Address: letter.ToString(), Offset: block.OffsetOf(letter)))
            .Concat(block.LongWords.Select(word => (word.Address, Offset: (int?)word.Offset)));
        foreach (
            var (address, offset) in words.Where(word =>
                Takes(motion, word.Address) && !others.Exists(row => Takes(row, word.Address))
            )
        )
        {
            var taker = others.Find(row => (row.Takes & Axes.Mask & block.Letters) != 0)?.Code.Name ?? "another code";
            throw Refuse(
                "WRD002",
                $"{taker} takes this block's axis words and has no use for {address}. "
                    + "Remove it, or give the move a line of its own.",
                offset
            );
        }
    }

    private static bool Takes(Row row, string address) =>
        row.LongWords.Contains(address) || (address is [>= 'A' and <= 'Z'] && (row.Takes & Row.Bit(address[0])) != 0);

    private static bool IsTaken(Block block, string address)
    {
        for (var i = 0; i < block.Steps.Count; i++)
            if (Takes(block.Steps[i], address))
                return true;
        return false;
    }

    private void RefuseLeftovers(Block block)
    {
        var left = block.Letters & ~(block.Steps.Taken | letterRows | freeLetters);
        var first = (char)('A' + BitOperations.TrailingZeroCount(left));
        if (left != 0)
            throw Leftover(block, first.ToString(), block.OffsetOf(first));
        foreach (var word in block.LongWords)
            if (!IsTaken(block, word.Address) && !Row.Split(dialect.FreeWords).Contains(word.Address))
                throw Leftover(block, word.Address, word.Offset);
    }

    private RefusalException Leftover(Block block, string address, int? offset)
    {
        var takers = rows.Where(row => Takes(row, address)).Select(row => row.Code.Name).ToList();
        var exponent =
            address == "E" && offset > 0 && char.IsAsciiDigit((char)block.Text[offset.Value - 1])
                ? " Numbers cannot have an exponent."
                : "";
        if (takers.Count == 0)
            return Refuse(
                "WRD002",
                $"the dialect {id} has no {address} word.{exponent} Remove it, or check --dialect.",
                offset
            );
        var some = string.Join(", ", takers.Take(8)) + (takers.Count > 8 ? " ..." : "");
        return Refuse(
            "WRD002",
            $"no code in this block uses {address}.{exponent} Remove it, or add the code that it belongs to ({some}).",
            offset
        );
    }

    private static RefusalException Refuse(string code, string message, int? offset) =>
        new(code, message) { Offset = offset };
}
