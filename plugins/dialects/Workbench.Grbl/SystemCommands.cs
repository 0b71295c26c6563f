using System.Text;

namespace Workbench.Grbl;

/// <summary>The lines that start with <c>$</c>. Homing and jogging move the machine; the rest leave the path alone.</summary>
internal static class SystemCommands
{
    private static readonly int[] Settings = [0, 1, 2, 3, 4, 5, 6, 10, 11, 12, 13, 20, 21, 22, 23, 24, 25, 26, 27, 30, 31, 32];

    /// <summary>Returns where the line's G-code words start: only a jog has any.</summary>
    public static int Read(ReadOnlySpan<byte> line, Block block)
    {
        var command = Encoding.ASCII.GetString(line[1..]);
        if (command.StartsWith("J=", StringComparison.Ordinal))
            return 3;
        if (command == "H")
            block.Add(new Code("$H", Groups.OneBlock, "", "Homes.", (_, machine) => Home(machine)), 0);
        else if (command is "C" or "SLP" or "RST=$" or "RST=#" or "RST=*")
            block.Warn("COD008", $"${command} changes the controller's state in a way that is not followed here. Send it apart from the program.");
        else if (command is not ("" or "$" or "#" or "G" or "I" or "N" or "X" or ['I', '=', ..] or ['N', '0' or '1', '=', ..]))
            CheckSetting(command);
        return line.Length;
    }

    /// <summary>Turns a block that was read after <c>$J=</c> into one move that leaves the modes alone.</summary>
    public static void Jog(Block block)
    {
        if (!block.Has('F'))
            throw GrblError.At(0, 22, "FED001", "a jog needs its own F.");
        if (block.Codes.FirstOrDefault(code => code.Name is not ("G20" or "G21" or "G90" or "G91" or "G53")) is { } other)
            throw GrblError.At(0, 16, "COD001", $"a jog cannot have {other.Name}; only G20, G21, G53, G90 and G91.");
        if ("IJKLPRST".FirstOrDefault(block.Has) is not '\0' and var letter)
            throw block.Refuse("WRD002", $"a jog has no use for {letter}.", letter);
        var (machine, setup) = (block.Machine, block.Machine.Setup);
        var (unit, inMachine) = (block.Active(Groups.Units)!.Name == "G20" ? 25.4 : 1, block.Has("G53") || !block.HasAxisWords);
        // With no axis word the firmware jogs to machine zero.
        var target = Target.At(default, block.HasAxisWords ? Axes.None : Axes.Xyz) with { Reference = inMachine ? Reference.Machine : Reference.Work };
        foreach (var axis in Axes.Xyz | Axes.A)
            if (block.Find(axis.Letter()) is { } value)
                target.Set(axis, value * (axis.IsRotary() ? 1 : unit), !inMachine && block.Active(Groups.Distance)!.Name == "G91");
        var feed = machine.Feed;
        (machine.Setup, machine.Feed) = (setup with { FeedMode = FeedMode.PerMinute }, block['F'] * unit);
        machine.Line(target);
        machine.Sync();
        (machine.Setup, machine.Feed) = (setup, feed);
        block.Clear();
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

    private static void CheckSetting(string command)
    {
        var parts = command.Split('=', 2);
        if (!int.TryParse(parts[0], out var number) || parts.Length < 2 || !(Settings.Contains(number) || (number / 10 is >= 10 and <= 13 && number % 10 < 4)))
            throw GrblError.At(0, 3, "COD001", $"Grbl has no command ${command}.");
        if (!Numbers.TryParse(parts[1], out var value))
            throw GrblError.At(0, 2, "SYN002", $"${number} has no number after its '='.");
        if (value < 0)
            throw GrblError.At(0, 4, "WRD004", "a setting cannot be negative.");
    }
}
