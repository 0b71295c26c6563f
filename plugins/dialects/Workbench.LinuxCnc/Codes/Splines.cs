namespace Workbench.LinuxCnc;

/// <summary>Splines in the XY plane. All three kinds are NURBS, and are cut as short lines.</summary>
internal static class Splines
{
    private const int LeastOrder = 3;

    public static IEnumerable<Code> Rows =>
        [
            Row(
                "G5",
                "X Y I J P Q",
                "A cubic spline. Its control points lie at I, J from the start and at P, Q from the end.",
                Cubic,
                "G5 X20 Y10 I0 J5 P0 Q-5 F300"
            ),
            Row(
                "G5.1",
                "X Y I J",
                "A quadratic spline. Its control point lies at I, J from the start.",
                Quadratic,
                "G5.1 X20 Y0 I10 J10 F300"
            ),
            Row(
                "G5.2",
                "X Y P L",
                "Adds a control point of weight P to a NURBS of order L, which starts where the tool is.",
                Collect,
                "G5.2 X0 Y10 P1 L3 F300\nX10 Y10 P1\nG5.3"
            ),
            Row("G5.3", "", "Cuts the NURBS that G5.2 began.", Close),
        ];

    public static void NeedClosed(Machine machine)
    {
        if (machine.Recall<Nurbs>() is not null)
            throw new RefusalException(
                "NGC006",
                "a NURBS that G5.2 began is never cut. Add G5.3 after its last control point."
            );
    }

    private static Code Row(string name, string words, string help, Handler run, string? example = null) =>
        new(name, Groups.Motion, words, help, Check + run) { Example = example };

    private static void Check(Block block, Machine machine)
    {
        Tools.NeedNoCompensation(block, machine);
        if (machine.Setup.Plane != Plane.XY || machine.Setup.FeedMode == FeedMode.InverseTime)
            throw block.Refuse(
                "NGC007",
                "a spline needs the XY plane, and cannot run in inverse time. Give G17 and G94 first."
            );
        if (machine.Recall<Nurbs>() is { } open && open.Points[0].At != Here(machine))
            NeedClosed(machine);
    }

    private static Point Here(Machine machine) => machine.Position.In(Plane.XY);

    private static Point End(Block block) => block.Machine.Resolve(block.Target).In(Plane.XY);

    private static Point Pair(Block block, char x, char y) =>
        new Point(block.Need(x, "a control point's X"), block.Need(y, "a control point's Y"))
        * block.Machine.Setup.Unit;

    private static void Cubic(Block block, Machine machine)
    {
        Point start = Here(machine),
            end = End(block),
            last = Pair(block, 'P', 'Q');
        var first =
            !block.HasAny("IJ") && machine.Recall<Tangent>() is { } before && before.At == start
                ? before.Onward
                : Pair(block, 'I', 'J');
        new Nurbs([new(start), new(start + first), new(end + last), new(end)], Order: 4).Cut(machine);
        machine.Remember(new Tangent(end, -last));
    }

    private static void Quadratic(Block block, Machine machine)
    {
        if (block['I'] == 0 && block['J'] == 0)
            throw block.Refuse("WRD003", "G5.1 needs I or J other than 0, for its control point.");
        var start = Here(machine);
        var control = start + new Point(block['I'], block['J']) * machine.Setup.Unit;
        new Nurbs([new(start), new(control), new(End(block))], Order: 3).Cut(machine);
    }

    private static void Collect(Block block, Machine machine)
    {
        var curve = machine.Recall<Nurbs>() ?? new([new(Here(machine))], LeastOrder);
        var weight = block.Find('P') ?? 1;
        if (weight <= 0 || block.Has('X') != block.Has('Y') || (!block.Has('X') && curve.Points.Count > 1))
            throw block.Refuse("NGC008", "a control point needs both X and Y, and a weight above 0. Check X, Y and P.");
        var order = block.Has('L') ? Math.Max(LeastOrder, block.NeedWhole('L', "the order", 0, 32)) : curve.Order;
        // With no X and Y, P is the weight of the starting point.
        machine.Remember(
            new Nurbs(block.Has('X') ? curve.Points.Add(new(End(block), weight)) : [new(Here(machine), weight)], order)
        );
    }

    private static void Close(Block block, Machine machine)
    {
        if (machine.Recall<Nurbs>() is not { } curve || curve.Points.Count < curve.Order)
            throw block.Refuse(
                "NGC009",
                "the NURBS has fewer control points than its order. Give them with G5.2 first."
            );
        curve.Cut(machine);
        machine.Remember<Nurbs>(null);
        block.Select("G80");
    }

    private sealed record Tangent(Point At, Point Onward);
}
