namespace Workbench.Turning;

/// <summary>Lathe cycles. They work along Z and X, and every X is a radius.</summary>
public sealed class TurningPlugin : IPlugin
{
    public IEnumerable<IFeature> Features =>
        [
            Box.Cycle,
            Roughing.Cycle,
            Following.Once,
            Following.Repeated,
            Grooving.Cycle,
            Threading.Cycle,
            ThreadPasses.Cycle,
        ];
}
