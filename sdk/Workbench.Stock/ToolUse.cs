namespace Workbench.Stock;

/// <summary>
/// What a job does with one tool, from which the shape of a tool that the table does not describe is guessed.
/// </summary>
internal sealed class ToolUse(SourcePlace first)
{
    private const double AssumedDiameter = 3,
        AssumedWidth = 3;
    private double alongZ,
        alongX,
        leavesInwards;
    private bool threads,
        offCentre,
        turnsC,
        wasCutting,
        plungesAlongX;

    public SourcePlace First { get; private set; } = first;

    public bool Cuts { get; private set; }

    private Tool Listed { get; set; } = new();

    public void Note(in MachineEvent move)
    {
        var step = move.To - move.From;
        if (move.IsCut && !Cuts)
        {
            First = move.Place;
            plungesAlongX = Math.Abs(step.X) > Math.Abs(step.Z);
        }
        if (!Cuts)
            Listed = move.Setup.Tools[move.Setup.Tool] ?? Listed;
        if (move.IsCut)
        {
            Cuts = true;
            alongZ += Math.Abs(step.Z);
            alongX += Math.Abs(step.X);
            threads |= move.Kind == EventKind.Thread;
            turnsC |= move.To.C != 0;
            offCentre |=
                Math.Abs(move.To.X - move.Setup.Coordinates.WorkOffset.Origin.X - move.Setup.Coordinates.Shift.X)
                > Negligible.Micron;
        }

        // A tool leaves a cut along Z towards the side that it works from.
        if (wasCutting && move.Reference == Reference.Work && step.X != 0)
            leavesInwards += step.X < 0 ? 1 : -1;
        wasCutting = move.IsCut && Math.Abs(step.Z) > Math.Abs(step.X);
    }

    /// <summary>The tool with what is missing filled in, and that guess in words; null if there was none.</summary>
    public (Tool Tool, string? Guess) Complete(int number, bool onLathe)
    {
        if (!onLathe)
            return WithDiameter(Listed, number);
        var spins =
            Listed.Width is null && (Listed.Diameter is not null || (Listed.Tip == 0 && (turnsC || !offCentre)));
        if (spins)
            return WithDiameter(
                Listed.Tip is 7 or 8 ? Listed : Listed with { Tip = offCentre && plungesAlongX ? 8 : 7 },
                number
            );
        if (Listed.Tip is >= 1 and <= 8)
            return (Listed, null);
        var inside = leavesInwards > 0;
        var (tool, kind) = TurningTool(inside);
        return (
            tool,
            $"an {(inside ? "inside" : "outside")} {kind}. Set its tools.{number}.tip, and its noseRadius or width"
        );
    }

    private static (Tool Tool, string? Guess) WithDiameter(Tool tool, int number) =>
        tool.Diameter is null or 0
            ? (
                tool with
                {
                    Diameter = AssumedDiameter,
                },
                $"{AssumedDiameter} mm across. Set it with --set tools.{number}.diameter=MM"
            )
            : (tool, null);

    private (Tool Tool, string Kind) TurningTool(bool inside)
    {
        if (threads)
            return (Listed with { Tip = inside ? 6 : 8 }, "threading tool");
        var tool = Listed with { Tip = inside ? 2 : 3 };
        if (tool.Width is null && alongZ >= 0.02 * alongX)
            return (tool, "turning tool");
        var width = tool.Width ?? AssumedWidth;
        return (tool with { Width = width }, $"grooving blade {Numbers.Format(width)} mm wide");
    }
}
