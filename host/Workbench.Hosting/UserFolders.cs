namespace Workbench.Hosting;

/// <summary>Where a user's own things are kept. WORKBENCH_HOME puts them all in one folder.</summary>
internal static class UserFolders
{
    public static string Plugins => Path.Combine(Settings, "plugins");

    public static string Machines => Path.Combine(Settings, "machines");

    public static string Settings =>
        Home ?? Path.Combine(Special(Environment.SpecialFolder.ApplicationData), "workbench");

    /// <summary>Holds only what can be made again.</summary>
    public static string Cache =>
        Path.Combine(
            Home ?? Path.Combine(Special(Environment.SpecialFolder.LocalApplicationData), "workbench"),
            "cache"
        );

    private static string? Home =>
        Environment.GetEnvironmentVariable("WORKBENCH_HOME") is { Length: > 0 } home ? Path.GetFullPath(home) : null;

    private static string Special(Environment.SpecialFolder folder) =>
        Environment.GetFolderPath(folder, Environment.SpecialFolderOption.DoNotVerify);
}
