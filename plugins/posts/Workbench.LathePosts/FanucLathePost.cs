namespace Workbench.LathePosts;

/// <summary>The Fanuc lathes, in the code system and the set of M-codes that the target's options name.</summary>
internal sealed class FanucLathePost(PostTarget target)
{
    // Stays below the 0.005 mm that the tightest usual setting of a control allows.
    private const double MostArcError = 0.004;

    private readonly string system = target.Option("codeSystem")!.Value.ToUpperInvariant();
    private readonly string mCodeSet = target.Option("mCodeSet")!.Value.ToLowerInvariant();

    public PostFormat Series0 =>
        Common with
        {
            ToolNumbers = (1, 16),
            SetZero = set => set is { Kind: ZeroKind.Stored, System: "G54" } ? "G10 P0" : Shift(set),
            NegatesStoredZero = true,
            MachineMove = reference => reference == Reference.Home ? "G28" : null,
        };

    public PostFormat Series30 =>
        Common with
        {
            ToolNumbers = (1, 99),
            ThreadStart = degrees => $"Q{Numbers.Format(degrees * 1000, 0)}",
            WorkSystem = name => name is ['G', '5', _] ? name : null,
            SetZero = set =>
                set is { Kind: ZeroKind.Stored, System: ['G', '5', var digit] } ? $"G10 L2 P{digit - '3'}" : Shift(set),
            MachineMove = reference =>
                reference switch
                {
                    Reference.Home => "G28",
                    Reference.Machine => "G53",
                    _ => null,
                },
            PathControl = (setup, _) => setup.ExactStop ? "G61" : "G64",
        };

    private PostFormat Common =>
        new()
        {
            Axes = Axes.X | Axes.Z | Axes.C,
            AxisCure = "Post milling for a mill.",
            // Without its point, X10 may be a hundredth of a millimetre.
            AlwaysPoint = true,
            Diameters = true,
            SpeedDecimals = 0,
            Opening = $"%\nO{target.Profile.Post.ProgramNumber:0000} (CODE SYSTEM {system})",
            Closing = "%",
            SafeModes = "G40 G80 G97",
            Millimetres = system == "C" ? "G71" : "G21",
            Inches = system == "C" ? "G70" : "G20",
            Absolute = system == "A" ? "" : "G90",
            IncrementLetter = axis =>
                axis switch
                {
                    Axis.X => 'U',
                    Axis.Z => 'W',
                    _ => 'H',
                },
            PerMinute = system == "A" ? "G98" : "G94",
            PerRevolution = system == "A" ? "G99" : "G95",
            Planes = plane => plane == Plane.ZX ? "G18" : null,
            Helices = false,
            ArcTolerance = Math.Min(MostArcError, 0.8 * target.Option("arcTolerance")!.Number()),
            Thread = (system == "A" ? "G32" : "G33", 'F'),
            Compensation = (side, _) =>
                side switch
                {
                    Side.Left => "G41",
                    Side.Right => "G42",
                    _ => "G40",
                },
            Turning = cycle => new FanucCycles(cycle, firstCode: system == "C" ? 72 : 70).Offers(),
            Drill = Tap,
            Retract = RetractKind.Home,
            CutsInMachineCoordinates = false,
            ToolChange = station => $"T{station:00}{station:00}",
            TurretOffset = (station, entry) => $"T{station:00}{entry ?? 0:00}",
            ToolLength = entry => $"T00{entry ?? 0:00}",
            ToolLengthAxes = Axes.X | Axes.Z,
            ToolLengthAlone = true,
            DrivenTool = DrivenTool,
            SurfaceSpeed = SurfaceSpeed,
            Output = (name, on) => name == "cAxis" ? CAxis(on) : null,
            Dwell = (seconds, words) => $"G4 X{words.Number(seconds)}",
            Comment = text => $"({text.ToUpperInvariant()})",
            ProofOptions = ["decimalPoint=increment"],
        };

    private string SetPosition => system == "A" ? "G50" : "G92";

    // The tap's hand is the way that the spindle turns.
    private HoleCode? Tap(PostedHole hole)
    {
        var isRigid = hole.Cycle == "rigid-tap" && hole.Has("peck", 0) && double.IsInteger(hole.Spindle.Rpm);
        if (
            hole.Lead == 0
            || !(isRigid || hole.Cycle == "tap")
            || (!isRigid && !hole.ReturnsToPlane && hole.Arguments.Get<bool>("feedToRetract"))
        )
            return null;
        return new(system == "A" ? "G84" : "G98 G84", hole.Dwell == 0 ? "" : $"P{Numbers.Format(hole.Dwell * 1000, 0)}")
        {
            IsRigid = true,
            HasRelativePlane = true,
            OwnsReturn = !isRigid,
            Before = isRigid ? $"M29 S{Numbers.Format(hole.Spindle.Rpm)}" : null,
            After = "G80",
            Feed = hole.Lead,
            IsPerRevolution = true,
        };
    }

    private string? Shift(ZeroSet set) => set.Kind == ZeroKind.Shifted ? SetPosition : null;

    private string DrivenTool(Turn turn)
    {
        var clockwise = mCodeSet switch
        {
            "fanuc" => 103,
            "training" => 13,
            _ => 303,
        };
        return $"M{clockwise + turn switch { Turn.Clockwise => 0, Turn.CounterClockwise => 1, _ => 2 }}";
    }

    private string CAxis(bool on)
    {
        var codes = mCodeSet == "fanuc" ? (On: "M14", Off: "M15") : (On: "M52", Off: "M53");
        return on ? codes.On : codes.Off;
    }

    private string SurfaceSpeed(Spindle spindle, PostWords words)
    {
        var limit = spindle.MaxRpm is { } most ? $"{SetPosition} S{Numbers.Format(most, 0)}\n" : "";
        return $"{limit}G96 S{words.SurfaceSpeed(spindle.SurfaceSpeed!.Value, 0)}";
    }
}
