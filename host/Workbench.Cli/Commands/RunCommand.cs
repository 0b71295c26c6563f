using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Workbench.Cli;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var script = JobOptions.NotAnOption(new Argument<string>("SCRIPT") { Description = "A .csx script. With --help, its parameters are listed." });
        var outputs = new Option<string[]>("-o", "--output")
        {
            HelpName = "OUT",
            Description =
            "A picture (.png, .svg), the part (.stl), the report (.json), or with --to the program. Repeatable. {NAME} stands for a parameter's value."
        };
        var table = new Option<string>("--table") { HelpName = "FILE.csv", Description = "A row of parameter names, then a row for each part of a family." };
        var simulate = new Option<bool>("--simulate")
        {
            Description =
            "Cuts the stock too: crashes are errors, and a .png shows the part. An .stl output or --stock implies it."
        };
        var help = new HelpOption();
        var command = new Command("run", "Run a script, and report what it made.") { script, outputs, table, simulate, help };
        var (stock, picture, options) = (new StockArguments(command), new PictureOptions(command), new PostOptions(command, required: false));
        help.Action = new ScriptHelp(new((HelpAction)help.Action!), script, terminal);
        command.SetAction(parsed =>
        {
            var file = parsed.GetRequiredValue(script);
            if (!ScriptName.Fits(file))
                throw new UsageException("USE001", $"'{file}' is not a .csx script. For a program use check, render or post.");
            var (job, target) = options.Read(parsed, terminal, file);
            if (target is not null && parsed.GetValue(table) is not null && !(parsed.GetValue(outputs) ?? []).Any(PartRun.IsProgram))
                throw new UsageException("USE002", "a family of parts needs a name for its programs. Give one, as in -o part-{row}.nc.");
            terminal.FlushEachLine();
            var run = new PartRun(terminal, job, file, picture.Read(parsed, job.Profile), target)
            {
                Stock = parsed.GetValue(simulate) || stock.AreGiven(parsed) || (parsed.GetValue(outputs) ?? []).Any(StockRun.IsStl) ? stock.Read(parsed) : null,
            };
            var rows = parsed.GetValue(table) is { } csv ? ParameterTable.Read(csv) : [[]];
            var parts = rows.Select(row => (IReadOnlyList<Setting>)[.. job.Values, .. row]).ToList();
            var names = OutputNames.For(parsed.GetValue(outputs) ?? [], parts, isFamily: parsed.GetValue(table) is not null);
            return parts.Select((values, i) => run.Make(values, names[i])).Max();
        });
        return command;
    }

    private sealed class ScriptHelp(HelpWithExamples usual, Argument<string> script, Terminal terminal) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            if (parseResult.GetResult(script)?.Tokens is not [var file])
                return usual.Invoke(parseResult);
            if (Script.Open(Job.Find(file.Value), terminal.Report) is not { } opened)
                return App.Failed;
            foreach (var line in opened.Description.Append("").SkipWhile(line => line == ""))
                terminal.Out.WriteLine(Terminal.Printable(line));
            terminal.Out.WriteLine(opened.Parameters.Count == 0 ? "It has no parameters." : "Parameters, set with -p NAME=VALUE:");
            terminal.Table(opened.Parameters.Select(p =>
                (string[])[p.Name ?? "(computed)", $"{p.Default} {p.Unit}".Trim(), p.Kind + Range(p), p.Description ?? ""]), "  ");
            return App.Done;
        }

        private static string Range(ScriptParameter p) => (p.Min, p.Max) switch
        {
            (null, null) => "",
            (_, null) => $", {p.Min} or more",
            (null, _) => $", up to {p.Max}",
            _ => $", {p.Min} to {p.Max}",
        };
    }
}
