namespace Workbench.Stock;

/// <summary>
/// How to fill in what is not known of a tool. A crash is certain only if it happens with all of these.
/// </summary>
internal enum ToolGuess
{
    Usual,
    Slim,
    Stout,
}

/// <summary>
/// What a job does with one tool, from which the shape of a tool that nobody has described is guessed.
/// </summary>
internal sealed class ToolUse(int number, SourcePlace first)
{
    private double alongZ;
    private double alongX;
    private double leavesInwards;
    private bool threads;
    private bool offCentre;
    private bool turnsC;
    private bool isDriven;
    private bool wasCutting;
    private bool plungesAlongX;
    private Tool? row;
    private ToolNote? note;

    public int Number { get; } = number;

    public SourcePlace First { get; private set; } = first;

    public bool Cuts { get; private set; }

    /// <summary>It has a diameter and cuts sideways, as no turning tool or drill does.</summary>
    public bool IsMillingCutter => Listed is { Diameter: > 0, Tip: 0, Shape: not ToolShape.Drill } && alongX > 0;

    private Tool Listed => (row ?? new()).FilledFrom(note?.Tool);

    /// <summary>A program for a machine without a changer may use several cutters under one number.</summary>
    public bool IsOtherCutter(ToolNote? now) =>
        Cuts && now is not null && !ReferenceEquals(now, note) && now.Tool != note?.Tool;

    /// <summary>What is said of the tool counts up to its first cut.</summary>
    public void Describe(Tool? listed, ToolNote? noted)
    {
        if (Cuts)
            return;
        row = listed ?? row;
        note = noted ?? note;
    }

    public void Note(in MachineEvent move)
    {
        var step = move.To - move.From;
        if (move.IsCut && !Cuts)
        {
            First = move.Place;
            plungesAlongX = Math.Abs(step.X) > Math.Abs(step.Z);
        }
        if (move.IsCut)
        {
            Cuts = true;
            alongZ += Math.Abs(step.Z);
            alongX += Math.Abs(step.X);
            threads |= move.Kind == EventKind.Thread;
            turnsC |= move.To.C != 0;
            isDriven |= move.Setup.Spindle is { IsDrivenTool: true, Spins: true };
            offCentre |=
                Math.Abs(move.To.X - move.Setup.Coordinates.WorkOffset.Origin.X - move.Setup.Coordinates.Shift.X)
                > Negligible.Micron;
        }

        // A tool leaves a cut along Z towards the side that it works from.
        if (wasCutting && move.Reference == Reference.Work && step.X != 0)
            leavesInwards += step.X < 0 ? 1 : -1;
        wasCutting = move.IsCut && Math.Abs(step.Z) > Math.Abs(step.X);
    }

    public CompletedTool Complete(bool onLathe, ToolGuess guess)
    {
        var listed = Listed;
        if (!onLathe)
            return WithDiameter(listed, guess);

        var spins =
            listed.Width is null
            && (listed.Diameter is not null || (listed.Tip == 0 && (turnsC || isDriven || !offCentre)));
        if (spins)
        {
            // A lathe's offset page has no diameter. It gives a cutter as tip 0, with the cutter's radius as the
            // nose's.
            if (listed is { Diameter: null, NoseRadius: > 0 and var radius })
                listed = listed with { Diameter = 2 * radius, NoseRadius = null };
            return WithDiameter(
                listed.Tip is 7 or 8 ? listed : listed with { Tip = offCentre && plungesAlongX ? 8 : 7 },
                guess
            );
        }
        if (listed.Tip is >= 1 and <= 8)
            return WithFlanks(listed, guess);

        var inside = leavesInwards > 0;
        var (tool, kind) = TurningTool(listed, inside, guess);
        return new(
            WithFlanks(tool, guess).Tool,
            $"an {(inside ? "inside" : "outside")} {kind}",
            $"Set its tools.{Number}.tip, and its noseRadius or width."
        );
    }

    private static double Size(ToolGuess guess, double slim, double usual, double stout) =>
        guess switch
        {
            ToolGuess.Slim => slim,
            ToolGuess.Stout => stout,
            _ => usual,
        };

    private CompletedTool WithDiameter(Tool tool, ToolGuess guess)
    {
        if (tool.Diameter is not (null or 0))
            return new(tool);
        var diameter = Size(guess, slim: 1, usual: 3, stout: 12);
        return new(
            tool with
            {
                Diameter = diameter,
            },
            $"{Numbers.Format(diameter)} mm across",
            $"Set it with --set tools.{Number}.diameter=MM."
        );
    }

    // Few tool tables give an insert's angles, so this guess gets no warning of its own.
    private CompletedTool WithFlanks(Tool insert, ToolGuess guess)
    {
        if (insert.Width is not null || (insert.Angle is not null && (insert.Approach is not null || insert.Tip >= 5)))
            return new(insert);
        var isCentred = insert.Tip >= 5;
        var angle = insert.Angle
            ?? (isCentred ? Size(guess, slim: 30, usual: 60, stout: 80) : Size(guess, slim: 25, usual: 35, stout: 80));
        var approach = insert.Approach ?? Size(guess, slim: 107.5, usual: 91, stout: 95);
        var words =
            $"an insert of {Numbers.Format(angle)} degrees"
            + (isCentred ? "" : $", with its edge at {Numbers.Format(approach)}");
        return new(
            insert with
            {
                Angle = angle,
                Approach = approach,
            },
            words,
            $"Set tools.{Number}.angle and .approach."
        )
        {
            IsWorthWarning = false,
        };
    }

    private (Tool Tool, string Kind) TurningTool(Tool listed, bool inside, ToolGuess guess)
    {
        // A blade is hardly ever fed along the work.
        const double BladeShare = 0.02;
        if (threads)
            return (listed with { Tip = inside ? 6 : 8 }, "threading tool");
        var tool = listed with { Tip = inside ? 2 : 3 };
        if (tool.Width is null && alongZ >= BladeShare * alongX)
            return (tool, "turning tool");
        var width = tool.Width ?? Size(guess, slim: 1, usual: 3, stout: 6);
        return (tool with { Width = width }, $"grooving blade {Numbers.Format(width)} mm wide");
    }
}

/// <summary>A tool with all that the simulation needs of it.</summary>
/// <param name="Guess">What was filled in, in words; null if nothing was.</param>
/// <param name="Cure">How the user can say it instead.</param>
internal sealed record CompletedTool(Tool Tool, string? Guess = null, string Cure = "")
{
    public bool IsWorthWarning { get; init; } = true;
}
