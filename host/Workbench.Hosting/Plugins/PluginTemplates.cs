using System.Security;

namespace Workbench.Hosting;

/// <summary>
/// Writes a new plugin's project from the templates beside the program: those common to all, then its kind's own.
/// </summary>
internal static class PluginTemplates
{
    private const string Common = "common",
        Suffix = ".template";

    public static IEnumerable<string> Kinds =>
        Directory.GetDirectories(Folder).Select(Path.GetFileName).OfType<string>().Where(name => name != Common);

    private static string Folder => Path.Combine(AppContext.BaseDirectory, "templates");

    public static void Write(string kind, string id, string target)
    {
        if (!Kinds.Contains(kind))
            throw new UsageException("USE001", $"there is no kind of plugin '{kind}'. {Spelling.Suggest(kind, Kinds)}");
        if (!PluginManifest.IsName(id) || !char.IsAsciiLetter(id[0]))
            throw new UsageException(
                "USE001",
                $"'{id}' will not do as a name. Start with a letter, and use letters, digits and '-'."
            );
        using var bundled = new PluginCatalog([PluginCatalog.BundledFolder], _ => { });
        if (
            bundled.Plugins.Any(plugin =>
                plugin.Manifest.Id == id
                || plugin.Manifest.Provides.Any(feature => feature.Id == id && feature.Kind == kind + "s")
            )
        )
            throw new UsageException(
                "USE001",
                $"'{id}' is the name of something that comes with Workbench. Choose another, such as my-{id}."
            );
        if (File.Exists(target) || (Directory.Exists(target) && Directory.EnumerateFileSystemEntries(target).Any()))
            throw new UsageException(
                "USE001",
                $"'{target}' exists and is not empty. Choose another name, or a folder with -o."
            );
        var parts = id.Split(['-', '_', '.'], StringSplitOptions.RemoveEmptyEntries);
        (string Mark, string Value)[] values =
        [
            ("__id__", id),
            ("__Name__", string.Concat(parts.Select(part => char.ToUpperInvariant(part[0]) + part[1..]))),
            ("__sdk__", PluginManifest.SdkVersion.ToString(2)),
            ("__workbench__", SecurityElement.Escape(AppContext.BaseDirectory)),
        ];
        string Filled(string text) =>
            values.Aggregate(text, (done, value) => done.Replace(value.Mark, value.Value, StringComparison.Ordinal));
        foreach (var folder in (string[])[Path.Combine(Folder, Common), Path.Combine(Folder, kind)])
        {
            foreach (var file in Directory.GetFiles(folder, "*" + Suffix, SearchOption.AllDirectories))
            {
                var text = Filled(File.ReadAllText(file));
                AtomicFile.WriteText(
                    Path.Combine(target, Filled(Path.GetRelativePath(folder, file)[..^Suffix.Length])),
                    writer => writer.Write(text)
                );
            }
        }
    }
}
