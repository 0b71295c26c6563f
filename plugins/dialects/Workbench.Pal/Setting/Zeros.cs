namespace Workbench.Pal;

/// <summary>Planes, zero points, shifts, mirroring and scaling.</summary>
internal static class Zeros
{
    // A smaller factor would shrink a part to nothing, and is taken for a slip.
    private const double LeastScale = 1e-3;

    private const string Turns =
        "WA WI: the turn about the infeed axis: from the stored zero point, or from the present angle | "
        + "AA AI BA BI CA CI: the shift of a rotary axis, under G15 IP0";

    public static IEnumerable<Code> Codes =>
        [
            .. ModeCodes.Planes.Select(row => row with { Run = (block, machine) => SelectPlane(row, block, machine) }),
            Change("G50", "Cancels the shifts, the turn and the mirror, but not the scale.", "", "", (_, frame) =>
                frame.Unshifted
            ),
            Rows.Of(
                "G51",
                Rules.Both | Rules.FixedAxes,
                "Writes a stored zero point.",
                "G51 Q55 XA200 YI-40",
                "Q: the zero point, 54 to 57 | XA YA ZA: its machine coordinates | XI YI ZI: added to them",
                Store
            ),
            new("G52", Groups.OneBlock, "", "This block's G0 or G1 is in machine coordinates.", UseMachineCoordinates)
            {
                Example = "G52 G0 ZA0",
            },
            .. Enumerable.Range(PalCoordinates.MachineZero, 5).Select(WorkSystem),
            Change(
                "G58",
                "Shifts the zero point by a distance and an angle, and turns the coordinates.",
                "G58 RP40 AP60 WA45",
                "RP: the distance from the present zero point | AP: its polar angle | ZA ZI: "
                    + "the shift along the infeed axis | "
                    + $"XA XI YA YI: that shift under G19 and G18 | {Turns}",
                (words, frame) => Move(words, frame, PolarShift(words))
            ),
            Rows.Of(
                "G59",
                Rules.Both | Rules.FixedAxes,
                "Shifts the zero point, and then turns the coordinates.",
                "G59 XA20 YA10 WA30",
                $"XA YA ZA: the shift from the stored zero point | XI YI ZI: the shift from the present one | {Turns}",
                words => Move(words, PalCoordinates.Of(words.Machine), Shift(words)).Apply(words.Machine)
            ),
            Change(
                "G66",
                "Mirrors about the axes that it names; with none it ends mirroring.",
                "G66 X",
                "X Y Z: with no number: the axis that is the mirror, so X changes the sign of Y",
                Mirror
            ),
            Change(
                "G67",
                "Scales about the present zero point; alone it ends scaling.",
                "G67 SK2 Q2",
                "SK: the factor | Q: all axes (1), the plane (2) or the infeed axis (3)",
                Scale
            ),
        ];

    private static Code WorkSystem(int number)
    {
        var zero = number == PalCoordinates.MachineZero ? "the machine's zero" : $"the zero stored as G{number}";
        return new(
            $"G{number}",
            Groups.WorkSystem,
            "",
            $"Works from {zero}, and cancels shifts, mirroring and scaling.",
            (block, machine) =>
            {
                Rows.Check(block, Rules.Both);
                (
                    PalCoordinates.Of(machine).Unshifted.Unscaled with
                    {
                        System = number,
                        IsChosen = block.Running is not null,
                    }
                ).Apply(machine);
            }
        );
    }

    private static void Store(PalWords words)
    {
        OffsetCodes.SetWorkZero(words.Machine, $"G{words.Whole("Q", null, 54, 57)}", Shift(words));
        PalCoordinates.Of(words.Machine).Apply(words.Machine);
    }

    private static void UseMachineCoordinates(Block block, Machine _)
    {
        Rows.Check(block, Rules.Plain);
        if (block.Active(Rows.Command) is not null || block.Active(Groups.Motion)?.Name is not ("G0" or "G1"))
            throw block.Refuse(
                "MOT002",
                "G52 works with G0 and G1 only. Add one of them; to shift the zero point use G59."
            );
        block.InMachineCoordinates = true;
    }

