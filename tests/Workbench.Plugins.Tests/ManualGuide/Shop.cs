using System.Numerics;
using Workbench.Stock;

namespace Workbench.Plugins.Tests.ManualGuide;

/// <summary>Runs programs on a lathe with a full turret, and measures what they leave.</summary>
internal static class Shop
{
    public const string Turning = "G95 G97 S800 M4|",
        Driven = "M14|G94 G97 S2000 M103|";

    private static readonly string[] Turret =
    [
        "kind=lathe",
        "start.x=60",
        "start.z=60",
        "tools.1.noseRadius=0.4",
        "tools.1.tip=3",
        "tools.2.noseRadius=0.4",
        "tools.2.tip=2",
        "tools.3.width=3",
        "tools.3.noseRadius=0.2",
        "tools.3.tip=3",
        "tools.4.width=3",
        "tools.4.noseRadius=0.2",
        "tools.4.tip=2",
        "tools.5.width=3",
        "tools.5.noseRadius=0.2",
        "tools.5.tip=7",
        "tools.6.tip=8",
        "tools.7.tip=6",
        "tools.8.diameter=6",
        "tools.8.tip=7",
        "tools.9.diameter=6",
        "tools.9.tip=8",
        "tools.10.diameter=8",
        "tools.10.shape=vee",
        "tools.10.tip=7",
        "tools.11.diameter=1",
        "tools.11.tip=7",
    ];

    public static Bench Bench(params string[] settings) => Installed.Bench("fanuc-31i", [.. Turret, .. settings]);

    public static Outcome Run(string program, params string[] settings) =>
        Bench(settings).Run(program.Replace('|', '\n'));

    public static Simulation Cut(string program, double resolution, params string[] settings) =>
        Cut(Bench(settings), program.Replace('|', '\n'), resolution);

    /// <summary>Cuts the blank that the program declares. It must run without a warning or a crash.</summary>
    public static Simulation Cut(Bench bench, string program, double resolution)
    {
        var run = bench.Run(program);
        Assert.That(run.Diagnostics.Where(said => said.Code is not ("MGI001" or "MGI013")), Is.Empty);
        var simulation = Simulate(bench, run, resolution);
        Assert.That(simulation.IsGuessed, Is.False);
        Assert.That(simulation.Crashes, Is.Empty);
        return simulation;
    }

    public static Simulation Simulate(Bench bench, Outcome run, double resolution)
    {
        var cuts = new CutList(bench.Profile);
        foreach (var e in run.Events)
            cuts.Accept(e);
        var simulation = new Simulation(cuts, new() { Resolution = resolution }, "test.nc", _ => { });
        simulation.Advance();
        return simulation;
    }

    public static bool Has(this Simulation part, double x, double y, double z) =>
        part.Contains(new Vector3((float)x, (float)y, (float)z));

    /// <summary>The blank must be gone just where a rule of Z and the radius says.</summary>
    public static void LacksTurned(this Simulation part, Func<double, double, bool> isGone) =>
        Compare(
            part,
            0.15,
            from z in Range(part.Stock.Min.Z, part.Stock.Max.Z, 0.13)
            from r in Range(part.Stock.Bore / 2, part.Stock.Max.X, 0.13)
            select new Position(r, 0, z),
            at => isGone(at.Z, at.X)
        );

    /// <summary>The same for a rule of the place on the face, and Z.</summary>
    public static void Lacks(this Simulation part, Func<Point, double, bool> isGone) =>
        Compare(
            part,
            0.2,
            from z in Range(part.Stock.Min.Z, part.Stock.Max.Z, 0.23)
            from r in Range(1, part.Stock.Max.X, 0.37)
            from turn in Enumerable.Range(0, 48)
            let at = Point.Polar(r, 7.5 * turn)
            select new Position(at.X, at.Y, z),
            at => isGone(new(at.X, at.Y), at.Z)
        );

    private static IEnumerable<double> Range(double from, double to, double step) =>
        Enumerable.Range(0, (int)((to - from - 0.2) / step)).Select(i => from + 0.1 + i * step);

    // Points within a margin of the expected surface may fall either way.
    private static void Compare(
        Simulation part,
        double margin,
        IEnumerable<Position> points,
        Func<Position, bool> isGone
    )
    {
        Position[] around =
        [
            .. from x in (int[])[-1, 1]
            from y in (int[])[-1, 1]
            from z in (int[])[-1, 1]
            select new Position(x, y, z) * margin,
        ];
        var all = points.Select(at => (At: at, IsGone: isGone(at))).ToList();
        Assert.That(all.Count(each => each.IsGone), Is.InRange(50, all.Count - 50));
        Assert.That(
            all.Where(each =>
                    part.Has(each.At.X, each.At.Y, each.At.Z) == each.IsGone
                    && around.All(step => isGone(each.At + step) == each.IsGone)
                )
                .Take(5)
                .ToList(),
            Is.Empty
        );
    }
}
