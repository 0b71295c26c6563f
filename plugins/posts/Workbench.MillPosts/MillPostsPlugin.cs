namespace Workbench.MillPosts;

public sealed class MillPostsPlugin : IPlugin
{
    public IEnumerable<IFeature> Features =>
        [
            new IsoPost("grbl", GrblPost.Describe),
            new IsoPost("rs274ngc", LinuxCncPost.Describe),
            new IsoPost("fanuc-mill", FanucMillPost.Describe),
            new IsoPost("armote", ArmotePost.Current),
            new IsoPost("armote-early", ArmotePost.Early),
            new IsoPost("intronix", IntronixPost.Describe),
            new IsoPost("tg-motion", TgMotionPost.Describe),
        ];
}
