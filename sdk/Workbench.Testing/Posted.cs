using Workbench.Iso;

namespace Workbench.Testing;

/// <summary>What posting a program on a <see cref="Bench"/> gave.</summary>
/// <param name="Files">The text of each proven file; none if anything was refused.</param>
/// <param name="Deviation">The largest that the proof found, in mm.</param>
public sealed record Posted(IReadOnlyList<string> Files, IReadOnlyList<Diagnostic> Diagnostics, double Deviation)
{
    public IReadOnlyList<Diagnostic> Errors =>
        [.. Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error)];

    /// <summary>What the verdict says beyond the deviation.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    public string Text => string.Concat(Files);

    /// <summary>The posted lines, or else the errors, so that a comparison that fails shows why.</summary>
    public IReadOnlyList<string> Lines =>
        Files.Count > 0 ? Text.TrimEnd('\n').Split('\n') : [.. Errors.Select(error => error.ToString())];

    internal static Posted From(Bench bench, string post, Action<Interpreter> drive)
    {
        var diagnostics = new List<Diagnostic>();
        var dialect = bench.Features.Need<IDialect>("dialect", bench.Dialect);
        bool Run(MachineProfile machine, IEventSink sink, IFeedback? feedback, Action<Diagnostic> report)
        {
            using var interpreter = new Interpreter(dialect, machine, bench.Features, sink, report)
            {
                KeepsComments = true,
                Feedback = feedback,
            };
            drive(interpreter);
            interpreter.Flush();
            return interpreter.Errors == 0;
        }

        var source = bench.Profile with { Compensates = bench.Profile.Post.Compensation != CompensationKind.Control };
        var job = new PostedJob("test.nc", source)
        {
            RunAgain = (machine, sink, feedback, report) => Run(machine, sink, feedback, report),
        };
        using var posting = new Posting(
            new(bench.Features, post, bench.Profile.For(bench.Dialect)),
            diagnostics.Add,
            job
        );
        var files = Run(source, posting, null, diagnostics.Add) && posting.Finish() ? posting.Files : [];
        return new([.. files.Select(TextOf)], diagnostics, files.Select(file => file.Deviation).DefaultIfEmpty().Max())
        {
            Remarks = [.. files.SelectMany(file => file.Remarks)],
        };
    }

    private static string TextOf(PostedFile file)
    {
        using var text = new StringWriter();
        file.CopyTo(text);
        return text.ToString();
    }
}
