using System.Globalization;

namespace Workbench.LinuxCnc;

/// <summary>Reads and carries out the lines that start with O. Each finds its partner by label.</summary>
internal sealed class OWords(NgcExpressions expressions)
{
    /// <summary>The register that is 1 while a failed test looks for its next branch.</summary>
    private const int Seeking = 0;

    private const string KeywordList =
        "sub, endsub, call, return, if, elseif, else, endif, while, endwhile, do, repeat, endrepeat, break or continue";

    // These two are made on first use, so that a program with no O-word starts sooner.
    private static string[] Spellings =>
        field ??= Array.ConvertAll(Enum.GetNames<Keyword>(), name => name.ToUpperInvariant());

    private Dictionary<Variable, Label> Known => field ??= [];

    /// <summary>Indexes the line whose O has just been taken.</summary>
    public void Labels(ref Scanner scan, ICollection<string> labels)
    {
        if (TryReadPlainLabel(ref scan) is not { } label || ReadKeyword(ref scan) is not { } keyword)
            return;
        labels.Add(label[keyword]);
        if (keyword is Keyword.ElseIf or Keyword.Else or Keyword.EndIf)
            labels.Add(label.Branch);
        if (keyword is Keyword.While or Keyword.EndWhile or Keyword.EndRepeat)
            labels.Add(label.LoopEnd);
    }

    /// <summary>Carries out the statement whose O has just been taken.</summary>
    public void Run(ref Scanner scan, Block block)
    {
        var flow = block.Flow;
        var machine = block.Machine;
        var label = ReadLabel(ref scan, machine);
        var keyword = ReadKeyword(ref scan)
            ?? throw scan.Refuse("NGC032", $"this is no O-word keyword. Use {KeywordList}.");
        var seeking = machine.Registers[Seeking] != 0;
        machine.Registers[Seeking] = 0;
        switch (keyword)
        {
            case Keyword.ElseIf or Keyword.Else when !seeking:
                label.Opener(flow, Keyword.If);
                flow.Jump(label.Closer(flow, Keyword.EndIf));
                // An earlier branch has run, so this condition is not worked out.
                if (keyword == Keyword.ElseIf)
                    scan.At = scan.Text.Length;
                break;
            case Keyword.If or Keyword.ElseIf:
                if (expressions.ReadBracketed(ref scan, machine) != 0)
                    break;
                flow.Jump(label.Closer(flow, Keyword.EndIf, label.Branch));
                machine.Registers[Seeking] = 1;
                break;
            case Keyword.EndIf:
                label.Opener(flow, Keyword.If);
                break;
            case Keyword.While:
                Loops.While(block, label, holds: expressions.ReadBracketed(ref scan, machine) != 0);
                break;
            case Keyword.EndWhile:
                flow.Jump(label.Opener(flow, Keyword.While));
                break;
            case Keyword.Repeat:
                Loops.Repeat(block, label, expressions.ReadBracketed(ref scan, machine));
                break;
            case Keyword.EndRepeat:
                Loops.EndRepeat(block, label);
                break;
            case Keyword.Break:
                Loops.Break(block, label);
                break;
            case Keyword.Continue:
                Loops.Continue(block, label);
                break;
            case Keyword.Sub:
                flow.Jump(Flow.After(label.Closer(flow, Keyword.EndSub)));
                break;
            case Keyword.Call:
                Subroutines.Call(block, label, ReadArguments(ref scan, machine));
                break;
            case Keyword.Return or Keyword.EndSub:
                Subroutines.Return(
                    block,
                    label,
                    keyword,
                    HasBracket(ref scan) ? expressions.ReadBracketed(ref scan, machine) : null
                );
                break;
            case Keyword.Program when !Subroutines.IsOpening(flow.Here):
                throw new RefusalException(
                    "NGC033",
                    $"the program runs into the subprogram O{label.Name}. End what comes before it with M2, M30 or M99."
                );
        }
    }

    private static Keyword? ReadKeyword(ref Scanner scan)
    {
        if (!scan.SkipBlanks() || scan.Current is '(' or ';')
            return Keyword.Program;
        for (var keyword = Keyword.Sub; keyword < Keyword.Program; keyword++)
        {
            var spelling = Spellings[(int)keyword];
            if (spelling[0] == scan.Current && scan.Take(spelling, spaced: true))
                return keyword;
        }
        return null;
    }

    private static bool HasBracket(ref Scanner scan) => scan.SkipBlanks() && scan.Current == '[';

    private static bool HasName(ref Scanner scan) => scan.SkipBlanks() && scan.Current == '<';

    /// <summary>Null for a label that is computed or misspelt.</summary>
    private Label? TryReadPlainLabel(ref Scanner scan)
    {
        if (HasName(ref scan))
            return expressions.Names.TryRead(ref scan) is { } name ? Named(name) : null;
        return scan.TakeNumber(spaced: true, out var number, out _) ? Named((int)number) : null;
    }

    private Label ReadLabel(ref Scanner scan, Machine machine)
    {
        if (HasName(ref scan))
            return Named(expressions.Names.Read(ref scan));
        if (NgcExpressions.Whole(expressions.ReadOperand(ref scan, machine)) is >= 0 and <= int.MaxValue and var number)
            return Named((int)number);
        throw scan.Refuse(
            "NGC034",
            "an O-word's number must be whole and not negative. Check it, or use a name in < >."
        );
    }

    private Label Named(Variable name)
    {
        if (!Known.TryGetValue(name, out var label))
            Known[name] = label = new(name.Name ?? name.Number.ToString(CultureInfo.InvariantCulture));
        return label;
    }

    private List<double> ReadArguments(ref Scanner scan, Machine machine)
    {
        var arguments = new List<double>();
        while (HasBracket(ref scan))
            arguments.Add(expressions.ReadBracketed(ref scan, machine));
        if (arguments.Count > Parameters.LastLocal)
            throw scan.Refuse(
                "NGC035",
                $"a call takes at most {Parameters.LastLocal} arguments. Pass the others in global parameters."
            );
        return arguments;
    }
}
