namespace Workbench.Armote;

/// <summary>What happens to codes and words that Armote does not have.</summary>
internal static class IgnoredCodes
{
    /// <summary>Armote 2.63: a warning, unless leaving the code out would cut the wrong shape.</summary>
    public static void IgnoreWhatIsHarmless(DialectBuilder dialect)
    {
        dialect.UnknownCode = (block, letter, number) => (letter, number) switch
        {
            ('G', 20) => throw new RefusalException("COD001", "Armote has no inches, and would read these lengths as mm. Write the program in mm."),
            ('G', 41 or 42) =>
                throw new RefusalException("COD001", "Armote has no radius compensation, and would cut on the line. Offset the path in the CAM program."),
            _ => Ignored(letter, number, (_, _) =>
            {
                if (letter == 'G' && block.HasAxisWords)
                    throw block.Refuse("COD001",
                        $"Armote has no G{Numbers.Format(number)}, and would take the axis words beside it as a move. Remove it, or check --dialect.");
                block.Warn("COD005", $"Armote has no {letter}{Numbers.Format(number)}, and ignores it.");
            }),
        };
        dialect.BeforeBlock += (block, _) =>
        {
            if (block.Has('R'))
                throw block.Refuse("WRD002", "Armote has no R: arcs need their centre in I, J and K, and cycles start from the tool's height.", 'R');
        };
    }

    /// <summary>The early Armote ignores every code and word that it does not know, and runs the rest of the block.</summary>
    public static void IgnoreEverything(DialectBuilder dialect)
    {
        dialect.UnknownCode = (block, letter, number) => Ignored(letter, number, (_, _) =>
        {
            var rest = block.Codes.FirstOrDefault(code => code.Group == Groups.Motion) is { } motion && block.HasAxisWords
                ? $" The axis words beside it still run, as {(motion.Name == "G0" ? "a rapid (G0)" : $"a cut ({motion.Name})")}."
                : "";
            block.Warn("COD005", $"this Armote has no {letter}{Numbers.Format(number)}, and ignores it.{rest}");
        });
        dialect.BeforeBlock += (block, _) =>
        {
            var used = block.Active(Groups.Motion)?.Name is "G2" or "G3" ? "FNSTXYZAIJK" : "FNSTXYZA";
            for (var letter = 'A'; letter <= 'Z'; letter++)
            {
                if (!block.Has(letter) || used.Contains(letter))
                    continue;
                block.Warn("WRD007", $"this Armote has no use for {letter} here, and ignores it.", letter);
                block.Set(letter, null);
            }
        };
    }

    private static Code Ignored(char letter, double number, Handler warn) => new(letter + Numbers.Format(number), Groups.Word, "", "", warn) { Rank = 0 };
}
