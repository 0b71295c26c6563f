using System.Globalization;

namespace Workbench.LinuxCnc;

/// <summary>Branches and loops. Each line finds its partner by label, so only a repeat's count is kept while they run.</summary>
internal sealed class OWords(NgcExpressions expressions)
{
    /// <summary>The register that is 1 while a failed test looks for its next branch.</summary>
    private const int Seeking = 0;

    private static readonly (string Text, Keyword Keyword)[] Keywords =
        [.. Enum.GetValues<Keyword>().SkipLast(1).Select(keyword => (keyword.ToString().ToUpperInvariant(), keyword))];

    private readonly Dictionary<Variable, Label> known = [];

    /// <summary>Indexes the line whose O has just been taken.</summary>
    public void Labels(ref Scanner scan, ICollection<string> labels)
    {
        scan.SkipBlanks();
        var label = scan.Current == '<' ? expressions.Names.TryRead(ref scan) is { } name ? Named(name) : null
            : scan.TakeNumber(spaced: true, out var number, out _) ? Named((int)number) : null;
        if (label is null || ReadKeyword(ref scan) is not { } keyword)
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
        var (label, flow, machine) = (ReadLabel(ref scan, block.Machine), block.Flow, block.Machine);
        var keyword = ReadKeyword(ref scan) ?? throw scan.Refuse("NGC032", "this is no O-word keyword. Use sub, endsub, call, return, if, elseif, else, endif, "
            + "while, endwhile, do, repeat, endrepeat, break or continue.");
        var seeking = machine.Registers[Seeking] != 0;
        machine.Registers[Seeking] = 0;
        switch (keyword)
        {
            case Keyword.ElseIf or Keyword.Else when !seeking:
                Opener(flow, label, Keyword.If);
                flow.Jump(Closer(flow, label, label[Keyword.EndIf], Keyword.EndIf));
                scan.At = keyword == Keyword.Else ? scan.At : scan.Text.Length;
                break;
            case Keyword.If or Keyword.ElseIf:
                if (expressions.ReadBracketed(ref scan, machine) != 0)
                    break;
                flow.Jump(Closer(flow, label, label.Branch, Keyword.EndIf));
                machine.Registers[Seeking] = 1;
                break;
            case Keyword.EndIf:
                Opener(flow, label, Keyword.If);
                break;
            case Keyword.While:
                While(flow, label, expressions.ReadBracketed(ref scan, machine) != 0);
                break;
            case Keyword.EndWhile:
                flow.Jump(Opener(flow, label, Keyword.While));
                break;
            case Keyword.Repeat:
                var runs = Math.Round(expressions.ReadBracketed(ref scan, machine));
                machine.Locals = machine.Locals.SetItem(new(flow.Here.Line, label.LoopEnd), runs);
                if (runs < 1)
                    flow.Jump(Flow.After(Closer(flow, label, label[Keyword.EndRepeat], Keyword.EndRepeat)));
                break;
            case Keyword.EndRepeat:
                EndRepeat(flow, machine, label);
                break;
            case Keyword.Break or Keyword.Continue:
                Leave(flow, label, keyword);
                break;
            case Keyword.Sub:
                flow.Jump(Flow.After(Closer(flow, label, label[Keyword.EndSub], Keyword.EndSub)));
                break;
            case Keyword.Call:
                Subroutines.Call(block, label, ReadArguments(ref scan, machine));
                break;
            case Keyword.Return or Keyword.EndSub:
                Subroutines.Return(block, label, keyword, HasBracket(ref scan) ? expressions.ReadBracketed(ref scan, machine) : null);
                break;
            case Keyword.Program when !Subroutines.IsOpening(flow.Here):
                throw new RefusalException("NGC033", $"the program runs into the subprogram O{label.Name}. End what comes before it with M2, M30 or M99.");
        }
    }

    private static Keyword? ReadKeyword(ref Scanner scan)
    {
        if (!scan.SkipBlanks() || scan.Current is '(' or ';')
            return Keyword.Program;
        foreach (var (text, keyword) in Keywords)
            if (text[0] == scan.Current && scan.Take(text, spaced: true))
                return keyword;
        return null;
    }

    private static bool HasBracket(ref Scanner scan) => scan.SkipBlanks() && scan.Current == '[';

    private static Cursor Opener(Flow flow, Label label, Keyword keyword) => flow.FindBefore(flow.Here, label[keyword])
        ?? throw Flow.NotFound($"'{label.With(keyword)}' before this line", "Add it, or check the label.");

    private static Cursor Closer(Flow flow, Label label, string key, Keyword keyword)
    {
        // Labels belong to their subroutine, so the partner cannot lie beyond its end.
        var limit = flow.Current?.Context is Subroutines.Running running ? flow.FindFrom(flow.Next, running.Label[Keyword.EndSub]) : null;
        return flow.FindFrom(flow.Next, key) is { } found && !(found.Offset > limit?.Offset) ? found
            : throw Flow.NotFound($"'{label.With(keyword)}' after this line", "Add it, or check the label.");
    }

    /// <summary>The do that the running line lies in or closes.</summary>
    private static Cursor? OpenDo(Flow flow, Label label) =>
        flow.FindBefore(flow.Here, label[Keyword.Do]) is { } start && !(flow.FindBefore(flow.Here, label[Keyword.While])?.Offset > start.Offset) ? start : null;

    private static void While(Flow flow, Label label, bool holds)
    {
        var start = OpenDo(flow, label);
        if (start is not null && holds)
            flow.Jump(start.Value);
        else if (start is null && !holds)
            flow.Jump(Flow.After(Closer(flow, label, label[Keyword.EndWhile], Keyword.EndWhile)));
    }

    private static void EndRepeat(Flow flow, Machine machine, Label label)
    {
        var start = Opener(flow, label, Keyword.Repeat);
        var counter = new Variable(start.Line, label.LoopEnd);
        var left = machine.Locals.GetValueOrDefault(counter) - 1;
        machine.Locals = machine.Locals.SetItem(counter, left);
        if (left > 0)
            flow.Jump(Flow.After(start));
    }

    private static void Leave(Flow flow, Label label, Keyword keyword)
    {
        if (OpenDo(flow, label) is null && flow.FindBefore(flow.Here, label[Keyword.Repeat]) is null)
            Opener(flow, label, Keyword.While);
        var end = Closer(flow, label, label.LoopEnd, Keyword.EndWhile);
        flow.Jump(keyword == Keyword.Break ? Flow.After(end) : end);
    }

    private Label ReadLabel(ref Scanner scan, Machine machine)
    {
        if (scan.SkipBlanks() && scan.Current == '<')
            return Named(expressions.Names.Read(ref scan));
        var number = expressions.ReadOperand(ref scan, machine);
        return Math.Round(number) is >= 0 and <= int.MaxValue and var whole && Math.Abs(number - whole) < 1e-4 ? Named((int)whole)
            : throw scan.Refuse("NGC034", "an O-word's number must be whole and not negative. Check it, or use a name in < >.");
    }

    private Label Named(Variable name) =>
        known.TryGetValue(name, out var label) ? label : known[name] = new(name.Name ?? name.Number.ToString(CultureInfo.InvariantCulture));

    private List<double> ReadArguments(ref Scanner scan, Machine machine)
    {
        var arguments = new List<double>();
        while (HasBracket(ref scan))
            arguments.Add(expressions.ReadBracketed(ref scan, machine));
        return arguments.Count <= Parameters.LastLocal ? arguments
            : throw scan.Refuse("NGC035", $"a call takes at most {Parameters.LastLocal} arguments. Pass the others in global parameters.");
    }
}
