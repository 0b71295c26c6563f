namespace Workbench.Pal;

/// <summary>G20 and G21. The tip's path is exact; the rotary axes that would lean the tool depend on a machine that is not modelled.</summary>
internal static class ToolDirections
{
    private const string Addresses = $"{Rows.Place} | XR YR ZR: the direction from the tip to the holder | "
        + "AA AI BA BI CA CI: that direction by turns about X, Y and Z | "
        + "XN YN ZN: the gripper's direction | AN AE: the angle of the gripper or the standing spindle | "
        + "Q: the first (1) or second (2) setting of the rotary axes";

    public static IEnumerable<Code> Codes =>
    [
        Rows.Of("G20", Rules.None, "Rapid move with a tool direction. It does not mean inches.", "G20 X10 Y10 Z20 ZR1", Addresses, words =>
            Move(words, rapid: true)),
        Rows.Of("G21", Rules.None, "Feed move with a tool direction. It does not mean millimetres.", "G21 X10 ZR1 F300",
            $"{Addresses} | FW FL: the degrees a minute of a change of direction alone", words => Move(words, rapid: false)),
    ];

    /// <summary>Says that the path from here on is only the tip's, so that no post takes it for three-axis work.</summary>
    public static void Lean(Machine machine, string what)
    {
        machine.Warn("PAL034", $"{what} needs rotary axes, whose values depend on the machine. Only the path of the tool's tip on the part is worked out.");
        machine.Mark(new MachineDependent("the swivel of the rotary axes"));
    }

    private static void Move(Words words, bool rapid)
    {
        var (machine, target, normal) = (words.Machine, Lines.Ends(words, rotary: false), default(Position).With(words.Machine.Setup.Plane.Normal(), 1));
        var (vector, aim) = (new Position(words["XR"] ?? 0, words["YR"] ?? 0, words["ZR"] ?? 0), machine.Recall<Aim>() ?? new(default, normal));
        if (target.Named == Axes.None && !words.HasAny("XR YR ZR AA AI BA BI CA CI XN YN ZN AN AE"))
            throw words.Refuse("PAL035",
                $"{words.Name} is a move in PAL, and this one has no end and no direction. For units write {(rapid ? "G70" : "G71")}.");
        if (words.HasAny("AA AI BA BI CA CI"))
        {
            if (vector != default)
                throw words.Refuse("PAL003", "the direction is given both as a vector and by angles. Keep one.");
            var angles = new Position(0, 0, 0, Angle("A", aim.Angles.A), Angle("B", aim.Angles.B), Angle("C", aim.Angles.C));
            aim = new(angles, Transform.Rotate(angles.A, Plane.YZ).Then(Transform.Rotate(angles.B, Plane.ZX)).Then(Transform.Rotate(angles.C)).Turn(normal));
        }
        else if (vector != default)
        {
            aim = new(default, vector * (1 / vector.DistanceTo(default)));
        }
        var before = machine.Recall<Aim>()?.Direction ?? normal;
        machine.Remember(aim);
        if ((aim.Direction.DistanceTo(before) > 1e-9 || words.HasAny("XN YN ZN AN AE")) && !Channels.IsRobot(machine))
            Lean(machine, "this direction");
        if (aim.Direction.DistanceTo(before) > 1e-9 || words.HasAny("XN YN ZN AN AE"))
            words.Accept("XN YN ZN AN AE Q FW FL");
        words.Block.Select(rapid ? "G0" : "G1");
        if (target.Named != Axes.None)
            Track.Straight(machine, target, rapid);

        double Angle(string axis, double from) => words.Coordinate(axis, from) ?? from;
    }

    public sealed record Aim(Position Angles, Position Direction);
}
