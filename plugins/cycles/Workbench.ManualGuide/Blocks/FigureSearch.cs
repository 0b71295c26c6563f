using System.Collections.Immutable;
using System.Text.RegularExpressions;

namespace Workbench.ManualGuide;

/// <summary>
/// Looks ahead in the text for another milling figure. A pocket cannot be cut until its islands are known, and where
/// none can follow it is cut at once, so that its moves belong to its own line.
/// </summary>
internal static partial class FigureSearch
{
    /// <summary>Keeps track of where the calls that an open cycle has made go on.</summary>
    public static void NoteCalls(Block block, Machine machine)
    {
        var returns = Returns(machine);
        if (block.Has("M98") || block.Has("M198"))
            machine.Remember(new Calls(returns.Push(block.Flow.Next)));
        else if (block.Has("M99") && !returns.IsEmpty)
            machine.Remember(new Calls(returns.Pop()));
    }

    public static void ForgetCalls(Machine machine) => machine.Remember<Calls>(null);

    public static bool MayFind(Block block)
    {
        var returns = Returns(block.Machine);
        var cursor = block.Flow.Next;
        while (cursor.Text.TryRead(ref cursor, out var line))
        {
            var words = Filling().Replace(TextEncoding.Decode(line), "").ToUpperInvariant();
            if (words == "M99" && !returns.IsEmpty)
                returns = returns.Pop(out cursor);
            else if (words != "")
                return FigureOrCall().IsMatch(words);
        }

        return false;
    }

    private static ImmutableStack<Cursor> Returns(Machine machine) => machine.Recall<Calls>()?.Returns ?? [];

    [GeneratedRegex(@"^[\s/]*[Nn][\s\d]*|\([^)]*\)?|;.*|[\s/]")]
    private static partial Regex Filling();

    [GeneratedRegex(@"^(G1[56]\d\d|M1?9[89])(?!\d)")]
    private static partial Regex FigureOrCall();

    private sealed record Calls(ImmutableStack<Cursor> Returns);
}
