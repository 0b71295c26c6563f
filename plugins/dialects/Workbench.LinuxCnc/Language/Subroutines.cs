using System.Collections.Immutable;
using System.Globalization;

namespace Workbench.LinuxCnc;

/// <summary>
/// Calls and returns: O-word subroutines, which have their own parameters, and the numbered programs of M98.
/// </summary>
internal static class Subroutines
{
    public static IEnumerable<Code> Rows =>
        [
            SubprogramCodes.Call(
                (block, number) => Find(block.Flow, new(number.ToString(CultureInfo.InvariantCulture)), Keyword.Program)
            ),
            SubprogramCodes.Return.Before(
                (block, _) =>
                {
                    if (block.Flow.Current?.Context is Running running)
                        throw RefusalException.Fatal(
                            "NGC036",
                            $"M99 cannot end an O-word subroutine. Use '{running.Label.With(Keyword.Return)}'."
                        );
                    SavedModes.Leave(block);
                }
            ),
        ];

    public static Cursor Entry(Flow flow, Label label) =>
        Find(flow, label, Keyword.Sub)
        ?? throw Flow.NotFound(
            $"'{label.With(Keyword.Sub)}'",
            $"Define it in this file, or in {label.Name}.ngc beside it or on the profile's searchPath."
        );

    public static void Call(Block block, Label label, List<double> arguments)
    {
        var entry = Entry(block.Flow, label);
        var locals = ImmutableDictionary.CreateBuilder<Variable, double>();
        for (var i = 0; i < arguments.Count; i++)
            locals[i + 1] = arguments[i];
        block.Flow.Call(entry, locals: locals.ToImmutable(), context: new Running(label, block.Flow.Here.Text));
    }

    public static void Return(Block block, Label label, Keyword keyword, double? value)
    {
        if (block.Flow.Current?.Context is not Running running || running.Label.Name != label.Name)
            throw new RefusalException(
                "FLO006",
                $"'{label.With(keyword)}' stands outside that subroutine. Check its label, and that it has a sub line."
            );
        SavedModes.Leave(block);
        block.Machine.Globals = block
            .Machine.Globals.SetItem(NamedState.Value, value ?? 0)
            .SetItem(NamedState.ValueReturned, value is null ? 0 : 1);
        block.Flow.Return();
    }

    /// <summary>Whether nothing but comments and a tape mark stands before this line.</summary>
    public static bool IsOpening(Cursor line)
    {
        for (var cursor = line.Text.Start; cursor.Offset < line.Offset && line.Text.TryRead(ref cursor, out var text); )
        {
            var scan = new Scanner(text);
            if (scan.SkipBlanks() && scan.Current is not ('(' or ';' or '%'))
                return false;
        }
        return true;
    }

    /// <summary>Looks in the running file, in the files that called it, and then in the file of that name.</summary>
    private static Cursor? Find(Flow flow, Label label, Keyword kind)
    {
        var found = FindIn(flow, flow.Here.Text, label, kind);
        for (var call = flow.Current; found is null && call is not null; call = call.Parent)
            found = FindIn(flow, (call.Context as Running)?.Caller, label, kind);
        return found ?? FindIn(flow, flow.FindFile($"{label.Name}.ngc"), label, kind);
    }

    private static Cursor? FindIn(Flow flow, ProgramText? text, Label label, Keyword kind)
    {
        var lines = text is null ? [] : flow.Find(text, label[kind]);
        if (lines is [var first, var second, ..])
            throw RefusalException.Fatal(
                "NGC037",
                $"{label.Name} is defined twice, at lines {first.Line} and {second.Line}. Rename one."
            );
        return lines is [var only] ? Flow.After(only) : null;
    }

    /// <summary>What a call of an O-word subroutine carries.</summary>
    public sealed record Running(Label Label, ProgramText Caller);
}
