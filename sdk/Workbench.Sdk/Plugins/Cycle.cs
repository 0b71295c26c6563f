namespace Workbench.Sdk;

/// <summary>
/// A named operation that is all geometry and no syntax. A dialect's code calls it by name, and so can a script.
/// </summary>
[FeatureKind("cycles")]
public sealed record Cycle(
    string Id,
    string Help,
    IReadOnlyList<CycleParameter> Parameters,
    Action<IMachine, CycleArguments> Run
) : IFeature
{
    /// <summary>
    /// Says which hole a call makes, for a cycle that makes one. Posts and rules know a hole by this.
    /// </summary>
    public Func<CycleArguments, DrilledHole>? Hole { get; init; }

    /// <summary>What it does on a lathe, if a post may write the target's own cycle for it.</summary>
    public TurningKind? Turning { get; init; }
}

public enum TurningKind
{
    /// <summary>It clears the material over a contour, and ends with a pass along it.</summary>
    Roughing,

    /// <summary>It makes one pass along a contour.</summary>
    Finishing,
    Grooving,
    Threading,
}

/// <summary>One argument of a cycle. Without a default it is required.</summary>
public sealed record CycleParameter(string Name, Type Type, string Help, object? Default = null)
{
    public static CycleParameter Number(string name, string help, double? fallback = null) =>
        new(name, typeof(double), help, fallback);

    public static CycleParameter Flag(string name, string help, bool fallback = false) =>
        new(name, typeof(bool), help, fallback);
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
                ?? throw Refuse(
                    $"has no argument '{name}'. {Spelling.Suggest(name, cycle.Parameters.Select(p => p.Name))}"
                );
            var typed = parameter.Type == typeof(double) && value is int whole ? (double)whole : value;
            if (!parameter.Type.IsInstanceOfType(typed) || (typed is double number && !double.IsFinite(number)))
                throw Refuse(
                    $"needs a {(parameter.Type == typeof(double) ? "finite number" : parameter.Type.Name)} for "
                        + $"'{name}'."
                );
            values[name] = typed;
        }
        foreach (var parameter in cycle.Parameters.Where(p => !values.ContainsKey(p.Name)))
            values[parameter.Name] = parameter.Default ?? throw Refuse($"needs '{parameter.Name}': {parameter.Help}");

        RefusalException Refuse(string fault) => new("CYC002", $"the cycle '{cycle.Id}' {fault}");
    }

    public double this[string name] => Get<double>(name);

    public bool Has(string name) => values.ContainsKey(name);

    internal bool HasNumber(string name) => values.GetValueOrDefault(name) is double;

    public T Get<T>(string name) => (T)values[name];
}

/// <summary>Marks the first event of a cycle, so that a post can write the target's own cycle for it.</summary>
public sealed record CycleStart(string Id, CycleArguments Arguments)
{
    /// <summary>Null unless the cycle makes one hole where the tool stands.</summary>
    public DrilledHole? Hole { get; init; }

    /// <summary>Null unless it is one of a lathe's usual cycles.</summary>
    public TurningKind? Turning { get; init; }

    internal static CycleStart Of(Cycle cycle, CycleArguments arguments) =>
        new(cycle.Id, arguments)
        {
            Hole = cycle.Hole?.Invoke(arguments) ?? UndeclaredHole(arguments),
            Turning = cycle.Turning,
        };

    // Plugins written for SDK 0.1 could mark a hole only by these two arguments, and their posts still count on it.
    private static DrilledHole? UndeclaredHole(CycleArguments arguments) =>
        arguments.HasNumber("bottom") && arguments.HasNumber("retract")
            ? new(HoleKind.Other, arguments["bottom"], arguments["retract"])
            : null;
}

/// <summary>Marks the end of the cycle that <paramref name="Start"/> began.</summary>
public sealed record CycleEnd(CycleStart Start);
