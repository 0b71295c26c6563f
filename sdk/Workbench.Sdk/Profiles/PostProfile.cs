using System.Collections.Immutable;

namespace Workbench.Sdk;

/// <summary>How a posted program takes the tool clear, for a tool change and at its end.</summary>
public enum RetractKind
{
    /// <summary>To a safe place in work coordinates, for a machine that may have no home.</summary>
    Height,

    /// <summary>To the home point.</summary>
    Home,

    /// <summary>To the top of Z in machine coordinates. A lathe goes by <see cref="Height"/> instead.</summary>
    Machine,

    /// <summary>No move is added.</summary>
    None,
}

internal enum PostUnits
{
    Mm,
    Inch,
    Source,
}

/// <summary>Who works radius compensation out.</summary>
internal enum CompensationKind
{
    /// <summary>It is worked into the path if the tool's size is known, and else left to the control.</summary>
    Path,

    /// <summary>The control offsets the contour by the full radius.</summary>
    Control,

    /// <summary>It is worked into the path, and the control adds the wear.</summary>
    Wear,
}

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
        "retract",
        "safeHeight",
        "optionalStops",
        "preselect",
        "compensation",
        "turningCycles",
        "tappingCycles",
        "subprograms",
        "summary",
        "name",
        "trustMachine",
        "simulate",
        "inputs",
        "outputs",
        "options",
    ];

    /// <summary>Null for the post's own default.</summary>
    internal PostUnits? Units { get; init; }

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

    /// <summary>How the tool goes clear for a change and at the end; null for the post's own way.</summary>
    internal RetractKind? Retract { get; init; }

    /// <summary>The Z that a machine with no home rises to, in work coordinates; null to go by the program.</summary>
    internal double? SafeHeight { get; init; }

    internal bool OptionalStops { get; init; } = true;

    /// <summary>The next tool is called right after each change, so that the magazine has it ready.</summary>
    internal bool Preselects { get; init; }

    internal CompensationKind Compensation { get; init; }

    internal bool TurningCycles { get; init; } = true;

    /// <summary>Null to go by <see cref="Cycles"/>.</summary>
    internal bool? TappingCycles { get; init; }

    internal bool Subprograms { get; init; }

    /// <summary>The program starts with comments on its part, tools, stock, zero and time.</summary>
    internal bool Summary { get; init; } = true;

    /// <summary>The part's name; null for that of the source's file.</summary>
    internal string? Name { get; init; }

    /// <summary>
    /// The profile's zeros, tool lengths, home and start are the real machine's, and may get into the program.
    /// </summary>
    internal bool TrustsMachine { get; init; }

    /// <summary>The posted program is cut from the stock, where one is known.</summary>
    internal bool Simulates { get; init; } = true;

    /// <summary>The target's input that stands for one of the source's.</summary>
    internal ImmutableDictionary<string, string> Inputs { get; init; } = [];

    /// <summary>The target's output that stands for one of the source's; <c>none</c> leaves it out.</summary>
    internal ImmutableDictionary<string, string> Outputs { get; init; } = [];

    /// <summary>Options of the target's dialect, by the name after <c>post.options.</c></summary>
    public ImmutableDictionary<string, Setting> Options { get; init; } = [];

    internal PostProfile With(string[] key, Setting setting) =>
        key switch
        {
            ["units"] => this with { Units = setting.Choice<PostUnits>() },
            ["retract"] => this with { Retract = setting.Choice<RetractKind>() },
            ["safeHeight"] => this with { SafeHeight = setting.Number(-1e5, 1e5) },
            ["optionalStops"] => this with { OptionalStops = setting.Flag() },
            ["preselect"] => this with { Preselects = setting.Flag() },
            ["compensation"] => this with { Compensation = setting.Choice<CompensationKind>() },
            ["turningCycles"] => this with { TurningCycles = setting.Flag() },
            ["tappingCycles"] => this with { TappingCycles = setting.Flag() },
            ["subprograms"] => this with { Subprograms = setting.Flag() },
            ["summary"] => this with { Summary = setting.Flag() },
            ["name"] => this with { Name = setting.Value == "" ? null : setting.Value },
            ["trustMachine"] => this with { TrustsMachine = setting.Flag() },
            ["simulate"] => this with { Simulates = setting.Flag() },
            ["inputs", var name] => this with { Inputs = Inputs.SetItem(name, setting.Value) },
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
