using CsCheck;

namespace Workbench.Plugins.Tests.Posts;

/// <summary>No zero, tool length, home or start of the profile's may get into a posted program.</summary>
public sealed class SecondMachineTests
{
    private const string Cut = "|G1 Z-1. F100.|G0 Z5.|M30";

    [TestCase("fanuc-mill", "T1 M6|G0 X0. Y0.|G44 H1 Z50." + Cut, "PST008@3", "length of tool 1")]
    [TestCase("rs274ngc", "T1 M6|G43 H1|G43.2 H2|G0 X0 Y0 Z5" + Cut, "PST008@3", "G43.2")]
    [TestCase(
        "fanuc-mill",
        "G91 G28 Z0|G90 G0 X0. Y0.|#1=#5003|G0 Z2.|Z#1" + Cut,
        "PST005@3",
        "#5003 depends here on where the machine's home"
    )]
    [TestCase(
        "rs274ngc",
        "G0 X0 Y0|#1=#<_z>|G0 Z[#1+9]" + Cut,
        "PST005@2",
        "#<_z> depends here on where the tool stands"
    )]
    [TestCase("fanuc-mill", "G0 X0. Y0. Z5.|#1=#5023|G53 Z#1" + Cut, "PST005@2", "work zero")]
    [TestCase("fanuc-mill", "#5221=#5221+50.|G0 X0. Y0. Z5." + Cut, "PST005@1", "#5221")]
    [TestCase("rs274ngc", "G0 X0 Y0 Z#5163" + Cut, "PST005@1", "#5163")]
    [TestCase("fanuc-mill", "G0 X0. Y0. Z[#11001+5]" + Cut, "PST008@1", "length of a tool")]
    [TestCase("fanuc-mill", "G0 X#13001 Y0. Z5." + Cut, "PST005@1", "size of tool 1")]
    [TestCase("fanuc-mill", "G91 G28 Z0|G90 G0 X0. Y0.|G29 Z5." + Cut, "PST004@3", "when the program starts")]
    [TestCase("fanuc-mill", "G68 R30.|G0 X10. Y0. Z5." + Cut, "PST004@2", "when the program starts")]
    [TestCase("fanuc-mill", "G51 P2000|G0 X10. Y0. Z5." + Cut, "PST004@2", "when the program starts")]
    [TestCase("rs274ngc", "G0 Z5|G0 ^30" + Cut, "PST004@2", "when the program starts")]
    [TestCase("rs274ngc", "G0 Z5|G5.1 X9 Y9 I3 J0 F99" + Cut, "PST004@2", "when the program starts")]
    [TestCase("fanuc-mill", "G0 Z5.|G1 X20. Y0. ,R3. F99.|Y20." + Cut, "PST004@2", "when the program starts")]
    [TestCase("rs274ngc", "G91 G28 Z0|G90 G98 G81 X1 Y1 Z-5 R1 F99|M30", "PST004@2", "home")]
    public void A_path_that_depends_on_the_machine_is_refused_with_the_value(
        string dialect,
        string program,
        string error,
        string value
    )
    {
        var posted = Posts.Of(dialect, dialect, program);
        Assert.That(posted.Said(), Is.EqualTo(error));
        Assert.That(posted.Errors[0].Message, Does.Contain(value));
    }

    [TestCase("fanuc-mill", "G0 X0. Y0. Z9.|#1=#5003|Z2.|Z#1" + Cut, "Z2.|Z9.")]
    [TestCase("fanuc-mill", "#1=#5221|#2=#5023|G0 X0. Y0. Z5." + Cut, "X0. Y0. Z5.")]
    [TestCase("fanuc-mill", "G0 X10. Y0. Z5.|G68 R90.|X20." + Cut, "Y10.")]
    [TestCase("fanuc-mill", "G91 G28 Z0|G90 G99 G81 X1. Y2. Z-5. R1. F99.|M30", "G0 X1. Y2.|Z1.|G99 G81")]
    [TestCase("rs274ngc", "G91 G28 Z0|G90 G99 G81 X1 Y2 Z-5 R1 F99|M30", "G0 X1. Y2.|Z1.|G99 G81")]
    [TestCase("armote", "T1 M6|G0 X1 Y2 Z5|G1 Z-1 F99|G0 Z5|M30", "G0 X1. Y2.|Z5.")]
    [TestCase("pal", "T1 F99 S900 M3|G0 X1 Y2 Z5|G1 Z-1|G0 Z5|M30", "G0 X1. Y2.")]
    public void One_that_does_not_is_posted(string dialect, string program, string expected) =>
        Assert.That(Posts.Of(dialect, "fanuc-mill", program).Joined(), Does.Contain(expected));

    [Test]
    public void The_user_can_vouch_for_the_profile()
    {
        var posted = Posts.Of(
            "fanuc-mill",
            "fanuc-mill",
            "#5221=#5221+50.|G0 X0. Y0. Z5." + Cut,
            "post.trustMachine=true offsets.G54.x=-300"
        );
        Assert.That(posted.Lines, Has.Member("G10 L2 P1 X-250."));
        Assert.That(posted.Remarks[0], Does.StartWith("It holds only on a machine with the profile's"));
    }

