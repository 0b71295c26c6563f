namespace Workbench.LinuxCnc;

public sealed class LinuxCncPlugin : IPlugin
{
    public IEnumerable<IFeature> Features => [new IsoDialect("rs274ngc", Define) { Signs = opening => Signs.Names(opening, "LinuxCNC", "EMC2") }];

    private static void Define(DialectBuilder dialect)
    {
        var axes = dialect.Axes = new("X Y Z A B C U V W");
        dialect.Reader = new() { BlockDelete = dialect.Options.Flag("blockDelete", false, "Skip the blocks that start with /.") };
        dialect.Codes.Add(
        [
            MotionCodes.Rapid(axes), MotionCodes.Line(axes), .. ArcCodes.Rows(axes, new() { Turns = 'P' }), MotionCodes.NoMotion(axes), MotionCodes.Dwell('P'),
            MotionCodes.MachineCoordinates, MotionCodes.Home("G28", Reference.Home, axes), MotionCodes.Home("G30", Reference.SecondHome, axes),
            .. ModeCodes.Planes, .. ModeCodes.Units, .. ModeCodes.Distances, ModeCodes.Feed, .. Enum.GetValues<FeedMode>().Select(ModeCodes.FeedModeRow),
            .. OffsetCodes.WorkSystems, OffsetCodes.SetPosition(axes),
            .. MachineCodes.Spindle, MachineCodes.ToolChoice(), MachineCodes.ToolChange, MachineCodes.Mist, MachineCodes.Flood, MachineCodes.CoolantOff,
            MachineCodes.Stop, MachineCodes.OptionalStop, .. MachineCodes.Ends("G1 G17 G54 G90 G94"),
        ]);
        dialect.StartModes = "G80 G17 G21 G54 G90 G94 M5 M9";
    }
}
