namespace Workbench.GrblDriver;

/// <summary>What only Grbl can be told.</summary>
internal sealed class GrblCommands(Link link, Controller controller)
{
    public IReadOnlyList<DriverCommand> All =>
    [
        new("unlock", "", "Ends an alarm without homing. The position may be wrong.", _ => Say("$X")),
        new("sleep", "", "Switches the motors and the spindle off until the next connection or stop.", _ => Say("$SLP")),
        new("door", "", "Acts as if the safety door had opened: brakes, and stops the spindle. Resume ends it.", _ => Door()),
        new("check", "", "Switches check mode on or off. In it the controller reads a job without moving.", _ => Check()),
        new("settings", "[N=VALUE]", "Lists the settings with their meanings, or writes one.", Settings),
        new("backup", "FILE", "Saves the settings and offsets. The file also serves as a --machine profile.", Backup),
        new("restore", "FILE", "Writes those settings of a backup that differ.", Restore),
        new("profile", "FILE.json", "Saves the controller's figures as a machine profile.", Profile),
        new("say", "LINE", "Sends one $ line, and shows the answer.", line => line is ['$', not ('J' or 'j' or 'H' or 'h'), ..] or "$" ? Say(line)
            : throw new RefusalException("DRV031", "only $ lines that move nothing go this way. Run G-code, jog and home by their own commands.")),
    ];

    private string Say(string line)
    {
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
        else if (Controller.Parse([$"${change.TrimStart('$').Replace(" ", "", StringComparison.Ordinal)}"]).ToList() is [var (number, value)])
            controller.Write(number, value);
        else
            throw new RefusalException("DRV040", $"'{change}' is not a setting. Write it as 110=1500.");
        return string.Join('\n', controller.Settings.Select(setting => $"{$"${setting.Key}={setting.Value}",-18}{Words.Setting(setting.Key)}"));
    }

    private string Backup(string file)
    {
        Settings("");
        AtomicFile.WriteText(file, text => text.Write(controller.Listing));
        return $"Saved {controller.Settings.Count} settings in {file}";
    }

    private string Restore(string file)
    {
        var saved = Controller.Parse(TextEncoding.ReadAllText(file).Split('\n'));
        Settings("");
        if (saved.Count == 0 || saved.Any(setting => !controller.Settings.ContainsKey(setting.Key)
            || (!Numbers.TryParse(setting.Value, out _) && setting.Value != controller.Settings[setting.Key])))
            throw new RefusalException("DRV040", $"{file} is not a backup of this kind of controller, or a value in it is no number. Nothing was written.");
        // Soft limits are refused until homing is on.
        var changes = saved.Where(setting => !Controller.Same(controller.Settings[setting.Key], setting.Value)).OrderBy(setting => setting.Key == 20).ToList();
        changes.ForEach(setting => controller.Write(setting.Key, setting.Value));
        return $"Wrote {changes.Count} of {saved.Count} settings. Work offsets are left as they are.";
    }

    private string Profile(string file)
    {
        Settings("");
        static string Json(string value) => value is "true" or "false" || Numbers.TryParse(value, out _) ? value : $"\"{value}\"";
        var keys = controller.Keys().Where(setting => setting.Key != "name").Select(setting => $"  \"{setting.Key}\": {Json(setting.Value)}")
            .Prepend("  \"format\": 1");
        AtomicFile.WriteText(file, text => text.Write($"{{\n{string.Join(",\n", keys)}\n}}\n"));
        return $"Saved {file}";
    }
}
