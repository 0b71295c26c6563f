using Newtonsoft.Json.Linq;

namespace Workbench.Host.Tests.Jobs;

/// <summary>The JSON report of one job, read as a user's script would read it.</summary>
internal sealed record Verdict(Cli Run)
{
    // No zero, length or start is 0, so that a rule which mixes up work and machine coordinates fails.
    public const string AwkwardMachine =
        "offsets.G54.x=-300 offsets.G54.y=-200 offsets.G54.z=-150 start.x=-11 start.z=-7 home.z=-3";

    public JObject Json => Run.Json.Single();

    /// <summary>The rules' findings, as in <c>JOB001@4 JOB014@6</c>.</summary>
    public string Findings =>
        string.Join(
            ' ',
            Json["diagnostics"]!
                .Where(found => ((string)found["code"]!)[..3] is "JOB" or "SPN" or "CLS")
                .Select(found => $"{found["code"]}@{found["line"]}")
        );

    /// <summary>As in <c>tool 1=8 mm flat; stock=box:...</c>, of those that were read from comments.</summary>
    public string Noted =>
        string.Join(
            "; ",
            Json["assumptions"]!
                .Where(fact => (string?)fact["from"] == "comment")
                .Select(fact => $"{fact["what"]}={fact["value"]}")
        );

    public string Operations => string.Join(", ", Json["operations"]!.Select(operation => operation["name"]));

    public double Volume => (double)Json["removedVolume"]!;

    /// <param name="program">With a | for each line's end.</param>
    /// <param name="settings">With spaces between them.</param>
    public static Verdict Of(
        string command,
        string dialect,
        string program,
        string settings = "",
        params string[] more
    ) =>
        new(
            Cli.Pipe(
                program.Replace('|', '\n') + "\n",
                [command, "-", "--json", "--dialect", dialect, .. Sets(settings), .. more]
            )
        );

    public static IEnumerable<string> Sets(string settings) =>
        settings.Split(' ', StringSplitOptions.RemoveEmptyEntries).SelectMany(setting => new[] { "--set", setting });

    public string? Fact(string what, string field) =>
        (string?)Json["facts"]!.LastOrDefault(fact => (string?)fact["what"] == what)?[field];
}
