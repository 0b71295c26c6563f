namespace Workbench.Plugins.Tests.TgMotion;

public sealed class PlainLineTests
{
    [TestCase("rs274ngc", 'Y')]
    [TestCase("grbl", 'Y')]
    [TestCase("tg-motion", 'Y')]
    [TestCase("intronix", 'Y')]
    [TestCase("fanuc-mill", 'Y')]
    [TestCase("fanuc-31i", 'Z')]
    public void A_plain_line_allocates_nothing(string dialect, char other)
    {
        var program = ProgramText.FromString(
            "p",
            string.Join('\n', Enumerable.Range(1, 3000).Select(n => $"N{n} G1 X{n % 7}.5 {other}{n % 5}.5 F300"))
        );
        var language = Installed.Plugins.Need<IDialect>("dialect", dialect);
        using var interpreter = new Interpreter(language, new(), Installed.Plugins, new Nowhere(), fault =>
            Assert.Fail(fault.ToString())
        );
        interpreter.Execute("N1 S900 M3", new("p", 0));
        interpreter.Load(program);
        // The runtime allocates on this thread now and then, as it warms up or collects. A line that did would show in
        // every batch.
        Assert.That(Enumerable.Range(0, 25).Min(_ => Batch()), Is.Zero);

        long Batch()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var i = 0; i < 100; i++)
                interpreter.Step();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    private sealed class Nowhere : IEventSink
    {
        public void Accept(in MachineEvent e) { }
    }
}
