using CsCheck;
using Workbench.Cam;

namespace Workbench.Plugins.Tests.Fanuc;

/// <summary>
/// Roughs random contours, and follows the material as a height over each of many points along the passes.
/// </summary>
public sealed class RoughingProperties
{
    private const double Top = 20,
        Grid = 0.1,
        Slack = 0.003;

    private enum Element
    {
        Wall,
        Level,
        Slope,
        Clockwise,
        CounterClockwise,
    }

    [Test]
    public void Roughing_spares_the_contour_rapids_only_in_air_and_leaves_only_the_allowance() =>
        Gen.Int.Check(seed => new Job(new(seed)).Check(), 150);

    [Test]
    public void So_does_the_roughing_of_Manual_Guide() =>
        Gen.Int.Check(seed => new Job(new(seed)).Check(guided: true), 50);

    [Test]
    public void An_even_allowance_is_kept_everywhere() =>
        Gen.Int.Check(
            seed =>
            {
                var random = new Random(seed);
                var contour = Draw(random, hollows: true);
                var offset = 0.1 + 2 * random.NextDouble();
                var run = Installed
                    .Bench("rs274ngc")
                    .Do(machine =>
                    {
                        machine.Feed = 100;
                        machine.Rapid(new(x: Top + 3, z: -3));
                        machine.Cycle(
                            "rough-contour",
                            ("contour", contour),
                            ("depth", 1.5),
                            ("offset", offset),
                            ("returns", false)
                        );
                    });
                Assert.That(run.Diagnostics, Is.Empty);
                var nearest = run
                    .Moves.Skip(1)
                    .SelectMany(move =>
                        Enumerable.Range(0, 21).Select(i => contour.DistanceTo(move.PointAt(i / 20.0).In(Plane.ZX)))
                    )
                    .Min();
                Assert.That(nearest, Is.EqualTo(offset).Within(Slack));
            },
            60
        );

    // Whole and half numbers, so that levels often fall exactly on steps.
    private static Contour Draw(Random random, bool hollows)
    {
        var contour = Contour.From(0, random.Next(2, 12));
        var wasWall = false;
        for (var left = random.Next(2, 9); left > 0; left--)
        {
            var kind = (Element)random.Next(wasWall || contour.IsEmpty ? 1 : 0, 5);
            var rise =
                kind == Element.Level
                    ? 0
                    : Math.Clamp(random.Next(hollows ? -10 : 0, 11) / 2.0, 1 - contour.End.Y, Top - contour.End.Y);
            var step = new Point(kind == Element.Wall ? 0 : random.Next(1, 12) / 2.0, rise);
            // An arc of a smaller radius would overhang.
            var leastRadius = step.Dot(step) / (2 * Math.Min(step.X, Math.Abs(rise)));
            contour =
                kind is Element.Clockwise or Element.CounterClockwise && rise != 0
                    ? contour.ArcTo(contour.End + step, leastRadius * random.Next(1, 3), kind == Element.Clockwise)
                    : contour.LineTo(contour.End + step);
            wasWall = kind == Element.Wall;
        }
        return contour;
    }

    private sealed class Job(Random random)
    {
        // Where the contour's origin lies, in Z and the radius: far enough out for work on either side of it.
        private static readonly Point Origin = new(0, 60);
        private readonly bool facing = random.Next(2) == 0,
            hollows = random.Next(2) == 0;
        private readonly int along = random.Next(2) * 2 - 1,
            up = random.Next(2) * 2 - 1;
        private readonly double depth = random.Next(1, 7) / 2.0;

        public void Check(bool guided = false)
        {
            // Manual Guide's face cycle works only from the tailstock's side.
            if (guided && facing && up < 0)
                return;
            var contour = Draw(random, hollows);
            var allowance = new Point(hollows ? 0 : -random.Next(3) / 10.0, random.Next(4) / 4.0);
            var program = guided ? Guided(contour, allowance) : Program(contour, allowance);
            var run = Installed
                .Bench("fanuc-31i", "options.codeSystem=A", "options.decimalPoint=calculator", "tools.1.noseRadius=0")
                .Run(program);
            Assert.That(run.Diagnostics.Where(said => said.Severity != Severity.Note), Is.Empty, program);
            var part = Lows(contour.At(allowance).Segments.Select(side => (Func<double, Point>)side.PointAt));
            var stock = part.ToDictionary(column => column.Key, _ => Top);
            foreach (var move in run.Moves.Skip(1))
            {
                foreach (
                    var (column, height) in Lows([at => Back(move.PointAt(at).In(Plane.ZX))])
                        .Where(low => part.ContainsKey(low.Key))
                )
                {
                    if (height < part[column] - Slack)
                        Assert.Fail($"the move to {move.To} cuts into the contour\n{program}");
                    if (!move.IsCut && height < stock[column] - Slack)
                        Assert.Fail($"the rapid to {move.To} runs through material\n{program}");
                    if (stock[column] - height > depth + Slack)
                        Assert.Fail($"the move to {move.To} cuts deeper than {depth}\n{program}");
                    stock[column] = Math.Min(stock[column], height);
                }
            }
            Assert.That(stock.Max(column => column.Value - part[column.Key]), Is.LessThan(Slack), program);
            Assert.That(Back(run.Machine.Position.In(Plane.ZX)).DistanceTo(new(0, Top)), Is.LessThan(1e-9), program);
        }

