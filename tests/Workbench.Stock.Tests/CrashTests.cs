namespace Workbench.Stock.Tests;

public sealed class CrashTests
{
    private const string Down = "G0 X10 Y20 Z1\nG1 Z-5\n";

    [TestCase(Down + "G0 X20", "", 4, CrashKind.Rapid)]
    [TestCase("G0 X10 Y10 Z-0.1", "", 2, CrashKind.Rapid)]
    [TestCase(Down + "M5\nX20", "", 5, CrashKind.SpindleOff)]
    [TestCase(Down + "X20", "tools.1.flute=4", 4, CrashKind.Shank)]
    [TestCase(Down, "tools.1.flute=4 tools.1.shank=8", 3, CrashKind.Shank)]
    [TestCase(Down, "tools.1.stickout=4.5 tools.1.holder=20", 3, CrashKind.Holder)]
    [TestCase("G0 X10 Y20 Z5\nX50", "fixtures.left=box:25,22,0,35,30,8", 3, CrashKind.Clamp)]
    [TestCase(Down, "fixtures.left=box:18,10,0,25,30,20 tools.1.stickout=20 tools.1.holder=20", 3, CrashKind.Clamp)]
    [TestCase(Down + "Z-10.5", "fixtures.table=box:-99,-99,-30,99,99,-10", 4, CrashKind.Table)]
    public void A_crash_on_a_mill_is_found_at_its_line(string program, string settings, int line, CrashKind kind) =>
        AssertCrash(Shop.Cut(program, settings: settings), line, kind);

    [TestCase("G0 X14 Z1\nZ-5", "", 3, CrashKind.Rapid)]
    [TestCase("G0 X14 Z1 M5\nG1 Z-5", "", 3, CrashKind.SpindleOff)]
    [TestCase("G0 X16 Z1\nZ-41", "fixtures.chuck=bar:100,-90,-40", 3, CrashKind.Chuck)]
    [TestCase("T2 M6 M3\nG0 X16 Z-20\nG1 X5", "tools.2.stickout=8 tools.2.holder=12", 4, CrashKind.Holder)]
    [TestCase("T5 M6 M3\nG0 X16 Z-20\nG0 X14", "", 4, CrashKind.Rapid)]
    public void A_crash_on_a_lathe_is_found_at_its_line(string program, string settings, int line, CrashKind kind) =>
        AssertCrash(Shop.Cut(program, VolumeTests.Bar, $"{VolumeTests.Lathe} {settings}", resolution: 0.1), line, kind);

    [TestCase(Down + "G2 X30 I10\nG0 Z1\nZ-5\nZ1", Shop.Block, "", Description = "a rapid in a cut, brushing its wall")]
    [TestCase(Down + "G0 Z5", Shop.Block, "tools.1.flute=4", Description = "drilling deeper than the flutes")]
    [TestCase(Down + "Z-10", Shop.Block, "fixtures.table=box:-99,-99,-30,99,99,-10")]
    [TestCase("G0 X10 Y10\nZ12\nG1 Z8", "box:0,0,0,60,40,10", "", Description = "a start of no known place")]
    [TestCase("G0 X14 Z1\nG1 Z-20\nX15.5\nG0 Z1\nX13\nG1 Z-20\nG0 X16\nZ1", VolumeTests.Bar, VolumeTests.Lathe)]
    [TestCase(
        "T2 M6 M3\nG0 X16 Z-20\nG1 X0\nG0 Z5",
        VolumeTests.Bar,
        VolumeTests.Lathe,
        Description = "a part that has dropped"
    )]
    [TestCase(
        "T4 M6 M3\nG0 X0 Z1\nG1 Z-20\nG0 Z2\nT6 M6 M3\nG0 X5\nG1 Z-15\nX3\nG0 Z2",
        VolumeTests.Bar,
        VolumeTests.Lathe,
        Description = "boring"
    )]
    [TestCase(
        "T3 M6 M3\nG18 G0 X16 Z2\nX14\nG33 Z-20 K2\nG0 X17\nZ2",
        VolumeTests.Bar,
        VolumeTests.Lathe,
        Description = "leaving a thread"
    )]
    public void What_is_safe_raises_no_alarm(string program, string stock, string settings) =>
        Assert.That(Shop.Cut(program, stock, settings).Said, Is.Empty);

    [TestCase("G0 X-5 Y20 Z1\nZ-6\nG1 X1", "tools.1.flute=2 tools.1.shank=1", "STK007")]
    [TestCase("G0 Z5\nG1 X1\nG68\nG1 Y20", "", "STK005")]
    [TestCase("T2 M6 M3\n" + Down, "", "STK006")]
    public void What_cannot_be_represented_or_is_guessed_is_said(string program, string settings, string code) =>
        Assert.That(Shop.Cut(program, settings: settings).Said.Select(said => said.Code), Has.Member(code));

    private static void AssertCrash(Shop shop, int line, CrashKind kind) =>
        Assert.That(shop.Simulation.Crashes, Is.EqualTo(new[] { new Crash(line, kind) }));
}
