namespace Workbench.Sdk;

/// <summary>An option that a dialect reads, for its reference page.</summary>
public sealed record OptionInfo(string Name, string Default, string Help);

/// <summary>
/// A profile's <c>options</c>. Reading one declares it, so whatever no dialect or extension reads is refused as
/// unknown.
/// </summary>
public sealed class DialectOptions(IReadOnlyDictionary<string, Setting> settings)
{
    private readonly List<OptionInfo> declared = [];

    public IReadOnlyList<OptionInfo> Declared => declared;

    /// <summary>The names that the profile sets, for options whose names the user makes up.</summary>
    public IEnumerable<string> Given => settings.Keys.Order(StringComparer.Ordinal);

    public bool Flag(string name, bool fallback, string help) =>
        Read(name, fallback ? "true" : "false", help)?.Flag() ?? fallback;

    public double Number(string name, double fallback, string help) =>
        Read(name, Numbers.Format(fallback), help)?.Number() ?? fallback;

    public T Choice<T>(string name, T fallback, string help)
        where T : struct, Enum => Read(name, Setting.Spelled(fallback.ToString()), help)?.Choice<T>() ?? fallback;

    /// <summary>The setting itself, or null if the profile leaves it out.</summary>
    public Setting? Read(string name, string fallback, string help)
    {
        if (!declared.Exists(option => option.Name == name))
            declared.Add(new(name, fallback, help));
        return settings.GetValueOrDefault(name);
    }

    /// <summary>Refuses the first option that nothing has read.</summary>
    public void RefuseUnread(string owner)
    {
        foreach (var (name, setting) in settings)
        {
            if (declared.Exists(option => option.Name == name))
                continue;
            var cure = Spelling.Suggest(name, declared.Select(option => option.Name));
            throw new UsageException("SET001", $"{owner} has no option '{setting.Key}'. {cure}", setting.Place);
        }
    }
}
