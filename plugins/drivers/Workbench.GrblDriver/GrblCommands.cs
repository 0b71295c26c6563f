namespace Workbench.GrblDriver;

/// <summary>What only Grbl can be told.</summary>
internal sealed class GrblCommands(Link link, Controller controller)
{
    public IReadOnlyList<DriverCommand> All =>
        [
            new("unlock", "", "Ends an alarm without homing. The position may be wrong.", _ => Say("$X")),
            new("sleep", "", "Switches the motors and the spindle off until the next connection or stop.", _ =>
                Say("$SLP")
            ),
            new(
                "door",
                "",
                "Acts as if the safety door had opened: brakes, and stops the spindle. Resume ends it.",
                _ => Door()
            ),
            new("check", "", "Switches check mode on or off. In it the controller reads a job without moving.", _ =>
                Check()
            ),
            new("settings", "[N=VALUE]", "Lists the settings with their meanings, or writes one.", Settings),
            new(
                "backup",
                "FILE",
                "Saves the settings and offsets. The file also serves as a --machine profile.",
                Backup
            ),
            new("restore", "FILE", "Writes those settings of a backup that differ.", Restore),
            new("profile", "FILE.json", "Saves the controller's figures as a machine profile.", Profile),
            new("say", "LINE", "Sends one $ line, and shows the answer.", Say),
        ];

    private string Say(string line)
    {
        if (!line.StartsWith('$') || line is [_, 'J' or 'j' or 'H' or 'h', ..])
            throw new RefusalException(
                "DRV031",
                "only $ lines that move nothing go this way. Run G-code, jog and home by their own commands."
            );
        link.Clear();
        var replies = link.Ask(line);
        if (line.Contains('='))
            controller.Read();
        return string.Join('\n', replies.DefaultIfEmpty("ok"));
    }

    private string Door()
    {
        link.Send(Link.Door);
        return link.Fresh().State;
    }

    private string Check()
    {
        link.Clear();
        if (link.Fresh().State == "Check")
            link.Restart("$C");
        else
            link.Ask("$C");
        return link.Fresh().State;
    }

    private string Settings(string change)
    {
        link.Clear();
        if (change == "")
            controller.Read();
        else if (Controller.SettingIn($"${change.TrimStart('$')}") is var (number, value))
            controller.Write(number, value);
        else
            throw new RefusalException("DRV040", $"'{change}' is not a setting. Write it as 110=1500.");
        return string.Join(
            '\n',
            controller.Settings.Select(setting =>
                $"${setting.Key}={setting.Value}".PadRight(18) + GrblTexts.Setting(setting.Key)
            )
        );
    }

    private string Backup(string file)
    {
        Settings("");
        AtomicFile.WriteText(file, text => text.Write(controller.Listing));
        return $"Saved {controller.Settings.Count} settings in {file}";
    }

    private string Restore(string file)
    {
        Settings("");
        var saved = ReadBackup(file);
        // Soft limits are refused until homing is on.
        var changes = saved
            .Where(setting => !Controller.Same(controller.Settings[setting.Key], setting.Value))
            .OrderBy(setting => setting.Key == Controller.SoftLimits)
            .ToList();
        foreach (var (number, value) in changes)
            controller.Write(number, value);
        return $"Wrote {changes.Count} of {saved.Count} settings. Work offsets are left as they are.";
    }

    private SortedDictionary<int, string> ReadBackup(string file)
    {
        var saved = new SortedDictionary<int, string>();
        foreach (var (index, line) in TextEncoding.ReadAllText(file).Split('\n').Index())
        {
            if (Controller.SettingIn(line) is not var (number, value))
                continue;
            if (!controller.Settings.TryGetValue(number, out var stored))
                throw Refuse(
                    $"line {index + 1} of {file} has ${number}, which this controller lacks. "
                        + "Check that it is this machine's backup."
                );
            if (value != stored && !Numbers.TryParse(value, out _))
                throw Refuse(
                    $"line {index + 1} of {file} has ${number}={value}, which is not a number. "
                        + "Write it with a decimal point and no unit."
                );
            saved[number] = value;
        }
        return saved.Count > 0
            ? saved
            : throw Refuse(
                $"{file} has no line such as $110=500. Give a file that backup made, or a saved answer to $$."
            );

        static RefusalException Refuse(string fault) => new("DRV040", $"{fault} Nothing was written.");
    }

    private string Profile(string file)
    {
        Settings("");
        static string Json(string value) =>
            value is "true" or "false" || Numbers.TryParse(value, out _) ? value : $"\"{value}\"";
        var keys = controller.Keys().Where(setting => setting.Key != "name").Prepend(new("format", "1"));
        var members = string.Join(",\n", keys.Select(setting => $"  \"{setting.Key}\": {Json(setting.Value)}"));
        AtomicFile.WriteText(file, text => text.Write($"{{\n{members}\n}}\n"));
        return $"Saved {file}";
    }
}
