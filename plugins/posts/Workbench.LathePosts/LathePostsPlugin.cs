namespace Workbench.LathePosts;

public sealed class LathePostsPlugin : IPlugin
{
    public IEnumerable<IFeature> Features =>
        [
            new IsoPost("fanuc-0tc", target => new FanucLathePost(target).Series0),
            new IsoPost("fanuc-31i", target => new FanucLathePost(target).Series30),
        ];
}
