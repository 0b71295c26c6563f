using System.CommandLine.Help;

namespace Workbench.Cli;

/// <summary>The <c>workbench</c> command: its subcommands and its exit status.</summary>
public static class App
{
    public const int Done = 0, Failed = 1, WrongUsage = 2;

    public static int Run(string[] args, Terminal terminal)
    {
        var root = new RootCommand("Checks, times, draws, translates and scripts CNC programs, in the language of each controller.");
        // An editor runs check at every save, and should not pay for building the other commands.
        foreach (var create in args is ["check", ..] ? [CheckCommand.Create] : Commands())
            root.Add(create(terminal));
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        try
        {
            if (args is ["--complete", var line])
            {
                foreach (var word in CompletionCommand.Words(root, line))
                    terminal.Out.WriteLine(word);
                return Done;
            }

            // A file may be named @part.nc, so there are no response files.
            var parsed = root.Parse(args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
            if (parsed.Errors is [var first, ..])
                throw new UsageException("USE001",
                    $"{first.Message} See 'workbench {(parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ")}--help'.");
            return parsed.Invoke(new() { Output = terminal.Out, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }
        catch (UsageException error)
        {
            terminal.Report(error.Diagnostic);
            return WrongUsage;
        }
        catch (RefusalException refusal)
        {
            terminal.Report(refusal.Diagnostic ?? new UsageException(refusal.Code, refusal.Message).Diagnostic);
            return Failed;
        }
        catch (OperationCanceledException)
        {
            terminal.Error.WriteLine("Stopped.");
            return Failed;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            terminal.Report(new UsageException("FIL001", error.Message).Diagnostic);
            return WrongUsage;
        }
        catch (Exception error)
        {
            terminal.Report(
                new UsageException("BUG001", $"{Culprit.Of(error)} failed with {error.GetType().Name}: {error.Message} Please report this.").Diagnostic);
            return Failed;
        }
        finally
        {
            terminal.Dispose();
        }
    }

    private static Func<Terminal, Command>[] Commands() =>
    [
        CheckCommand.Create, MovesCommand.Create, RenderCommand.Create, TraceCommand.Create, SimulateCommand.Create, PostCommand.Create,
        SendCommand.Create, MachineCommand.Create, RunCommand.Create, ConsoleCommand.Create, OpenCommand.Create, ExplainCommand.Create,
        CompareCommand.Create, PluginsCommand.Create, DialectsCommand.Create, MachinesCommand.Create, CompletionCommand.Create,
    ];
}
