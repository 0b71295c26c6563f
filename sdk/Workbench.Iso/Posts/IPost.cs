namespace Workbench.Iso;

/// <summary>Says how programs are written for one controller. The writing and the proof are the same for all.</summary>
[FeatureKind("posts")]
public interface IPost : IFeature
{
    /// <summary>The id of the dialect that reads its programs back.</summary>
    string Dialect { get; }

    PostFormat Describe(PostTarget target);
}

/// <summary>A post that is only a description.</summary>
public sealed class IsoPost(string id, Func<PostTarget, PostFormat> describe) : IPost
{
    public string Id { get; } = id;

    public string Dialect { get; init; } = id;

    public PostFormat Describe(PostTarget target) => describe(target);
}
