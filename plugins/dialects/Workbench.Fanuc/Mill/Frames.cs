namespace Workbench.Fanuc;

/// <summary>Rotation, scaling and mirrors. A point is turned first, then scaled, then mirrored, in whatever order they were switched on.</summary>
internal static class Frames
{
    private static readonly Group Mirror = new("mirror", Groups.Distance.Rank + 20, IsModal: false);

    public static Group Scaling { get; } = new("scaling", Groups.Distance.Rank + 30);

    public static Group Rotation { get; } = new("rotation", Groups.Distance.Rank + 40);

    public static IEnumerable<Code> Rows(DialectOptions options)
    {
        var adds = options.Flag("incrementalRotation", false, "Under G91 the R of G68 adds to the angle in force (parameter 5400 bit 0).");
        return
        [
            new("G50", Scaling, "", "Ends scaling.", (_, machine) => Change(machine, Now(machine) with { Scale = Transform.Identity })),
            new Code("G51", Scaling, "X Y Z P I J K", "Scales about a point, or about the tool. A factor without a point counts thousandths.", Scale)
            { Example = "G51 X0 Y0 Z0 P2000" }.Where(("P", "the factor of all axes"), ("I", "the factor of X"), ("J", "the factor of Y"),
                ("K", "the factor of Z")),
            .. ((string[])["G51.1", "G101"]).Select(name => new Code(name, Mirror, "X Y Z", "Mirrors the named axes about the given values.",
                (block, machine) => SetMirrors(machine, OffsetCodes.NeedAxisValues(block), on: true)) { Example = $"{name} X0" }),
            .. ((string[])["G50.1", "G100"]).Select(name => new Code(name, Mirror, "X Y Z", "Ends the mirror on the named axes; on all, if none is named.",
                (block, machine) => SetMirrors(machine, block.HasAxisWords ? block.AxisValues : Target.At(default), on: false)) { Example = $"{name} X0" }),
            new Code("G68", Rotation, "X Y Z R", "Turns the plane about a point, or about the tool.", (block, machine) =>
            {
                var angle = block.Need('R', "the angle") + (adds && machine.Setup.Incremental ? Now(machine).Angle : 0);
                Change(machine, Now(machine) with { Turn = Transform.Identity });
                Change(machine, Now(machine) with { Turn = Transform.Rotate(angle, machine.Setup.Plane).About(Center(block)), Angle = angle });
            }) { Example = "G68 X0 Y0 R30." }.Where(("R", "the degrees, counter-clockwise")),
            new("G69", Rotation, "", "Ends the rotation.", (_, machine) => Change(machine, Now(machine) with { Turn = Transform.Identity, Angle = 0 })),
        ];
    }

    private static Frame Now(Machine machine) => machine.Recall<Frame>() ?? new(Transform.Identity, 0, Transform.Identity, default);

    private static Position Center(Block block) => block.AxisValues.From(block.Machine.Position);

    private static void Scale(Block block, Machine machine)
    {
        if (block.Has('P') == block.HasAny("IJK"))
            throw block.Refuse("WRD003", "G51 needs either P, one factor for all axes, or I, J and K. Give one of the two.");
        double Factor(char letter)
        {
            letter = block.Has('P') ? 'P' : letter;
            if (block.Has(letter) && !block.HasPoint(letter) && Math.Abs(block[letter]) < 100)
                block.Warn("FAN010", $"{letter} has no point, so the factor is {Numbers.Format(block[letter] / 1000)}. For a plain factor, write the point.",
                    letter);
            return block.Has(letter) ? block[letter] / (block.HasPoint(letter) ? 1 : 1000) : 1;
        }
        Change(machine, Now(machine) with { Scale = Transform.Identity });
        Change(machine, Now(machine) with { Scale = Transform.Scale(Factor('I'), Factor('J'), Factor('K')).About(Center(block)) });
    }

    private static void SetMirrors(Machine machine, Target axes, bool on)
    {
        var mirrors = Now(machine).Mirrors.Only(~axes.Named);
        foreach (var axis in on ? axes.Named : Axes.None)
            mirrors.Set(axis, axes[axis]);
        Change(machine, Now(machine) with { Mirrors = mirrors });
    }

    private static void Change(Machine machine, Frame frame)
    {
        double Sign(Axis axis) => frame.Mirrors.Named.Has(axis) ? -1 : 1;
        var mirror = Transform.Scale(Sign(Axis.X), Sign(Axis.Y), Sign(Axis.Z)).About(frame.Mirrors.From(default));
        machine.Remember(frame);
        machine.Coordinates = machine.Coordinates with { Transform = frame.Turn.Then(frame.Scale).Then(mirror) };
    }

    private sealed record Frame(Transform Turn, double Angle, Transform Scale, Target Mirrors);
}
