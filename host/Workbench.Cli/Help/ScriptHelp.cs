using System.CommandLine.Invocation;

namespace Workbench.Cli;

/// <summary>The help of <c>run</c>: with a script, its opening comment and its parameters.</summary>
internal sealed class ScriptHelp(HelpWithExamples usual, Argument<string> script, Terminal terminal)
    : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        if (parseResult.GetResult(script)?.Tokens is not [var file])
            return usual.Invoke(parseResult);
        if (Script.Open(Examples.Find(file.Value), terminal.Report) is not { } opened)
            return App.Failed;
        foreach (var line in opened.Description.Append("").SkipWhile(line => line == ""))
            terminal.Out.WriteLine(Terminal.Printable(line));
        terminal.Out.WriteLine(
            opened.Parameters.Count == 0 ? "It has no parameters." : "Parameters, set with -p NAME=VALUE:"
        );
        terminal.Table(
            opened.Parameters.Select(p =>
                (string[])
                    [p.Name ?? "(computed)", $"{p.Default} {p.Unit}".Trim(), p.Kind + Range(p), p.Description ?? ""]
            ),
            "  "
        );
        return App.Done;
    }

    private static string Range(ScriptParameter p) =>
        (p.Min, p.Max) switch
        {
            (null, null) => "",
            (_, null) => $", {p.Min} or more",
            (null, _) => $", up to {p.Max}",
            _ => $", {p.Min} to {p.Max}",
        };
}
