namespace Workbench.Sdk;

/// <summary>A named operation that is all geometry and no syntax. A dialect's code calls it by name, and so can a script.</summary>
[FeatureKind("cycles")]
public sealed record Cycle(string Id, string Help, IReadOnlyList<CycleParameter> Parameters, Action<IMachine, CycleArguments> Run) : IFeature;

/// <summary>One argument of a cycle. Without a default it is required.</summary>
public sealed record CycleParameter(string Name, Type Type, string Help, object? Default = null)
{
    public static CycleParameter Number(string name, string help, double? fallback = null) => new(name, typeof(double), help, fallback);

    public static CycleParameter Flag(string name, string help, bool fallback = false) => new(name, typeof(bool), help, fallback);
}

/// <summary>The arguments of one call, checked against the cycle's parameters.</summary>
public sealed class CycleArguments
{
    private readonly Dictionary<string, object> values = [];

    public CycleArguments(Cycle cycle, ReadOnlySpan<(string Name, object Value)> given)
    {
        foreach (var (name, value) in given)
        {
            var parameter = cycle.Parameters.FirstOrDefault(p => p.Name == name)
                ?? throw Refuse($"has no argument '{name}'. {Spelling.Suggest(name, cycle.Parameters.Select(p => p.Name))}");
            var typed = parameter.Type == typeof(double) && value is int whole ? (double)whole : value;
            if (!parameter.Type.IsInstanceOfType(typed) || (typed is double number && !double.IsFinite(number)))
                throw Refuse($"needs a {(parameter.Type == typeof(double) ? "finite number" : parameter.Type.Name)} for '{name}'.");
            values[name] = typed;
        }
        foreach (var parameter in cycle.Parameters.Where(p => !values.ContainsKey(p.Name)))
            values[parameter.Name] = parameter.Default ?? throw Refuse($"needs '{parameter.Name}': {parameter.Help}");

        RefusalException Refuse(string fault) => new("CYC002", $"the cycle '{cycle.Id}' {fault}");
    }

    public double this[string name] => Get<double>(name);

    public bool Has(string name) => values.ContainsKey(name);

    public T Get<T>(string name) => (T)values[name];
}

/// <summary>Marks the first event of a cycle, so that a post can write the target's own cycle for it.</summary>
public sealed record CycleStart(string Id, CycleArguments Arguments);

/// <summary>Marks the end of the cycle that <paramref name="Start"/> began.</summary>
public sealed record CycleEnd(CycleStart Start);
