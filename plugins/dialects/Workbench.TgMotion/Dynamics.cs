using System.Collections.Immutable;

namespace Workbench.TgMotion;

/// <summary>The speeds and limits that G900 and M-5 have changed, as keys over the profile for the planner.</summary>
/// <param name="Unlimited">The axes whose limits M-5 has switched off.</param>
/// <param name="Feed">The machine's own cutting feed, if G900 S30 has set it.</param>
internal sealed record Dynamics(ImmutableSortedDictionary<string, string> Keys, Axes Unlimited, double? Feed)
{
    // What the controller merges by default, in mm.
    private const double MergingTolerance = 0.005;

    // A limit that no move reaches.
    private const string Endless = "1000000000";

    private static readonly string[] Limits = ["rate", "acceleration", "deceleration"];
    private static readonly Dynamics Unchanged = new(ImmutableSortedDictionary<string, string>.Empty, Axes.None, null);

    public static Dynamics Of(Machine machine) => machine.Recall<Dynamics>() ?? Unchanged;

    public static void AddMerging(DialectBuilder dialect)
    {
        const string Help =
            "Lines that turn by less than 0.03 degrees run as one, within 0.005 mm. planner.merging changes this.";
        if (dialect.Options.Flag("merging", true, Help) && !dialect.Profile.Planner.MergesLines)
            dialect.OnStart += (_, machine) =>
                Unchanged.With("planner.merging.tolerance", MergingTolerance).Set(machine);
    }

    /// <summary>The same with a key set, unless its value is null.</summary>
    public Dynamics With(string key, double? value) =>
        value is { } number ? With(key, Numbers.Format(number, 9)) : this;

    public Dynamics With(string key, bool? value) => value is { } flag ? With(key, flag ? "true" : "false") : this;

    public Dynamics With(string key, string value) => this with { Keys = Keys.SetItem(key, value) };

    public static string AxisKey(Axis axis, string name) => $"axes.{axis.ToString().ToLowerInvariant()}.{name}";

    /// <summary>Puts these in force, and tells the planner.</summary>
    public void Set(Machine machine)
    {
        var keys = Keys;
        foreach (var axis in Unlimited)
            keys = keys.SetItems(Limits.Select(limit => KeyValuePair.Create(AxisKey(axis, limit), Endless)));
        ImmutableArray<Setting> settings = [.. keys.Select(key => new Setting(key.Key, key.Value))];
        try
        {
            // The planner must never meet a value that a profile could not have.
            _ = machine.Profile.With(settings);
        }
        catch (UsageException error)
        {
            throw new RefusalException("TGM011", $"this block sets what no machine can have: {error.Message}");
        }

        machine.Remember(this);
        machine.Mark(new MotionSettings(settings));
    }
}
