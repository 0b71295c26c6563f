namespace Workbench.Pal;

/// <summary>
/// G20 and G21. The tip's path is exact; the rotary axes that would lean the tool depend on a machine that is not
/// modelled.
/// </summary>
internal static class ToolDirections
{
    private const string Turns = "AA AI BA BI CA CI",
        Gripper = "XN YN ZN AN AE";

    private const string Addresses =
        $"{Rows.Place} | XR YR ZR: the direction from the tip to the holder | "
        + "AA AI BA BI CA CI: that direction by turns about X, Y and Z | "
        + "XN YN ZN: the gripper's direction | AN AE: the angle of the gripper or the standing spindle | "
        + "Q: the first (1) or second (2) setting of the rotary axes";

    public static IEnumerable<Code> Codes =>
        [
            Rows.Of(
                "G20",
                Rules.None,
                "Rapid move with a tool direction. It does not mean inches.",
                "G20 X10 Y10 Z20 ZR1",
                Addresses,
                words => Move(words, rapid: true)
            ),
            Rows.Of(
                "G21",
                Rules.None,
                "Feed move with a tool direction. It does not mean millimetres.",
                "G21 X10 ZR1 F300",
                $"{Addresses} | FW FL: the degrees a minute of a change of direction alone",
                words => Move(words, rapid: false)
            ),
        ];

    /// <summary>
    /// Says that the path from here on is only the tip's, so that no post takes it for three-axis work.
    /// </summary>
    public static void Lean(Machine machine, string what)
    {
        machine.Warn(
            "PAL034",
            $"{what} needs rotary axes, whose values depend on the machine. "
                + "Only the path of the tool's tip on the part is worked out."
        );
        machine.Mark(new MachineDependent("the swivel of the rotary axes"));
    }

    private static void Move(PalWords words, bool rapid)
    {
        var machine = words.Machine;
        var target = Lines.Ends(words, rotary: false);
        if (target.Named == Axes.None && !words.HasAny($"XR YR ZR {Turns} {Gripper}"))
            throw words.Refuse(
                "PAL035",
                $"{words.Name} is a move in PAL, and this one has no end and no direction. "
                    + $"For units write {(rapid ? "G70" : "G71")}."
            );
        var upright = default(Position).With(machine.Setup.Plane.Normal(), 1);
        var before = machine.Recall<Aim>() ?? new(default, upright);
        var aim = ReadAim(words, before, upright);
        machine.Remember(aim);
        if (aim.Direction.DistanceTo(before.Direction) > Negligible.Noise || words.HasAny(Gripper))
        {
            if (!Channels.IsRobot(machine))
                Lean(machine, "this direction");
            words.Accept($"{Gripper} Q FW FL");
        }
        words.Block.Select(rapid ? "G0" : "G1");
        if (target.Named != Axes.None)
            Track.Straight(machine, target, rapid);
    }

    private static Aim ReadAim(PalWords words, Aim before, Position upright)
    {
        var vector = new Position(words["XR"] ?? 0, words["YR"] ?? 0, words["ZR"] ?? 0);
        if (!words.HasAny(Turns))
            return vector == default ? before : new(default, vector * (1 / vector.DistanceTo(default)));
        if (vector != default)
            throw words.Refuse("PAL003", "the direction is given both as a vector and by angles. Keep one.");
        var angles = before.Angles;
        foreach (var axis in Axes.Rotary)
            angles[axis] = words.Coordinate($"{axis}", angles[axis]) ?? angles[axis];
        return new(
            angles,
            Transform
                .Rotate(angles.A, Plane.YZ)
                .Then(Transform.Rotate(angles.B, Plane.ZX))
                .Then(Transform.Rotate(angles.C))
                .Turn(upright)
        );
    }

    public sealed record Aim(Position Angles, Position Direction);
}
