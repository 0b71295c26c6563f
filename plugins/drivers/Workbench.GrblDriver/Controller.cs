namespace Workbench.GrblDriver;

/// <summary>What a controller has stored: its settings and its offsets.</summary>
internal sealed class Controller(Link link, IFeatures features, string port)
{
    public SortedDictionary<int, string> Settings { get; private set; } = [];

    /// <summary>Its answers to <c>$$</c> and <c>$#</c>, as it gave them.</summary>
    public string Listing { get; private set; } = "";

    /// <summary>The mm in one unit of its reports.</summary>
    public double Unit => IsOn(13) ? 25.4 : 1;

    /// <summary>The moves that its planner holds.</summary>
    public int Held { get; private set; } = 15;

    public bool HasMist { get; private set; }

    public static SortedDictionary<int, string> Parse(IEnumerable<string> lines)
    {
        var settings = new SortedDictionary<int, string>();
        foreach (var line in lines)
            if (line.Trim().Split(['=', ' ', '(', ';', '\t']) is [['$', .. var digits], var value, ..] && int.TryParse(digits, out var number)
                && line.Contains('='))
                settings[number] = value;
        return settings;
    }

    public bool IsOn(int setting) => Settings.TryGetValue(setting, out var text) && Numbers.TryParse(text, out var value) && value != 0;

    public Position InMillimetres(in Position reported) => (reported * Unit) with { A = reported.A };

    public void Read()
    {
        var settings = link.Ask("$$");
        (Settings, Listing) = (Parse(settings),
            string.Join('\n', settings.Concat(link.Ask("$#")).Where(line => line[0] != '>' && !line.StartsWith("[MSG", StringComparison.Ordinal))) + "\n");
        if (link.Ask("$I").Find(line => line.StartsWith("[OPT:", StringComparison.Ordinal))?[5..^1].Split(',') is not [var letters, var blocks, var bytes, ..])
            return;
        HasMist = letters.Contains('M');
        (Held, link.Buffer) = (int.TryParse(blocks, out var held) && held > 0 ? held : Held, int.TryParse(bytes, out var buffer) && buffer >= 64
            ? Math.Min(buffer, 4096) : link.Buffer);
    }

    /// <summary>The keys of a profile that its settings amount to.</summary>
    public IReadOnlyList<Setting> Keys() =>
        [.. features.Need<IProfileFormat>("profile format", "grbl").Read(port, Listing)
            ?? throw new RefusalException("DRV039", "the controller lists no settings. Check that it is Grbl 1.1.")];

    /// <summary>Writes one setting, and makes sure of it, since the controller stores what it cannot hold as something else.</summary>
    public void Write(int number, string value)
    {
        link.Ask($"${number}={value}");
        Read();
        if (!Settings.TryGetValue(number, out var stored) || !Same(stored, value))
            throw new RefusalException("DRV040",
                $"${number}={value} reads back as {stored ?? "nothing"}. The controller cannot hold that value; give one that it can.");
    }

    public static bool Same(string stored, string wanted) =>
        Numbers.TryParse(stored, out var a) && Numbers.TryParse(wanted, out var b) ? Math.Abs(a - b) <= Math.Min(0.00051, 0.01 * Math.Abs(b))
            : stored == wanted;
}
