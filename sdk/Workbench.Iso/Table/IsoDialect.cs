namespace Workbench.Iso;

/// <summary>A dialect that is a reader and a table.</summary>
public sealed class IsoDialect(string id, Action<DialectBuilder> define) : IDialect
{
    public string Id { get; } = id;

    /// <summary>
    /// What in a program's opening lines marks it as this dialect, as in "it has $H"; null if nothing does.
    /// </summary>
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
        var all = builder.Features.Find<DialectExtension>(id);
        foreach (var extension in all.Where(each => !each.Replaces).Concat(all.Where(each => each.Replaces)))
            builder.Compose(extension.Name, extension.Extend);
    }
}
