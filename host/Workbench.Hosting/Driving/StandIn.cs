namespace Workbench.Hosting;

/// <summary>The operator of a rehearsal, who agrees to everything.</summary>
internal sealed class Nobody : IOperator
{
    public void Tell(string text) { }

    public bool Wait(string text, Hands? hands = null) => true;
}

/// <summary>The machine of a rehearsal, for a driver that would refuse nothing.</summary>
internal sealed class StandIn(bool isLive) : Connection
{
    public override MachineStatus Status => new(MachineState.Checking, default);

    public override bool IsLive => isLive;

    public override MachineProfile Describe(MachineProfile given) => given;

    public override void Begin(MachineProfile profile) { }

    public override void Accept(in MachineEvent e) { }

    public override void Drain() { }

    public override void Stop() { }
}
