namespace Workbench.Cli;

/// <summary>The <c>workbench</c> command: its subcommands and its exit status.</summary>
public static class App
{
    public const int Done = 0, Failed = 1, WrongUsage = 2;

    public static int Run(string[] args, Terminal terminal)
    {
        var root = new RootCommand("Checks, times, draws, translates and scripts CNC programs, in the language of each controller.")
        {
            CheckCommand.Create(terminal),
            MovesCommand.Create(terminal),
            RenderCommand.Create(terminal),
            TraceCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            PostCommand.Create(terminal),
            SendCommand.Create(terminal),
            MachineCommand.Create(terminal),
            RunCommand.Create(terminal),
            ConsoleCommand.Create(terminal),
            ExplainCommand.Create(terminal),
            CompareCommand.Create(terminal),
            PluginsCommand.Create(terminal),
            DialectsCommand.Create(terminal),
            MachinesCommand.Create(terminal),
        };
        try
        {
            // A file may be named @part.nc, so there are no response files.
            var parsed = root.Parse(args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
            if (parsed.Errors is [var first, ..])
                throw new UsageException("USE001", $"{first.Message} See 'workbench {(parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ")}--help'.");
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
            terminal.Report(new UsageException("BUG001", $"{error.TargetSite?.Module.Assembly.GetName().Name} failed with {error.GetType().Name}: {error.Message} Please report this.").Diagnostic);
            return Failed;
        }
        finally
        {
            terminal.Dispose();
        }
    }
}
