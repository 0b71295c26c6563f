namespace Workbench.Fanuc;

/// <summary>Lines that are given by their angle, as a drawing has them. Points are Z and the radius.</summary>
internal static class AngledLines
{
    private const int LinesAhead = 20;

    // How far an end that is given whole may lie beside its angle, in mm.
    private const double Tolerance = 0.02;

    /// <summary>
    /// Where a line ends: at the one coordinate that is given, or with none where it meets the next line.
    /// </summary>
    public static Target End(Block block, Target given, double angle)
    {
        var machine = block.Machine;
        if (machine.Setup.Plane != Plane.ZX || (given.Named & ~(Axes.X | Axes.Z)) != 0)
            throw block.Refuse(
                "FAN035",
                "an angle works only with X and Z, in their plane. Give G18, and move C in a block of its own."
            );
        var line = new Line(machine.Position.In(Plane.ZX), angle);
        var end = machine.Resolve(given).In(Plane.ZX);
        if (given.Named == (Axes.X | Axes.Z))
        {
            if (Math.Abs(line.Way.Cross(end - line.Through)) > Tolerance)
                block.Warn(
                    "FAN046",
                    "X and Z fix this line, and it does not run at the given angle. Remove one of the three."
                );
            return given;
        }
        var limit = given.Named switch
        {
            Axes.X => new Line(end, 0),
            Axes.Z => new Line(end, 90),
            _ => NextLine(block, machine),
        };
        var sine = line.Way.Cross(limit.Way);
        if (Math.Abs(sine) <= Negligible.Drift)
            throw block.Refuse(
                "FAN032",
                "a line at this angle never gets there. Check the angle, which counts from +Z."
            );
        return Target.In(Plane.ZX, line.Through + line.Way * ((limit.Through - line.Through).Cross(limit.Way) / sine));
    }

    /// <summary>
    /// While <see cref="LatheState.Peeking"/>: takes note of a straight move, in place of running it.
    /// </summary>
    public static void Notice(Machine machine, in Target target, double? angle)
    {
        var peek = machine.Recall<Peek>()!;
        if (!peek.IsSeen && angle is { } direction && target is { Named: Axes.X | Axes.Z, Relative: Axes.None })
            peek.Line = new(target.From(default).In(Plane.ZX), direction);
        peek.IsSeen = true;
    }

    private static Line NextLine(Block block, Machine machine)
    {
        var peek = new Peek();
        machine.Remember(peek);
        machine.Set(LatheState.Peeking, true);
        var last = block.Flow.Next;
        for (
            var i = 0;
            i < LinesAhead && !peek.IsSeen && block.Interpreter.Trace(block.Flow.Next, last).Count == 0;
            i++
        )
            last = Flow.After(last);
        machine.Set(LatheState.Peeking, false);
        machine.Remember<Peek>(null);
        return peek.Line
            ?? throw block.Refuse(
                "FAN034",
                "a line with only an angle ends where it meets the next. "
                    + "Give the next block absolute X and Z, and its own angle."
            );
    }

    private readonly record struct Line(Point Through, double Angle)
    {
        public Point Way => Point.Polar(1, Angle);
    }

    /// <summary>
    /// What the block after an angle says. It is filled in during a look-ahead, whose other changes are all undone.
    /// </summary>
    private sealed class Peek
    {
        public bool IsSeen { get; set; }

        public Line? Line { get; set; }
    }
}
