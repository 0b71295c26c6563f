namespace Workbench.Iso;

/// <summary>
/// Looks at what the user's or a plugin's own lines do when the program is read back. The source has nothing to compare
/// that with, so it is named in the verdict, and refused if it moves the tool into the work.
/// </summary>
internal sealed class TextCheck(PostContext context)
{
    private const int MostKept = 1000;

    private readonly List<(Verbatim Text, int Line, Position To, Axes Known)> moves = [];
    private Verbatim? running;
    private Axes known;

    /// <param name="knownBefore">The axes that the program has given up to this event.</param>
    /// <param name="line">The source's line that the text was written for.</param>
    public void Take(in MachineEvent e, Verbatim text, Axes knownBefore, int line)
    {
        known = ReferenceEquals(text, running) ? known : knownBefore;
        running = text;
        if (Effect(e) is { } effect)
            context.Remarks.LeaveOut($"{effect} {text.Name}");
        if (!e.IsMove)
            return;

        var isWork = e.Reference == Reference.Work && e.Kind != EventKind.Probe;
        known = isWork ? known | (e.Named & ~e.Relative) : known & ~e.Named;
        var rises = e.From.In(Plane.XY) == e.To.In(Plane.XY) && e.To.Z >= e.From.Z;

        // What the source's own code did there is the plugin's affair.
        if (isWork && !rises && text.Loosens == Axes.None && moves.Count < MostKept)
            moves.Add((text, line, e.To - e.Setup.Coordinates.ToMachine().Offset, known));
    }

    /// <summary>Only the whole file shows where the work is.</summary>
    public void Finish(Comparison comparison)
    {
        foreach (var (text, line, to, axes) in moves)
        {
            if (context.Outline.Work.MayHold(to, axes))
                context.Faults.Report(
                    Severity.Error,
                    comparison.Place(line),
                    "PST012",
                    $"{text.Name} moves the tool to Z{Numbers.Format(to.Z, 3)}, where it may be in the work. "
                        + "Keep its moves above the work, or give them in machine coordinates."
                );
        }
    }

    private static string? Effect(in MachineEvent e) =>
        e switch
        {
            { IsMove: true } => "the moves of",
            { Kind: EventKind.Spindle or EventKind.Output } => "what is switched by",
            { Detail: ZeroSet } => "the zero that is set by",
            _ => null,
        };
}
