namespace Workbench.GrblDriver;

/// <summary>Posts and proves a job as the connection would, and sends nothing.</summary>
internal sealed class Rehearsal(IFeatures features, MachineProfile machine) : Connection
{
    private readonly Feeder feeder = new(features, machine, (_, _) => { });

    public override MachineStatus Status => new(MachineState.Checking, machine.Start);

    public override MachineProfile Describe(MachineProfile given) => machine;

    public override void Begin(MachineProfile profile) { }

    public override void Accept(in MachineEvent e) => feeder.Add(e, Feeder.Zero(e.Setup.Coordinates));

    public override void Drain() => feeder.Flush();

    public override void Finish() => feeder.End();

    public override void Stop() => feeder.Dispose();

    protected override void Dispose(bool disposing)
    {
        feeder.Dispose();
        base.Dispose(disposing);
    }
}
