using System.IO.Compression;

namespace Workbench.Hosting;

/// <summary>
/// Puts plugins into the user's folder, and takes them out. A plugin that does not load never replaces one that does.
/// </summary>
internal static class PluginInstaller
{
    private const long MostBytes = 1L << 30;
    private const int MostFiles = 10_000;

    /// <param name="source">A built plugin's folder, a zip of one, or a .csx file.</param>
    public static PluginManifest Install(string source)
    {
        // The dot keeps a half-copied plugin out of the catalogue.
        var staging = Directory.CreateDirectory(Path.Combine(UserFolders.Plugins, $".{Guid.NewGuid():N}")).FullName;
        try
        {
            var staged = Stage(source, Path.Combine(staging, "new"));
            var manifest = TryOut(staged, source);
            foreach (var old in Installed(manifest.Id))
                Directory.Move(old, Path.Combine(staging, "old-" + Path.GetFileName(old)));
            Directory.Move(
                staged,
                Path.Combine(UserFolders.Plugins, File.Exists(staged) ? Path.GetFileName(staged) : manifest.Id)
            );
            return manifest;
        }
        finally
        {
            Directory.Delete(staging, recursive: true);
        }
    }

    public static void Remove(string id)
    {
        var paths = PluginManifest.IsName(id) ? Installed(id) : [];
        if (paths.Count == 0)
            throw new UsageException(
                "PLG004",
                $"you have installed no plugin '{id}', and bundled ones are not removed here. "
                    + $"{Spelling.Suggest(id, Entries.Select(IdOf))}"
            );
        foreach (var path in paths)
        {
            if (File.Exists(path))
                File.Delete(path);
            else
                Directory.Delete(path, recursive: true);
        }
    }

    private static IEnumerable<string> Entries =>
        Directory.Exists(UserFolders.Plugins)
            ? Directory.GetFileSystemEntries(UserFolders.Plugins).Where(path => !Path.GetFileName(path).StartsWith('.'))
            : [];

    private static List<string> Installed(string id) =>
        [.. Entries.Where(path => IdOf(path) == id || Path.GetFileName(path) == id)];

    private static string IdOf(string path)
    {
        try
        {
            return File.Exists(path)
                ? Path.GetFileNameWithoutExtension(path)
                : PluginManifest.Read(Path.Combine(path, PluginManifest.FileName)).Id;
        }
        catch (UsageException)
        {
            return Path.GetFileName(path);
        }
    }

    private static string Stage(string source, string target)
    {
        Directory.CreateDirectory(target);
        if (Directory.Exists(source))
        {
            if (!File.Exists(Path.Combine(source, PluginManifest.FileName)))
                throw Refuse(
                    source,
                    $"it has no {PluginManifest.FileName}. Build the plugin, and give the folder that the build made."
                );
            Copy(
                source,
                target,
                Directory
                    .GetFiles(source, "*", SearchOption.AllDirectories)
                    .Select(file => (Path.GetRelativePath(source, file), (Func<Stream>)(() => File.OpenRead(file))))
            );
            return target;
        }

        if (!File.Exists(source))
            throw Refuse(source, "it does not exist.");
        if (ScriptName.Fits(source))
            return new FileInfo(source).CopyTo(Path.Combine(target, Path.GetFileName(source))).FullName;
        try
        {
            using var zip = ZipFile.OpenRead(source);
            Copy(
                source,
                target,
                zip.Entries.Where(entry => entry.Name != "")
                    .Select(entry => (entry.FullName.Replace('\\', '/'), (Func<Stream>)entry.Open))
            );
        }
        catch (InvalidDataException)
        {
            throw Refuse(source, "it is not a whole zip file, a folder or a .csx file.");
        }

        // People zip either the folder or what is in it.
        if (Directory.GetFiles(target, PluginManifest.FileName, SearchOption.AllDirectories) is [var manifest])
            return Path.GetDirectoryName(manifest)!;
        if (Directory.GetFiles(target, "*" + ScriptName.Extension, SearchOption.AllDirectories) is [var script])
            return script;
        throw Refuse(source, $"it must hold exactly one {PluginManifest.FileName}, or one .csx file.");
    }

    private static void Copy(string source, string target, IEnumerable<(string Name, Func<Stream> Open)> files)
    {
        var count = 0;
        var bytes = 0L;
        var buffer = new byte[1 << 16];
        foreach (var (name, open) in files)
        {
            var path = name.Contains('\0') ? "" : Path.GetFullPath(name, target);
            if (!path.StartsWith(target + Path.DirectorySeparatorChar, StringComparison.Ordinal))
                throw Refuse(source, $"its entry '{name}' would be written outside the plugin's folder.");
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using Stream from = open(),
                to = File.Create(path);
            count++;
            for (int read; (read = from.Read(buffer)) > 0 && (bytes += read) <= MostBytes; )
                to.Write(buffer, 0, read);
            if (count > MostFiles || bytes > MostBytes)
                throw Refuse(source, $"it holds more than {MostFiles} files or {MostBytes >> 20} MB.");
        }
    }

    private static PluginManifest TryOut(string staged, string source)
    {
        Diagnostic? fault = null;
        using var catalog = new PluginCatalog(
            [PluginCatalog.BundledFolder, staged],
            found => fault ??= found,
            opensScripts: true,
            reloadable: true
        );
        catalog.LoadAll();
        return catalog.Plugins.FirstOrDefault(plugin => plugin.Path == staged)?.Manifest
            ?? throw Refuse(source, fault!.Message.Split(": ", 2)[^1]);
    }

    private static UsageException Refuse(string source, string cause) =>
        new("PLG005", $"it cannot be installed: {cause}", new(source, 0));
}
