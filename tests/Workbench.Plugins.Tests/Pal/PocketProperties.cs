using CsCheck;

namespace Workbench.Plugins.Tests.Pal;

/// <summary>Every pocket and slot clears all that its tool can reach, to its depth, and touches nothing else.</summary>
public sealed class PocketProperties
{
    private const double Depth = 5,
        Margin = 0.02;

    private static int Count =>
        int.TryParse(Environment.GetEnvironmentVariable("POCKET_ROUNDS"), out var rounds) ? rounds : 5;

    [Test]
    public void A_rectangular_pocket() =>
        Check(it =>
        {
            var length = it.Size(it.Tool + 2, 45);
            var width = it.Size(it.Tool + 2, 35);
            var quadrant = it.Random.Next(5);
            var corner = it.Random.Next(3) == 0 ? 0 : Math.Min(it.Size(0, 12), Math.Min(length, width) / 2);
            var center =
                quadrant == 0
                    ? default
                    : new Point(quadrant is 1 or 4 ? -length : length, quadrant < 3 ? -width : width) / 2;
            return new(
                $"G72 LP{N(length)} BP{N(width)} RN{N(corner)} EP{quadrant} {it.Technology()}",
                at => Plate.Box(at - center, length, width, corner),
                at => Plate.Box(at - center, length, width, Math.Max(corner, it.Tool / 2))
            );
        });

    [Test]
    public void A_rectangular_pocket_with_a_boss() =>
        Check(it =>
        {
            var length = it.Size(4, 20);
            var width = it.Size(4, 14);
            var gap = 2 * (it.Tool + it.Size(1.5, 6));
            double Out(Point at, double corner) =>
                Math.Max(Plate.Box(at, length + gap, width + gap, corner), -Plate.Box(at, length, width, 1.5));
            return new(
                $"G72 LP{N(length + gap)} BP{N(width + gap)} LZ{N(length)} BZ{N(width)} RZ1.5 {it.Technology()}",
                at => Out(at, 0),
                at => Out(at, it.Tool / 2)
            );
        });

    [Test]
    public void A_round_pocket() =>
        Check(it =>
        {
            var boss = it.Random.Next(2) * it.Size(2, 8);
            var radius = boss + (boss > 0 ? it.Tool : it.Tool / 2) + it.Size(1.5, 12);
            return new($"G73 R{N(radius)} RZ{N(boss)} {it.Technology(ramps: false)}", at =>
                Math.Max(at.Length - radius, boss > 0 ? boss - at.Length : -99)
            );
        });

    [Test]
    public void A_slot() =>
        Check(it =>
        {
            var width = it.Tool + (it.Random.Next(3) == 0 ? 0 : it.Size(1.5, 10));
            var half = it.Size(1, 18);
            return new($"G74 LP{N(2 * half + width)} BP{N(width)} EP3 {it.Technology(width > it.Tool)}", at =>
                Plate.Box(at - new Point(half, 0), 2 * half + width, width, width / 2)
            );
        });

    [Test]
    public void An_open_slot() =>
        Check(it =>
        {
            var width = it.Tool + (it.Random.Next(3) == 0 ? 0 : it.Size(1.5, 8));
            var half = it.Size(4, 15);
            var open = it.Random.Next(1, 4);
            bool IsAir(Point at) => (open % 2 == 1 && at.X > half - Margin) || (open > 1 && at.X < Margin - half);
            var cycle = $"G74 LP{N(2 * half + width)} BP{N(width)} OV{open} {it.Technology(width > it.Tool)}";
            return new(cycle, at => Plate.Box(at, 2 * half + width, width, width / 2)) { IsAir = IsAir };
        });

