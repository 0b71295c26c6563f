using Workbench.Iso;

namespace Workbench.Cli;

/// <summary>Each shell's script asks this program for the words, and leaves file names to the shell.</summary>
internal static class CompletionCommand
{
    public static Command Create(Terminal terminal)
    {
        var shell = new Argument<string>("SHELL") { Description = "The shell to print a script for." };
        shell.AcceptOnlyFromAmong("bash", "zsh", "fish", "powershell");
        var command = new Command("completion", "Print the script that makes a shell complete this command.") { shell };
        command.SetAction(parsed => terminal.Out.WriteLine(ScriptFor(parsed.GetRequiredValue(shell))));
        return command;
    }

    /// <summary>
    /// The words that could stand at the end of a command line, which starts with the program's name.
    /// </summary>
    public static IEnumerable<string> Words(RootCommand root, string line)
    {
        var words = line.Split(' ');
        if (words.Length < 2)
            return [];
        using var plugins = new PluginCatalog(PluginCatalog.StandardFolders([]), _ => { }, opensScripts: true);
        var command = App.Parse(root, [.. words[1..^1].Where(word => word != "")]).CommandResult.Command;
        var choices = words[^2] switch
        {
            "--dialect" => plugins.Ids<IDialect>(),
            "--to" => plugins.Ids<IPost>(),
            "--driver" => plugins.Ids<IDriver>(),
            "--machine" => Machines.Names,
            _ when words[^1].StartsWith('-') => command.Options.SelectMany(option =>
                option.Aliases.Prepend(option.Name)
            ),
            _ => command.Subcommands.Select(sub => sub.Name),
        };
        return choices
            .Where(choice => choice.StartsWith(words[^1], StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .ToList();
    }

    private static string ScriptFor(string shell) =>
        shell switch
        {
            "bash" => """
                _workbench() { local IFS=$'\n'; COMPREPLY=($(workbench --complete "${COMP_LINE:0:$COMP_POINT}")); }
                complete -o default -F _workbench workbench
                """,
            "zsh" => """
                _workbench() { compadd -- ${(f)"$(workbench --complete "${words[1,CURRENT]}")"} || _files; }
                compdef _workbench workbench
                """,
            "fish" => "complete -c workbench -a '(workbench --complete (commandline -cp))'",
            _ => """
                Register-ArgumentCompleter -Native -CommandName workbench -ScriptBlock {
                    param($word, $command, $cursor)
                    $length = $cursor - $command.Extent.StartOffset
                    workbench --complete "$command".PadRight($length).Substring(0, $length)
                }
                """,
        };
}
