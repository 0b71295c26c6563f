namespace Workbench.Simulator;

public sealed class SimulatorPlugin : IPlugin, IDriver
{
    public string Id => "simulator";

    public bool IsVirtual => true;

    public IEnumerable<IFeature> Features => [this];

    public Connection Connect(DriverContext context) =>
        context.Port is null
            ? new VirtualMachine(context)
            : throw new UsageException("DRV004", "the simulator has no port. For a real machine, name its --driver.");
}
