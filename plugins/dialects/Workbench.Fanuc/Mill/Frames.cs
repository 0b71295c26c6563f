namespace Workbench.Fanuc;

/// <summary>
/// Rotation, scaling and mirrors. A point is turned first, then scaled, then mirrored, in whatever order they were
/// switched on.
/// </summary>
internal static class Frames
{
    private static readonly Group Mirror = new("mirror", Groups.Distance.Rank + 20, IsModal: false);

    public static Group Scaling { get; } = new("scaling", Groups.Distance.Rank + 30);

    public static Group Rotation { get; } = new("rotation", Groups.Distance.Rank + 40);

    public static IEnumerable<Code> Rows(AxisWords axes, DialectOptions options)
    {
        var adds = options.Flag(
            "incrementalRotation",
            false,
            "Under G91 the R of G68 adds to the angle in force (parameter 5400 bit 0)."
        );
        Code[] rows =
        [
            new("G50", Scaling, "", "Ends scaling.", (_, machine) =>
                Change(machine, Now(machine) with { Scale = Transform.Identity })
            ),
            new Code(
                "G51",
                Scaling,
                "X Y Z P I J K",
                "Scales about a point, or about the tool. A factor without a point counts thousandths.",
                Scale
            )
            {
                Example = "G51 X0 Y0 Z0 P2000",
            }.Where(
                ("P", "the factor of all axes"),
                ("I", "the factor of X"),
                ("J", "the factor of Y"),
                ("K", "the factor of Z")
            ),
            MirrorOn("G51.1"),
            MirrorOn("G101"),
            MirrorOff("G50.1"),
            MirrorOff("G100"),
            new Code(
                "G68",
                Rotation,
                "X Y Z R",
                "Turns the plane about a point, or about the tool.",
                (block, machine) => Rotate(block, machine, adds)
            )
            {
                Example = "G68 X0 Y0 R30.",
            }.Where(("R", "the degrees, counter-clockwise")),
            new("G69", Rotation, "", "Ends the rotation.", (_, machine) =>
                Change(machine, Now(machine) with { Turn = Transform.Identity, Angle = 0 })
            ),
        ];
        return rows.Select(row => TakesAxisWords(row) ? Family.WithoutMove(row, axes) : row);
    }

    /// <summary>Whether it is one of these rows, and its axis words are a centre or a mirror.</summary>
    public static bool TakesAxisWords(Code code) =>
        code.Words != "" && (code.Group == Mirror || code.Group == Scaling || code.Group == Rotation);

    private static Code MirrorOn(string name) =>
        MirrorRow(name, "Mirrors the named axes about the given values.", (block, machine) =>
            SetMirrors(machine, OffsetCodes.NeedAxisValues(block), on: true)
        );

    private static Code MirrorOff(string name) =>
        MirrorRow(name, "Ends the mirror on the named axes; on all, if none is named.", (block, machine) =>
            SetMirrors(machine, block.HasAxisWords ? block.AxisValues : Target.At(default), on: false)
        );

    private static Code MirrorRow(string name, string help, Handler run) =>
        new(name, Mirror, "X Y Z", help, run) { Example = $"{name} X0" };

    private static RotationAndScale Now(Machine machine) =>
        machine.Recall<RotationAndScale>() ?? new(Transform.Identity, 0, Transform.Identity, default);

    // An axis that is left out takes the tool's place, so the old rotation or scale must be off before this is asked.
    private static Position Center(Block block) => block.AxisValues.From(block.Machine.Position);

    private static void Rotate(Block block, Machine machine, bool adds)
    {
        var plane = machine.Setup.Plane;
        var offPlane = plane.Normal().Letter();
        if (block.Has(offPlane))
            block.Warn(
                "FAN025",
                $"G68 turns the {plane} plane, so {offPlane} is no part of its centre, and no move is shown for it. "
                    + "Remove it, or select the plane first.",
                offPlane
            );
        var angle = block.Need('R', "the angle") + (adds && machine.Setup.Incremental ? Now(machine).Angle : 0);
        Change(machine, Now(machine) with { Turn = Transform.Identity });
        Change(
            machine,
            Now(machine) with
            {
                Turn = Transform.Rotate(angle, plane).About(Center(block)),
                Angle = angle,
            }
        );
    }

    private static void Scale(Block block, Machine machine)
    {
        if (block.Has('P') == block.HasAny("IJK"))
            throw block.Refuse(
                "WRD003",
                "G51 needs either P, one factor for all axes, or I, J and K. Give one of the two."
            );
        var letters = block.Has('P') ? "PPP" : "IJK";
        var scale = Transform.Scale(Factor(block, letters[0]), Factor(block, letters[1]), Factor(block, letters[2]));
        Change(machine, Now(machine) with { Scale = Transform.Identity });
        Change(machine, Now(machine) with { Scale = scale.About(Center(block)) });
    }

    private static double Factor(Block block, char letter)
    {
        if (!block.Has(letter) || block.HasPoint(letter))
            return block.Find(letter) ?? 1;
        var factor = block[letter] / 1000;
        if (Math.Abs(factor) < 0.1)
            block.Warn(
                "FAN010",
                $"{letter} has no point, so the factor is {Numbers.Format(factor)}. "
                    + "For a plain factor, write the point.",
                letter
            );
        return factor;
    }

    private static void SetMirrors(Machine machine, Target axes, bool on)
    {
        var mirrors = Now(machine).Mirrors.Only(~axes.Named);
        foreach (var axis in on ? axes.Named : Axes.None)
            mirrors.Set(axis, axes[axis]);
        Change(machine, Now(machine) with { Mirrors = mirrors });
    }

    private static void Change(Machine machine, RotationAndScale frame)
    {
        double Sign(Axis axis) => frame.Mirrors.Named.Has(axis) ? -1 : 1;
        var mirror = Transform.Scale(Sign(Axis.X), Sign(Axis.Y), Sign(Axis.Z)).About(frame.Mirrors.From(default));
        machine.Remember(frame);
        machine.Coordinates = machine.Coordinates with { Transform = frame.Turn.Then(frame.Scale).Then(mirror) };
    }

    private sealed record RotationAndScale(Transform Turn, double Angle, Transform Scale, Target Mirrors);
}
