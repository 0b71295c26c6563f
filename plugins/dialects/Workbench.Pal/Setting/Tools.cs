using System.Collections.Immutable;

namespace Workbench.Pal;

/// <summary>The offset set of the tool in the spindle, and what the program adds to its radius and lengths.</summary>
internal sealed record Fitted(int Set = 1, double Radius = 0, Position Lengths = default)
{
    public static Fitted Of(Machine machine) => machine.Recall<Fitted>() ?? new();

    /// <summary>These offsets with those that a block writes.</summary>
    public Fitted With(PalWords words) =>
        new(
            words.Whole("TC", Set, 0, 9),
            words.Length("TR") ?? Radius,
            new(words.Length("TX") ?? Lengths.X, words.Length("TY") ?? Lengths.Y, words.Length("TZ") ?? Lengths.Z)
        );
}

/// <summary>T, the tool's offsets and its wear.</summary>
internal static class Tools
{
    private const double Assumed = 4;

    /// <summary>Runs in a block that has TC, TR, TX, TY or TZ and no command that takes them.</summary>
    public static Code Offsets { get; } =
        Rows.Of(
            "TC",
            new("tool offsets", Groups.ToolChange.Rank + 10, IsModal: false),
            Rules.None,
            "Corrects the tool's offsets.",
            "",
            Rows.Offsets,
            words =>
            {
                Rows.NeedPlain(words.Machine, "a change of the tool's offsets");
                Refit(words);
            }
        );

    public static IEnumerable<Code> Codes =>
        [
            new(
                "T",
                Groups.Word,
                "",
                "Changes the tool. TC picks its offset set (0: none), and TR, TX, "
                    + "TY and TZ add to its radius and lengths.",
                Load
            )
            {
                Rank = Groups.ToolChange.Rank,
                Example = "T1 TC1 TR0.2 S2000 M3",
            },
            new(
                "M6",
                Groups.ToolChange,
                "",
                "Leaves the spindle standing after the change, which T itself makes.",
                (_, _) => { }
            )
            {
                Example = "T1 M6",
            },
            Rows.Of(
                "G5",
                Rules.Both | Rules.FixedAxes,
                "Adds wear to a tool's offsets.",
                "G5 T1 VR-0.02",
                "T: the tool | TC: its offset set | VR: added to the radius | VX VY VZ: added to the lengths | "
                    + "RK XK YK ZK: the most wear before the sister tool takes over | "
                    + "IT: the parameter that holds the tool's number | IN: the sister tool",
                AddWear
            ),
        ];

    public static bool Restarts(Block block) =>
        !block.Has("M6") && block.Codes.All(code => code.Group != Groups.Spindle);

    /// <summary>The spindle stands during the change.</summary>
    public static void Change(Machine machine, int number, Fitted offsets, bool restart = true)
    {
        var turn = machine.Setup.Spindle.Turn;
        var tip = machine.Tip;
        var isOther = number != machine.Setup.Tool;
        if (isOther)
        {
            SheetTools.CheckPocket(machine, number);
            MachineCodes.StopSpindle(machine);
            machine.ChangeTool(number, ToolCodes.Entry(machine, number).Name);
        }
        Fit(machine, offsets);

        // The way to the change point and back is not shown, so the new tip starts where the old one was.
        if (isOther)
            machine.Arrive(tip);
        if (number > 0)
            Technology.KeepCuttingSpeed(machine);
        if (restart && number > 0)
            machine.SetSpindle(machine.Setup.Spindle with { Turn = turn });
    }

    public static void Fit(Machine machine, Fitted offsets)
    {
        if (offsets.Set > 1 && offsets.Set != Fitted.Of(machine).Set)
            machine.Warn(
                "PAL037",
                $"a profile holds one offset set for each tool, so TC{offsets.Set} has the sizes of TC1. "
                    + "Write the difference with TR and TZ."
            );
        machine.Remember(offsets);
        if (offsets.Set == 0 || machine.Setup.Tool == 0)
            ToolCodes.SetOffset(machine, default);
        else
            ToolCodes.Apply(machine, machine.Setup.Tool);
        PalCoordinates.Of(machine).Apply(machine);
    }

    /// <summary>Corrects the offsets of the tool in the spindle by those that a block writes.</summary>
    public static void Refit(PalWords words) => Fit(words.Machine, Fitted.Of(words.Machine).With(words));

    public static bool IsUnsized(Machine machine) =>
        ToolCodes.Entry(machine, machine.Setup.Tool).Diameter is null && Fitted.Of(machine).Set > 0;

