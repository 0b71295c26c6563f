namespace Workbench.Sdk;

public static class FeatureLookup
{
    /// <summary>The feature that the user asked for by name.</summary>
    /// <param name="noun">As in "dialect".</param>
    public static T Need<T>(this IFeatures features, string noun, string id)
        where T : class, IFeature =>
        features.Find<T>(id) is [var feature, ..]
            ? feature
            : throw new UsageException(
                "PLG003",
                $"there is no {noun} '{id}'. {Spelling.Suggest(id, features.Ids<T>())}"
            );
}
