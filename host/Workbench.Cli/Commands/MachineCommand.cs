namespace Workbench.Cli;

internal static class MachineCommand
{
    public static Command Create(Terminal terminal)
    {
        var words = Syntax.Argument<string[]>(
            "COMMAND",
            "ports, status, home, jog X10, or one of the driver's own; help lists them."
        );
        var command = new Command("machine", "Tell a machine one thing. Connecting stops whatever it is doing.")
        {
            words,
        };
        var driver = new DriverOptions(command);
        var options = new JobOptions(command, scripts: false);
        command.SetAction(parsed =>
        {
            var job = options.Read(parsed, terminal);
            var line = string.Join(' ', parsed.GetValue(words) is [_, ..] given ? given : ["status"]);
            if (line == "ports")
            {
                terminal.Table(
                    job.Catalog.Ids<IDriver>()
                        .SelectMany(job.Catalog.Find<IDriver>)
                        .SelectMany(each => each.Ports().Select(port => (string[])[port, each.Id]))
                        .DefaultIfEmpty(["No port is present."])
                );
                return;
            }

            using var connection = driver.Connect(
                parsed,
                job.Catalog,
                driver.Context(parsed, job, new TerminalOperator(terminal))
            );
            using var interrupt = new Interrupt();
            using var stopping = interrupt.Cancellation.Register(connection.Stop);
            foreach (var row in MachineCommands.Run(connection, line, interrupt.Cancellation).Split('\n'))
                terminal.Out.WriteLine(Terminal.Printable(row));
        });
        return command;
    }
}
