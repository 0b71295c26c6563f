using System.Text.RegularExpressions;

namespace Workbench.Scripting;

// The commands that start with a colon. Each returns what a saved script needs in its place.
internal sealed partial class LiveConsole
{
    private Command[] Commands =>
        [
            new(":state", "", "Shows the position, modes, offsets, tools, variables, limits and time.", _ =>
                Print(LiveState.Describe(session))
            ),
            new(":dialect", "ID", "Changes the dialect.", id =>
                As($"Dialect = {Quoted(id)};", () => globals.Dialect = id)
            ),
            new(":set", "KEY=VALUE", "Changes a key of the machine profile.", pair => Set(Setting.Parse(pair))),
            new(":load", "FILE", "Runs a program, or a .csx script.", Load),
            new(":undo", "", "Takes the last entry back.", _ => Unsaved(Undo)),
            new(":render", "FILE", "Draws what has been made, as a .png or an .svg.", file =>
                Unsaved(() => globals.Render(file))
            ),
            new(
                ":post",
                "ID [FILE]",
                "Writes what has been made for a controller, with proof. Without a file it is shown.",
                Post
            ),
            new(":save", "FILE.csx", "Saves the entries as a script.", file => Unsaved(() => Save(file))),
            new(":machine", "COMMAND", "Tells a connected machine something; ':machine help' lists what.", command =>
                Print(MachineCommands.Run(Connected, command, session.Interpreter.Cancellation).Split('\n'))
            ),
            new(":help", "", "Shows this.", _ => Print(Help)),
            new(":quit", "", "Leaves the console.", _ => Unsaved(() => HasQuit = true)),
        ];

    private IEnumerable<string> Help =>
        Commands
            .Select(command => $"{command.Name + " " + command.Argument, -20}{command.Help}")
            .Prepend("Type G-code, or C# such as Rapid(x: 10), Position and Estimate(). Ctrl-C stops what is running.");

    private string? RunCommand(string entry, SourcePlace place)
    {
        var parts = entry.Split(' ', 2, StringSplitOptions.TrimEntries);
        var command = Array.Find(Commands, command => command.Name == parts[0])
            ?? throw Misuse(
                $"there is no command {parts[0]}. "
                    + $"{Spelling.Suggest(parts[0], Commands.Select(command => command.Name))}"
            );
        var hasArgument = parts.Length > 1;
        var takesArgument = command.Argument != "";
        if (hasArgument != takesArgument)
            throw Misuse($"write it as: {command.Name} {command.Argument}".TrimEnd());
        var argument = hasArgument ? parts[1].Trim('"') : "";
        if (command.Name == ":load" && ScriptName.Fits(argument))
            return Run($"#load \"{Path.GetFullPath(argument)}\"", place);
        string? asScript = null;
        return Do(place, () => asScript = command.Run(argument)) ? asScript : null;
    }

    private void Undo()
    {
        if (drive is not null || !past.TryPop(out var last))
            throw Misuse("there is nothing that can be undone.");
        GoBack(last);
    }

    private string Load(string file) =>
        As($"Load({Quoted(Path.GetFullPath(file))});", () => globals.Load(Checked(file)));

    private string Post(string argument)
    {
        var parts = argument.Split(' ', 2, StringSplitOptions.TrimEntries);
        return Unsaved(() => globals.Post(parts[0], parts.ElementAtOrDefault(1)?.Trim('"'), output));
    }

    private string Set(Setting setting) =>
        As($"Set({Quoted(setting.Key)}, {Quoted(setting.Value)});", () => session.Set(setting));

    private void Save(string file)
    {
        if (!ScriptName.Fits(file))
            throw Misuse($"'{file}' is not a script's name. End it in .csx; for G-code, use :post.");
        var firstDialect = past.LastOrDefault()?.Machine.Dialect ?? globals.Dialect;
        var lines = past.Reverse().Select(moment => moment.AsScript).Prepend($"Dialect = {Quoted(firstDialect)};");
        // C# wants #load and #r first, and then its using directives.
        var ordered = lines
            .OrderByDescending(line => line.StartsWith('#'))
            .ThenByDescending(line => UsingDirective().IsMatch(line));
        AtomicFile.WriteText(file, text => text.Write(string.Join('\n', ordered) + "\n"));
    }

    private string Print(IEnumerable<string> lines) =>
        Unsaved(() => output.WriteLine(string.Join(output.NewLine, lines)));

    /// <summary>For a command that has no place in a saved script, and cannot be undone.</summary>
    private static string Unsaved(Action action) => As("", action);

    private static string As(string script, Action action)
    {
        action();
        return script;
    }

    private static UsageException Misuse(string message) => new("USE003", message);

    [GeneratedRegex(@"^using (static )?[\w.]+;")]
    private static partial Regex UsingDirective();

    private sealed record Command(string Name, string Argument, string Help, Func<string, string> Run);
}
