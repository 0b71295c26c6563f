using System.Collections.Immutable;
using System.Globalization;

namespace Workbench.Sdk;

/// <summary>A stored work zero in machine coordinates, and the degrees that its system is turned about Z.</summary>
public readonly record struct WorkOffset(Position Origin, double Rotation = 0);

/// <summary>How the program's coordinates lie in the machine: its own transform, then the two shifts, then the work offset.</summary>
public sealed record Coordinates
{
    /// <summary>The names that a profile can store a work offset under.</summary>
    public static string WorkSystemNames => "G54 to G59, G59.1 to G59.3, and P1 to P300";

    /// <summary>The name of the active work offset, as the profile has it.</summary>
    public string WorkSystem { get; init; } = "G54";

    public ImmutableDictionary<string, WorkOffset> WorkOffsets { get; init; } = [];

    public WorkOffset WorkOffset => WorkOffsets.GetValueOrDefault(WorkSystem);

    /// <summary>The shift made by giving the present point new coordinates.</summary>
    public Position Shift { get; init; }

    /// <summary>The shift that the program states outright.</summary>
    public Position LocalShift { get; init; }

    /// <summary>The program's own rotation, mirror and scale.</summary>
    public Transform Transform { get; init; } = Transform.Identity;

    /// <summary>From the tool tip to the point that the axes report.</summary>
    public Position ToolOffset { get; init; }

    /// <summary>The tool-table entry that <see cref="ToolOffset"/> came from; null if the program gave the value itself.</summary>
    public int? ToolOffsetNumber { get; init; }

    public Position Home { get; init; }

    public Position SecondHome { get; init; }

    public static bool IsWorkSystem(string name) =>
        name is ['G', '5', >= '4' and <= '9'] or "G59.1" or "G59.2" or "G59.3"
        || (name is ['P', >= '1' and <= '9', ..] && int.TryParse(name.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        && number <= 300);

    /// <summary>From the program's coordinates to the tool tip in machine coordinates.</summary>
    public Transform ToMachine() =>
        Transform.Then(Transform.Shift(Shift + LocalShift)).Then(Transform.Rotate(WorkOffset.Rotation)).Then(Transform.Shift(WorkOffset.Origin));
}
