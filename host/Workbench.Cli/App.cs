using System.CommandLine.Help;

namespace Workbench.Cli;

/// <summary>The <c>workbench</c> command: its subcommands and its exit status.</summary>
public static class App
{
    public const int Done = 0,
        Failed = 1,
        WrongUsage = 2;

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            return QuickCheckArguments.Read(args)?.Run(terminal) ?? Invoke(args, terminal);
        }
        catch (UsageException error)
        {
            terminal.Report(error.Diagnostic);
            return WrongUsage;
        }
        catch (RefusalException refusal)
        {
            terminal.Report(refusal.Diagnostic ?? Error(refusal.Code, refusal.Message));
            return Failed;
        }
        catch (OperationCanceledException)
        {
            terminal.Error.WriteLine("Stopped.");
            return Failed;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            terminal.Report(Error("FIL001", error.Message));
            return WrongUsage;
        }
        catch (Exception error)
        {
            terminal.Report(
                Error(
                    "BUG001",
                    $"{Culprit.Of(error)} failed with {error.GetType().Name}: {error.Message} Please report this."
                )
            );
            return Failed;
        }
        finally
        {
            terminal.Dispose();
        }
    }

    internal static int StatusOf(bool ok) => ok ? Done : Failed;

    /// <summary>An error that belongs to no file.</summary>
    internal static Diagnostic Error(string code, string message) =>
        new(Severity.Error, code, message, new("workbench", 0));

    /// <summary>A file may be named @part.nc, so there are no response files.</summary>
    internal static ParseResult Parse(RootCommand root, IReadOnlyList<string> words) =>
        root.Parse(words, new() { ResponseFileTokenReplacer = null });

    private static int Invoke(string[] args, Terminal terminal)
    {
        var root = new RootCommand(
            "Checks, times, draws, translates and scripts CNC programs, in the language of each controller."
        );
        // A check is short, and should not pay for building the other commands.
        foreach (var create in args is ["check", ..] ? [CheckCommand.Create] : Commands())
            root.Add(create(terminal));
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        if (args is ["--complete", var line])
        {
            foreach (var word in CompletionCommand.Words(root, line))
                terminal.Out.WriteLine(word);
            return Done;
        }

        var parsed = Parse(root, args is [] ? ["--help"] : args);
        if (parsed.Errors is not [var first, ..])
            return parsed.Invoke(
                new()
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
        var command =
            parsed.CommandResult.Command == root ? "workbench" : $"workbench {parsed.CommandResult.Command.Name}";
        throw new UsageException("USE001", $"{first.Message} See '{command} --help'.");
    }

    private static Func<Terminal, Command>[] Commands() =>
        [
            CheckCommand.Create,
            MovesCommand.Create,
            RenderCommand.Create,
            TraceCommand.Create,
            SimulateCommand.Create,
            PostCommand.Create,
            SendCommand.Create,
            MachineCommand.Create,
            RunCommand.Create,
            ConsoleCommand.Create,
            OpenCommand.Create,
            ExplainCommand.Create,
            CompareCommand.Create,
            PluginsCommand.Create,
            DialectsCommand.Create,
            MachinesCommand.Create,
            CompletionCommand.Create,
        ];
}
