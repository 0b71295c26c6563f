namespace Workbench.Stock.Tests;

public sealed class SimulationTests
{
    [TestCase(
        "G0 X30 Y8 Z1\nG1 Z-20\nG2 J12\nG1 X62 Y33\nG0 Z1\nX5 Y5\nG1 Z-3\nX50 Z-1",
        Shop.Block,
        "tools.1.shape=ball",
        24000
    )]
    [TestCase(
        "G0 X14 Z1\nG1 Z-20\nG0 X20\nZ2\nT3 M6 M3\nX13\nG33 Z-15 K2\nG0 X20\nZ2\nT4 M6 M3\nX0\nG1 Z-9",
        VolumeTests.Bar,
        VolumeTests.Lathe,
        Math.PI * 225 * 50
    )]
    [TestCase("G0 X20 Y0 Z20\nG1 Z12\nX30 A200", "rod:30,0,40", "", Math.PI * 225 * 40)]
    public void The_surface_is_watertight_and_holds_what_is_left(
        string program,
        string stock,
        string settings,
        double whole
    )
    {
        var shop = Shop.Cut(program, stock, settings, resolution: 0.1);
        var edges = new Dictionary<(Vector3, Vector3), int>();
        var volume = 0.0;
        shop.Simulation.Mesh(
            (a, b, c, _) =>
            {
                volume += Vector3.Dot(a, Vector3.Cross(b, c)) / 6.0;
                foreach (var edge in (ReadOnlySpan<(Vector3, Vector3)>)[(a, b), (b, c), (c, a)])
                    edges[edge] = edges.GetValueOrDefault(edge) + 1;
            },
            across: 200
        );
        Assert.That(
            edges.Count(edge => edge.Value != 1 || edges.GetValueOrDefault((edge.Key.Item2, edge.Key.Item1)) != 1),
            Is.Zero
        );
        Assert.That(volume, Is.EqualTo(whole - shop.Volume).Within(1).Percent);
    }

    [Test]
    public void It_can_be_advanced_and_read_a_move_at_a_time()
    {
        var simulation = Shop.Cut("G0 X10 Y20 Z1\nG1 Z-2\nX50", advance: false).Simulation;
        simulation.Advance(upTo: 3);
        var plunged = simulation.Removed[1];
        var before = simulation.Contains(new(40, 20, -1));
        simulation.Advance();
        Assert.That(
            (Math.Round(plunged), before, simulation.Contains(new(40, 20, -1))),
            Is.EqualTo((57.0, true, false))
        );
    }

    [Test]
    public void A_probe_touches_what_is_left()
    {
        var shop = Shop.Cut(
            "G0 X30 Y20 Z1\nG1 Z-4\nX40\nG0 Z1\nT2 M6\nG38 Z-9\nG0 Z-3\nG38 X50",
            settings: "tools.2.diameter=2"
        );
        var touches = shop.Outcome.Moves.Where(move => move.Kind == EventKind.Probe).ToList();
        Assert.That(new[] { touches[0].To.Z, touches[1].To.X }, Is.EqualTo(new[] { -4, 42 }).Within(0.05));
    }

    [Test]
    public void A_probe_that_misses_is_an_error() =>
        Assert.That(Shop.Cut("G0 X30 Y20 Z5\nG38 Z1").Said.Single().Code, Is.EqualTo("PRB001"));

    [TestCase("G0 X10 Y20 Z5\nG1 Z-2\nX50\nG0 Z5", "", "box:6,16,-3,54,24,0")]
    [TestCase("G0 X16 Z2\nG1 X14\nZ-20\nX16", "kind=lathe", "bar:30,-30,0")]
    public void The_stock_is_guessed_from_the_cuts(string program, string settings, string stock) =>
        Assert.That(Shop.Cut(program, null, settings).Simulation.Stock.ToString(), Is.EqualTo(stock));

    [Test]
    public void A_resolution_beyond_the_cap_is_refused_with_the_finest_that_fits() =>
        Assert.That(
            () => Shop.Cut("G1 X1", resolution: 0.001),
            Throws.TypeOf<UsageException>().With.Message.Match(@"needs 91\d\d MB.*finest that fits is 0\.00[45]")
        );

    [Test]
    public void It_can_be_cancelled() =>
        Assert.That(
            () => Shop.Cut("G1 X1", advance: false).Simulation.Advance(cancellation: new(canceled: true)),
            Throws.InstanceOf<OperationCanceledException>()
        );
}
