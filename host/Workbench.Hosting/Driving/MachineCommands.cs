namespace Workbench.Hosting;

/// <summary>What can be typed at a connected machine: what every driver has, and then its own.</summary>
internal static class MachineCommands
{
    private const double JogFeed = 600;

    public static string Run(Connection connection, string line, CancellationToken release = default)
    {
        var parts = line.Split(' ', 2, StringSplitOptions.TrimEntries);
        var all = All(connection, release);
        if (parts[0] == "help")
            return string.Join(
                '\n',
                all.Select(command => $"{command.Name + " " + command.Argument, -32}{command.Help}")
            );
        var command = all.Find(command => command.Name == parts[0])
            ?? throw new UsageException(
                "USE003",
                $"this machine has no command '{parts[0]}'. {Spelling.Suggest(parts[0], all.Select(each => each.Name))}"
            );
        var argument = parts.Length > 1 ? parts[1] : "";
        if (argument == "" ? command.Argument is [not '[', ..] : command.Argument == "")
            throw new UsageException("USE003", $"write it as: {command.Name} {command.Argument}".TrimEnd());
        return command.Run(argument);
    }

    public static string Describe(MachineStatus status, in Position zero)
    {
        var (feed, rapid, spindle) = status.Overrides;
        var overrides = status.Overrides == (100, 100, 100) ? "" : $"  {feed}/{rapid}/{spindle} %";
        var speeds = $"F{Numbers.Format(status.Feed, 0)} S{Numbers.Format(status.Rpm, 0)}";
        return $"{status.State}  {status.Position - zero}  {speeds}{overrides}  {status.Detail}".TrimEnd();
    }

    /// <summary>Reads <c>X10 Y-2 F600</c>.</summary>
    public static (Position By, double Feed) ReadJog(string words)
    {
        var by = default(Position);
        var feed = JogFeed;
        foreach (var word in words.ToUpperInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (!Numbers.TryParse(word.AsSpan(1), out var value) || !"XYZABCF".Contains(word[0]))
                throw new UsageException(
                    "USE003",
                    $"'{word}' is not a distance or a feed. Write a jog as X10 Y-2 F600."
                );
            (by, feed) = word[0] == 'F' ? (by, value) : (by.With(Enum.Parse<Axis>(word[..1]), value), feed);
        }

        return (by, feed);
    }

    private static void Override(Connection connection, Setting percent) =>
        connection.Override((percent with { Value = percent.Key }).Choice<OverrideKind>(), percent.Whole());

    private static List<DriverCommand> All(Connection connection, CancellationToken release)
    {
        string Then(Action action)
        {
            action();
            return Describe(connection.Status, default);
        }

        return
        [
            new("status", "", "Shows the state and the machine position.", _ => Describe(connection.Status, default)),
            new("home", "", "Homes the axes.", _ => Then(connection.Home)),
            new("jog", "X10 Y-2 F600", "Moves by those distances.", words =>
                Then(() => connection.Jog(ReadJog(words).By, ReadJog(words).Feed, release))
            ),
            new("hold", "", "Brakes, and waits.", _ => Then(connection.Hold)),
            new("resume", "", "Goes on after a hold.", _ => Then(connection.Resume)),
            new("stop", "", "Brakes, drops what was sent, and switches off. The position is kept.", _ =>
                Then(connection.Stop)
            ),
            new("override", "feed|rapid|spindle=PERCENT", "Sets an override.", pair =>
                Then(() => Override(connection, Setting.Parse(pair)))
            ),
            .. connection.Commands,
        ];
    }
}