    [Test]
    public void An_arc_slot() =>
        Check(it =>
        {
            var width = it.Tool + (it.Random.Next(3) == 0 ? 0 : it.Size(1.5, 6));
            var radius = it.Size(15, 28);
            var start = it.Size(-180, 180);
            var opening = it.Size(10, 270);
            double Out(Point at) =>
                (
                    (at.Angle - start + 720) % 360 <= opening
                        ? Math.Abs(at.Length - radius)
                        : Math.Min(
                            at.DistanceTo(Point.Polar(radius, start)),
                            at.DistanceTo(Point.Polar(radius, start + opening))
                        )
                )
                - width / 2;
            return new(
                $"G75 RP{N(radius)} BP{N(width)} AN{N(start)} AO{N(opening)} {it.Technology(width > it.Tool)}",
                Out
            );
        });

    [Test]
    public void A_face_with_closed_sides_and_a_boss() =>
        Check(it =>
        {
            var length = it.Size(40, 50);
            var width = it.Size(40, 46);
            var closed = it.Random.Next(15);
            var boss = it.Random.Next(2) * it.Size(4, 12);
            double[] Beyond(Point at) => [at.X - length / 2, -at.X - length / 2, at.Y - width / 2, -at.Y - width / 2];
            double Wall(Point at) =>
                Beyond(at)
                    .Where((_, side) => (closed >> side & 1) != 0)
                    .Append(boss > 0 ? -Plate.Box(at, boss, boss, 0) : -99)
                    .Max();
            return new(
                $"G72 LP{N(length)} BP{N(width)} {(boss > 0 ? $"LZ{N(boss)} BZ{N(boss)}" : "")} BS{closed} H28 AK0.4 "
                    + $"AL0.3 Q{it.Random.Next(1, 4)} "
                    + $"DB{it.Random.Next(30, 101)}",
                Wall,
                at => Math.Max(Wall(at), Plate.Box(at, length, width, it.Tool / 2))
            )
            {
                IsAir = at => Wall(at) < 0 && Beyond(at).Max() > -Margin,
            };
        });

    [Test]
    public void A_polygon() =>
        Check(it =>
        {
            var sides = it.Random.Next(3, 9);
            var flat = it.Size(5, 11);
            double In(Point at) =>
                flat - Enumerable.Range(0, sides).Max(side => at.Dot(Point.Polar(1, 360.0 * side / sides)));
            var cycle =
                $"G69 O{sides} LK{N(2 * flat * Math.Tan(Math.PI / sides))} DT50 H14 AK0.3 AL0.2 DJ70 "
                + $"DB{it.Random.Next(30, 101)}";
            return new(cycle, In) { IsAir = at => at.Length > 25 - Margin };
        });

    [Test]
    public void A_contour_pocket_with_islands_and_rest_material() =>
        Gen.Int.Check(
            seed =>
            {
                var it = new Dice(seed);
                var island = new Point(it.Size(-8, 8), it.Size(-3, 3));
                var top = it.Random.Next(0, 3);
                var second = it.Size(1, 4.5);
                var program = $"""
                    G0 Z9
                    G34 ZA-5 AK0.3 AL0.2 {it.Pick("", "T3 D2 F100 S900 M3")}
                    G35 T1 D2.5 DB{it.Random.Next(30, 101)} O{it.Pick("1", "2", "12")} {it.Pick(
                        "",
                        "",
                        "RM4"
                    )} F300 S900 M3
                    G36 T2 D3
                    G37 T2 DB70 H{it.Pick("4", "5")}
                    G38 H1 LP44 BP30 IA0 JA0 RN2
                    G38 H2 IA{N(island.X)} JA{N(island.Y)} R6 ZA-{top}
                    G38 H1 IA40 JA0 R9 ZA-{N(second)}
                    G39 ZA0 V1 H14 {it.Pick("", "AN30")}
                    """;
                var outcome = Installed
                    .Bench("pal", $"tools.1.diameter={N(it.Tool)}", "tools.2.diameter=3", "tools.3.diameter=4")
                    .Run(program);
                Assert.That(outcome.Errors, Is.Empty, program);
                var plate = new Plate(outcome);
                var wrong = plate.Samples.Where(sample =>
                {
                    double[] edges =
                    [
                        Plate.Box(sample.At, 44, 30, 2),
                        sample.At.DistanceTo(island) - 6,
                        sample.At.DistanceTo((40, 0)) - 9,
                    ];
                    return edges.All(edge => Math.Abs(edge) > Margin)
                        && Math.Abs(
                            sample.Z
                                + (
                                    edges[1] < 0 ? top
                                    : edges[0] < 0 ? 5
                                    : edges[2] < 0 ? second
                                    : 0
                                )
                        ) > 1e-6;
                });
                Assert.That(
                    wrong.Take(3).Concat(plate.Crashes.Take(3).Select(at => (at, double.NaN))),
                    Is.Empty,
                    $"tool {it.Tool}\n{program}"
                );
            },
            Count
        );

