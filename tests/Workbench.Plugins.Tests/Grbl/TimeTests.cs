using System.Globalization;

namespace Workbench.Plugins.Tests.Grbl;

/// <summary>
/// times.tsv holds what unmodified Grbl 1.1h took on a simulated ATmega328P at 115200 baud, and what limited it.
/// </summary>
public sealed class TimeTests
{
    private static readonly string Folder = Repository.File("tests/Workbench.Plugins.Tests/Grbl/times");

    public static IEnumerable<string[]> Recorded =>
        File.ReadLines($"{Folder}/times.tsv").Skip(1).Select(row => row.Split('\t'));

    [TestCaseSource(nameof(Recorded))]
    public void The_time_is_the_firmware_s(string program, string settings, string seconds, string end, string limit)
    {
        using var text = ProgramText.Open($"{Folder}/{program}");
        using var session = Open($"{Folder}/{settings}");
        Assert.That(session.Run(text));
        Assert.That(
            session.Planner.Seconds,
            Is.EqualTo(double.Parse(seconds, CultureInfo.InvariantCulture)).Within(limit == "planner" ? 0.5 : 1).Percent
        );
        var rest = session.Interpreter.Machine.Tip + session.Interpreter.Machine.Coordinates.ToolOffset;
        Assert.That(
            end.Split(',').Select(value => double.Parse(value, CultureInfo.InvariantCulture)),
            Is.EqualTo(new[] { rest.X, rest.Y, rest.Z }).Within(0.007)
        );
    }

    // The firmware plans a move as soon as one leaves the planner, so 14 always lie ahead of the running one, unless
    // the processor falls behind. Then the speed is what braking over those 14 allows, however short a time each takes.
    [Test]
    public void Short_moves_run_with_the_whole_look_ahead([Values(0.025, 0.05, 0.1, 0.25)] double length)
    {
        const int Moves = 4000;
        const double Acceleration = 50;
        double Seconds(int moves)
        {
            using var session = Open($"{Folder}/router-3018.settings");
            var lines = Enumerable.Repeat($"X{Numbers.Format(length)}", moves);
            session.Run(ProgramText.FromString("test.nc", $"G91 G1 F1500\n{string.Join('\n', lines)}"));
            return session.Planner.Seconds;
        }

        // Within each move the speed rises over its first half, and falls again.
        var mean = (Math.Sqrt(2 * Acceleration * 14 * length) + Math.Sqrt(2 * Acceleration * 14.5 * length)) / 2;
        Assert.That(Seconds(2 * Moves) - Seconds(Moves), Is.EqualTo(Moves * length / mean).Within(0.1).Percent);
    }

    [TestCase("G1 X10 F600 S100 M3\nX20 S200", false)]
    [TestCase("G1 X10 F600 S100 M3\nS200\nX20", true)]
    [TestCase("G1 X10 F600 S100 M3\nX10\nX20", true)]
    [TestCase("G1 X10 F600 S100 M4\nX10\nX20", false)]
    [TestCase("G1 X10 F600 S100 M3\nG0\nG1 X20", true)]
    public void A_laser_stops_only_where_the_firmware_does(string program, bool stops)
    {
        using var session = Open($"{Folder}/laser-fast.settings", "axes.x.acceleration=10");
        session.Run(ProgramText.FromString("test.nc", program));
        Assert.That(session.Planner.Seconds, Is.EqualTo(stops ? 4 : 3).Within(0.05));
    }

    [Test]
    public void A_listing_is_read_as_a_sender_s_log_has_it()
    {
        using var scratch = new Scratch();
        var rows = File.ReadLines($"{Folder}/router-3018.settings")
            .Select(row => $"< {row.Replace("=", " = ").Replace("$20 = 0", "$20 = 1")}   (a description, mm)");
        using var session = Open(
            scratch.Write("log.txt", string.Join("\r\n", [">>> $$", .. rows, "[G54:-10.000,-20.000,-5.000]", "ok"]))
        );
        Assert.That(
            (
                session.Profile[Axis.Z].Rate,
                session.Profile[Axis.Y].Min,
                session.Profile.Coordinates.WorkOffset.Origin.Y
            ),
            Is.EqualTo((600.0, -180.0, -20.0))
        );
    }

