using CsCheck;

namespace Workbench.Plugins.Tests.Posts;

/// <summary>
/// Posts on one machine and runs the result on another, with other offsets, and compares the cuts without the proof's
/// help.
/// </summary>
public sealed class RoundTripProperties
{
    private static readonly string[] Here =
    [
        "offsets.G54.x=-70.3",
        "offsets.G54.z=-31",
        "tools.1.length=40",
        "tools.2.length=55",
        "start.x=3",
        "start.z=9",
        "tools.1.name=end mill",
        "tools.2.name=end mill",
    ];
    private static readonly string[] There =
    [
        "offsets.G54.x=12.5",
        "offsets.G54.y=-8",
        "offsets.G54.z=4",
        "tools.1.length=7",
        "tools.2.length=3",
        "start.y=50",
    ];

    private static readonly string[][] Options =
    [
        [],
        [],
        ["post.decimals=2"],
        ["post.arcsToLines=true"],
        ["post.linesToArcs=0.01"],
        ["post.lineNumbers=5", "post.decimals=4"],
        ["post.units=inch"],
    ];

    private static int Count =>
        int.TryParse(Environment.GetEnvironmentVariable("POST_ROUNDS"), out var rounds) ? rounds : 25;

    public static IEnumerable<string> Posts =>
        Installed
            .Plugins.Ids<Iso.IPost>()
            .Where(id =>
                new Iso.PostTarget(Installed.Plugins, id, new()).Format is var format
                && format.Axes.Has(Axis.Y)
                && !format.Diameters
            );

    [TestCaseSource(nameof(Posts))]
    public void A_random_toolpath_cuts_the_same_on_another_machine(string post) =>
        Gen.Int.Check(
            seed =>
            {
                var target = new Iso.PostTarget(Installed.Plugins, post, new());
                var options = Options[new Random(seed).Next(Options.Length - (target.Format.Inches is null ? 1 : 0))];
                var program = new RandomProgram(seed, target.Format).Write();
                var posted = Installed.Bench("rs274ngc", [.. Here, .. options]).Post(post, program);
                Assert.That(posted.Errors, Is.Empty, $"{string.Join(' ', options)}\n{program}");
                var back = Installed.Bench(target.Profile.Dialect!, There).Run(posted.Text);
                Assert.That(back.Errors, Is.Empty);
                var wanted = Cuts(Installed.Bench("rs274ngc", There).Run(program));
                var got = Cuts(back);
                var tolerance = 0.002 + (options is ["post.decimals=2" or "post.linesToArcs=0.01"] ? 0.01 : 0.005);
                Assert.That(
                    Math.Max(Farthest(wanted, got), Farthest(got, wanted)),
                    Is.LessThan(tolerance),
                    $"{program}\n{posted.Text}"
                );
                Assert.That(Minutes(got), Is.EqualTo(Minutes(wanted)).Within(1).Percent, $"{program}\n{posted.Text}");
            },
            Count
        );

    private static double Minutes(List<Chord> cuts) => 0.01 + cuts.Sum(cut => cut.From.DistanceTo(cut.To) / cut.Feed);

    private static List<Chord> Cuts(Outcome outcome) =>
        [
            .. from move in outcome.Moves
            where move.IsCut
            let count = move.Chords(0.0005)
            from i in Enumerable.Range(0, count)
            select new Chord(move.PointAt((double)i / count), move.PointAt((i + 1.0) / count), move.Feed),
        ];

    private static double Farthest(List<Chord> path, List<Chord> other) =>
        path.Where((cut, i) => i % (1 + path.Count / 25) == 0 && cut.From.DistanceTo(cut.To) > 0.02)
            .Select(cut => (cut.From + cut.To) * 0.5)
            .Select(point => other.Min(cut => Distance(point, cut.From, cut.To)))
            .DefaultIfEmpty()
            .Max();

    private static double Distance(Position point, Position from, Position to)
    {
        double x = to.X - from.X,
            y = to.Y - from.Y,
            z = to.Z - from.Z;
        var along = Math.Clamp(
            ((point.X - from.X) * x + (point.Y - from.Y) * y + (point.Z - from.Z) * z)
                / (x * x + y * y + z * z + 1e-30),
            0,
            1
        );
        return point.DistanceTo(new(from.X + x * along, from.Y + y * along, from.Z + z * along));
    }

    private readonly record struct Chord(Position From, Position To, double Feed);
}
