namespace Workbench.Hosting;

/// <summary>A feature as a manifest lists it.</summary>
internal sealed record ListedFeature(string Kind, string Id, string Summary);

/// <summary>A feature that a plugin calls and does not bring.</summary>
internal sealed record NeededFeature(string Kind, string Id);

/// <summary>What a <c>plugin.json</c> says: enough to list a plugin without loading it.</summary>
internal sealed record PluginManifest(
    string Id,
    string Version,
    string Description,
    string Assembly,
    IReadOnlyList<ListedFeature> Provides
)
{
    public const string FileName = "plugin.json";
    private const int Format = 1;
    private static readonly string[] Keys =
    [
        "format",
        "id",
        "version",
        "sdk",
        "description",
        "assembly",
        "provides",
        "needs",
    ];

    /// <summary>The features of other plugins that this one calls, such as their cycles.</summary>
    public IReadOnlyList<NeededFeature> Needs { get; init; } = [];

    public static Version SdkVersion => typeof(IPlugin).Assembly.GetName().Version!;

    public static PluginManifest Read(string file)
    {
        var settings = JsonSettings.Read(file, TextEncoding.ReadAllText(file));
        JsonSettings.TakeVersion(settings, "format", Format);
        var sdk = Need("sdk");
        if (!System.Version.TryParse(sdk.Value.Contains('.') ? sdk.Value : sdk.Value + ".0", out var needed))
            throw sdk.Refuse("is not a version such as \"0.1\"");
        if (needed > SdkVersion)
            throw sdk.Refuse($"is newer than this Workbench's SDK, {SdkVersion.ToString(2)}. Update Workbench");
        var provides = new List<ListedFeature>();
        var needs = new List<NeededFeature>();
        foreach (var setting in settings)
        {
            switch (setting.Key.Split('.', 3))
            {
                case ["provides", var kind, var id]:
                    provides.Add(new(kind, id, setting.Value));
                    break;
                case ["needs", var kind]:
                    needs.Add(new(kind, setting.Value));
                    break;
                case ["provides", ..]:
                    throw Unknown(
                        setting,
                        "'provides' must look like {\"dialects\": {\"my-dialect\": \"What it is\"}}."
                    );
                case ["needs", ..]:
                    throw Unknown(setting, "'needs' must look like {\"cycles\": [\"drill\", \"tap\"]}.");
                case var _ when !Keys.Contains(setting.Key):
                    throw Unknown(
                        setting,
                        $"'{setting.Key}' is not a key of a manifest. {Spelling.Suggest(setting.Key, Keys)}"
                    );
            }
        }
        if (Need("id") is var name && !IsName(name.Value))
            throw name.Refuse("will not do. Use letters, digits, '-', '_' and '.'");
        return new(
            name.Value,
            Find("version")?.Value ?? "",
            Find("description")?.Value ?? "",
            Need("assembly").Value,
            provides
        )
        {
            Needs = needs,
        };

        Setting? Find(string key) => settings.Find(setting => setting.Key == key);
        Setting Need(string key) =>
            Find(key) ?? throw new UsageException("SET001", $"the manifest has no '{key}'.", new(file, 1));
    }

    public bool Has(NeededFeature need) => Provides.Any(feature => feature.Kind == need.Kind && feature.Id == need.Id);

    private static UsageException Unknown(Setting setting, string message) => new("SET001", message, setting.Place);

    /// <summary>Whether a text can be a plugin's id, which is also a folder's name.</summary>
    public static bool IsName(string text) =>
        text is [not ('.' or '-'), ..] && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.');
}
