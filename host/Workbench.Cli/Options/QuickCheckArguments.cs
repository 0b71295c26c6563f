namespace Workbench.Cli;

/// <summary>
/// The form of <c>check</c> that an editor runs at every save. It is read here because the command-line library takes
/// longer to start than the check does. Any other form, and every mistake, is left to that library.
/// </summary>
internal sealed record QuickCheckArguments(string File, bool Json, string? Dialect, string? Machine)
{
    /// <summary>
    /// Null unless it is <c>check FILE</c>, with any of <c>--json</c>, <c>--dialect ID</c> and <c>--machine NAME</c>
    /// after it.
    /// </summary>
    public static QuickCheckArguments? Read(string[] args)
    {
        if (args is not ["check", var file, ..] || !IsValue(file))
            return null;
        QuickCheckArguments? check = new(file, false, null, null);
        for (var at = 2; at < args.Length && check is not null; at++)
        {
            var hasValue = at + 1 < args.Length && IsValue(args[at + 1]);
            check = args[at] switch
            {
                "--json" when !check.Json && !hasValue => check with { Json = true },
                "--dialect" when check.Dialect is null && hasValue => check with { Dialect = args[++at] },
                "--machine" when check.Machine is null && hasValue => check with { Machine = args[++at] },
                _ => null,
            };
        }

        return check;
    }

    public int Run(Terminal terminal)
    {
        var catalog = PluginOption.Open([], terminal);
        return CheckCommand.Check(
            new(terminal, catalog, Machines.Load(catalog, Machine, Dialect)),
            File,
            Json,
            terminal
        );
    }

    // On Windows /? and /h ask for help.
    private static bool IsValue(string word) => word is [not '-', ..] and not ("/?" or "/h");
}