    [TestCase("$110=1500.000", "$110=1500,5", "not a number")]
    [TestCase("$110=1500.000", "$110=1500, 5", "not a number")]
    [TestCase("$110=1500.000", "$110=1 500.000", "not a number")]
    [TestCase(
        "$110=1500.000",
        "$110=1500\n[G54:-10,500,-20,250,-5,000]",
        "G54=-10,500,-20,250,-5,000 is not one number for each axis"
    )]
    [TestCase("$110=1500.000", "$110=1500\n[G28:-10,5,-20,-5]", "is not one number for each axis")]
    [TestCase("$110=1500.000", "$110=1500\n[G54:-10.000,-20.000]", "is not one number for each axis")]
    [TestCase("$120=50.000", "$120=0", "$120=0 is impossible")]
    [TestCase("$112=600.000", "", "has no $112")]
    public void A_listing_that_is_wrong_is_refused_by_its_key(string right, string wrong, string fault)
    {
        using var scratch = new Scratch();
        var file = scratch.Write(
            "listing.txt",
            File.ReadAllText($"{Folder}/router-3018.settings").Replace(right, wrong)
        );
        Assert.That(() => Open(file), Throws.TypeOf<UsageException>().With.Message.Contains(fault));
    }

    [TestCase("$N0=\n$N1=", 1, 1)]
    [TestCase("$N0=G20G54G17", 25.4, 25.4)]
    [TestCase("$N0=G20\n$N1=G21G91.1G55", -9, -9)]
    [TestCase("> $N1 = G91 (not G20)", 1, 2)]
    public void A_program_finds_the_modes_of_the_start_up_blocks(string blocks, double first, double second)
    {
        using var scratch = new Scratch();
        var settings = File.ReadAllText($"{Folder}/router-3018.settings");
        var listing = scratch.Write("listing.txt", $"{settings}\n[G55:-10.000,0.000,0.000]\n{blocks}");
        double End(string program)
        {
            using var session = Open(listing);
            Assert.That(session.Run(ProgramText.FromString("test.nc", program)));
            return session.Interpreter.Machine.Tip.X;
        }

        Assert.That(new[] { End("G0 X1"), End("G0 X1\nX1") }, Is.EqualTo(new[] { first, second }).Within(1e-5));
    }

    [Test]
    public void Start_modes_that_are_no_modes_are_refused() =>
        Assert.That(
            () => Open($"{Folder}/router-3018.settings", "options.startModes=G20 G28"),
            Throws.TypeOf<UsageException>().With.Message.Contains("may only have")
        );

    [TestCase("$110=1500", false)]
    [TestCase("$32=0", false)]
    [TestCase("$10=1", false)]
    [TestCase("$110=900", true)]
    [TestCase("$102=123", true)]
    [TestCase("$32=1", true)]
    [TestCase("$3=1", true)]
    public void A_setting_in_a_program_gets_a_warning_if_it_changes_the_job(string line, bool warns)
    {
        List<string> codes = [];
        using var session = new Session(
            Installed.Plugins,
            Machines.Load(Installed.Plugins, $"{Folder}/router-3018.settings"),
            Installed.Plugins.Need<IDialect>("dialect", "grbl"),
            diagnostic => codes.Add(diagnostic.Code)
        );
        Assert.That(session.Run(ProgramText.FromString("test.nc", $"{line}\nM30")));
        Assert.That(codes.Contains("COD008"), Is.EqualTo(warns));
    }

    private static Session Open(string listing, params string[] settings) =>
        new(
            Installed.Plugins,
            Machines.Load(Installed.Plugins, listing, overrides: settings),
            Installed.Plugins.Need<IDialect>("dialect", "grbl"),
            _ => { }
        );
}
