using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench.GrblDriver;

/// <summary>What a controller has stored: its settings and its offsets.</summary>
internal sealed partial class Controller(Link link, IFeatures features, string port)
{
    // Grbl lists a setting with three decimals, so it may read back this much off.
    private const double HalfDigit = 0.00051;

    public const int SoftLimits = 20;
    private const int ReportsInches = 13,
        Homing = 22,
        StepsOfA = 103,
        Travels = 130;

    public SortedDictionary<int, string> Settings { get; private set; } = [];

    /// <summary>Its answers to <c>$$</c> and <c>$#</c>, as it gave them.</summary>
    public string Listing { get; private set; } = "";

    /// <summary>The mm in one unit of its reports.</summary>
    public double Unit => IsOn(ReportsInches) ? 25.4 : 1;

    /// <summary>The moves that its planner holds.</summary>
    public int Held { get; private set; } = 15;

    private bool HasMist { get; set; }

    /// <summary>
    /// The number and the value that a line of a listing gives, as in <c>$110=500</c>; null for any other line.
    /// </summary>
    public static (int Number, string Value)? SettingIn(string line) =>
        SettingLine().Match(line) is { Success: true } found
            ? (int.Parse(found.Groups[1].ValueSpan, CultureInfo.InvariantCulture), found.Groups[2].Value)
            : null;

    /// <summary>Whether a value has been stored, to the three decimals that the controller shows.</summary>
    public static bool Same(string stored, string wanted) =>
        Numbers.TryParse(stored, out var has) && Numbers.TryParse(wanted, out var needs)
            ? Math.Abs(has - needs) <= Math.Min(HalfDigit, 0.01 * Math.Abs(needs))
            : stored == wanted;

    public Position InMillimetres(in Position reported) => (reported * Unit) with { A = reported.A };

    /// <summary>Asks where the axes are now, in machine coordinates.</summary>
    public Position Where() => InMillimetres(link.Fresh().Machine!.Value);

    public void Read()
    {
        var lines = link.Ask("$$");
        var settings = new SortedDictionary<int, string>();
        foreach (var line in lines)
            if (SettingIn(line) is var (number, value))
                settings[number] = value;
        var listed = lines
            .Concat(link.Ask("$#"))
            .Where(line => line[0] != '>' && !line.StartsWith("[MSG", StringComparison.Ordinal));
        Listing = string.Join('\n', listed) + "\n";
        Settings = settings;
        ReadBuildOptions();
    }

    /// <summary>
    /// Writes one setting, and makes sure of it, since the controller stores what it cannot hold as something else.
    /// </summary>
    public void Write(int number, string value)
    {
        link.Ask($"${number}={value}");
        Read();
        if (!Settings.TryGetValue(number, out var stored) || !Same(stored, value))
            throw new RefusalException(
                "DRV040",
                $"${number}={value} reads back as {stored ?? "nothing"}. The controller cannot hold that value; "
                    + "give one that it can."
            );
    }

    /// <summary>The keys of a profile that its settings amount to.</summary>
    public IReadOnlyList<Setting> Keys() =>
        features.Need<IProfileFormat>("profile format", "grbl").Read(port, Listing)
        ?? throw new RefusalException("DRV039", "the controller lists no settings. Check that it is Grbl 1.1.");

    /// <summary>A profile with the controller's own figures and position laid over it.</summary>
    public MachineProfile Describe(MachineProfile given)
    {
        List<Setting> own = [.. Keys().Where(setting => setting.Key is not ("dialect" or "name"))];
        // With homing, the travel lies from the switches whether or not the controller itself watches it. Without, a
        // profile's travel has no place.
        var profile = IsOn(Homing) ? WithTravel(given.With(own)) : given.Unlimited().With(own);
        var mist = new Setting("options.mist", HasMist ? "true" : "false");
        return profile with
        {
            Start = Where(),
            Fitted = Settings.ContainsKey(StepsOfA) ? Axes.Xyz | Axes.A : Axes.Xyz,
            Post = profile.Post with { Options = profile.Post.Options.SetItem("mist", mist) },
            Options = profile.Dialect == "grbl" && HasMist ? profile.Options.SetItem("mist", mist) : profile.Options,
        };
    }

    private MachineProfile WithTravel(MachineProfile profile)
    {
        foreach (var axis in Axes.Xyz)
        {
            var travel = Travels + (int)axis;
            if (double.IsInfinity(profile[axis].Min) && IsOn(travel))
                profile = profile.With([new($"axes.{axis}.min", "-" + Settings[travel]), new($"axes.{axis}.max", "0")]);
        }
        return profile;
    }

    private bool IsOn(int setting) =>
        Settings.TryGetValue(setting, out var text) && Numbers.TryParse(text, out var value) && value != 0;

    // As in [OPT:VM,15,128]: letters for what it was built with, the size of its planner, and that of its buffer.
    private void ReadBuildOptions()
    {
        const string Start = "[OPT:";
        var options = link.Ask("$I").Find(line => line.StartsWith(Start, StringComparison.Ordinal));
        if (options?[Start.Length..^1].Split(',') is not [var letters, var blocks, var bytes, ..])
            return;
        HasMist = letters.Contains('M');
        if (int.TryParse(blocks, out var held) && held > 0)
            Held = held;
        if (int.TryParse(bytes, out var buffer) && buffer >= 64)
            link.Buffer = Math.Min(buffer, 4096);
    }

    // Senders put marks before a line of their log, and a description after it. Digits after a blank stay in the value,
    // so that 1 500 is never 1.
    [GeneratedRegex(@"^[^$\w]*\$\s*([0-9]{1,4})\s*=\s*([^\s(;]*(?:\s+[.,]?[0-9][^\s(;]*)*)")]
    private static partial Regex SettingLine();
}
