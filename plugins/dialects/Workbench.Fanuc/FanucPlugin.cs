namespace Workbench.Fanuc;

public sealed class FanucPlugin : IPlugin
{
    public IEnumerable<IFeature> Features =>
    [
        new IsoDialect("fanuc-mill", MillDialect.Define) { Signs = Recognition.Mill },
    ];
}
