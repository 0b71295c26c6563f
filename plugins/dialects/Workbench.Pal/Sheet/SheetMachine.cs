namespace Workbench.Pal;

/// <summary>The machine or the control that the set-up sheet names, and the rotary axes that it has.</summary>
internal sealed record SheetMachine(string Name, Axes Rotary)
{
    private static readonly Axes[] Fittings = [Axes.None, Axes.A, Axes.A | Axes.B | Axes.C];
    private static readonly string[] Machines = ["G17-BAZ", "4-Achs", "5-Achs"];
    private static readonly string[] Controls = ["-Mill", "-Mill-A", "C"];

    public static void Take(SheetRow row, Machine machine)
    {
        var name = row.Name ?? row.Rest ?? "";
        var kind =
            row.Key == "MASCHINE"
                ? Array.FindIndex(Machines, sign => name.Contains(sign, StringComparison.OrdinalIgnoreCase))
                : Array.FindIndex(Controls, sign => name.EndsWith(sign, StringComparison.OrdinalIgnoreCase));
        if (kind < 0 || !name.StartsWith("PAL", StringComparison.OrdinalIgnoreCase))
            row.Warn(
                $"'{name}' is none of PAL's three mills or their controls, so this row is not used. Check the name."
            );
        else if (machine.Recall<SheetMachine>() is { } named && named.Rotary != Fittings[kind])
            row.Warn(
                $"'{name}' has other axes than '{named.Name}', so this row is not used. Name a pair that matches."
            );
        else
            machine.Remember(machine.Recall<SheetMachine>() ?? new(name, Fittings[kind]));
    }

    /// <summary>Says once that the program has turned an axis which that machine lacks.</summary>
    public static void CheckAxes(Block block, Machine machine)
    {
        var turned = machine.Placed & (Axes.A | Axes.B | Axes.C);
        if (turned == Axes.None || machine.Recall<SheetMachine>() is not { } named)
            return;
        foreach (var axis in turned & ~named.Rotary)
        {
            if (machine.Position[axis] == 0)
                continue;
            machine.Warn("PAL028", $"the set-up sheet's '{named.Name}' has no {axis} axis. Name a machine that has.");
            machine.Remember<SheetMachine>(null);
        }
    }
}
