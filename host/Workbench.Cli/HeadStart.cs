namespace Workbench.Cli;

/// <summary>Most of a short run goes on loading types. The second core loads those of a job's end while the first is at its beginning.</summary>
internal static class HeadStart
{
    public static void Begin()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(Rehearse) { IsBackground = true }.Start();
    }

    private static void Rehearse()
    {
        var catalog = new PluginCatalog([], _ => { });
        var session = new Session(catalog, new MachineProfile().With([]), new Iso.IsoDialect("", _ => { }), _ => { });
        session.Interpreter.Do(new("", 1), machine => machine.Rapid(Target.Along(Axis.X, 1)));
        session.Run(ProgramText.FromString("", "(nothing)"));
        CheckJson.Write(new(TextWriter.Null), "", session, []);
    }
}
