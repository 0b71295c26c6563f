namespace Workbench.Engine;

/// <summary>The checks on how the spindle turns.</summary>
internal static class SpindleRules
{
    public static Finding? Stopped(MachineEvent cut, JobState job) =>
        job.HasSpindle && cut.Setup.Spindle.Turn == Turn.Off
            ? $"{JobState.NameOfTool(cut)} cuts here with the spindle stopped."
            : null;

    public static Finding? NoSpeed(MachineEvent cut, JobState job) =>
        job.HasSpindle && cut.Setup.Spindle is { Turn: not Turn.Off, Spins: false }
            ? $"{JobState.NameOfTool(cut)} cuts here with the spindle switched on at a speed of 0."
            : null;

    public static Finding? WrongWay(MachineEvent cut, JobState job)
    {
        // A tap comes out backwards, in a cycle or in moves that are written out, and may be of either hand.
        var spindle = cut.Setup.Spindle;
        var tool = job.ToolOf(cut);
        var isTapping =
            job.Hole?.Kind == HoleKind.Tapped
            || tool.Pitch is not null
            || (cut.Kind == EventKind.Thread && !IsOffAxisOnLathe(cut, job));
        var isLeaving =
            cut.Kind == EventKind.Line
            && cut.To.Z > cut.From.Z
            && cut.From.In(Plane.XY) == cut.To.In(Plane.XY)
            && !IsOffAxisOnLathe(cut, job);
        if (!job.HasSpindle || !spindle.Spins || isTapping || isLeaving)
            return null;

        var wanted = tool.Turn ?? UsualTurn(cut, job);
        return spindle.Turn == wanted
            ? null
            : $"the spindle turns {Words(spindle.Turn)}, and {JobState.NameOfTool(cut)} "
                + $"{(tool.Turn is null ? "is taken to cut" : "cuts")} {Words(wanted)}.";
    }

    public static Finding? ChuckOpen(MachineEvent e, JobState job)
    {
        var chuck = job.Notes<Chuck>();
        if (e is { Kind: EventKind.Output, Text: Outputs.Chuck })
            chuck.OpenedAt = e.Flag ? null : e.Line;
        var workTurns = e.Setup.Spindle is { Spins: true, IsDrivenTool: false };
        return chuck.OpenedAt is { } line && workTurns && e.Kind is EventKind.Output or EventKind.Spindle
            ? $"the spindle turns while the chuck is open, as it has been since line {line}."
            : null;
    }

    public static Finding? NoSpeedLimit(MachineEvent cut, JobState job) =>
        cut.Setup.Spindle is { Turn: not Turn.Off, SurfaceSpeed: > 0, MaxRpm: null }
            ? "this cut runs at a constant surface speed with no top speed, so the spindle speeds up without "
                + "limit towards the centre."
            : null;

    public static Finding? OffCentreHole(MachineEvent cut, JobState job)
    {
        var isDrilling = job.Hole is not null || job.ToolOf(cut) is { Shape: ToolShape.Drill, Diameter: > 0 };
        var workTurns = cut.Setup.Spindle is { Spins: true, IsDrivenTool: false };
        if (!isDrilling || !workTurns || !IsOffAxisOnLathe(cut, job))
            return null;

        // A boring bar in a drilling cycle does work off the axis.
        var isBoring =
            job.ToolOf(cut) is { Diameter: null, Tip: >= 1 and <= 4 }
            || job.Hole?.Kind is HoleKind.Bored or HoleKind.Reamed;
        return isBoring
            ? null
            : $"{JobState.NameOfTool(cut)} drills off the axis while the work turns, which would break it.";
    }

    public static Finding? OutOfRange(MachineEvent e, JobState job)
    {
        if (
            e
            is not {
                Kind: EventKind.Spindle,
                Setup.Spindle: { Turn: not Turn.Off, SurfaceSpeed: null, Rpm: > 0 and var rpm }
            }
        )
            return null;
        var reachable = Math.Clamp(rpm, job.Profile.Spindle.Min, job.Profile.Spindle.Max);
        return reachable == rpm
            ? null
            : $"the spindle cannot run at {Numbers.Format(rpm)}; it will run at {Numbers.Format(reachable)}.";
    }

    // Nearly every cutter cuts clockwise. A lathe's tool may be held either way up, but cuts only the way that it first
    // did.
    private static Turn UsualTurn(in MachineEvent cut, JobState job)
    {
        if (!job.IsLathe)
            return Turn.Clockwise;
        var firstTurns = job.Notes<FirstTurns>();
        firstTurns.TryAdd(cut.Setup.Tool, cut.Setup.Spindle.Turn);
        return firstTurns[cut.Setup.Tool];
    }

    private static bool IsOffAxisOnLathe(in MachineEvent cut, JobState job)
    {
        var axis = JobState.ZeroOf(cut.Setup).X;
        return job.IsLathe && Math.Max(Math.Abs(cut.From.X - axis), Math.Abs(cut.To.X - axis)) > JobState.OnAxis;
    }

    private static string Words(Turn turn) => turn == Turn.Clockwise ? "clockwise" : "counter-clockwise";

    private sealed class FirstTurns : Dictionary<int, Turn>;

    private sealed class Chuck
    {
        public int? OpenedAt { get; set; }
    }
}
