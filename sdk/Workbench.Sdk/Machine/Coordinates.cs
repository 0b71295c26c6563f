namespace Workbench.Sdk;

/// <summary>
/// How the program's coordinates lie in the machine: its own transform, then the two shifts, then the work offset.
/// </summary>
public sealed record Coordinates
{
    /// <summary>The name of the active work offset, as the profile has it.</summary>
    public string WorkSystem { get; init; } = "G54";

    public WorkOffsets WorkOffsets { get; init; } = WorkOffsets.Empty;

    public WorkOffset WorkOffset => WorkOffsets[WorkSystem];

    /// <summary>The shift made by giving the present point new coordinates.</summary>
    public Position Shift { get; init; }

    /// <summary>The shift that the program states outright.</summary>
    public Position LocalShift { get; init; }

    /// <summary>The program's own rotation, mirror and scale.</summary>
    public Transform Transform { get; init; } = Transform.Identity;

    /// <summary>From the tool tip to the point that the axes report.</summary>
    public Position ToolOffset { get; init; }

    /// <summary>
    /// The tool-table entry that <see cref="ToolOffset"/> came from; null if the program gave the value itself.
    /// </summary>
    public int? ToolOffsetNumber { get; init; }

    public Position Home { get; init; }

    public Position SecondHome { get; init; }

    /// <summary>From the program's coordinates to the tool tip in machine coordinates.</summary>
    public Transform ToMachine() =>
        Transform
            .Then(Transform.Shift(Shift + LocalShift))
            .Then(Transform.Rotate(WorkOffset.Rotation))
            .Then(Transform.Shift(WorkOffset.Origin));
}
