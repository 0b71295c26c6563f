using System.Collections.Immutable;

namespace Workbench.Sdk;

/// <summary>How programs are written for a machine: the keys under <c>post.</c></summary>
public sealed record PostProfile
{
    // No post writes enough decimals to hold a finer one.
    private const double LeastTolerance = 1e-5;

    private static readonly string[] Keys =
    [
        "units",
        "decimals",
        "lineNumbers",
        "programNumber",
        "header",
        "footer",
        "toolChange",
        "homing",
        "filePerTool",
        "arcsToLines",
        "linesToArcs",
        "cycles",
        "tolerance",
        "knownStart",
        "joinFirstRapids",
        "skipMachineMoves",
        "addToolLengths",
        "outputs",
        "options",
    ];

    internal bool Inches { get; init; }

    /// <summary>Of a length; null for the post's own.</summary>
    internal int? Decimals { get; init; }

    /// <summary>The step between block numbers; 0 for none, where the target allows it.</summary>
    internal int LineNumbers { get; init; }

    /// <summary>For a target whose programs have one.</summary>
    public int ProgramNumber { get; init; } = 1;

    internal string? Header { get; init; }

    internal string? Footer { get; init; }

    /// <summary>Written in place of the post's own tool change, with the number for <c>{tool}</c>.</summary>
    internal string? ToolChange { get; init; }

    /// <summary>Written for a homing cycle, in place of rapids to the profile's start.</summary>
    internal string? Homing { get; init; }

    public bool FilePerTool { get; init; }

    internal bool ArcsToLines { get; init; }

    /// <summary>The mm within which runs of lines become arcs; 0 leaves them.</summary>
    internal double LinesToArcs { get; init; }

    /// <summary>Drilling is written as the target's own cycles where their motion is the same.</summary>
    internal bool Cycles { get; init; } = true;

    /// <summary>The mm by which the written path may leave the source's.</summary>
    internal double Tolerance { get; init; } = 0.005;

    /// <summary>The tool is known to start where the profile says.</summary>
    internal bool KnownStart { get; init; }

    /// <summary>
    /// For a target that needs every axis in every move, the first rapids may become one straight move.
    /// </summary>
    internal bool JoinFirstRapids { get; init; }

    /// <summary>Moves home or in machine coordinates are left out for a target that has none.</summary>
    internal bool SkipMachineMoves { get; init; }

    /// <summary>Each tool gets its length from the target's table, even where the source applies none.</summary>
    internal bool AddToolLengths { get; init; }

    /// <summary>The target's output that stands for one of the source's; <c>none</c> leaves it out.</summary>
    internal ImmutableDictionary<string, string> Outputs { get; init; } = [];

    /// <summary>Options of the target's dialect, by the name after <c>post.options.</c></summary>
    public ImmutableDictionary<string, Setting> Options { get; init; } = [];

    internal PostProfile With(string[] key, Setting setting) =>
        key switch
        {
            ["units"] => this with { Inches = setting.Choice("mm", "inch") == "inch" },
            ["decimals"] => this with { Decimals = setting.Whole(1, 6) },
            ["lineNumbers"] => this with { LineNumbers = setting.Whole(0, 1000) },
            ["programNumber"] => this with { ProgramNumber = setting.Whole(1, 99_999) },
            ["header"] => this with { Header = Lines(Header, setting) },
            ["footer"] => this with { Footer = Lines(Footer, setting) },
            ["toolChange"] => this with { ToolChange = Lines(ToolChange, setting) },
            ["homing"] => this with { Homing = Lines(Homing, setting) },
            ["filePerTool"] => this with { FilePerTool = setting.Flag() },
            ["arcsToLines"] => this with { ArcsToLines = setting.Flag() },
            ["linesToArcs"] => this with { LinesToArcs = setting.Number(0, 1) },
            ["cycles"] => this with { Cycles = setting.Flag() },
            ["tolerance"] => this with { Tolerance = setting.Number(LeastTolerance, 1) },
            ["knownStart"] => this with { KnownStart = setting.Flag() },
            ["joinFirstRapids"] => this with { JoinFirstRapids = setting.Flag() },
            ["skipMachineMoves"] => this with { SkipMachineMoves = setting.Flag() },
            ["addToolLengths"] => this with { AddToolLengths = setting.Flag() },
            ["outputs", var name] => this with { Outputs = Outputs.SetItem(name, setting.Value) },
            ["options", _, ..] => this with { Options = Options.SetItem(string.Join('.', key[1..]), setting) },
            _ => throw ProfileKeys.Unknown(setting, key[0], Keys),
        };

    // A list in a profile gives its key once for each item, so the texts add up; an empty one starts again.
    private static string? Lines(string? before, Setting setting) =>
        setting.Value == ""
            ? null
            : (before is null ? "" : before + "\n") + setting.Value.Replace("\\n", "\n", StringComparison.Ordinal);
}
