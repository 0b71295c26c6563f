using CsCheck;

namespace Workbench.Stock.Tests;

public sealed class VolumeTests
{
    internal const string Lathe =
        "kind=lathe tools.1.tip=3 tools.2.tip=3 tools.2.width=3 tools.3.tip=8 tools.4.diameter=8 tools.5.diameter=4 "
        + "tools.5.tip=8 tools.6.tip=2";
    internal const string Bar = "bar:30,-50,0";

    [TestCase("G0 X10 Y20 Z1\nG1 Z-2\nX50", "", 2 * (40 * 6 + 9 * Math.PI), TestName = "A slot")]
    [TestCase(
        "G0 X10 Y10 Z1\nG1 Z-3\nX50\nY15\nX10\nY20\nX50\nY10\nX10\nY20",
        "",
        3 * (46 * 16 - 36 + 9 * Math.PI),
        TestName = "A pocket"
    )]
    [TestCase(
        "G0 X10 Y20 Z1\nG1 Z-3\nX50",
        "tools.1.shape=ball",
        40 * 4.5 * Math.PI + 18 * Math.PI,
        TestName = "A ball-nose groove"
    )]
    [TestCase(
        "G0 X10 Y20 Z1\nG1 Z-8",
        "tools.1.shape=drill tools.1.angle=90",
        9 * Math.PI * (5 + 1),
        TestName = "A drilled hole"
    )]
    [TestCase("G0 X30 Y8 Z1\nG1 Z-20\nG2 J12", "", 10 * Math.PI * (15 * 15 - 9 * 9), TestName = "A ring cut through")]
    public void Milled_volumes_are_within_a_percent_at_the_default_resolution(
        string program,
        string settings,
        double volume
    ) =>
        Assert.That(
            Shop.Cut(program, settings: settings, resolution: null).Volume,
            Is.EqualTo(volume).Within(1).Percent
        );

    [TestCase(
        "G0 X10 Z1\nG1 Z0\nX15 Z-30",
        Math.PI * 30 * (225 - (100 + 150 + 225) / 3.0),
        TestName = "A turned taper"
    )]
    [TestCase("T2 M6 M3\nG0 X16 Z-20\nG1 X10", Math.PI * 3 * (225 - 100), TestName = "A groove")]
    [TestCase("T4 M6 M3\nG0 X0 Z1\nG1 Z-20", Math.PI * 16 * 20, TestName = "A hole on the axis")]
    [TestCase("T4 M6 M3\nG0 X9 Z1\nG101 C30\nG1 Z-10", Math.PI * 16 * 10, TestName = "A driven hole in the face")]
    [TestCase("T4 M6 M3\nG0 X9 Z1\nG1 Z-2\nG101 C360", Math.PI * 2 * (169 - 25), TestName = "A driven ring")]
    [TestCase("T5 M6 M3\nG0 X16 Z-20\nG1 X5", Math.PI * 4 * (10 - 1 / 30.0), TestName = "A driven hole in the side")]
    [TestCase("T3 M6 M3\nG0 X14 Z2\nG33 Z-20 K2", 10 * 0.57735 * Math.Tau * (14 + 2 / 3.0), TestName = "A thread")]
    [TestCase(
        "T3 M6 M3\nG0 X14 Z2\nG33 Z-20 K0.000001",
        Math.PI * 20.3 * (225 - 196),
        TestName = "A thread too fine to follow"
    )]
    public void Turned_volumes_are_within_a_percent(string program, double volume)
    {
        var shop = Shop.Cut(program, Bar, Lathe, resolution: null);
        Assert.That(shop.Volume, Is.EqualTo(volume).Within(1).Percent);
        Assert.That(shop.Said, Is.Empty);
    }

