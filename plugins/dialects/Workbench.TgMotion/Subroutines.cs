namespace Workbench.TgMotion;

/// <summary>Calls and jumps, to a label or a block's number in the same file.</summary>
internal static class Subroutines
{
    private const string Words = $"L {TgReader.Label}",
        Body = "\nM2\nStep:\nG0 Z5\nM17";

    public static IEnumerable<Code> Rows =>
        [
            new(
                "G25",
                Groups.Stop,
                Words,
                "Calls the subroutine at a label, or at the block whose N is L. CALL does the same.",
                (block, _) => Call(block, Target(block), runs: 1)
            )
            {
                Example = "G25 Step" + Body,
            },
            new("G26", Groups.Stop, $"{Words} H", "Calls a subroutine H times.", (block, _) =>
                Call(block, Target(block), block.NeedWhole('H', "the number of runs"))
            )
            {
                Example = "G26 Step H3" + Body,
            },
            new(
                "G27",
                Groups.Stop,
                Words,
                "Jumps to a label, or to the block whose N is L. GOTO does the same.",
                (block, _) => block.Flow.Jump(Target(block))
            )
            {
                Example = "G27 L30\nG0 Z5\nN30 M2",
            },
            Code.Mode("G29", Groups.Word, "The rest of the line is a comment, and its first word is a label."),
        ];

    /// <summary>Whether a name is really the word L or H, as in <c>L100</c> and <c>HP1</c>.</summary>
    public static bool IsWord(string name) =>
        name is ['L' or 'H', .. var value] && (value is ['P', _, ..] ? value[1..] : value).All(char.IsAsciiDigit);

    public static void Call(Block block, Cursor entry, int runs) => block.Flow.Call(entry, runs, locals: []);

    public static Cursor Numbered(Block block, double number) =>
        Find(block, Line.NumberLabel(number), $"the block N{Numbers.Format(number)}");

    public static Cursor Labelled(Block block, string name) => Find(block, name, $"the label {name}");

    private static Cursor Target(Block block) =>
        (block.Find('L'), block.Find(TgReader.Label)?.Text) switch
        {
            ({ } number, null) => Numbered(block, number),
            (null, { } name) => Labelled(block, name),
            _ => throw RefusalException.Fatal(
                "WRD003",
                $"{block.Running?.Name} needs one target: a label, or L and a block's number."
            ),
        };

    private static Cursor Find(Block block, string label, string what) =>
        block.Flow.Find(block.Flow.Here.Text, label) switch
        {
            [var only] => only,
            [var first, var second, ..] => throw RefusalException.Fatal(
                "TGM006",
                $"{what} stands on lines {first.Line} and {second.Line}. Rename one."
            ),
            _ => throw Flow.NotFound(what, "Check the spelling; a target must be in the same file."),
        };
}
