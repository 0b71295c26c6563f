namespace Workbench.TgMotion;

/// <summary>Programmed values are mirrored, then rotated, then shifted by the zero offset.</summary>
internal sealed record Frames(Transform Mirror, Transform Rotation)
{
    private const string RotationHelp =
        "Rotates by R degrees about the point X Y Z: in the plane Q (17, 18, 19) or the current one, "
        + "or about the vector I J K.";

    private static readonly Frames Plain = new(Transform.Identity, Transform.Identity);
    private static readonly Group Offsets = new("zero offset", Groups.WorkSystem.Rank, IsModal: false);
    private static readonly Group Rotations = new("rotation", Groups.WorkSystem.Rank + 10);
    private static readonly Group Mirrors = new("mirror", Groups.WorkSystem.Rank + 20);

    public static IEnumerable<Code> MirrorRows =>
        ((string[])["", "X", "Y", "Z", "XY", "XZ", "YZ", "XYZ"]).Select(MirrorRow);

    public static IEnumerable<Code> Rows(AxisWords axes) =>
        [
            new("G53", Offsets, "", "Clears the zero offset.", (_, machine) =>
                machine.Coordinates = machine.Coordinates with { LocalShift = default }
            ),
            .. Enumerable
                .Range(54, 4)
                .Select(number =>
                    OffsetRow($"G{number}", "an axis left out gets none. There is no table of offsets.", keeps: false)
                ),
            OffsetRow("G59", "an axis left out keeps its own.", keeps: true),
            OffsetCodes.SetPosition(axes),
            HomeRow(axes),
            Moves.Alone(
                new("G168", Rotations, "X Y Z R Q I J K", RotationHelp, Rotate) { Example = "G168 X10 Y10 R30" }
            ),
            new("G169", Rotations, "", "Ends the rotation.", (_, machine) =>
                Set(machine, Of(machine) with { Rotation = Transform.Identity })
            ),
        ];

    public static Plane PlaneIn(Block block) =>
        block.NeedWhole('Q', "the plane", 17, 19) switch
        {
            17 => Plane.XY,
            18 => Plane.ZX,
            _ => Plane.YZ,
        };

    private static Code MirrorRow(string axes, int index)
    {
        double Sign(char axis) => axes.Contains(axis) ? -1 : 1;
        var help =
            axes == ""
                ? "Ends mirroring."
                : $"Negates {string.Join(" and ", axes.ToCharArray())}, in place of any earlier mirror.";
        var mirror = Transform.Scale(Sign('X'), Sign('Y'), Sign('Z'));
        return new($"M{80 + index}", Mirrors, "", help, (_, machine) =>
            Set(machine, Of(machine) with { Mirror = mirror })
        );
    }

    private static Code OffsetRow(string name, string others, bool keeps)
    {
        return Moves.Alone(
            new(name, Offsets, "X Y Z", $"Sets the zero offset to X Y Z; {others}", SetOffset)
            {
                Example = $"{name} X100 Y50",
            }
        );

        void SetOffset(Block block, Machine machine) =>
            machine.Coordinates = machine.Coordinates with
            {
                LocalShift = block.AxisValues.From(keeps ? machine.Coordinates.LocalShift : default),
            };
    }

    private static Code HomeRow(AxisWords axes)
    {
        const string Help =
            "Sends the named axes home, and gives them these values there; alone, it sends X, Y and Z home.";
        return new("G98", Groups.OneBlock, axes.Words, Help, GoHome) { Example = "G98 X0 Y0" };

        void GoHome(Block block, Machine machine)
        {
            machine.Rapid(
                Target.At(default, block.HasAxisWords ? block.AxisValues.Named : Axes.Xyz) with
                {
                    Reference = Reference.Home,
                }
            );
            if (block.HasAxisWords)
                OffsetCodes.SetPosition(axes).Run(block, machine);
        }
    }

    private static void Rotate(Block block, Machine machine)
    {
        if (block.Has('Q') && block.HasAny("IJK"))
            throw block.Refuse("WRD001", "the rotation has both a plane and a vector. Keep Q, or I J K.", 'Q');
        var degrees = block.Need('R', "the angle");
        var turn = block.HasAny("IJK")
            ? Transform.Rotate(degrees, new Position(block['I'], block['J'], block['K']))
            : Transform.Rotate(degrees, block.Has('Q') ? PlaneIn(block) : machine.Setup.Plane);
        Set(machine, Of(machine) with { Rotation = turn.About(block.AxisValues.From(default)) });
    }

    private static Frames Of(Machine machine) => machine.Recall<Frames>() ?? Plain;

    private static void Set(Machine machine, Frames frames)
    {
        machine.Remember(frames);
        machine.Coordinates = machine.Coordinates with { Transform = frames.Mirror.Then(frames.Rotation) };
    }
}
