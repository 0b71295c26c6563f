namespace Workbench.Fanuc;

public sealed class FanucPlugin : IPlugin
{
    public IEnumerable<IFeature> Features =>
        [
            new IsoDialect("fanuc-mill", MillDialect.Define) { Signs = Recognition.Mill },
            new IsoDialect("fanuc-0tc", LatheDialect.Series0.Define) { Signs = Recognition.Lathe, NeedsSign = true },
            new IsoDialect("fanuc-31i", LatheDialect.Series30.Define) { Signs = Recognition.Lathe, NeedsSign = true },
        ];
}
