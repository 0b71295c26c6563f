namespace Workbench.Hosting;

/// <summary>The parts, lessons and plugins that come with the program.</summary>
internal static class Examples
{
    /// <summary>
    /// A path under <c>scripts/</c> that leads nowhere from here means the bundled one, so the docs' commands work in
    /// any folder.
    /// </summary>
    public static string Find(string path)
    {
        if (
            Path.Exists(path)
            || !(
                path.StartsWith("scripts/", StringComparison.Ordinal)
                || path.StartsWith(@"scripts\", StringComparison.Ordinal)
            )
        )
            return path;
        var bundled = Path.Combine(AppContext.BaseDirectory, path);
        return Path.Exists(bundled) ? bundled : path;
    }
}
