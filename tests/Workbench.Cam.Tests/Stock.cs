using CsCheck;
using Moq;

namespace Workbench.Cam.Tests;

/// <summary>
/// A block with its top at Z0, cut at sample points by a flat tool. It uses none of the library's offsets.
/// </summary>
internal sealed class Stock
{
    private const double Cell = 0.37;
    private readonly Dictionary<(int, int), double> heights = [];

    public Stock(IEnumerable<MachineEvent> moves, double diameter)
    {
        foreach (var move in moves)
        {
            var steps = move.Kind == EventKind.Arc ? move.Chords(0.001) : 1;
            var vertical = move.Kind != EventKind.Arc && move.From.In(Plane.XY).DistanceTo(move.To.In(Plane.XY)) < 1e-6;
            var radius = diameter / 2;
            for (var i = 0; i < steps; i++)
            {
                Position from = move.PointAt((double)i / steps),
                    to = move.PointAt((i + 1.0) / steps);
                var line = new Segment(from.In(Plane.XY), to.In(Plane.XY));
                var z = Math.Min(from.Z, to.Z);
                foreach (var cell in z < 0 ? Cells(line.From, line.To, radius) : [])
                {
                    if (
                        heights.GetValueOrDefault(cell) <= z + 1e-6
                        || line.DistanceTo(At(cell)) is var distance && distance > radius
                    )
                        continue;
                    if (distance < radius - 0.005)
                    {
                        Crashes = Crashes + (move.Kind == EventKind.Rapid ? 1 : 0);
                        Plunges = Plunges + (vertical ? 1 : 0);
                    }
                    heights[cell] = z;
                }
            }
        }
    }

    /// <summary>Rectangles and circles, added and cut away.</summary>
    public static Gen<Shape> Shapes { get; } =
        Gen.Select(Gen.Int[0, 3], Gen.Int[4, 18], Gen.Int[4, 18], Gen.Int[0, 30], Gen.Int[0, 20], Gen.Int[0, 5])
            .Array[1, 4]
            .Select(steps => steps.Aggregate(Shape.Rectangle(30, 20), (shape, step) =>
                {
                    var (kind, width, height, x, y, turn) = step;
                    var piece = (
                        kind % 2 == 0 ? Shape.Circle(width) : Shape.Rectangle(width, height).Rotate(turn * 18)
                    ).At(x, y);
                    return kind < 2 ? shape + piece : shape - piece;
                }));

    public int Crashes { get; }

    public int Plunges { get; }

    public IEnumerable<Point> Cut => heights.Keys.Select(At);

    public double this[Point point] =>
        heights.GetValueOrDefault(((int)Math.Round(point.X / Cell), (int)Math.Round(point.Y / Cell)));

    public static IEnumerable<Point> Samples(Point from, Point to, double margin) => Cells(from, to, margin).Select(At);

    public static Outcome Run(Action<Mill> cut, double diameter = 4)
    {
        var language = new Mock<ILanguage> { DefaultValue = DefaultValue.Empty };
        var dialect = new Mock<IDialect>();
        dialect.Setup(d => d.Id).Returns("none");
        dialect
            .Setup(d => d.Open(It.IsAny<MachineProfile>(), It.IsAny<DialectOptions>(), It.IsAny<IFeatures>()))
            .Returns(language.Object);
        return new Bench(new FeatureSet([dialect.Object]), "none").Do(machine =>
        {
            machine.SetSpindle(new(Turn.Clockwise, 10000));
            cut(
                new Mill(machine)
                {
                    Diameter = diameter,
                    Feed = 600,
                    PlungeFeed = 200,
                }
            );
        });
    }

    public static IReadOnlyList<MachineEvent> Moves(Action<Mill> cut, double diameter = 4)
    {
        var outcome = Run(cut, diameter);
        Assert.That(outcome.Errors, Is.Empty);
        return outcome.Moves;
    }

    /// <summary>The block after an operation that must neither rapid nor plunge into it.</summary>
    public static Stock After(Action<Mill> cut, double diameter = 4)
    {
        var stock = new Stock(Moves(cut, diameter), diameter);
        Assert.That((stock.Crashes, stock.Plunges), Is.EqualTo((0, 0)), "crashes and plunges");
        return stock;
    }

    private static Point At((int X, int Y) cell) => new(cell.X * Cell, cell.Y * Cell);

    private static IEnumerable<(int, int)> Cells(Point a, Point b, double margin)
    {
        for (
            var x = (int)Math.Floor((Math.Min(a.X, b.X) - margin) / Cell);
            x * Cell <= Math.Max(a.X, b.X) + margin;
            x++
        )
        for (
            var y = (int)Math.Floor((Math.Min(a.Y, b.Y) - margin) / Cell);
            y * Cell <= Math.Max(a.Y, b.Y) + margin;
            y++
        )
            yield return (x, y);
    }
}
