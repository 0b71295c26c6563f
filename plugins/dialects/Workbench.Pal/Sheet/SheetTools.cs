using System.Collections.Immutable;

namespace Workbench.Pal;

/// <summary>The set-up sheet's list of tools.</summary>
internal static class SheetTools
{
    public static void Take(SheetRow row, int number, Machine machine)
    {
        if (row.SaysEmpty)
            machine.Remember(new EmptyPockets((machine.Recall<EmptyPockets>()?.Numbers ?? []).Add(number)));
        else if (row.Name is { } name)
            Name(machine, number, name.Split('\\', StringSplitOptions.TrimEntries), row["D"], row["LA"]);
        else
            row.Warn($"this row is not used, since it names no tool. Write it as in '; T{number}: \"Bohrer\" D8'.");
    }

    /// <summary>For a tool change.</summary>
    public static void CheckPocket(Machine machine, int number)
    {
        if (machine.Recall<EmptyPockets>()?.Numbers.Contains(number) == true)
            machine.Warn(
                "PAL028",
                $"the set-up sheet leaves the pocket T{number} empty. List a tool there, or check T."
            );
    }

    // What the profile says of a tool comes first.
    private static void Name(Machine machine, int number, string[] parts, double diameter, double stickout)
    {
        var tool = ToolCodes.Entry(machine, number);
        var name = string.Join(' ', parts.Length > 2 ? parts[1..] : parts);
        var shape = ShapeOf(name);
        ToolCodes.Store(
            machine,
            number,
            tool with
            {
                Name = tool.Name ?? name,
                Shape = tool.Diameter is null && tool.Shape == ToolShape.Flat ? shape : tool.Shape,
                Diameter = tool.Diameter ?? (diameter is >= 0.01 and < 1e4 ? diameter : null),
                Stickout = tool.Stickout ?? (stickout > 0 ? stickout : null),
            }
        );
    }

    private static ToolShape ShapeOf(string name)
    {
        bool Is(params string[] kinds) => kinds.Any(kind => name.Contains(kind, StringComparison.OrdinalIgnoreCase));
        if (Is("Fas", "Anbohr", "Senk", "Gravier", "Stichel"))
            return ToolShape.Vee;
        if (Is("Kugel"))
            return ToolShape.Ball;
        return Is("bohrer") && !Is("Gewinde") ? ToolShape.Drill : ToolShape.Flat;
    }

    private sealed record EmptyPockets(ImmutableHashSet<int> Numbers);
}
