namespace Workbench.Plugins.Tests.Pal;

/// <summary>With no part to touch the probe finds the nominal sizes, which shows where each result is stored.</summary>
public sealed class MeasuringTests
{
    private const string Pocket =
        "G72 LP60 BP40 RN6 LZ12 BZ10 RZ3 HA-1 ZA-8 V2 QM5 QL116 DQ3 DU5 DW30 RU18|G79 X7 Y9 Z0";

    [TestCase(Pocket, 500, new[] { 72, 7, 9, -8, -1, 0, 0, 1, 0, 0, 0, 0, 6, 6, 3, 3, 60, 40, 12, 10.0 })]
    [TestCase(Pocket, 526, new[] { 60, 40, 12, 10.0 })]
    [TestCase("G75 RP30 BP14 AN30 AO120 ZA-5 V2 QM5|G79 Z0", 512, new[] { 37, 23.0 })]
    [TestCase("G8 LM401 BX8 BY8 BZ-9 I4 J5 K0 X0 Y0 Z5 SP200", 200, new[] { 401, 4, 5, 0.0 })]
    [TestCase("G8 LM405 B20 D3 SP200", 200, new[] { 405, 20.0 })]
    [TestCase("G8 LM408 R20 D3 X3 Y4 SP200", 200, new[] { 408, 3, 4.0 })]
    public void Each_result_has_its_parameter(string program, int first, double[] values)
    {
        var outcome = Pal.Run($"T2|G0 Z10|G27 FM100 FT1000 LM2 LO3|{program}");
        Assert.That(outcome.Diagnostics.Select(found => found.Code), Is.EqualTo(["PAL063"]));
        Assert.That(values.Select((_, i) => outcome.Machine.Globals[first + i]), Is.EqualTo(values).Within(1e-6));
    }
}
