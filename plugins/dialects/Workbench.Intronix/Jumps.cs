using System.Globalization;

namespace Workbench.Intronix;

/// <summary>Block numbers, jumps to them, and calls of other files.</summary>
internal static class Jumps
{
    public const string File = "file",
        Count = "count";

    // The machine's registers for the last block's N and its line.
    private const int LastNumber = 0,
        LastLine = 1;

    public static IEnumerable<Code> Rows =>
        [
            new(
                "G21",
                Groups.Stop,
                "L Q",
                "Jumps to the block whose N is L, if the parameter is not zero. It does not mean millimetres.",
                JumpIf
            )
            {
                Example = "N10 Q1=3\nN20 Q1=Q1-1\nN30 G21 L20 Q1",
            },
            new("G22", Groups.Stop, "L", "Jumps to the block whose N is L.", (block, _) =>
                block.Flow.Jump(Target(block))
            )
            {
                Example = "N10 G22 L30\nN20 M3\nN30 M4",
            },
            new(
                "G71",
                Groups.Stop,
                $"{File} {Count}",
                "Runs another file, once or as often as the count says. Modes and parameters are shared.",
                Call
            )
            {
                Example = "N10 G71 shape.par 5",
            },
        ];

    /// <summary>A block that comes later in its file must have a higher number.</summary>
    public static void CheckRising(Block block, int number)
    {
        var machine = block.Machine;
        var here = block.Flow.Here;
        if (here.Text.IsInline)
            return;
        if (here.Line > machine.Registers[LastLine] && number <= machine.Registers[LastNumber])
            throw block.Refuse(
                "INX004",
                $"N{number} comes after N{Numbers.Format(machine.Registers[LastNumber])}, but block numbers must rise. "
                    + "Renumber the blocks.",
                'N'
            );
        Note(machine, new(number, here.Line));
    }

    /// <summary>A called file has no return code: it runs to its end.</summary>
    public static void EndOfFile(Block block, Machine machine)
    {
        if (block.Flow.Current is not { } call)
            return;
        var wasLastRun = block.Flow.Return();
        Note(machine, wasLastRun && call.Context is Numbered caller ? caller : default);
    }

    private static void JumpIf(Block block, Machine _)
    {
        var target = Target(block);
        if (block.Need('Q', "the condition, as in G21 L10 Q1") != 0)
            block.Flow.Jump(target);
    }

    private static Cursor Target(Block block)
    {
        var number = block.NeedWhole('L', "the number of the block to jump to", 1);
        return block.Flow.Find(block.Flow.Here.Text, number.ToString(CultureInfo.InvariantCulture)) switch
        {
            [var only] => only,
            [var first, var second, ..] => throw RefusalException.Fatal(
                "INX004",
                $"lines {first.Line} and {second.Line} are both N{number}. Renumber the blocks."
            ),
            _ => throw Flow.NotFound($"the block N{number}", "Check L; a jump stays within its file."),
        };
    }

    private static void Call(Block block, Machine machine)
    {
        var name = block.Find(File)?.Text
            ?? throw block.Refuse("WRD003", "G71 needs the name of a file, as in G71 shape.par 5.");
        var count = block.Find(Count)?.Value ?? 1;
        if (count is < 0 or > int.MaxValue || !double.IsInteger(count))
            throw block.Refuse(
                "WRD005",
                $"a file cannot run {Numbers.Format(count)} times. Give a whole number from 0 up."
            );
        var file = block.Flow.FindFile(name)
            ?? throw Flow.NotFound(
                $"the file '{name}'",
                "Put it beside this one, or add its folder to the profile's searchPath."
            );
        if (count == 0)
            return;
        block.Flow.Call(
            file.Start,
            (int)count,
            context: new Numbered(machine.Registers[LastNumber], machine.Registers[LastLine])
        );
        Note(machine, default);
    }

    private static void Note(Machine machine, Numbered last) =>
        (machine.Registers[LastNumber], machine.Registers[LastLine]) = last;

    private readonly record struct Numbered(double Number, double Line);
}