    private static PalCoordinates Mirror(PalWords words, PalCoordinates frame)
    {
        var plane = words.Machine.Setup.Plane;
        bool Names(Axis axis) => words.Block.Has($"{axis}");
        if (words.HasAny("X Y Z") || Names(plane.Normal()))
            throw words.Refuse(
                "PAL041",
                $"G66 takes {plane.First()} and {plane.Second()} with no number. "
                    + "Shift the zero point to the mirror with G59 first."
            );
        return frame with { Mirror = new(Names(plane.Second()) ? -1 : 1, Names(plane.First()) ? -1 : 1) };
    }

    private static PalCoordinates Scale(PalWords words, PalCoordinates frame)
    {
        var factor = words.Positive("SK") ?? 1;
        var axes = words.Choice("Q", 1, 1, 2, 3);
        if (factor is < LeastScale or > 1e3)
            throw words.Wrong("SK", "Give a factor from 0.001 to 1000.");
        return frame with
        {
            PlaneScale = axes == 3 ? frame.PlaneScale : factor,
            DepthScale = axes == 2 ? frame.DepthScale : factor,
        };
    }

    private static Target PolarShift(PalWords words)
    {
        var plane = words.Machine.Setup.Plane;
        var step = Point.Polar(words.Need("RP") * words.Unit, words.Need("AP"));
        var target = default(Target);
        target.Set(plane.First(), step.X, relative: true);
        target.Set(plane.Second(), step.Y, relative: true);
        if (words.Level() is { } level)
            target.Set(plane.Normal(), level.Value, level.IsRelative);
        return target;
    }

    /// <summary>XA to ZI, as a target on the axes of those names.</summary>
    private static Target Shift(PalWords words)
    {
        var target = default(Target);
        foreach (var axis in Axes.Xyz)
            if (words.Level($"{axis}") is { } level)
                target.Set(axis, level.Value, level.IsRelative);
        return target;
    }

    private static Code Change(
        string name,
        string help,
        string example,
        string addresses,
        Func<PalWords, PalCoordinates, PalCoordinates> change
    ) =>
        Rows.Of(name, Rules.Both, help, example, addresses, words =>
            change(words, PalCoordinates.Of(words.Machine)).Apply(words.Machine)
        );

    private static void SelectPlane(Code row, Block block, Machine machine)
    {
        var before = machine.Setup.Plane;
        row.Run(block, machine);
        if (machine.Setup.Plane == before)
            return;
        Rows.Check(block, Rules.Plain);
        PalCoordinates.Of(machine).Unmirrored.Unscaled.Apply(machine);
    }

    private static PalCoordinates Move(PalWords words, PalCoordinates frame, Target shift)
    {
        var plane = words.Machine.Setup.Plane;
        var absolute = shift.Named & ~shift.Relative;
        var origin = frame.Sizing(plane).Then(frame.Placement).Apply(shift.Only(shift.Relative).From(default));
        origin = shift.Only(absolute).From(origin);
        foreach (var axis in Axes.Rotary)
        {
            if (words.Coordinate($"{axis}", origin[axis]) is not { } angle)
                continue;
            if (!frame.IsDirect)
                throw words.Refuse(
                    "PAL042",
                    "a rotary axis can be shifted only under G15 IP0. To turn the coordinates use WA or WI."
                );
            origin[axis] = angle;
        }
        var turn = words.OneOf("WA", "WI");
        if (turn == "WI" && frame.Turn != 0 && frame.TurnPlane != plane)
            throw words.Refuse(
                "PAL042",
                "the coordinates are turned in another plane already. "
                    + "Cancel that with G50, or incline the plane with G15.",
                turn
            );
        return (absolute == Axes.None ? frame : frame.Unmirrored) with
        {
            Origin = origin,
            Turn = words["WA"] ?? frame.Turn + (words["WI"] ?? 0) * (frame.IsMirrored ? -1 : 1),
            TurnPlane = turn is null ? frame.TurnPlane : plane,
        };
    }
}
