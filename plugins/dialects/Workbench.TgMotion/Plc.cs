namespace Workbench.TgMotion;

/// <summary>The M-codes that are not built in, which go to the machine's PLC.</summary>
internal static class Plc
{
    /// <summary>The motion waits for a code below this, and not for one above.</summary>
    private const int Divide = 1000;

    private const string Addresses = "ABCDEHIJKOQRSTUVWXYZ";
    private static readonly Group Waiting = new("PLC", Groups.Output.Rank, IsModal: false) { IsShared = true };

    public static Code? Row(Block _, char letter, double number)
    {
        if (letter != 'M' || number is < 2 or Divide || !double.IsInteger(number))
            return null;
        var name = $"M{Numbers.Format(number)}";
        var waits = number < Divide;
        return new(name, waits ? Waiting : Groups.Output, "", "", (block, machine) =>
        {
            block.Warn(
                "COD005",
                $"{name} goes to the machine's PLC{(waits ? " with its words" : "")}, and what that does is not known "
                    + "here. A plugin can give it a meaning."
            );
            machine.Mark(new UnknownEffect(name));
            if (waits)
                machine.Sync();
        });
    }

    /// <summary>
    /// A code that the PLC answers gets the words that no other code of the block takes, so that <c>M50 X10</c> is no
    /// move.
    /// </summary>
    public static void TakeSpareWords(Block block)
    {
        if (!block.Codes.Any(code => code.Group == Waiting))
            return;
        foreach (var letter in Addresses)
            if (!block.Codes.Any(code => Wants(code, letter)))
                block.Set(letter, null);
    }

    private static bool Wants(Code code, char letter) =>
        code.Words.Split(' ').Contains($"{letter}") || (letter == 'S' && code.Group == Groups.Spindle);
}
