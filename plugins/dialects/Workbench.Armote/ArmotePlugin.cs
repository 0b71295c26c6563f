namespace Workbench.Armote;

/// <summary>Armote 2.63 is the early language with more codes and firmer rules.</summary>
public sealed class ArmotePlugin : IPlugin
{
    public IEnumerable<IFeature> Features =>
        [
            new IsoDialect("armote", Current) { Signs = opening => Signs.Names(opening, "Armote", "Gravos") },
            new IsoDialect("armote-early", Early),
        ];

    private static void Early(DialectBuilder dialect)
    {
        Common(dialect);
        EnforceToolRules(dialect, Severity.Warning);
        dialect.Codes.Remove("M2");
        IgnoredCodes.IgnoreEverything(dialect);
    }

    private static void Current(DialectBuilder dialect)
    {
        Common(dialect);
        dialect.Codes.Add(
            OffsetCodes.LocalShift(dialect.Axes),
            OffsetCodes.SetPosition(dialect.Axes),
            MachineCodes.Stop with
            {
                Help = "Stops and waits. The spindle and the outputs stay on, and nothing moves.",
            }
        );
        foreach (var name in (string[])["G0", "G1", "G2", "G3"])
            dialect.Codes.Replace(name, row => row.Before(DrillingCodes.ForgetDepth));
        dialect.Codes.Add(new DrillingCodes(dialect.Options).Rows);
        EnforceToolRules(dialect, Severity.Error);
        IgnoredCodes.IgnoreWhatIsHarmless(dialect);
        OutputDelays.Add(dialect);
    }

    private static void Common(DialectBuilder dialect)
    {
        var axes = dialect.Axes = new("X Y Z A");
        var arcs = new ArcRules { RadiusTolerance = null, CenterHint = "Armote reads them as absolute" };
        var feed = new DefaultFeed(dialect.Options);
        var codes = dialect.Codes;
        codes.Add(SplitRapid.Row(axes));
        codes.Add(MotionCodes.Line(axes).Before(feed.Supply));
        foreach (var arc in ArcCodes.Rows(axes, arcs))
            codes.Add(
                arc.Before(NeedNoRotation).Before(feed.Supply) with
                {
                    Help = $"{arc.Help} I, J and K are absolute, in G91 too.",
                }
            );
        codes.Add([
            MotionCodes.Dwell('X'),
            .. ModeCodes.Planes,
            .. ModeCodes.Distances,
            DefaultFeed.Row,
            .. MachineCodes.Spindle,
        ]);
        // The manual has no modal groups for M-codes, and a machine may want both coolants.
        foreach (var coolant in (Code[])[MachineCodes.Mist, MachineCodes.Flood, MachineCodes.CoolantOff])
            codes.Add(coolant with { Group = Groups.Output });
        codes.Add([MachineCodes.ToolChoice(1, 64), .. new Automatics(dialect.Options).Rows]);
        dialect.StartModes = "G0 G17 G90 M5";
        dialect.OnStart = (_, machine) =>
            machine.Setup = machine.Setup with { AbsoluteCenters = true, RotaryFeed = RotaryFeed.OverWork };
    }

    private static void NeedNoRotation(Block block, Machine _)
    {
        if (block.Has('A'))
            throw block.Refuse("ARC008", "an arc cannot move the A axis. Turn it in a G0 or G1 of its own.", 'A');
    }

    private static void EnforceToolRules(DialectBuilder dialect, Severity severity)
    {
        foreach (var row in dialect.Codes.Where(row => row.Group == Groups.Motion).ToList())
            dialect.Codes.Replace(row.Before(new ToolRules(severity).Check));
    }
}
