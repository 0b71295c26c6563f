using Workbench.Iso;

namespace Workbench.Hosting;

/// <summary>
/// Decides what G41 and G42 offset a tool by when only a comment gives its size. That diameter is not simply the
/// offset: many programs are posted for wear compensation, with the radius already in the path. The program is run once
/// more, apart, to see which its contours fit. Where nothing tells, the path stays as it is written.
/// </summary>
internal sealed class RadiusAssumptions(Session session, ProgramText program)
{
    private readonly Dictionary<int, AssumedRadius> decided = [];

    public List<Fact> Facts { get; } = [];

    /// <summary>For a job that is posted: no guess may get into its path.</summary>
    public static AssumedRadius LeaveToControl(Setup setup, int entry) =>
        new(0, $"the size of tool {entry} is not known, so its compensation can only be left to the control.");

    /// <summary>Null if nothing is noted of the tool in the spindle.</summary>
    public AssumedRadius? For(Setup setup, int entry)
    {
        if (decided.TryGetValue(setup.Tool, out var known))
            return known;
        if (
            setup.Plane != Plane.XY
            || session.Watcher!.Notes.ToolOf(setup) is not { } noted
            || noted.InMm(setup.Inches).Diameter is not (> 0 and var diameter)
        )
            return null;

        var (isFull, why) = Decide(setup.Tool, diameter / 2);
        var size = $"{Numbers.Format(diameter, 3)} mm";
        var outcome = isFull
            ? "So the path is offset by its full radius."
            : "So the path is taken to be for wear compensation, with the radius already in it, and is not offset.";
        Facts.Add(
            new(
                $"compensation of tool {setup.Tool}",
                isFull ? $"full radius of {size}" : "wear",
                FactOrigin.Guessed,
                why
            )
        );
        return decided[setup.Tool] = new(
            isFull ? diameter / 2 : 0,
            $"{noted.Source} gives {JobState.NameOfTool(setup)} as {size}, and {why}. {outcome}"
        );
    }

    private (bool IsFull, string Why) Decide(int tool, double radius)
    {
        if (session.Watcher!.Notes.SaysWear is { } saysWear)
            return (!saysWear, $"a comment says that the compensation is {(saysWear ? "for wear" : "at the control")}");

        var evidence = new CompensationEvidence(tool, radius);
        var interpreter = session.Interpreter;
        using (
            var trial = new Session(
                interpreter.Features,
                session.Profile.Unlimited(),
                interpreter.Dialect,
                _ => { },
                plans: false
            )
        )
        {
            trial.Interpreter.Programmed = evidence;
            trial.Interpreter.Cancellation = interpreter.Cancellation;
            trial.Run(program);
        }
        if (evidence.ForWear is { } wear)
            return (false, wear);
        return evidence.ForFullRadius is { } full
            ? (true, full)
            : (false, "nothing shows whether the control is to add its radius");
    }
}
