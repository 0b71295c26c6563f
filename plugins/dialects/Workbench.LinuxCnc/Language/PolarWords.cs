namespace Workbench.LinuxCnc;

/// <summary>
/// Axis words, with <c>@</c> for the distance from the work zero and <c>^</c> for the angle about it.
/// </summary>
internal sealed class PolarWords : AxisWords
{
    public const string Letters = "X Y Z A B C U V W";

    public PolarWords()
        : base(Letters) => Words = $"{Letters} @ ^";

    public override Target Read(Block block) =>
        block.LongWords.Count == 0 ? Values(block, block.Machine.Setup.Incremental) : ReadPolar(block);

    private Target ReadPolar(Block block)
    {
        var setup = block.Machine.Setup;
        var here = block.Machine.Position.In(Plane.XY);
        double? distance = block.Find("@")?.Value * setup.Unit,
            angle = block.Find("^")?.Value;
        if (block.HasAny("XY") || setup.Plane != Plane.XY)
            throw block.Refuse(
                "NGC020",
                "polar words work in the XY plane, in place of X and Y. Give G17, and remove X and Y."
            );
        if (here.Length < Negligible.Noise && (setup.Incremental || angle is null))
            throw block.Refuse(
                "NGC021",
                "the tool is at the work zero, so it has no angle to go on from. "
                    + "Move away first, or give @ and ^ under G90."
            );
        var end = setup.Incremental
            ? Point.Polar(here.Length + (distance ?? 0), here.Angle + (angle ?? 0))
            : Point.Polar(distance ?? here.Length, angle ?? here.Angle);
        var target = Values(block, setup.Incremental);
        target.Set(Axis.X, end.X);
        target.Set(Axis.Y, end.Y);
        return target;
    }
}
