using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;

namespace Workbench.Cli;

/// <summary>The usual help, and after it the lines of <c>examples.txt</c> that show the command.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var status = usual.Invoke(parseResult);
        var output = parseResult.InvocationConfiguration.Output;
        var start = parseResult.CommandResult.Parent is null ? "workbench run" : Spelled(parseResult.CommandResult);
        using var examples = new StreamReader(typeof(App).Assembly.GetManifestResourceStream("examples.txt")!);
        output.WriteLine("Example:");
        while (examples.ReadLine() is { } line)
            if ($"{line} ".StartsWith($"{start} ", StringComparison.Ordinal))
                output.WriteLine($"  {line}");
        return status;
    }

    private static string Spelled(CommandResult command) =>
        command.Parent is CommandResult parent ? $"{Spelled(parent)} {command.Command.Name}" : "workbench";
}
