namespace Workbench.Sdk.Tests;

/// <summary>A small dialect made from the kit alone, for testing the engine without a plugin.</summary>
internal static class Plain
{
    public static Bench Bench(Action<DialectBuilder>? change = null, params IFeature[] more) =>
        new(new FeatureSet([Dialect(change), .. more]), "plain");

    public static IsoDialect Dialect(Action<DialectBuilder>? change = null) => new("plain", dialect =>
        {
            var axes = dialect.Axes = new("X Y Z A");
            dialect.Codes.Add([
                MotionCodes.Rapid(axes),
                MotionCodes.Line(axes),
                .. ArcCodes.Rows(axes, new()),
                MotionCodes.Dwell('P'),
                .. ModeCodes.Planes,
                .. ModeCodes.Units,
                .. ModeCodes.Distances,
                ModeCodes.Feed,
                .. OffsetCodes.WorkSystems,
                OffsetCodes.SetPosition(axes),
                .. MachineCodes.Spindle,
                MachineCodes.ToolChoice(),
                MachineCodes.ToolChange,
                MachineCodes.Flood,
                .. MachineCodes.Ends(),
            ]);
            dialect.StartModes = "G0 G17 G21 G90 G54";
            change?.Invoke(dialect);
        });
}
