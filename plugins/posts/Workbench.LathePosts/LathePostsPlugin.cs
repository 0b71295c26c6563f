namespace Workbench.LathePosts;

public sealed class LathePostsPlugin : IPlugin
{
    public IEnumerable<IFeature> Features => [new IsoPost("fanuc-0tc", Series0), new IsoPost("fanuc-31i", Series30)];

    private static PostFormat Series0(PostTarget target) => Fanuc(target) with
    {
        ToolNumbers = (1, 16),
        SetZero = set => set is { Kind: ZeroKind.Stored, System: "G54" } ? "G10 P0" : set.Kind == ZeroKind.Shifted ? SetPosition(target) : null,
        NegatesStoredZero = true,
        MachineMove = reference => reference == Reference.Home ? "G28" : null,
    };

    private static PostFormat Series30(PostTarget target) => Fanuc(target) with
    {
        ToolNumbers = (1, 99),
        WorkSystem = name => name is ['G', '5', _] ? name : null,
        SetZero = set => set is { Kind: ZeroKind.Stored, System: ['G', '5', var digit] } ? $"G10 L2 P{digit - '3'}"
            : set.Kind == ZeroKind.Shifted ? SetPosition(target) : null,
        MachineMove = reference => reference switch { Reference.Home => "G28", Reference.Machine => "G53", _ => null },
        PathControl = (setup, _) => setup.ExactStop ? "G61" : "G64",
    };

    private static bool Is(PostTarget target, string option, string value) => target.Option(option)!.Value.Equals(value, StringComparison.OrdinalIgnoreCase);

    private static string SetPosition(PostTarget target) => Is(target, "codeSystem", "A") ? "G50" : "G92";

    private static PostFormat Fanuc(PostTarget target)
    {
        var (a, c) = (Is(target, "codeSystem", "A"), Is(target, "codeSystem", "C"));
        var tool = Is(target, "mCodeSet", "fanuc") ? 103 : Is(target, "mCodeSet", "training") ? 13 : 303;
        return new()
        {
            Axes = Axes.X | Axes.Z | Axes.C,
            AxisCure = "Post milling for a mill.",
            // Without its point, X10 may be a hundredth of a millimetre.
            AlwaysPoint = true,
            Diameters = true,
            SpeedDecimals = 0,
            Opening = $"%\nO{target.Profile.Post.ProgramNumber:0000} (CODE SYSTEM {(a ? 'A' : c ? 'C' : 'B')})",
            Closing = "%",
            SafeModes = "G40 G80 G97",
            Millimetres = c ? "G71" : "G21",
            Inches = c ? "G70" : "G20",
            Absolute = a ? "" : "G90",
            IncrementLetter = axis => axis switch { Axis.X => 'U', Axis.Z => 'W', _ => 'H' },
            PerMinute = a ? "G98" : "G94",
            PerRevolution = a ? "G99" : "G95",
            Planes = plane => plane == Plane.ZX ? "G18" : null,
            Helices = false,
            ArcTolerance = Math.Min(0.004, 0.8 * target.Option("arcTolerance")!.Number()),
            Thread = (a ? "G32" : "G33", 'F'),
            CutsInMachineCoordinates = false,
            ToolChange = station => $"T{station:00}{station:00}",
            TurretOffset = (station, entry) => $"T{station:00}{entry ?? 0:00}",
            ToolLength = entry => $"T00{entry ?? 0:00}",
            ToolLengthAxes = Axes.X | Axes.Z,
            ToolLengthAlone = true,
            DrivenTool = turn => $"M{tool + turn switch { Turn.Clockwise => 0, Turn.CounterClockwise => 1, _ => 2 }}",
            SurfaceSpeed = (spindle, words) => (spindle.MaxRpm is { } most ? $"{SetPosition(target)} S{Numbers.Format(most, 0)}\n" : "")
                + $"G96 S{Numbers.Format(spindle.SurfaceSpeed!.Value / (words.Inches ? 0.3048 : 1), 0)}",
            Output = (name, on) => name != "cAxis" ? null : tool == 103 ? on ? "M14" : "M15" : on ? "M52" : "M53",
            Dwell = (seconds, words) => $"G4 X{words.Number(seconds)}",
            Comment = text => $"({text.ToUpperInvariant()})",
            ProofOptions = ["decimalPoint=increment"],
        };
    }
}
