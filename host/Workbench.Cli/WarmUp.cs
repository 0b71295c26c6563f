namespace Workbench.Cli;

/// <summary>
/// Most of a short check goes on loading types. While the first core finds the dialect, the second checks a program of
/// nothing, and so loads the types that the first will need next.
/// </summary>
internal static class WarmUp
{
    public static void Begin(string[] args)
    {
        if (args is ["check" or "moves", ..] && Environment.ProcessorCount > 1)
            new Thread(() => Rehearse(Array.IndexOf(args, "--json") >= 0)) { IsBackground = true }.Start();
    }

    private static void Rehearse(bool json)
    {
        var nothing = new Iso.IsoDialect("nothing", _ => { });
        var request = new JobRequest(JobSource.FromText("", "(nothing)"), new OneDialect(nothing))
        {
            Machine = new MachineProfile().With([]).For(nothing.Id),
            Listeners = [new FirstMove()],
        };
        var job = JobPipeline.Run(request);
        if (json)
            CheckJson.Write(new(TextWriter.Null), job);
        else
            Summary.Write(new(TextWriter.Null, TextWriter.Null, () => Stream.Null), "", job);

        // The first write sets the terminal up.
        Console.Out.Flush();
    }

    private sealed class OneDialect(IDialect dialect) : IFeatures
    {
        public IReadOnlyList<string> Ids<T>()
            where T : class, IFeature => [];

        public IReadOnlyList<T> Find<T>(string id)
            where T : class, IFeature => dialect is T feature ? [feature] : [];
    }

    /// <summary>The dialect has no codes, so the move that loads the planner's types is made here.</summary>
    private sealed class FirstMove : IStateListener
    {
        public void Attach(Interpreter interpreter) =>
            interpreter.Do(new("", 1), machine => machine.Rapid(Target.Along(Axis.X, 1)));

        public void Accept(in MachineEvent e) { }
    }
}
