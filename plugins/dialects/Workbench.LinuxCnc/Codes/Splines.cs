using System.Collections.Immutable;

namespace Workbench.LinuxCnc;

/// <summary>Splines in the XY plane. All three kinds are NURBS, and are cut as short lines.</summary>
internal static class Splines
{
    private const double Tolerance = 0.001;

    public static IEnumerable<Code> Rows => ((Code[])
    [
        new("G5", Groups.Motion, "X Y I J P Q", "A cubic spline. Its control points lie at I, J from the start and at P, Q from the end.", Cubic)
        { Example = "G5 X20 Y10 I0 J5 P0 Q-5 F300" },
        new("G5.1", Groups.Motion, "X Y I J", "A quadratic spline. Its control point lies at I, J from the start.", Quadratic)
        { Example = "G5.1 X20 Y0 I10 J10 F300" },
        new("G5.2", Groups.Motion, "X Y P L", "Adds a control point of weight P to a NURBS of order L, which starts where the tool is.", Collect)
        { Example = "G5.2 X0 Y10 P1 L3 F300\nX10 Y10 P1\nG5.3" },
        new("G5.3", Groups.Motion, "", "Cuts the NURBS that G5.2 began.", Close),
    ]).Select(row => row.Before(Check));

    public static void NeedClosed(Machine machine)
    {
        if (machine.Recall<Nurbs>() is not null)
            throw new RefusalException("NGC006", "a NURBS that G5.2 began is never cut. Add G5.3 after its last control point.");
    }

    private static void Check(Block block, Machine machine)
    {
        Tools.NeedNoCompensation(block, machine);
        if (machine.Setup.Plane != Plane.XY || machine.Setup.FeedMode == FeedMode.InverseTime)
            throw block.Refuse("NGC007", "a spline needs the XY plane, and cannot run in inverse time. Give G17 and G94 first.");
        if (machine.Recall<Nurbs>() is { } open && open.Points[0].At != Here(machine))
            NeedClosed(machine);
    }

    private static Point Here(Machine machine) => machine.Position.In(Plane.XY);

    private static Point End(Block block) => block.Machine.Resolve(block.Target).In(Plane.XY);

    private static Point Pair(Block block, char x, char y) =>
        new Point(block.Need(x, "a control point's X"), block.Need(y, "a control point's Y")) * block.Machine.Setup.Unit;

    private static void Cubic(Block block, Machine machine)
    {
        Point start = Here(machine), end = End(block), last = Pair(block, 'P', 'Q');
        var first = !block.HasAny("IJ") && machine.Recall<Tangent>() is { } before && before.At == start ? before.Onward : Pair(block, 'I', 'J');
        Cut(machine, [(start, 1), (start + first, 1), (end + last, 1), (end, 1)], 4);
        machine.Remember(new Tangent(end, -last));
    }

    private static void Quadratic(Block block, Machine machine)
    {
        if (block['I'] == 0 && block['J'] == 0)
            throw block.Refuse("WRD003", "G5.1 needs I or J other than 0, for its control point.");
        Cut(machine, [(Here(machine), 1), (Here(machine) + new Point(block['I'], block['J']) * machine.Setup.Unit, 1), (End(block), 1)], 3);
    }

    private static void Collect(Block block, Machine machine)
    {
        var (curve, weight) = (machine.Recall<Nurbs>() ?? new([(Here(machine), 1)], 3), block.Find('P') ?? 1);
        if (weight <= 0 || block.Has('X') != block.Has('Y') || (!block.Has('X') && curve.Points.Count > 1))
            throw block.Refuse("NGC008", "a control point needs both X and Y, and a weight above 0. Check X, Y and P.");
        machine.Remember(new Nurbs(block.Has('X') ? curve.Points.Add((End(block), weight)) : [(Here(machine), weight)],
            block.Has('L') ? Math.Max(3, block.NeedWhole('L', "the order", 0, 32)) : curve.Order));
    }

    private static void Close(Block block, Machine machine)
    {
        if (machine.Recall<Nurbs>() is not { } curve || curve.Points.Count < curve.Order)
            throw block.Refuse("NGC009", "the NURBS has fewer control points than its order. Give them with G5.2 first.");
        Cut(machine, [.. curve.Points], curve.Order);
        machine.Remember<Nurbs>(null);
        block.Select("G80");
    }

    private static void Cut(Machine machine, (Point At, double Weight)[] points, int order)
    {
        var spans = points.Length - order + 1;
        // Four pieces a span at least, since the middle of an S lies on its chord.
        for (var piece = 0; piece < 4 * spans; piece++)
            Divide(piece / 4.0, (piece + 1) / 4.0, 0);

        void Divide(double from, double to, int depth)
        {
            var end = to == spans ? points[^1].At : At(to);
            bool Near(double part) => At(from + (to - from) * part).DistanceTo(Here(machine) + (end - Here(machine)) * part) <= Tolerance;
            if (depth == 12 || (Near(0.25) && Near(0.5) && Near(0.75)))
            {
                machine.Line(Target.In(Plane.XY, end));
                return;
            }
            Divide(from, (from + to) / 2, depth + 1);
            Divide((from + to) / 2, to, depth + 1);
        }

        // De Boor's algorithm, over even knots that are clamped at both ends.
        Point At(double t)
        {
            Span<(Point Sum, double Weight)> mix = stackalloc (Point, double)[order];
            var span = Math.Min((int)t, spans - 1);
            for (var i = 0; i < order; i++)
                mix[i] = (points[span + i].At * points[span + i].Weight, points[span + i].Weight);
            for (var level = 1; level < order; level++)
            {
                for (var i = order - 1; i >= level; i--)
                {
                    double low = Math.Max(0, span + i - order + 1), high = Math.Min(spans, span + i + 1 - level), part = (t - low) / (high - low);
                    mix[i] = (mix[i - 1].Sum * (1 - part) + mix[i].Sum * part, double.Lerp(mix[i - 1].Weight, mix[i].Weight, part));
                }
            }
            return mix[^1].Sum / mix[^1].Weight;
        }
    }

    private sealed record Tangent(Point At, Point Onward);

    private sealed record Nurbs(ImmutableList<(Point At, double Weight)> Points, int Order);
}
