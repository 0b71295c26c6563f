namespace Workbench.Fanuc;

/// <summary>The three box cycles. Their corner and taper stay in force until another motion mode.</summary>
internal sealed class Boxes(CodeSystem system, LatheSpindle spindle, DialectOptions options)
{
    private readonly double pullOutTenths = options
        .Read("threadPullOut", "0", "The pull-out of the threading box, in tenths of the lead (parameter 5130).")
        ?.Number(0, 127)
        ?? 0;

    public IEnumerable<Code> Rows =>
        [
            Row(
                Role.TurningBox,
                "Turning box: in along X, a cut to the corner, out at the feed, and back.",
                "X28. Z-20. F0.2"
            ),
            Row(Role.ThreadingBox, "Threading box: one pass of lead F to the corner, and back.", "X29.4 Z-20. F1.5"),
            Row(
                Role.FacingBox,
                "Facing box: in along Z, a cut to the corner, out at the feed, and back.",
                "X0 Z-1. F0.2"
            ),
        ];

    private Code Row(Role role, string help, string words)
    {
        var example = $"S600 M3\nG0 X32. Z2.\n{system[role]} {words}";
        return new Code(system[role], Groups.Motion, "X Z U W R", help, (block, machine) => Run(block, machine, role))
        {
            Example = example,
        }.Where(("R", $"{(role == Role.FacingBox ? "Z" : "the radius")} at the cut's start, less that at its end"));
    }

    private void Run(Block block, Machine machine, Role role)
    {
        var box = Store(block, machine);
        if (!block.HasAxisWords)
            return;
        Wrapping.Forbid(block, machine);
        if (role == Role.ThreadingBox)
        {
            if (machine.Feed <= 0)
                throw block.Refuse("FAN036", "the thread has no lead. Give F.");
            Cut(machine, box, ("pitch", machine.Feed), ("pullOut", pullOutTenths * machine.Feed / 10));
            spindle.CheckThread(block, machine);
        }
        else
        {
            var facing = role == Role.FacingBox;
            Cut(machine, Compensated(box, machine, facing), ("facing", facing));
            spindle.CheckCut(block, machine);
        }
    }

    /// <summary>The box in force, with what the block changes of it.</summary>
    private Box Store(Block block, Machine machine)
    {
        var name = block.Running!.Name;
        var old =
            machine.Registers[Register.Series] != 0 && machine.Recall<Box>() is { } kept && kept.Code == name
                ? kept
                : null;
        if (old is null && !block.HasAxisWords)
            block.Warn("FAN052", $"{name} is a box cycle, and has no corner here. {system.Hint}");
        // U and W count from the tool, but an axis that is left out keeps the old corner's value.
        var given = Target.At(machine.Resolve(block.Target), block.Target.Named);
        var corner = given.From(old is null ? machine.Position : machine.Position.With(Plane.ZX, old.Corner));
        var box = new Box(name, corner.In(Plane.ZX), block.Length('R') ?? old?.Taper ?? 0);
        machine.Remember(box);
        machine.Registers[Register.Series] = 1;
        return box;
    }

    private static void Cut(Machine machine, Box box, params (string, object)[] how) =>
        CompensationCodes.Without(machine, () =>
            machine.Cycle("turn-box", [("x", box.Corner.Y), ("z", box.Corner.X), ("taper", box.Taper), .. how])
        );

    // The nose stays inside the box, one radius from the cut and from the way out.
    private static Box Compensated(Box box, Machine machine, bool facing)
    {
        if (machine.Setup.Compensation is not { IsOn: true } nose)
            return box;
        Point AlongCut(Point point) => facing ? new(point.Y, point.X) : point;
        var toStart = AlongCut(machine.Position.In(Plane.ZX) - box.Corner);
        if (toStart.X == 0)
            return box;
        var slope = box.Taper / toStart.X;
        var back = Math.Sign(toStart.X) * nose.Radius;
        var toNoseCenter = new Point(back, slope * back + Math.Sign(toStart.Y) * nose.Radius * double.Hypot(1, slope));
        var toTip = toNoseCenter + AlongCut(Compensation.ToTip(nose.Tip)) * nose.Radius;
        return box with { Corner = box.Corner + AlongCut(toTip), Taper = slope * (toStart.X - toTip.X) };
    }

    /// <param name="Corner">In Z and the radius.</param>
    private sealed record Box(string Code, Point Corner, double Taper);
}
