namespace Workbench.Testing;

/// <summary>Features made in the test itself, on top of some that are installed.</summary>
public sealed class FeatureSet(IEnumerable<IFeature> features, IFeatures? installed = null) : IFeatures
{
    private readonly IFeature[] features = [.. features];

    public IReadOnlyList<string> Ids<T>()
        where T : class, IFeature =>
        [.. (installed?.Ids<T>() ?? []).Union(features.OfType<T>().Select(feature => feature.Id))];

    public IReadOnlyList<T> Find<T>(string id)
        where T : class, IFeature =>
        [.. installed?.Find<T>(id) ?? [], .. features.OfType<T>().Where(feature => feature.Id == id)];
}
