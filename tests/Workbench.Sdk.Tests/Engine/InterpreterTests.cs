using Moq;

namespace Workbench.Sdk.Tests.Engine;

public sealed class InterpreterTests
{
    [Test]
    public void A_refused_block_changes_nothing()
    {
        var outcome = Plain.Bench().Run("G1 X5 F100\nG20 G91 S500 M3 M8 G2 X9 Y9 I1\nX6");
        Assert.That(
            outcome.Errors.Select(error => (error.Code, error.Place.Line)),
            Is.EqualTo(new[] { ("ARC001", 2) })
        );
        Assert.That(outcome.Steps.Skip(1), Is.EqualTo(new[] { "line X5 Y0 Z0 F100", "line X6 Y0 Z0 F100" }));
    }

    [TestCase("G1 X5", "FED001", 1)]
    [TestCase("G0 X", "SYN002", 4)]
    [TestCase("G0 XNaN", "SYN002", 4)]
    [TestCase("G0 X1,5", "SYN001", 6)]
    [TestCase("G0 X99999999", "NUM001", 1)]
    [TestCase("G0 X9999999999999999999999999", "NUM001", 4)]
    [TestCase("G0 X1 X2", "WRD001", 7)]
    [TestCase("G0 X1e3", "WRD002", 6)]
    [TestCase("G0 X1 (open", "SYN004", 7)]
    [TestCase("G0 G1 X1", "COD002", 4)]
    [TestCase("X1 G77", "COD001", 4)]
    [TestCase("G2 X10 R2 F1", "ARC002", 8)]
    [TestCase("G2 X10 F1", "ARC006", 1)]
    public void Bad_input_names_its_cause_and_column(string line, string code, int column) =>
        Assert.That(
            Plain.Bench().Run(line).Errors.Select(error => (error.Code, error.Column)),
            Is.EqualTo(new[] { (code, column) })
        );

    [Test]
    public void Offsets_units_and_increments_add_up() =>
        Assert.That(
            Plain.Bench().Set("offsets.G55.x=100", "start.z=7").Run("G55 G20 X1\nG91 X1\nG90 G92 X0\nG21 X5").Steps,
            Is.EqualTo(new[] { "rapid X125.4 Y0 Z7", "rapid X150.8 Y0 Z7", "rapid X155.8 Y0 Z7" })
        );

    [Test]
    public void Each_trip_beyond_the_travel_is_one_error_and_an_arc_counts_its_bulge()
    {
        var outcome = Plain.Bench().Set("axes.y.max=4").Run("Y5\nX1\nY0\nG2 X11 I5 F100");
        Assert.That(
            outcome.Errors.Select(error => (error.Code, error.Place.Line)),
            Is.EqualTo(new[] { ("LIM001", 1), ("LIM001", 4) })
        );
    }

    [Test]
    public void A_cycle_is_found_by_name_and_given_its_defaults()
    {
        var run = new Mock<Action<IMachine, CycleArguments>>();
        var cycle = new Cycle(
            "spot",
            "",
            [CycleParameter.Number("depth", ""), CycleParameter.Number("dwell", "", 2)],
            run.Object
        );
        Plain.Bench(null, cycle).Do(machine => machine.Cycle("spot", ("depth", 3)));
        run.Verify(
            call =>
                call(It.IsAny<IMachine>(), It.Is<CycleArguments>(given => given["depth"] == 3 && given["dwell"] == 2)),
            Times.Once
        );
    }

    [Test]
    public void A_handler_that_throws_is_named_and_its_block_undone()
    {
        var handler = new Mock<Handler>();
        handler
            .Setup(run => run(It.IsAny<Block>(), It.IsAny<Machine>()))
            .Throws(new InvalidOperationException("No air."));
        var outcome = Plain
            .Bench(dialect => dialect.Codes.Add(new Code("M77", Groups.Stop, "", "", handler.Object)))
            .Run("X5 M77\nY1");
        Assert.That(string.Join("|", outcome.Steps), Does.Match(@"PLG010.*No air\.[^|]*\|rapid X0 Y1 Z0$"));
    }

    [Test]
    public void A_dialect_need_not_use_the_kit()
    {
        var dialect = new Mock<IDialect>();
        var language = new Mock<ILanguage>();
        dialect.SetupGet(d => d.Id).Returns("turtle");
        dialect
            .Setup(d => d.Open(It.IsAny<MachineProfile>(), It.IsAny<DialectOptions>(), It.IsAny<IFeatures>()))
            .Returns(language.Object);
        language
            .Setup(l => l.Run(It.IsAny<Interpreter>(), It.IsAny<ReadOnlyMemory<byte>>()))
            .Callback(
                (Interpreter interpreter, ReadOnlyMemory<byte> line) => interpreter.Machine.Rapid(new(x: line.Length))
            );
        Assert.That(
            new Bench(new FeatureSet([dialect.Object]), "turtle").Run("abc\nabcde").Steps,
            Is.EqualTo(new[] { "rapid X3 Y0 Z0", "rapid X5 Y0 Z0" })
        );
    }

    [Test]
    public void A_cycle_can_look_ahead_at_a_contour_without_moving()
    {
        IReadOnlyList<MachineEvent> contour = [];
        var look = new Code("G71", Groups.OneBlock, "", "", (block, _) =>
            contour = block.Interpreter.Trace(block.Flow.Next, Flow.After(block.Flow.Next))
        );
        var outcome = Plain
            .Bench(dialect => dialect.Codes.Add(look))
            .Set("offsets.G54.x=100")
            .Run("G71 M2\nG1 X5 F10\nG91 Z-2\nX77");
        Assert.That(contour.Select(move => move.To.ToString()), Is.EqualTo(new[] { "X5 Y0 Z0", "X5 Y0 Z-2" }));
        Assert.That(outcome.Steps, Is.EqualTo(new[] { "end" }));
    }

    [Test]
    public void A_plain_line_allocates_nothing()
    {
        using var interpreter = new Interpreter(Plain.Dialect(), new(), new FeatureSet([]), new Planner(new()), _ =>
        { });
        interpreter.Load(
            ProgramText.FromString(
                "test.nc",
                string.Concat(Enumerable.Range(0, 6000).Select(i => $"G1 X{i}.5 Y-{i % 7} F900\n"))
            )
        );
        for (var warm = 0; warm < 4000; warm++)
            interpreter.Step();
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var line = 0; line < 1000; line++)
            interpreter.Step();
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(1000));
    }
}
