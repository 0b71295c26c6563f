namespace Workbench.MillPosts;

internal static class LinuxCncPost
{
    // A bare G64 would let the machine cut corners by any amount.
    private const double UsualBlend = 0.01;

    // The o-words of the checks after waits lie above those of subprograms.
    private const int FirstCheck = 10_000;

    public static PostFormat Describe(PostTarget target) =>
        NgcFamily.Format(systems: 9) with
        {
            Axes = Axes.All & ~Axes.O,
            SafeModes = "G8 G40 G80 G91.1 G97",
            PerRevolution = "G95",
            Thread = ("G33", 'K'),
            ToolLength = entry => entry is null ? "G49" : $"G43 H{entry}",
            ToolLengthAxes = target.Profile.Kind == MachineKind.Lathe ? Axes.X | Axes.Z : Axes.Z,
            SurfaceSpeed = SurfaceSpeed,
            PathControl = PathControl,
            Output = DigitalOutput,
            Analog = Analog,
            Wait = Wait,
            StopOnTimeout = number =>
                $"o{FirstCheck + number} if [#5399 LT 0]\n(abort, an input did not come in time)\n"
                + $"o{FirstCheck + number} endif",
            Orient = degrees => degrees is >= 0 and <= 360 ? $"M19 R{Numbers.Format(degrees)}" : null,
            Retract = RetractKind.Machine,
            Preselect = target.Profile.Kind == MachineKind.Lathe ? null : tool => $"T{tool}",
            Compensation = NgcFamily.Compensation,
            Subprograms = new(
                number => $"o{number} sub",
                number => $"o{number} endsub",
                number => $"o{number} call",
                Shift: "G52"
            ),
            CycleReturns = ("G98", "G99", "G80"),
            Drill = hole => Drill(hole, target.Option("peckClearance")!.Number()),
        };

    private static string SurfaceSpeed(Spindle spindle, PostWords words)
    {
        var limit = spindle.MaxRpm is { } most ? $"D{Numbers.Format(most)} " : "";
        return $"G96 {limit}S{words.SurfaceSpeed(spindle.SurfaceSpeed!.Value, 4)}";
    }

    private static string PathControl(Setup setup, PostWords words)
    {
        if (setup.ExactStop)
            return "G61.1";
        var blend = words.Length(setup.BlendTolerance ?? UsualBlend);
        return blend == "0" ? "G61" : $"G64 P{blend}";
    }

    private static string? DigitalOutput(string name, bool on) =>
        NgcFamily.NumberOf(name, "digital") is { } number ? $"{(on ? "M64" : "M65")} P{number}" : null;

    private static string? Analog(AnalogOutput output) =>
        NgcFamily.NumberOf(output.Name, "analog") is { } number
            ? $"{(output.WaitsForMove ? "M67" : "M68")} E{number} Q{Numbers.Format(output.Level, 6)}"
            : null;

    private static string? Wait(InputWait wait)
    {
        var way = (wait.NeedsChange ? 1 : 3) + (wait.IsOn ? 0 : 1);
        return NgcFamily.NumberOf(wait.Input, "digital") is { } number
            ? $"M66 P{number} L{way} Q{Numbers.Format(wait.Seconds!.Value, 6)}"
            : null;
    }

    private static HoleCode? Drill(PostedHole hole, double gap)
    {
        var dwell = $"P{hole.Words.Number(hole.Dwell)}";
        var turn = hole.Spindle.Turn;
        string Peck() => $"Q{hole.Words.Length(hole.Arguments["peck"])}";
        bool FeedsOut(bool wholly) => hole.ReturnsToPlane || hole.Arguments.Get<bool>("feedToRetract") == wholly;
        return hole.Cycle switch
        {
            "drill" => hole.Dwell == 0 ? new("G81") : new("G82", dwell),
            "peck-drill" when hole.Dwell == 0 && hole.Has("approach", gap) => new("G83", Peck()),
            "chip-break" when hole.Dwell == 0 && hole.Has("approach", gap) && hole.Has("lift", gap) => new(
                "G73",
                Peck()
            ),
            "ream" when hole.Dwell == 0 && FeedsOut(wholly: false) => new("G85"),
            "ream" when FeedsOut(wholly: true) => new("G89", dwell) { OwnsReturn = true },
            "bore" when turn != Turn.Off => new("G86", dwell) { OwnsReturn = true },
            "tap" when FeedsOut(wholly: true) => new(
                turn == Turn.Clockwise ? "G84" : "G74",
                hole.Dwell == 0 ? "" : dwell
            )
            {
                OwnsReturn = true,
            },
            "rigid-tap" when hole.Dwell == 0 && hole.Has("peck", 0) => new(
                "G33.1",
                $"K{hole.Words.Number(hole.Arguments["pitch"] / (hole.Words.Inches ? 25.4 : 1), 6)}"
            )
            {
                IsRigid = true,
            },
            _ => null,
        };
    }
}
