namespace Workbench.Sdk;

/// <summary>Reads a controller's own listing of its settings as a machine profile.</summary>
[FeatureKind("profileFormats")]
public interface IProfileFormat : IFeature
{
    /// <summary>The profile's keys and values; null if the text is not in this format.</summary>
    IReadOnlyList<Setting>? Read(string file, string text);
}
