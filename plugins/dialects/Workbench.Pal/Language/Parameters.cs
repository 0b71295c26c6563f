using System.Collections.Immutable;

namespace Workbench.Pal;

/// <summary>P1 to P9999. The first 33 belong to the running macro.</summary>
internal static class Parameters
{
    public const int Last = 9999;

    public static bool IsLocal(Variable variable) => variable.Number is >= 1 and <= 33;

    public static double? Get(Machine machine, int number) =>
        (IsLocal(number) ? machine.Locals : machine.Globals).TryGetValue(number, out var value) ? value : null;

    /// <summary>NaN unsets it.</summary>
    public static void Set(Machine machine, int number, double value)
    {
        if (number is < 1 or > Last)
            throw new RefusalException("PAL014", $"P{number} cannot be set. Use P1 to P{Last}.");
        ImmutableDictionary<Variable, double> With(ImmutableDictionary<Variable, double> all) =>
            double.IsNaN(value) ? all.Remove(number) : all.SetItem(number, value);
        if (IsLocal(number))
            machine.Locals = With(machine.Locals);
        else
            machine.Globals = With(machine.Globals);
    }
}

/// <summary>The assignments of one block. Each sees those before it, but reading alone must leave no trace.</summary>
internal sealed class Assignments(Block block, int offset)
{
    private static readonly Group Assignment = new("assignment", 0, IsModal: false) { IsShared = true };
    private readonly Snapshot before = block.Machine.Save();

    public void Read(ref Scanner scan)
    {
        scan.At++;
        var number = Formulas.ReadNumber(ref scan, block.Machine);
        scan.Expect('=', $"after P{number}");
        Parameters.Set(block.Machine, number, Formulas.ReadValue(ref scan, block.Machine));
    }

    public void Defer()
    {
        var after = (block.Machine.Locals, block.Machine.Globals);
        block.Machine.Restore(before);
        block.Add(
            new Code("P=", Assignment, "", "Sets parameters.", (_, machine) =>
                (machine.Locals, machine.Globals) = after
            ),
            offset
        );
    }
}

/// <summary>The values that a program can read by name.</summary>
internal static class SystemParameters
{
    private static readonly Dictionary<string, Func<Machine, double>> All = new()
    {
        ["PXA"] = m => Known(m).X / m.Setup.Unit,
        ["PYA"] = m => Known(m).Y / m.Setup.Unit,
        ["PZA"] = m => Known(m).Z / m.Setup.Unit,
        ["PAA"] = m => m.Position.A,
        ["PBA"] = m => m.Position.B,
        ["PCA"] = m => m.Position.C,
        ["PG"] = m => Math.Max(0, m.Modes[0] - 1),
        ["PAI"] = m => m.Setup.Incremental ? 91 : 90,
        ["PNR"] = m => PalCoordinates.Of(m).System,
        ["PNX"] = m => m.Coordinates.ToMachine().Offset.X / m.Setup.Unit,
        ["PNY"] = m => m.Coordinates.ToMachine().Offset.Y / m.Setup.Unit,
        ["PNZ"] = m => m.Coordinates.ToMachine().Offset.Z / m.Setup.Unit,
        ["PMX"] = m => m.Coordinates.WorkOffset.Origin.X / m.Setup.Unit,
        ["PMY"] = m => m.Coordinates.WorkOffset.Origin.Y / m.Setup.Unit,
        ["PMZ"] = m => m.Coordinates.WorkOffset.Origin.Z / m.Setup.Unit,
        ["PDM"] = _ => 0,
        ["PFM"] = m => m.Setup.FeedMode == FeedMode.PerRevolution ? 95 : 94,
        ["PF"] = m => m.Feed / m.Setup.Unit,
        ["PSM"] = m => m.Recall<CuttingSpeed>() is null ? 97 : 96,
        ["PS"] = m => m.Recall<CuttingSpeed>()?.Metres / m.Setup.SurfaceUnit ?? m.Setup.Spindle.Rpm,
        ["PSG"] = m => Math.Min(m.Profile.Spindle.Max, 99_999),
        ["PM"] = m =>
            m.Setup.Spindle.Turn switch
            {
                Turn.Clockwise => 3,
                Turn.CounterClockwise => 4,
                _ => 5,
            },
        ["PT"] = m => m.Setup.Tool,
        ["PTC"] = m => Fitted.Of(m).Set,
        ["PCR"] = m => Tools.Radius(m) / m.Setup.Unit,
        ["PCL"] = m => Tools.Lengths(m)[m.Setup.Plane.Normal()] / m.Setup.Unit,
        ["PCX"] = m => Tools.Lengths(m).X / m.Setup.Unit,
        ["PCY"] = m => Tools.Lengths(m).Y / m.Setup.Unit,
        ["PCZ"] = m => Tools.Lengths(m).Z / m.Setup.Unit,
        ["PCQ"] = m => ToolCodes.Entry(m, m.Setup.Tool).Tip,
        ["PD"] = m => Tools.NominalDiameter(m) / m.Setup.Unit,
        ["PKO"] = m => m.Recall<ToolChangePath>()?.FirstParameter ?? 0,
        ["PLO"] = m => m.Recall<ToolChangePath>()?.Program ?? 0,
    };

    public static IEnumerable<string> Names => All.Keys;

    public static double? Read(string name, Machine machine) => All.GetValueOrDefault(name)?.Invoke(machine);

    private static Position Known(Machine machine) =>
        machine.Recall<Chain>() is null
            ? machine.Position
            : throw new RefusalException(
                "PAL015",
                "the position is not known while a contour is open. Read it after the element that closes the contour."
            );
}
