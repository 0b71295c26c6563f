using System.Text;

namespace Workbench.Grbl;

/// <summary>
/// The lines that start with <c>$</c>. Homing and jogging move the machine; the rest leave the path alone.
/// </summary>
internal static class SystemCommands
{
    /// <summary>Returns where the line's G-code words start: only a jog has any.</summary>
    public static int Read(ReadOnlySpan<byte> line, Block block)
    {
        var command = Encoding.ASCII.GetString(line[1..]);
        if (command.StartsWith("J=", StringComparison.Ordinal))
            return "$J=".Length;
        if (command == "H")
            block.Add(new Code("$H", Groups.OneBlock, "", "Homes.", (_, machine) => Home(machine)), 0);
        else if (command is "C" or "SLP" or "RST=$" or "RST=#" or "RST=*")
            block.Warn(
                "COD008",
                $"${command} changes the controller's state in a way that is not followed here. "
                    + "Send it apart from the program."
            );
        else if (
            command
            is not ("" or "$" or "#" or "G" or "I" or "N" or "X" or ['I', '=', ..] or ['N', '0' or '1', '=', ..])
        )
            CheckSetting(block, command);
        return line.Length;
    }

    /// <summary>Turns a block that was read after <c>$J=</c> into one move that leaves the modes alone.</summary>
    public static void Jog(Block block)
    {
        CheckJog(block);
        var machine = block.Machine;
        var setup = machine.Setup;
        var feed = machine.Feed;
        var unit = block.Active(Groups.Units)!.Name == "G20" ? 25.4 : 1;
        machine.Setup = setup with { FeedMode = FeedMode.PerMinute };
        machine.Feed = block['F'] * unit;
        machine.Line(JogTarget(block, unit));
        machine.Sync();
        machine.Setup = setup;
        machine.Feed = feed;
        block.Clear();
    }

    private static void CheckJog(Block block)
    {
        if (!block.Has('F'))
            throw GrblError.NoFeed.At(0, "FED001", "a jog needs its own F.");
        if (
            block.Codes.FirstOrDefault(code => code.Name is not ("G20" or "G21" or "G90" or "G91" or "G53")) is
            { } other
        )
            throw GrblError.BadJog.At(0, "COD001", $"a jog cannot have {other.Name}; only G20, G21, G53, G90 and G91.");
        foreach (var letter in "IJKLPRST")
            if (block.Has(letter))
                throw block.Refuse("WRD002", $"a jog has no use for {letter}.", letter);
    }

    private static Target JogTarget(Block block, double unit)
    {
        // With no axis word the firmware jogs to machine zero.
        if (!block.HasAxisWords)
            return Target.At(default) with { Reference = Reference.Machine };
        var inMachine = block.Has("G53");
        var relative = !inMachine && block.Active(Groups.Distance)!.Name == "G91";
        var target = new Target { Reference = inMachine ? Reference.Machine : Reference.Work };
        foreach (var axis in Axes.Xyz | Axes.A)
            if (block.Find(axis.Letter()) is { } value)
                target.Set(axis, value * (axis.IsRotary() ? 1 : unit), relative);
        return target;
    }

    // The profile's start is where the machine stands when it has just been homed.
    private static void Home(Machine machine)
    {
        machine.Mark(new Homing());
        machine.Sync();
        foreach (var axes in (ReadOnlySpan<Axes>)[Axes.Z, Axes.X | Axes.Y])
        {
            machine.Rapid(Target.At(machine.Profile.Start, axes) with { Reference = Reference.Machine });
            machine.Sync();
        }
    }

    private static void CheckSetting(Block block, string command)
    {
        if (
            command.Split('=', 2) is not [var digits, var text]
            || !int.TryParse(digits, out var number)
            || !SettingsListing.IsStock(number)
        )
            throw GrblError.NoSuchCommand.At(0, "COD001", $"Grbl has no command ${command}.");
        if (!Numbers.TryParse(text, out var value))
            throw GrblError.BadNumber.At(0, "SYN002", $"${number} has no number after its '='.");
        if (value < 0)
            throw GrblError.Negative.At(0, "WRD004", "a setting cannot be negative.");
        if (SettingChanges.Effect(block.Machine.Profile, number, value) is { } effect)
            block.Warn(
                "COD008",
                $"${command} sets {effect}, and the profile does not say the same. The job is checked with the "
                    + "profile's. Send this line first, and save the answer to $$ as the profile."
            );
    }
}