    [TestCase("G33 Z-20 K4|G0 X16|Z2|X14|G33 Z-20 K4 Q180", new[] { -10, -8 }, TestName = "A second start")]
    [TestCase("G33 Z-20 K4 Q90", new[] { -9 }, TestName = "A start a quarter turn late lies behind")]
    [TestCase("G33 Z-3 K4|G33 Z-20 K4", new[] { -10 }, TestName = "Two threads in a row are one helix")]
    public void A_thread_lies_where_the_spindle_s_angle_puts_it(string passes, int[] grooves)
    {
        var part = Shop.Cut($"T3 M6 M3\nG0 X14 Z2\n{passes.Replace('|', '\n')}", Bar, Lathe).Simulation;
        Assert.That(Enumerable.Range(-10, 4).Where(z => !part.Contains(new(14.2f, 0, z))), Is.EqualTo(grooves));
    }

    [Test]
    public void A_thread_is_a_right_hand_helix_of_its_pitch()
    {
        var part = Shop.Cut("T3 M6 M3\nG0 X14 Z2\nG33 Z-20 K2", Bar, Lathe).Simulation;
        bool IsGroove(double degrees, float z) =>
            !part.Contains(
                new(14.2f * (float)double.CosPi(degrees / 180), 14.2f * (float)double.SinPi(degrees / 180), z)
            );
        Assert.That(
            new[] { IsGroove(0, -10), IsGroove(0, -12), IsGroove(0, -11), IsGroove(90, -9.5f), IsGroove(90, -10.5f) },
            Is.EqualTo(new[] { true, true, false, true, false })
        );
    }

    [TestCase(
        "rod:30,0,40",
        "G0 X20 Y0 Z20\nG1 Z13\nA360",
        "tools.1.shape=ball",
        8.2502 * Math.Tau * 14.178,
        TestName = "A groove round the A axis"
    )]
    [TestCase(
        "box:0,-10,-10,40,10,10",
        "G0 X-5 Y0 Z20 A90\nG1 Z8\nX45",
        "",
        40 * 6 * 2,
        TestName = "A slot in the side of a square bar"
    )]
    public void Work_on_the_A_axis_is_within_a_percent(string stock, string program, string settings, double volume) =>
        Assert.That(Shop.Cut(program, stock, settings, resolution: 0.1).Volume, Is.EqualTo(volume).Within(1.5).Percent);

    [Test]
    public void Every_tool_leaves_what_the_scalar_oracle_does([Values] ToolShape shape) =>
        Gen.Select(Gen.Int[-20, 220], Gen.Int[-20, 220], Gen.Int[-60, 10], Gen.Int[0, 3])
            .Array[2, 5]
            .Check(
                points =>
                {
                    var program = string.Concat(
                        points.Select(p =>
                        {
                            var across = $"X{Numbers.Format(p.Item1 / 10.0 + 0.013)} Y{Numbers.Format(p.Item2 / 10.0)}";
                            return $"G1 {(p.Item4 == 0 ? "" : across)} Z{Numbers.Format(p.Item3 / 10.0)}\n";
                        })
                    );
                    var shop = Shop.Cut(
                        "G0 X1 Y1 Z1\n" + program,
                        "box:0,0,-5,20,20,0",
                        $"tools.1.shape={shape} tools.1.noseRadius=1 tools.1.angle=100",
                        resolution: 0.25
                    );
                    var oracle = new ScalarStock(shop.Simulation.Stock, 0.25, shop.Outcome.Machine.Setup.Tools[1]!);
                    foreach (var move in shop.Outcome.Moves.Where(move => move.IsCut))
                        oracle.Cut(move.From, move.To);
                    bool Holds(int row, int column, double above) =>
                        shop.Simulation.Contains(
                            new(
                                (float)oracle.Center(row, column).X,
                                (float)oracle.Center(row, column).Y,
                                (float)(oracle.Heights[row, column] + above)
                            )
                        );
                    var wrong = Enumerable
                        .Range(0, 80 * 80)
                        .Count(i =>
                            Holds(i / 80, i % 80, 0.01)
                            || (oracle.Heights[i / 80, i % 80] > -4.98 && !Holds(i / 80, i % 80, -0.01))
                        );
                    Assert.That(wrong, Is.LessThan(3), "cells on the very rim may go either way");
                    Assert.That(shop.Volume, Is.EqualTo(oracle.Removed).Within(0.5));
                },
                count: 12
            );
}