    [TestCase("X1", "")]
    [TestCase("X#5221", "PST005@40003")]
    public void A_long_program_is_tried_beside_its_own_run(string last, string errors)
    {
        using var scratch = new Scratch();
        var moves = string.Concat(Enumerable.Range(0, 40_000).Select(i => $"X{i % 90} Y{i % 7}\n"));
        var file = scratch.Write("long.ngc", $"S900 M3 G0 X0 Y0 Z5\nG1 F900\n{moves}{last}\nM2\n");
        var request = new Hosting.JobRequest(Hosting.JobSource.FromFile(file), Installed.Plugins)
        {
            Machine = new MachineProfile().For("rs274ngc"),
            Post = new(new(Installed.Plugins, "grbl", new())) { Text = TextWriter.Null },
        };
        var found = Hosting.JobPipeline.Run(request).Diagnostics.Where(said => said.Severity == Severity.Error);
        Assert.That(string.Join(' ', found.Select(said => $"{said.Code}@{said.Place.Line}")), Is.EqualTo(errors));
    }

    [Test]
    public void An_arc_from_the_start_is_warned_of_and_the_rest_is_still_tried()
    {
        const string Arc = "G2 X10 Y0 I5 F99|";
        Assert.That(Posts.Of("rs274ngc", "grbl", Arc + "M2").Said(Severity.Warning), Is.EqualTo("PST029@1"));
        Assert.That(Posts.Of("rs274ngc", "grbl", Arc + "G0 X#5221|M2").Said(), Is.EqualTo("PST005@2"));
    }

    /// <summary>The cuts are compared where they end in the machine, with none of the proof's own reasoning.</summary>
    [TestCase("fanuc-mill")]
    [TestCase("rs274ngc")]
    public void A_random_program_is_refused_by_its_value_or_cuts_the_same_on_a_random_machine(string to)
    {
        const int Rounds = 150;
        var postedCount = 0;
        Gen.Int.Check(
            seed =>
            {
                var random = new Random(seed);
                var program = RandomSource(random);
                var posted = Installed
                    .Bench("fanuc-mill", random.Next(2) == 0 ? [] : RandomMachine(random))
                    .Post(to, program);
                if (posted.Errors is [var refusal, ..])
                {
                    Assert.That(
                        refusal.Code,
                        Is.AnyOf("PST004", "PST005", "PST006", "PST008"),
                        $"{refusal}\n{program}"
                    );
                    Assert.That(refusal.Place.Line, Is.Positive);
                    return;
                }

                Interlocked.Increment(ref postedCount);
                var machine = RandomMachine(random);
                var wanted = CutEnds(Installed.Bench("fanuc-mill", machine).Run(program));
                var got = CutEnds(Installed.Bench(to, machine).Run(posted.Text));
                Assert.That(got, Has.Count.EqualTo(wanted.Count), $"{program}\n{posted.Text}");
                Assert.That(
                    wanted.Zip(got, (one, other) => one.DistanceTo(other)),
                    Is.All.LessThan(0.005),
                    $"{program}\n{posted.Text}"
                );
            },
            Rounds
        );
        Assert.That(postedCount, Is.InRange(Rounds / 5, Rounds * 9 / 10));
    }

    private static List<Position> CutEnds(Outcome run)
    {
        Assert.That(run.Errors, Is.Empty);
        return [.. run.Moves.Where(move => move.IsCut).Select(move => move.To + move.Setup.Coordinates.ToolOffset)];
    }

    private static string[] RandomMachine(Random random)
    {
        string Key(string name, int least, int most) =>
            $"{name}={Numbers.Format(least + (most - least) * random.NextDouble(), 3)}";
        return
        [
            .. "xyz".SelectMany(axis =>
                (string[])
                    [
                        Key($"offsets.G54.{axis}", -400, -250),
                        Key($"offsets.G55.{axis}", -400, -250),
                        Key($"home.{axis}", -20, 0),
                        Key($"start.{axis}", -50, 0),
                    ]
            ),
            .. Enumerable.Range(1, 3).Select(tool => Key($"tools.{tool}.length", 40, 120)),
        ];
    }

    private static string RandomSource(Random random)
    {
        string Number(int least = -30, int most = 30) =>
            Numbers.Format(least + (most - least) * random.NextDouble(), 3) is var text && text.Contains('.')
                ? text
                : text + ".";
        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
        string Place() => $"G0 X{Number()} Y{Number()} Z{Number(2, 20)}";
        string Any() =>
            random.Next(14) switch
            {
                0 => $"G91 G28 {Pick("Z0", "Z0", "X0 Y0")}\nG90",
                1 => $"G53 Z{Number(-20, 0)}",
                2 => $"G68 {Pick("", $"X{Number()} Y{Number()}")} R{Number()}\n{Place()}\n"
                    + $"G1 X{Number()} Z-1.\nG0 Z9.\nG69",
                3 => $"G92 {Pick("X", "Y")}{Number()}",
                4 => $"#1=#{Pick("5001", "5003", "5041", "5021", "5221", "11001")}",
                5 => $"G0 {Pick("X", "Y")}[#1/10]",
                6 => $"T{random.Next(1, 4)} M6\nM3",
                7 => $"{Pick("G43", "G43", "G43", "G44")} H{random.Next(1, 4)} G0 Z{Number(2, 20)}",
                8 => $"{Pick("G54", "G55")}\n{Place()}",
                9 => $"G91 G0 {Pick("X", "Y")}{Number()}\nG90",
                10 or 11 => Place(),
                _ => $"G1 {Pick("X", "Y")}{Number()} Z{Number(-5, -1)}\nG0 Z{Number(2, 20)}",
            };
        return string.Join(
            '\n',
            [
                "#1=0",
                "S900 M3 F100.",
                Pick(Place(), ""),
                .. Enumerable.Range(0, random.Next(3, 12)).Select(_ => Any()),
                "M30",
            ]
        );
    }
}
