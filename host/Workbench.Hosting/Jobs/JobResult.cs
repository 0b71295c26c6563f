using Workbench.Stock;

namespace Workbench.Hosting;

/// <summary>
/// What came of a job. It holds no open file and no interpreter, so it can be kept and read from any thread.
/// </summary>
public sealed record JobResult
{
    internal JobResult(string name, MachineProfile machine, IReadOnlyList<Diagnostic> diagnostics)
    {
        Name = name;
        Machine = machine;
        Diagnostics = diagnostics;
    }

    /// <summary>The source's name.</summary>
    public string Name { get; }

    /// <summary>The machine as the job left it; a script can change it.</summary>
    public MachineProfile Machine { get; }

    /// <summary>Every error, warning and note, in the order found.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The id of the dialect that the job ended in; null if its source could not be read at all.</summary>
    public string? Dialect { get; internal init; }

    /// <summary>The source ran to its end, and none of it was refused. It may still crash, or fail to post.</summary>
    public bool RanToEnd { get; internal init; }

    /// <summary>The job ran to its end, and nothing that was asked of it found an error.</summary>
    public bool Ok => RanToEnd && Count(Severity.Error) == 0;

    /// <summary>Null unless they were asked for. After an error they leave out what was refused.</summary>
    public JobFigures? Figures { get; internal init; }

    /// <summary>The cut stock and its crashes; null unless it was asked for and could be cut to the end.</summary>
    public Simulation? Stock { get; internal init; }

    /// <summary>The proven programs that were written; none after any error.</summary>
    public IReadOnlyList<PostedProgram> Posted { get; internal init; } = [];

    /// <summary>The program is written in inches. All figures are mm even so.</summary>
    public bool IsInInches { get; internal init; }

    /// <summary>What the verdict rests on, each with its origin.</summary>
    public IReadOnlyList<Fact> Facts { get; internal init; } = [];

    /// <summary>Those of the facts that were guessed, or read from a comment.</summary>
    public IReadOnlyList<Fact> Assumptions => [.. Facts.Where(fact => fact.IsAssumed)];

    /// <summary>In the order in which they first start; none if the job names no operations.</summary>
    public IReadOnlyList<JobOperation> Operations { get; internal init; } = [];

    /// <summary>How many holes the job makes, by their <see cref="HoleKind"/>.</summary>
    internal long[] Holes { get; init; } = [];

    /// <summary>The errors and warnings of one operation.</summary>
    public IEnumerable<Diagnostic> FindingsIn(JobOperation operation) =>
        Diagnostics.Where(found => found.Operation == operation.Name && found.Severity != Severity.Note);

    internal int Count(Severity severity) => Diagnostics.Count(diagnostic => diagnostic.Severity == severity);
}

/// <summary>One posted program, and what its proof found.</summary>
/// <param name="File">Null for a program that went to <see cref="PostRequest.Text"/>.</param>
/// <param name="Verdict">A sentence on the program's size and its proof.</param>
public sealed record PostedProgram(string? File, string Verdict)
{
    /// <summary>Sentences on what the post has added or changed, and on what the proof did not compare.</summary>
    public IReadOnlyList<string> Remarks { get; internal init; } = [];

    /// <summary>The verdict with its remarks, as it is printed.</summary>
    internal IEnumerable<string> Lines => Remarks.Select(remark => $"  {remark}").Prepend(ToString());

    public override string ToString() => File is null ? $"Posted {Verdict}" : $"Wrote {File}: {Verdict}";
}

public enum JobStage
{
    Reading,
    Cutting,
}

/// <param name="Fraction">How much of the stage is done, from 0 to 1.</param>
public sealed record JobProgress(JobStage Stage, double Fraction);
