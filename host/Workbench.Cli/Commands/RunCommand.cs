using System.CommandLine.Help;

namespace Workbench.Cli;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var script = Syntax.Argument<string>("SCRIPT", "A .csx script. With --help, its parameters are listed.");
        var outputs = Syntax.Output<string[]>(
            "OUT",
            "A picture (.png, .svg), the part (.stl), the report (.json), or with --to the program. Repeatable. "
                + "{NAME} stands for a parameter's value."
        );
        var table = Syntax.Option<string>(
            "--table",
            "FILE.csv",
            "A row of parameter names, then a row for each part of a family."
        );
        var simulate = Syntax.Flag(
            "--simulate",
            "Cuts the stock too: crashes are errors, and a .png shows the part. An .stl output or --stock implies it."
        );
        var help = new HelpOption();
        var command = new Command("run", "Run a script, and report what it made.")
        {
            script,
            outputs,
            table,
            simulate,
            help,
        };
        var stock = new StockArguments(command);
        var picture = new PictureOptions(command);
        var options = new PostOptions(command, required: false);
        help.Action = new ScriptHelp(new((HelpAction)help.Action!), script, terminal);
        command.SetAction(parsed =>
        {
            using var guard = new OutputGuard();
            var file = parsed.GetRequiredValue(script);
            var patterns = parsed.GetValue(outputs) ?? [];
            var csv = parsed.GetValue(table);
            if (!ScriptName.Fits(file))
                throw new UsageException(
                    "USE001",
                    $"'{file}' is not a .csx script. For a program use check, render or post."
                );
            var (request, target) = options.Read(parsed, terminal, file);
            if (target is not null && csv is not null && !patterns.Any(PartRun.IsProgram))
                throw new UsageException(
                    "USE002",
                    "a family of parts needs a name for its programs. Give one, as in -o part-{row}.nc."
                );
            terminal.FlushEachLine();
            var simulates = parsed.GetValue(simulate) || stock.AreGiven(parsed) || patterns.Any(StockFiles.IsStl);
            request = request with { Simulation = simulates ? stock.Read(parsed) : null };
            var run = new PartRun(terminal, request, picture.Read(parsed, request.Machine), target);
            IReadOnlyList<TableRow> rows = [new([], [])];
            if (csv is not null)
            {
                if (request.Source.Compile(terminal.Report) is not { } compiled)
                    return App.Failed;
                rows = new ParameterTable(csv, compiled.Parameters).Read(terminal.Report);
            }
            var parts = rows.Select(row => (IReadOnlyList<Setting>)[.. request.Parameters, .. row.Values]).ToList();
            var names = OutputNames.For(
                patterns,
                [.. rows.Select((row, i) => (IReadOnlyList<Setting>)[.. row.Notes, .. parts[i]])],
                isFamily: csv is not null
            );
            return parts.Select((values, i) => run.Make(values, names[i])).Max();
        });
        return command;
    }
}