    /// <summary>For compensation: with TR and wear, and zero if the size is not known.</summary>
    public static double Radius(Machine machine)
    {
        var fitted = Fitted.Of(machine);
        var diameter = ToolCodes.Entry(machine, machine.Setup.Tool).Diameter;
        if (IsUnsized(machine))
            machine.Warn(
                "CMP001",
                $"the size of tool {machine.Setup.Tool} is not known, so its radius counts as 0. {Cure(machine)}"
            );
        return fitted.Radius
            + (fitted.Set == 0 ? 0 : (diameter ?? 0) / 2 + WearOf(machine, machine.Setup.Tool, fitted.Set).Radius);
    }

    /// <summary>For cycles: with TR and wear.</summary>
    public static double Diameter(Machine machine) => Diameter(machine, machine.Setup.Tool, Fitted.Of(machine));

    public static double Diameter(Machine machine, int number, Fitted fitted)
    {
        var diameter =
            NominalDiameter(machine, number) + 2 * (fitted.Radius + WearOf(machine, number, fitted.Set).Radius);
        if (diameter <= 0.01)
            throw new RefusalException(
                "PAL038",
                $"TR takes away the whole radius of tool {number}. Give a smaller correction."
            );
        return diameter;
    }

    public static double NominalDiameter(Machine machine, int? tool = null)
    {
        var number = tool ?? machine.Setup.Tool;
        if (ToolCodes.Entry(machine, number).Diameter is { } known)
            return known;
        if (machine.Recall<Guessed>()?.Tool == number)
            return Assumed;
        machine.Remember(new Guessed(number));
        machine.Warn(
            "PAL039",
            $"the size of tool {number} is not known, so its diameter is taken to be {Assumed} mm. "
                + $"{Cure(machine, number)}"
        );
        machine.Mark(new MachineDependent($"the diameter of tool {number}"));
        return Assumed;
    }

    /// <summary>
    /// What the program and wear add to the lengths. The tip stands off the programmed point by as much.
    /// </summary>
    public static Position Correction(Machine machine) =>
        Fitted.Of(machine).Lengths + WearOf(machine, machine.Setup.Tool, Fitted.Of(machine).Set).Lengths;

    public static Position Lengths(Machine machine) => machine.Coordinates.ToolOffset + Correction(machine);

    public static Fitted Wear(Machine machine, int tool, int set, double radius, Position lengths)
    {
        var old = WearOf(machine, tool, set);
        var sum = new Fitted(set, old.Radius + radius, old.Lengths + lengths);
        machine.Remember(new Worn((machine.Recall<Worn>()?.Sets ?? []).SetItem((tool, set), sum)));
        PalCoordinates.Of(machine).Apply(machine);
        return sum;
    }

    private static void Load(Block block, Machine machine)
    {
        Rows.Check(block, Rules.Plain);
        Change(machine, block.NeedWhole('T', "the tool number"), new(), Restarts(block));
    }

    private static Fitted WearOf(Machine machine, int tool, int set) =>
        machine.Recall<Worn>()?.Sets.GetValueOrDefault((tool, set)) ?? new();

    private static string Cure(Machine machine, int? tool = null) =>
        $"Set it with --set tools.{tool ?? machine.Setup.Tool}.diameter=MM, in the profile or in the set-up sheet.";

    private static void AddWear(PalWords words)
    {
        var machine = words.Machine;
        var tool = words.Whole("T");
        var most = 0.025 * ToolCodes.Entry(machine, tool).Diameter + Negligible.Noise;
        var sum = Wear(
            machine,
            tool,
            words.Whole("TC", 1, 1, 9),
            Small("VR"),
            new(Small("VX"), Small("VY"), Small("VZ"))
        );
        (double Wear, string Limit)[] limits =
        [
            (sum.Radius, "RK"),
            (sum.Lengths.X, "XK"),
            (sum.Lengths.Y, "YK"),
            (sum.Lengths.Z, "ZK"),
        ];
        var past = limits
            .Where(each =>
                Small(each.Limit) != 0 && Math.Abs(each.Wear) > Math.Abs(Small(each.Limit)) + Negligible.Noise
            )
            .ToList();
        var parameter = words.Whole("IT", 0, 0, Parameters.Last);
        var sister = words.Whole("IN", 0, 0);
        if (past.Count > 0 && parameter > 0 && sister > 0)
            Parameters.Set(machine, parameter, sister);
        else if (past.Count > 0)
            machine.Warn(
                "PAL040",
                $"the wear of tool {tool} is past {words.Text(past[0].Limit)}, and it has no sister tool. "
                    + "Name one with IT and IN."
            );

        double Small(string address)
        {
            var value = words.Length(address) ?? 0;
            if (Math.Abs(value) > most)
                throw words.Wrong(
                    address,
                    $"Wear is at most 5 % of the tool's radius, here {Numbers.Format(most.Value)} mm. "
                        + "Use TR or TZ for more."
                );
            return value;
        }
    }

    private sealed record Worn(ImmutableDictionary<(int Tool, int Set), Fitted> Sets);

    private sealed record Guessed(int Tool);
}
