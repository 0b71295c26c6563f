namespace Workbench.Armote;

/// <summary>What happens to codes and words that Armote does not have.</summary>
internal static class IgnoredCodes
{
    /// <summary>Armote 2.63: a warning, unless leaving the code out would cut the wrong shape.</summary>
    public static void IgnoreWhatIsHarmless(DialectBuilder dialect)
    {
        dialect.UnknownCode = (_, letter, number) =>
            (letter, number) switch
            {
                ('G', 20) => throw new RefusalException(
                    "COD001",
                    "Armote has no inches, and would read these lengths as mm. Write the program in mm."
                ),
                ('G', 41 or 42) => throw new RefusalException(
                    "COD001",
                    "Armote has no radius compensation, and would cut on the line. Offset the path in the CAM program."
                ),
                _ => Ignored(letter, number, WarnUnlessItMoves),
            };
        dialect.BeforeBlock += RefuseR;
    }

    /// <summary>
    /// The early Armote ignores every code and word that it does not know, and runs the rest of the block.
    /// </summary>
    public static void IgnoreEverything(DialectBuilder dialect)
    {
        dialect.UnknownCode = (_, letter, number) => Ignored(letter, number, WarnOfWhatStillRuns);
        dialect.BeforeBlock += DropUnusedWords;
    }

    private static Code Ignored(char letter, double number, Handler warn) =>
        new(letter + Numbers.Format(number), Groups.Word, "", "", warn) { Rank = 0 };

    private static void WarnUnlessItMoves(Block block, Machine _)
    {
        var name = block.Running!.Name;
        if (name[0] == 'G' && block.HasAxisWords)
            throw block.Refuse(
                "COD001",
                $"Armote has no {name}, and would take the axis words beside it as a move. "
                    + "Remove it, or check --dialect."
            );
        block.Warn("COD005", $"Armote has no {name}, and ignores it.");
    }

    private static void RefuseR(Block block, Machine _)
    {
        if (block.Has('R'))
            throw block.Refuse(
                "WRD002",
                "Armote has no R: arcs need their centre in I, J and K, and cycles start from the tool's height.",
                'R'
            );
    }

    private static void WarnOfWhatStillRuns(Block block, Machine _)
    {
        var message = $"this Armote has no {block.Running!.Name}, and ignores it.";
        if (block.HasAxisWords && block.Codes.FirstOrDefault(code => code.Group == Groups.Motion) is { } motion)
            message +=
                " The axis words beside it still run, "
                + $"as {(motion.Name == "G0" ? "a rapid" : "a cut")} ({motion.Name}).";
        block.Warn("COD005", message);
    }

    private static void DropUnusedWords(Block block, Machine _)
    {
        var used = block.Active(Groups.Motion)?.Name is "G2" or "G3" ? "FNSTXYZAIJK" : "FNSTXYZA";
        for (var letter = 'A'; letter <= 'Z'; letter++)
        {
            if (!block.Has(letter) || used.Contains(letter))
                continue;
            block.Warn("WRD007", $"this Armote has no use for {letter} here, and ignores it.", letter);
            block.Set(letter, null);
        }
    }
}
