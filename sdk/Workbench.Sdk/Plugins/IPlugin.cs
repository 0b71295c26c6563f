namespace Workbench.Sdk;

/// <summary>
/// The entry point of a plugin assembly. Its manifest lists the same features, so that it is loaded only when one is
/// used.
/// </summary>
public interface IPlugin
{
    IEnumerable<IFeature> Features { get; }
}

/// <summary>
/// Something that a plugin provides: a dialect, a cycle, codes for another plugin's dialect, and so on.
/// </summary>
public interface IFeature
{
    string Id { get; }
}

/// <summary>Names a kind of feature, as manifests list it under <c>provides</c>.</summary>
[AttributeUsage(AttributeTargets.Interface | AttributeTargets.Class)]
public sealed class FeatureKindAttribute(string name) : Attribute
{
    public string Name { get; } = name;
}

/// <summary>The installed features. <c>T</c> is a type that carries a <see cref="FeatureKindAttribute"/>.</summary>
public interface IFeatures
{
    /// <summary>The ids of one kind, without loading any plugin.</summary>
    IReadOnlyList<string> Ids<T>()
        where T : class, IFeature;

    /// <summary>The features of one kind and id. Only extensions can have more than one.</summary>
    IReadOnlyList<T> Find<T>(string id)
        where T : class, IFeature;
}
