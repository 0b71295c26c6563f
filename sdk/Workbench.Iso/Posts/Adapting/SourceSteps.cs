namespace Workbench.Iso;

/// <summary>Turns a source's events into steps, and starts a new file at each tool where that is asked for.</summary>
internal sealed class SourceSteps : IEventSink
{
    private readonly Func<Adapter?, Adapter> startFile;
    private readonly Action endFile;
    private readonly bool splitsAtTools;
    private Adapter adapter;
    private bool hasCut;

    /// <param name="machine">The machine that the source runs on.</param>
    /// <param name="print">Is shown every step of every file.</param>
    /// <param name="startFile">Gives what takes the steps of the next file.</param>
    public SourceSteps(
        PostTarget target,
        MachineProfile machine,
        Foresight foresight,
        Faults faults,
        Fingerprint print,
        Func<StepStage> startFile,
        Action endFile
    )
    {
        this.endFile = endFile;
        this.startFile = before =>
        {
            print.Next = startFile();
            return new(target, machine, foresight, print, faults, before);
        };
        splitsAtTools = target.Profile.Post.FilePerTool;
        adapter = this.startFile(null);
    }

    /// <summary>The first tool that cuts in the running file, if it names one.</summary>
    public int? Tool { get; private set; }

    public void Resume(Setup setup, Axes known) => adapter.Resume(setup, known);

    public void Accept(in MachineEvent e)
    {
        if (e.Kind == EventKind.Tool)
        {
            if (splitsAtTools && hasCut && e.Setup.Tool != Tool)
            {
                End();
                adapter = startFile(adapter);
                hasCut = false;
            }
            Tool = hasCut ? Tool : e.Setup.Tool;
        }
        hasCut |= e.IsCut;
        adapter.Accept(e);
    }

    public void Flush() => adapter.Flush();

    /// <summary>Ends the running file.</summary>
    public void End()
    {
        adapter.End();
        endFile();
    }
}
