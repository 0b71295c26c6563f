namespace Workbench.MillPosts;

internal static class FanucMillPost
{
    // Stays below the 0.005 mm that the tightest usual setting of a control allows.
    private const double MostArcError = 0.004;

    public static PostFormat Describe(PostTarget target) =>
        new()
        {
            Axes = Axes.Xyz | Axes.Rotary,
            // Without its point, X10 may be a hundredth of a millimetre.
            AlwaysPoint = true,
            SpeedDecimals = 0,
            Opening = $"%\nO{target.Profile.Post.ProgramNumber:0000}",
            Closing = "%",
            SafeModes = "G40 G80",
            PerRevolution = "G95",
            InverseTime = "G93",
            ArcTolerance = Math.Min(MostArcError, 0.8 * target.Option("arcTolerance")!.Number()),
            WorkSystem = name =>
                name switch
                {
                    ['G', '5', _] => name,
                    ['P', ..] => $"G54.1 {name}",
                    _ => null,
                },
            SetZero = set =>
                (set.Kind, set.System) switch
                {
                    (ZeroKind.Shifted, _) => "G92",
                    (ZeroKind.Stored, ['G', '5', var digit]) => $"G10 L2 P{digit - '3'}",
                    (ZeroKind.Stored, ['P', ..]) => $"G10 L20 {set.System}",
                    _ => null,
                },
            MachineMove = reference =>
                reference switch
                {
                    Reference.Home => "G28",
                    Reference.SecondHome => "G30",
                    _ => "G53",
                },
            CutsInMachineCoordinates = false,
            Retract = RetractKind.Home,
            Preselect = tool => $"T{tool}",
            Compensation = NgcFamily.Compensation,
            Orient = degrees => degrees == 0 ? "M19" : null,
            Output = Signal,
            Subprograms = Subprograms(target.Profile.Post.ProgramNumber),
            PathControl = (setup, _) => setup.ExactStop ? "G61" : "G64",
            ToolLength = entry => entry > 0 ? $"G43 H{entry}" : "G49",
            Dwell = (seconds, words) => $"G4 X{words.Number(seconds)}",
            CycleReturns = ("G98", "G99", "G80"),
            Drill = hole =>
                Drill(hole, target.Option("peckClearance")!.Number(), target.Option("rigidTapping")!.Flag()),
            Comment = text => $"({text.ToUpperInvariant()})",
            ProofOptions = ["decimalPoint=increment"],
        };

    // A control holds all programs in one list, so these take the numbers after their main program's.
    private static SubprogramFormat Subprograms(int program) =>
        new(number => $"O{program + number:0000}", _ => "M99", number => $"M98 P{program + number}", Shift: "G52");

    private static string? Signal(string name, bool on) =>
        NgcFamily.NumberOf(name, "signal") is { } number and < 16 ? $"#{1100 + number}={(on ? 1 : 0)}" : null;

    private static HoleCode? Drill(PostedHole hole, double gap, bool alwaysRigid)
    {
        var dwell = $"P{Numbers.Format(hole.Dwell * 1000, 0)}";
        var rpm = hole.Spindle.Rpm;
        var tap = hole.Spindle.Turn == Turn.Clockwise ? "G84" : "G74";
        bool RapidsOut() => hole.ReturnsToPlane || !hole.Arguments.Get<bool>("feedToRetract");
        string Peck() => $"Q{hole.Words.Length(hole.Arguments["peck"])}";
        return hole.Cycle switch
        {
            "drill" => hole.Dwell == 0 ? new("G81") : new("G82", dwell),
            "peck-drill" when hole.Dwell == 0 && hole.Has("approach", gap) => new("G83", Peck()),
            "chip-break" when hole.Dwell == 0 && hole.Has("approach", gap) && hole.Has("lift", gap) => new(
                "G73",
                Peck()
            ),
            "ream" when RapidsOut() => hole.Dwell == 0 ? new("G85") : new("G89", dwell),
            "bore" when hole.Dwell == 0 => new("G86") { OwnsReturn = true },
            "tap" when RapidsOut() && !alwaysRigid => new(tap, hole.Dwell == 0 ? "" : dwell) { OwnsReturn = true },
            "rigid-tap" when hole.Has("peck", 0) && rpm > 0 && double.IsInteger(rpm) => new(
                tap,
                hole.Dwell == 0 ? "" : dwell
            )
            {
                Before = alwaysRigid ? null : $"M29 S{Numbers.Format(rpm)}",
                Feed = hole.Arguments["pitch"] * rpm,
            },
            _ => null,
        };
    }
}
