namespace Workbench.Iso;

/// <summary>A dialect that is a reader and a table.</summary>
public sealed class IsoDialect(string id, Action<DialectBuilder> define) : IDialect
{
    public string Id { get; } = id;

    /// <summary>What in a program's opening lines marks it as this dialect, as in "it has $H"; null if nothing does.</summary>
    public Func<string, string?>? Signs { get; init; }

    public bool NeedsSign { get; init; }

    public string? Recognise(string opening) => Signs?.Invoke(opening);

    public ILanguage Open(MachineProfile profile, DialectOptions options, IFeatures features)
    {
        var builder = new DialectBuilder(profile, options, features);
        Compose(builder);
        Extend(builder, DialectExtension.EveryDialect);
        Lesson.Apply(builder, Id);
        return new IsoLanguage(Id, builder);
    }

    internal void Compose(DialectBuilder builder)
    {
        builder.Compose($"the dialect {Id}", define);
        Extend(builder, Id);
    }

    private static void Extend(DialectBuilder builder, string id)
    {
        foreach (var extension in builder.Features.Find<DialectExtension>(id).OrderBy(extension => extension.Replaces))
            builder.Compose(extension.Name, extension.Extend);
    }
}

/// <summary>Adds to, or changes, another plugin's dialect.</summary>
/// <param name="Id">The id of that dialect.</param>
/// <param name="Name">What errors call this extension.</param>
[FeatureKind("extensions")]
public sealed record DialectExtension(string Id, string Name, Action<DialectBuilder> Extend) : IFeature
{
    /// <summary>The id that extends whichever dialect is opened.</summary>
    public const string EveryDialect = "*";

    /// <summary>It replaces codes that other extensions add, so it is applied after them.</summary>
    public bool Replaces { get; init; }
}
