namespace Workbench.Plugins.Tests.TgMotion;

public sealed class PlainLineTests
{
    [TestCase("tg-motion", 'Y')]
    [TestCase("intronix", 'Y')]
    [TestCase("fanuc-mill", 'Y')]
    [TestCase("fanuc-31i", 'Z')]
    public void A_plain_line_allocates_nothing(string dialect, char other)
    {
        var program = ProgramText.FromString("p", string.Join('\n', Enumerable.Range(1, 3000).Select(n => $"N{n} G1 X{n % 7}.5 {other}{n % 5}.5 F300")));
        using var interpreter = new Interpreter(Installed.Plugins.Need<IDialect>("dialect", dialect), new(), Installed.Plugins, new Nowhere(), fault =>
            Assert.Fail(fault.ToString()));
        interpreter.Execute("N1 S900 M3", new("p", 0));
        interpreter.Load(program);
        for (var i = 0; i < 100; i++)
            interpreter.Step();
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < 2000; i++)
            interpreter.Step();
        // The smallest object on each line would make 48000 bytes; the runtime's own warming up makes a few thousand.
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(20_000));
    }

    private sealed class Nowhere : IEventSink
    {
        public void Accept(in MachineEvent e)
        {
        }
    }
}