    private static string N(double value) => Numbers.Format(value, 6);

    private static void Check(Func<Dice, Job> make) =>
        Gen.Int.Check(
            seed =>
            {
                var it = new Dice(seed);
                var job = make(it);
                var turn = it.Random.Next(2) * it.Size(0, 360);
                var at = new Point(it.Size(-3, 3), it.Size(-3, 3));
                var mirror = it.Random.Next(4) == 0;
                var program =
                    $"T1 F300 S1000 M3\nG0 Z9\n{(mirror ? "G66 X" : "")}\n{job.Cycle} ZA-{Depth} V1\n"
                    + $"G79 X{N(at.X)} Y{N(at.Y)} Z0 AR{N(turn)}";
                var outcome = Installed.Bench("pal", $"tools.1.diameter={N(it.Tool)}").Run(program);
                Assert.That(outcome.Errors, Is.Empty, $"tool {it.Tool}\n{program}");
                Point Own(Point point) => (new Point(point.X, mirror ? -point.Y : point.Y) - at).Rotated(-turn);
                var plate = new Plate(outcome, point => job.IsAir(Own(point)));
                var faults = plate.Samples.Select(sample => job.Fault(Own(sample.At), sample.Z));
                Assert.That(
                    faults.OfType<string>().Concat(plate.Crashes.Select(point => $"a rapid at {Own(point)}")).Take(3),
                    Is.Empty,
                    $"tool {it.Tool}\n{program}"
                );
            },
            Count
        );

    /// <param name="Outside">How far a point lies in material that must stay.</param>
    /// <param name="Unreached">How far it lies out of what the tool can reach, if that is less.</param>
    private sealed record Job(string Cycle, Func<Point, double> Outside, Func<Point, double>? Unreached = null)
    {
        public Predicate<Point> IsAir { get; init; } = _ => false;

        public string? Fault(Point at, double z)
        {
            if (IsAir(at))
                return null;
            if (z < -Depth - 1e-6)
                return $"too deep at {at}";
            if (Outside(at) > Margin && z < 0)
                return $"cut outside at {at}";
            return (Unreached ?? Outside)(at) < -Margin && z > 1e-6 - Depth ? $"left {z} at {at}" : null;
        }
    }

    private sealed class Dice
    {
        public Dice(int seed)
        {
            Random = new(seed);
            Tool = 4 + Math.Abs(seed % 7);
        }

        public Random Random { get; }

        public double Tool { get; }

        public double Size(double least, double most) =>
            Math.Round(least + (most - least) * Random.NextDouble(), Random.Next(3));

        public string Pick(params string[] choices) => choices[Random.Next(choices.Length)];

        public string Technology(bool hasRoom = true, bool ramps = true) =>
            $"D{Pick("2.5", "5", "4 DS0.5 DE0.3")} Q{Pick("1", "2")} DB{Pick("35", "50", "80", "100")} "
            + $"{Pick("O1", "O2", "O2 DH1", ramps ? "O3" : "O2 RH10", "QM3 DT25", "QM3 DT20 RM30 O2")} "
            + $"{(hasRoom ? Pick("", "AK0.4 AL0.3 H14", "AK0.5 AL0.2 H15 VA20 RA30 DF0 EC1") : "")}";
    }
}
