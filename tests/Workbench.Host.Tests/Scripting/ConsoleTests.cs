using Workbench.Scripting;

namespace Workbench.Host.Tests.Scripting;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class ConsoleTests : IDisposable
{
    private readonly LiveBench live = new();

    public void Dispose() => live.Dispose();

    [Test]
    public void Piped_lines_mix_G_code_and_C_sharp_and_variables_last()
    {
        var run = Cli.Pipe(
            """
            var x1 = 4
            G1 X10 F600
            for (var i = 0; i < 2; i++)
                Feed(y: Position.Y + x1);
            if (x1 > 5) Rapid(z: 1);
            else Rapid(z: 2);
            Position
            x1
              + 1
            """,
            "console"
        );
        Assert.That(run, Is.EqualTo(new Cli(0, "X10 Y8 Z2\n5\n", "")));
    }

    [Test]
    public void A_piped_fault_names_its_line_and_the_rest_still_runs() =>
        Assert.That(
            Cli.Pipe("G0 X1\nnope();\nPosition.X\n", "console"),
            Has.Property("Status")
                .EqualTo(1)
                .And.Property("Out")
                .EqualTo("1\n")
                .And.Property("Error")
                .StartsWith("console(2,1): error CS0103")
        );

    [Test]
    public void Undo_takes_back_moves_modes_time_and_variables() =>
        Assert.That(
            live.Enter(
                "var n = 1;",
                "G1 X10 F60",
                "n++; Gcode(\"G91 X10\");",
                ":undo",
                "$\"{n} {Position.X} {Modes.Contains(\"G90\")} {Estimate().TotalSeconds:0} {Moves.Count}\""
            ),
            Is.EqualTo("1 10 True 10 1")
        );

    [Test]
    public void Undo_reaches_moves_that_compensation_still_holds() =>
        Assert.That(
            live.Enter(
                ":dialect rs274ngc",
                "G41.1 D2 G1 X10 F100",
                "X20",
                "Y-10",
                ":undo",
                "Y10",
                "Moves.Select(move => move.To.In(Plane.XY))"
            ),
            Does.EndWith("(19, 1), (19, 10)]")
        );

    [Test]
    public void An_entry_that_fails_changes_nothing() =>
        Assert.That(
            live.Enter("Rapid(x: 5); Dialect = \"armote\"; Feed(x: double.NaN);", "Dialect + Position.X"),
            Does.Contain("NUM002").And.EndWith("\ngrbl0")
        );

    [Test]
    public void New_limits_change_the_time_so_far() =>
        Assert.That(
            live.Enter(
                "G0 X100",
                ":set axes.x.rate=60",
                "Round(Estimate().TotalSeconds)",
                ":undo",
                ":undo",
                "Estimate().TotalSeconds < 2"
            ),
            Is.EqualTo("100\ntrue")
        );

    [Test]
    public void Offsets_tools_and_macro_variables_can_be_changed_and_shown() =>
        Assert.That(
            live.Enter(
                ":dialect rs274ngc",
                "Variables[100] = 7; Variables[1] = 1; Variables[\"deep\"] = 2;",
                ":set offsets.G54.x=50",
                ":set tools.2.diameter=6",
                "G0 X[#100 + #1 + #<deep>]",
                ":state"
            ),
            Does.Contain("X10 Y0 Z0   (machine X60 Y0 Z0)").And.Contain("100=7").And.Match("Tool 2 +diameter 6")
        );

    [TestCase("while (round()) { }")]
    [TestCase("for (; round();) Rapid(x: Position.X > 0 ? 0 : 1);")]
    [TestCase("again: if (round()) goto again;")]
    public void A_runaway_script_can_be_stopped_and_the_console_lives(string runaway)
    {
        // The loop's own condition presses Ctrl-C in its third round, and gives up if that does not stop it.
        using var stop = new CancellationTokenSource();
        var rounds = 0;
        AppContext.SetData(runaway, () =>
        {
            if (++rounds == 3)
                stop.Cancel();
            return rounds < 10;
        });
        live.Enter($"var round = (Func<bool>)AppContext.GetData(\"{runaway}\");");
        Assert.That(live.Enter(stop.Token, runaway), Does.Contain("SCR005"));
        Assert.That(rounds, Is.EqualTo(3));
        Assert.That(live.Enter("G0 Y3", "Position"), Is.EqualTo("X0 Y3 Z0"));
    }

    [Test]
    public void A_saved_session_is_a_script_that_makes_the_same_moves()
    {
        using var scratch = new Scratch();
        live.Enter(
            "var d = 3",
            "G0 X1 (a \"b\")",
            "d * 2",
            $":load {scratch.Write("a.nc", "G0 Y2")}",
            "G0 X99",
            ":undo",
            "Rapid(z: d)",
            $":save {scratch["saved.csx"]}"
        );
        Assert.That(Cli.Run("moves", scratch["saved.csx"]).Ends, Is.EqualTo("1,0,0 1,2,0 1,2,3"));
    }

    [TestCase("g1x5", nameof(EntryKind.Gcode))]
    [TestCase("X-.5", nameof(EntryKind.Gcode))]
    [TestCase("#1=5", nameof(EntryKind.Gcode))]
    [TestCase("$H", nameof(EntryKind.Gcode))]
    [TestCase("o<sub> call", nameof(EntryKind.Gcode))]
    [TestCase("$\"{1}\"", nameof(EntryKind.CSharp))]
    [TestCase("#load \"a.csx\"", nameof(EntryKind.CSharp))]
    [TestCase("// note", nameof(EntryKind.CSharp))]
    public void G_code_is_told_from_C_sharp(string entry, string kind) =>
        Assert.That(live.Console.KindOf(entry).ToString(), Is.EqualTo(kind));

    [Test]
    public void Hints_know_the_variables_the_globals_and_their_help()
    {
        live.Enter("var plate = Shape.Circle(5);");
        IEnumerable<string> Names(string text) =>
            live.Console.Hints(text).Complete(text.Length).Select(item => item.Name);
        Assert.That(Names("pl"), Is.SupersetOf(new[] { "plate", "Rapid" }));
        Assert.That(Names("Position."), Is.SupersetOf(new[] { "X", "DistanceTo" }).And.No.Member("Rapid"));
        Assert.That(Names("Shape.Ci"), Has.Member("Circle"));
        var (overloads, argument) = live.Console.Hints("Rapid(1, ").Call(9);
        Assert.That(
            (overloads.Single().Help, overloads[0].Parameters[argument].Name),
            Is.EqualTo(("A rapid move in a straight line. An axis that is left out stays.", "y"))
        );
        Assert.That(
            live.Console.Hints("Dwell(2); // x").Tokens().Select(token => token.Kind),
            Is.EqualTo(new[] { TokenKind.Method, TokenKind.Number, TokenKind.Comment })
        );
    }
}