        // The height at which each path crosses each column. The columns lie between the round numbers, where the walls
        // are.
        private static Dictionary<int, double> Lows(IEnumerable<Func<double, Point>> paths)
        {
            const double OffGrid = 0.37;
            var lows = new Dictionary<int, double>();
            foreach (var path in paths)
            {
                double from = path(0).X,
                    to = path(1).X;
                for (
                    var column = (int)Math.Ceiling(Math.Min(from, to) / Grid - OffGrid);
                    (column + OffGrid) * Grid < Math.Max(from, to);
                    column++
                )
                    lows[column] = HeightAt(path, (column + OffGrid) * Grid, forwards: from < to);
            }
            return lows;
        }

        private static double HeightAt(Func<double, Point> path, double x, bool forwards)
        {
            double low = 0,
                high = 1;
            for (var i = 0; i < 22; i++)
            {
                var middle = (low + high) / 2;
                if ((path(middle).X < x) == forwards)
                    low = middle;
                else
                    high = middle;
            }
            return path(low).Y;
        }

        private Point Turn(Point way) => facing ? new(way.Y * up, way.X * along) : new(way.X * along, way.Y * up);

        private Point Back(Point real)
        {
            var (z, radius) = real - Origin;
            return facing ? new(radius * along, z * up) : new(z * along, radius * up);
        }

        private bool IsClockwise(Segment arc) => (arc.Sweep < 0) != (facing == (along * up > 0));

        private string Words(Point point)
        {
            var (z, radius) = Turn(point) + Origin;
            return $"X{Numbers.Format(2 * radius)} Z{Numbers.Format(z)}";
        }

        private string At(Point point, string letters = "HV")
        {
            var (z, radius) = Turn(point) + Origin;
            return $"{letters[0]}{Numbers.Format(z, 8)} {letters[1]}{Numbers.Format(radius, 8)}";
        }

        private string Guided(Contour contour, Point allowance)
        {
            var shift = Turn(allowance);
            var top = Top + 0.5;
            var part = contour.Segments.Select(side =>
                !side.IsArc
                    ? $"G1451 {At(side.To)} T1"
                    : $"{(IsClockwise(side) ? "G1452" : "G1453")} {At(side.To)} {At(side.Center, "IJ")} "
                        + $"R{Numbers.Format(side.Radius, 8)} T1"
            );
            var blank = new[] { contour.End with { Y = top }, new(0, top), contour.Start }.Select(point =>
                $"G1451 {At(point)} T2"
            );
            return $"T0101\nS900 M3\nG0 {Words(new(0, Top))}\n"
                + $"G{(facing ? 1122 : up > 0 ? 1120 : 1121)} P{(along < 0 ? 1 : 2)} Q{Numbers.Format(depth)} "
                + $"C{Numbers.Format(Math.Abs(shift.Y))} D{Numbers.Format(Math.Abs(shift.X))} F0.2 E0.1 U0.4 L1 M1 "
                + $"{(facing ? "" : "S1")}\n"
                + $"G1450 {At(contour.Start)}\n{string.Join('\n', part.Concat(blank))}\nG1456\n"
                + $"G0 {Words(new(0, top + 1))}\n{Words(new(0, Top))}";
        }

        private string Program(Contour contour, Point allowance)
        {
            var code = facing ? "G72" : "G71";
            var shift = Turn(allowance);
            var start = hollows ? Words(contour.Start) : Words(contour.Start).Split(' ')[facing ? 1 : 0];
            var blocks = contour.Segments.Select(side =>
                side.IsArc
                    ? $"{(IsClockwise(side) ? "G2" : "G3")} {Words(side.To)} R{Numbers.Format(side.Radius, 8)}"
                    : $"G1 {Words(side.To)}"
            );
            return $"S900 M3\nG0 {Words(new(0, Top))}\n{code} {(facing ? 'W' : 'U')}{Numbers.Format(depth)} R0.4\n"
                + $"{code} P1 Q2 U{Numbers.Format(2 * shift.Y)} W{Numbers.Format(shift.X)} F0.2\nN1 G0 {start}\n"
                + $"{string.Join('\n', blocks)}\nN2\nM30";
        }
    }
}
