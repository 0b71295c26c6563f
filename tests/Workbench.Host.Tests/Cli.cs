using System.Text;
using Newtonsoft.Json.Linq;
using Workbench.Cli;

namespace Workbench.Host.Tests;

/// <summary>What one run of the <c>workbench</c> command gave.</summary>
internal sealed record Cli(int Status, string Out, string Error)
{
    public IReadOnlyList<JObject> Json =>
        [.. Out.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(JObject.Parse)];

    /// <summary>The ends of the moves that <c>moves</c> printed, as in <c>1,0,0 1,2,0</c>.</summary>
    public string Ends =>
        string.Join(
            ' ',
            Json.Select(e => e["to"]).OfType<JObject>().Select(to => string.Join(',', to.PropertyValues()))
        );

    public override string ToString() => $"status {Status}\n{Out}{Error}";

    public static Cli Run(params string[] args) => Pipe("", args);

    /// <summary>Runs it with text on standard input.</summary>
    public static Cli Pipe(string input, params string[] args)
    {
        using StringWriter output = new() { NewLine = "\n" },
            error = new() { NewLine = "\n" };
        var status = App.Run(args, new(output, error, () => new MemoryStream(Encoding.UTF8.GetBytes(input))));
        return new(status, output.ToString(), error.ToString());
    }
}
