using PrettyPrompt;
using PrettyPrompt.Consoles;
using PrettyPrompt.Highlighting;

namespace Workbench.Cli;

/// <summary>
/// Gets the console its entries, from a person or from a pipe, and lets Ctrl-C stop the one that runs.
/// </summary>
internal sealed class ConsoleLoop(LiveConsole console, Terminal terminal)
{
    private const int StackBytes = 16 << 20;
    private int line = 1;

    public void Prompt()
    {
        terminal.Out.WriteLine("Workbench console. Type G-code or C#; :help lists the commands.");
        // Only Tab completes, so that Enter never sends the machine what was not typed.
        var keys = new KeyBindings(
            commitCompletion: new(new KeyPressPattern(ConsoleKey.Tab)),
            triggerOverloadList: new(new KeyPressPattern('('), new KeyPressPattern(','))
        );
        var configuration = new PromptConfiguration(keys);
        var prompt = new Prompt(HistoryFile(), new PromptHints(console), configuration: configuration);
        while (!console.HasQuit)
        {
            terminal.Out.Flush();
            configuration.Prompt = new FormattedString(
                $"{console.Dialect}> ",
                new ConsoleFormat(Foreground: AnsiColor.BrightBlack)
            );
            if (prompt.ReadLineAsync().GetAwaiter().GetResult() is { IsSuccess: true } typed)
                Enter(typed.Text);
        }

        prompt.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    /// <summary>Returns false if any entry failed.</summary>
    public bool ReadLines()
    {
        var entry = "";
        var ok = true;
        while (!console.HasQuit && terminal.Lines.ReadLine() is { } next)
        {
            // C# that could go on in the next line waits to see it.
            if (entry != "" && console.IsComplete(entry) && !GoesOn(next))
            {
                ok = Enter(entry) && ok;
                entry = "";
            }
            entry = entry == "" ? next : $"{entry}\n{next}";
            if (console.KindOf(entry) != EntryKind.CSharp || (IsClosed(entry.Trim()) && console.IsComplete(entry)))
            {
                ok = Enter(entry) && ok;
                entry = "";
            }
        }

        return (console.HasQuit || Enter(entry)) && ok;
    }

    // An if statement may yet get an else.
    private static bool IsClosed(string entry) => entry is "" or [not 'i', .., ';'] or ['i', not 'f', .., ';'];

    private static bool GoesOn(string next) =>
        next.TrimStart() is ['.' or '+' or '*' or '?' or '&' or '|' or '{', ..] or [':' or '-' or '/', ' ', ..]
        || next.TrimStart().Split(' ', '{')[0] is "else" or "catch" or "finally";

    private static string? HistoryFile()
    {
        try
        {
            return Path.Combine(Directory.CreateDirectory(UserFolders.Settings).FullName, "history");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private bool Enter(string entry)
    {
        terminal.Show(ProgramText.FromString(LiveConsole.Name, new string('\n', line - 1) + entry));
        var ok = false;
        using (var interrupt = new Interrupt())
        {
            var worker = new Thread(() => ok = console.Enter(entry, line, interrupt.Cancellation), StackBytes)
            {
                IsBackground = true,
            };
            worker.Start();
            worker.Join();
        }

        terminal.Out.Flush();
        line += entry.Count(c => c == '\n') + 1;
        return ok;
    }
}
