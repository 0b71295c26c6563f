namespace Workbench.LinuxCnc;

/// <summary>Inputs, outputs, overrides and the user's own M-codes.</summary>
internal static class Switches
{
    private static readonly Group Signal = new("input and output", 250, IsModal: false);
    private static readonly Group Override = new("override", 560, IsModal: false);
    private static readonly Group User = new("user code", 570, IsModal: false);

    public static IEnumerable<Code> Rows =>
        [
            new(
                "M19",
                Groups.Spindle,
                "R Q P",
                "Stops the spindle at R degrees, turning as P says and waiting up to Q seconds.",
                Orient
            )
            {
                Example = "M19 R90",
            },
            new("M48", Override, "", "Allows the feed and speed overrides.", (_, machine) => AllowBoth(machine, true)),
            new("M49", Override, "", "Locks the feed and speed overrides.", (_, machine) => AllowBoth(machine, false)),
            AllowRow("M50", "the feed override", (old, on) => old with { Feed = on }),
            AllowRow("M51", "the speed override", (old, on) => old with { Speed = on }),
            AllowRow("M52", "adaptive feed", (old, on) => old with { Adaptive = on }),
            AllowRow("M53", "the feed stop switch", (old, on) => old with { Hold = on }),
            DigitalRow("M62", on: true, atOnce: false),
            DigitalRow("M63", on: false, atOnce: false),
            DigitalRow("M64", on: true, atOnce: true),
            DigitalRow("M65", on: false, atOnce: true),
            new(
                "M66",
                Signal,
                "P E L Q",
                "Reads digital input P or analog input E into #5399, waiting as L says for up to Q seconds.",
                ReadInput
            )
            {
                Example = "M66 P0 L3 Q5",
            },
            AnalogRow("M67", atOnce: false),
            AnalogRow("M68", atOnce: true),
        ];

    /// <summary>
    /// On the machine, M100 to M199 start a program of that name. A G-code file is data, so here they never do.
    /// </summary>
    public static Code? UserCode(Block _, char letter, double number)
    {
        if (letter != 'M' || number is < 100 or > 199 || !double.IsInteger(number))
            return null;
        return new($"M{number}", User, "P Q", "Starts a program on the machine.", (_, machine) =>
        {
            machine.WarnOnce(
                "NGC015",
                $"M{number} starts a program on the machine. It is not run here, so check that it moves nothing."
            );
            machine.Mark(new UnknownEffect($"M{number}"));
            machine.Sync();
        });
    }

    private static Code AllowRow(string name, string what, Func<Overrides, bool, Overrides> change) =>
        new(name, Override, "P", $"Allows {what}; P0 locks it.", (block, machine) =>
            machine.Remember(change(Overrides.Of(machine), block.Find('P') != 0))
        )
        {
            Example = $"{name} P0",
        };

    private static Code DigitalRow(string name, bool on, bool atOnce) =>
        new(name, Signal, "P", $"Switches digital output P {(on ? "on" : "off")} {When(atOnce)}.", (block, machine) =>
            machine.SetOutput($"digital{block.NeedWhole('P', "the output's number")}", on)
        )
        {
            Example = $"{name} P0",
        };

    private static Code AnalogRow(string name, bool atOnce) =>
        new(name, Signal, "E Q", $"Sets analog output E to Q {When(atOnce)}.", (block, machine) =>
            SetAnalog(block, machine, atOnce)
        )
        {
            Example = $"{name} E0 Q50",
        };

    private static string When(bool atOnce) => atOnce ? "at once" : "as the next move starts";

    private static void Orient(Block block, Machine machine)
    {
        if (block['R'] is < 0 or > 360 || block['P'] is not (0 or 1 or 2) || block['Q'] < 0)
            throw block.Refuse("WRD005", "M19 takes R from 0 to 360, P0, P1 or P2, and no negative Q. Check them.");
        MachineCodes.OrientSpindle(block, machine);
        machine.Sync();
    }

    private static void AllowBoth(Machine machine, bool on) =>
        machine.Remember(Overrides.Of(machine) with { Feed = on, Speed = on });

    private static void SetAnalog(Block block, Machine machine, bool atOnce) =>
        machine.SetAnalog(
            $"analog{block.NeedWhole('E', "the output's number")}",
            block.Need('Q', "the level"),
            withNextMove: !atOnce
        );

    private static void ReadInput(Block block, Machine machine)
    {
        var way = block.Whole('L', "the way to wait", 0, 4) ?? 0;
        var waits = way != 0;
        var isDigital = block.Has('P');
        if (isDigital == block.Has('E') || (waits && (!isDigital || block['Q'] <= 0)))
            throw block.Refuse("NGC017", "M66 needs either P or E. To wait, it needs P and a time Q above 0.");
        var number = block.NeedWhole(isDigital ? 'P' : 'E', "the input's number");
        var name = isDigital ? $"digital{number}" : $"analog{number}";
        var read = waits
            ? Await(machine, new(name, IsOn: way is 1 or 3, block['Q']) { NeedsChange = way is 1 or 2 })
            : ReadNow(machine, name);
        machine.Remember(read is null ? null : new Answered());

        // With no machine to ask, the wait is taken to succeed.
        machine.Globals = machine.Globals.SetItem(Parameters.Input, read ?? (way is 1 or 3 ? 1 : 0));
    }

    /// <summary>The input's level, or -1 after a time-out; null if there is no machine to ask.</summary>
    private static double? Await(Machine machine, InputWait wait) =>
        machine.WaitFor(wait) switch
        {
            null => null,
            false => -1,
            true => wait.IsOn ? 1 : 0,
        };

    private static double? ReadNow(Machine machine, string input)
    {
        machine.Sync();
        return machine.Input(input);
    }

    /// <summary>The last input was read from a machine.</summary>
    internal sealed record Answered;
}

/// <summary>Which of the operator's controls the program allows.</summary>
internal sealed record Overrides(bool Feed = true, bool Speed = true, bool Adaptive = false, bool Hold = true)
{
    public static Overrides Of(Machine machine) => machine.Recall<Overrides>() ?? new();
}
