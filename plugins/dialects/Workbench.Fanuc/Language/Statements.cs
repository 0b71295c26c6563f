using System.Text;

namespace Workbench.Fanuc;

/// <summary>The statements of macro B. They are worked out as they are read, and act when their block runs.</summary>
internal sealed class Statements(Variables variables)
{
    public static Group Group { get; } =
        new("macro statement", Groups.Stop.Rank + 10, IsModal: false) { IsShared = true };

    public bool TryRead(ref Scanner scan, Block block, ExpressionReader reader)
    {
        var start = scan.At;
        var machine = block.Machine;
        if (scan.Take('#'))
            block.Add(ReadAssignment(ref scan, machine, reader), start);
        else if (scan.Take("IF"))
            ReadCondition(ref scan, machine, reader);
        else if (scan.Take("GOTO", spaced: true) || scan.Take("GO"))
            block.Add(Jump(reader.Read(ref scan, machine)), start);
        else if (scan.Take("WHILE") || scan.Take("WH"))
            block.Add(ReadWhile(ref scan, machine, reader), start);
        else if (scan.Take("DO"))
            block.Add(Do(Loops.ReadNumber(ref scan), holds: true), start);
        else if (scan.Take("END"))
            block.Add(End(Loops.ReadNumber(ref scan)), start);
        else if (scan.Take("DPRNT"))
            block.Add(Print(ReadPrint(ref scan, machine, reader)), start);
        else
            return scan.Take("POPEN") || scan.Take("PCLOS");
        return true;
    }

    private static Code Statement(string name, string help, Handler run) => new(name, Group, "", help, run);

    private static Code Jump(double number) =>
        Statement("GOTO", "Goes on at a numbered block.", (block, _) =>
            block.Flow.Jump(Programs.NeedBlock(block.Flow, block.Flow.Here, number))
        );

    private static Code Do(int loop, bool holds) =>
        Statement("WHILE", "Runs the blocks up to its END while the condition holds.", (block, _) =>
            Loops.Enter(block.Flow, loop, holds)
        );

    private static Code End(int loop) =>
        Statement("END", "Goes back to its DO.", (block, _) => Loops.Repeat(block.Flow, loop));

    private static Code Print(string text) =>
        Statement("DPRNT", "Prints a line.", (_, machine) => machine.Message(text));

    private Code ReadAssignment(ref Scanner scan, Machine machine, ExpressionReader reader)
    {
        var number = MacroExpressions.VariableNumber(ref scan, machine, reader);
        scan.Expect('=', "after the variable");
        var value = reader.Read(ref scan, machine);
        return Statement("#", "Sets a variable.", (block, _) => variables.Set(block, number, value));
    }

    private static Code ReadWhile(ref Scanner scan, Machine machine, ExpressionReader reader)
    {
        var holds = Holds(ref scan, machine, reader);
        return scan.Take("DO")
            ? Do(Loops.ReadNumber(ref scan), holds)
            : throw scan.Refuse("SYN005", "DO1, DO2 or DO3 is missing after the condition.");
    }

    /// <summary>
    /// Leaves the scanner at the guarded statement if the condition holds, and else at the end of the line.
    /// </summary>
    private static void ReadCondition(ref Scanner scan, Machine machine, ExpressionReader reader)
    {
        if (Holds(ref scan, machine, reader))
        {
            _ = scan.Take("THEN") || scan.Take("TH");
            if (!scan.SkipBlanks())
                throw scan.Refuse("SYN005", "GOTO, or THEN and a statement, is missing after the condition.");
            return;
        }
        // What a false condition guards is not worked out: it may divide by the zero that was tested for.
        scan.Take("THEN");
        if (scan.Take('#') && scan.TakeNumber(spaced: true, out var number, out _) && number == Variables.Alarm)
            machine.Mark(new AlarmCheck());
        scan.At = scan.Text.Length;
    }

    private static bool Holds(ref Scanner scan, Machine machine, ExpressionReader reader)
    {
        // More may follow the first bracket, as in [#1 EQ 1] AND [#2 EQ 2]. Without a bracket, ReadBracketed words the
        // refusal.
        var value =
            scan.SkipBlanks() && scan.Current == '['
                ? reader.Read(ref scan, machine)
                : reader.ReadBracketed(ref scan, machine);
        return Variables.OrZero(value) != 0;
    }

    /// <summary>
    /// Reads <c>[X*#1[43]]</c>: a star is a blank, and the digits after a variable count its places before and after
    /// the point.
    /// </summary>
    private string ReadPrint(ref Scanner scan, Machine machine, ExpressionReader reader)
    {
        var text = new StringBuilder();
        scan.Expect('[', "after DPRNT");
        while (!scan.Take(']'))
        {
            if (scan.AtEnd)
                throw scan.Unexpected();
            if (!scan.Take('#'))
            {
                text.Append(scan.Current == '*' ? ' ' : scan.Current);
                scan.At++;
                continue;
            }
            var value = variables.Get(machine, MacroExpressions.VariableNumber(ref scan, machine, reader));
            var decimals = Math.Abs((int)reader.ReadBracketed(ref scan, machine) % 10);
            text.Append(Numbers.Format(Variables.OrZero(value), decimals));
        }
        return text.ToString();
    }
}
