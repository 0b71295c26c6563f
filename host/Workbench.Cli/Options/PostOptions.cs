using Workbench.Iso;

namespace Workbench.Cli;

/// <summary><c>--to</c>, and the options that are short for keys under <c>post.</c></summary>
internal sealed class PostOptions
{
    private const string UsualNumberStep = "10";
    private readonly Option<string> to = Syntax.Option<string>(
        "--to",
        "POST",
        "The controller to write for; 'workbench plugins' lists the posts."
    );

    private readonly (string Key, Option<string> Option)[] values =
    [
        (
            "units",
            new("--units")
            {
                HelpName = "mm|inch|source",
                Description = "The units of the posted program; mm for most posts.",
            }
        ),
        ("decimals", new("--decimals") { HelpName = "N", Description = "The decimals of a length." }),
        (
            "lineNumbers",
            new("--line-numbers")
            {
                HelpName = "STEP",
                Arity = ArgumentArity.ZeroOrOne,
                Description = "Number the blocks, by 10 unless a step is given.",
            }
        ),
        ("header", new("--header") { HelpName = "TEXT", Description = @"Lines for the start; \n parts them." }),
        ("footer", new("--footer") { HelpName = "TEXT", Description = "Lines for just before the end." }),
        (
            "toolChange",
            new("--tool-change")
            {
                HelpName = "TEXT",
                Description = "Lines in place of each tool change; {tool} is its number.",
            }
        ),
        (
            "linesToArcs",
            new("--lines-to-arcs")
            {
                HelpName = "MM",
                Description = "Join runs of short lines into arcs, within this tolerance.",
            }
        ),
        (
            "tolerance",
            new("--tolerance")
            {
                HelpName = "MM",
                Description = "How far the posted path may leave the source's; 0.005 by default.",
            }
        ),
    ];

    private readonly (string Key, Option<bool> Option)[] flags =
    [
        ("arcsToLines", new("--arcs-to-lines") { Description = "Write every arc as lines, within the tolerance." }),
        ("filePerTool", new("--file-per-tool") { Description = "Start a new file at each tool change." }),
    ];

    private readonly JobOptions jobs;

    public PostOptions(Command command, bool required)
    {
        to.Required = required;
        foreach (
            var option in values
                .Select(value => (Option)value.Option)
                .Prepend(to)
                .Concat(flags.Select(flag => flag.Option))
        )
            command.Add(option);
        jobs = new(command);
    }

    /// <summary>The job, and the post if one is asked for.</summary>
    public (JobRequest Request, PostTarget? Target) Read(ParseResult parsed, Terminal terminal, string file)
    {
        var job = jobs.Read(parsed, terminal);
        var given = Given(parsed);
        if (parsed.GetValue(to) is not { } id)
            return given.Count == 0
                ? (job.Request(file), null)
                : throw new UsageException("USE001", "the options for a posted program need --to.");
        var catalog = job.Catalog;
        var source = job.Profile.With(given);
        if (source.Post is { ArcsToLines: true, LinesToArcs: > 0 })
            throw new UsageException("USE001", "arcs to lines and lines to arcs undo each other. Keep one.");
        var machine = jobs.Read(parsed, terminal, catalog, catalog.Need<IPost>("post", id).Dialect).Profile with
        {
            Post = source.Post,
        };
        var request = job.Request(file);
        IDialect DialectOf(MachineProfile plain) =>
            Machines.StartingDialect(
                catalog,
                JobPipeline.WithDialect(request with { Machine = plain, Report = null }).Machine
            );
        (source, machine) = SharedOptions.Deal(source, machine, catalog, DialectOf);
        return (request with { Machine = source }, new(catalog, id, machine));
    }

    private List<Setting> Given(ParseResult parsed)
    {
        var given = new List<Setting>();
        foreach (var (key, option) in values.Where(value => parsed.GetResult(value.Option) is not null))
        {
            // A text on the command line replaces the profile's, which an empty one clears.
            if (key is "header" or "footer" or "toolChange")
                given.Add(new($"post.{key}", ""));
            given.Add(new($"post.{key}", parsed.GetValue(option) ?? UsualNumberStep));
        }

        return
        [
            .. given,
            .. flags
                .Where(flag => parsed.GetValue(flag.Option))
                .Select(flag => new Setting($"post.{flag.Key}", "true")),
        ];
    }
}
