using System.Runtime.InteropServices;

namespace Workbench.Scripting;

/// <summary>
/// One script's entry in the user's cache. It holds the sources themselves, so a change is seen by comparing, whatever
/// the files' dates. An entry that is stale or damaged is simply not there.
/// </summary>
internal sealed class ScriptCache(string file, Type globals)
{
    private const int DaysKept = 60;
    private readonly string entry = Path.Combine(
        UserFolders.Cache,
        "scripts",
        $"{Hash(MemoryMarshal.AsBytes(Identity(file, globals).AsSpan())):x16}.bin"
    );

    private string Key =>
        string.Join(
            ' ',
            CompiledScript
                .Libraries.Select(library => library.ManifestModule.ModuleVersionId.ToString())
                .Append($"{Environment.Version} {Identity(file, globals)}")
        );

    public CompiledScript? Read()
    {
        try
        {
            if (!File.Exists(entry))
                return null;
            // An entry is its body's hash, and then the body.
            var bytes = File.ReadAllBytes(entry);
            if (bytes.Length <= sizeof(ulong) || BitConverter.ToUInt64(bytes) != Hash(bytes.AsSpan(sizeof(ulong))))
                return null;
            using var reader = new BinaryReader(new MemoryStream(bytes, sizeof(ulong), bytes.Length - sizeof(ulong)));
            return ReadBody(reader);
        }
        catch (Exception error) when (IsFileFault(error))
        {
            return null;
        }
    }

    public void Write(CompiledScript script)
    {
        var body = Body(script);
        try
        {
            AtomicFile.Write(entry, stream => stream.Write([.. BitConverter.GetBytes(Hash(body)), .. body]));
            foreach (
                var old in new FileInfo(entry)
                    .Directory!.GetFiles()
                    .Where(other => other.LastWriteTimeUtc < DateTime.UtcNow.AddDays(-DaysKept))
            )
                old.Delete();
        }
        catch (Exception error) when (IsFileFault(error))
        {
            // Without a cache the script only starts more slowly.
        }
    }

    private static bool IsFileFault(Exception error) =>
        error is IOException or UnauthorizedAccessException or UsageException;

    private CompiledScript? ReadBody(BinaryReader reader)
    {
        string? Text() => reader.ReadBoolean() ? reader.ReadString() : null;
        T[] Many<T>(Func<T> read) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];

        if (reader.ReadString() != Key)
            return null;
        var image = reader.ReadBytes(reader.ReadInt32());
        var sources = Many(() => new[] { Text()!, Text()! }).ToDictionary(source => source[0], source => source[1]);
        var references = Many(() => Text()!);
        var parameters = Many(() => new ScriptParameter(Text(), Text()!, Text()!, Text(), Text(), Text(), Text()));
        var isFresh =
            Text() == Dates(references) && sources.All(source => TextEncoding.ReadAllText(source.Key) == source.Value);
        return isFresh ? new(image, sources, references, parameters) : null;
    }

    private byte[] Body(CompiledScript script)
    {
        using var body = new MemoryStream();
        using var writer = new BinaryWriter(body);
        writer.Write(Key);
        writer.Write(script.Image.Length);
        writer.Write(script.Image);
        Many(script.Sources, source => [source.Key, source.Value]);
        Many(script.References, path => [path]);
        Many(script.Parameters, each =>
            [each.Name, each.Kind, each.Default, each.Min, each.Max, each.Unit, each.Description]
        );
        Text(Dates(script.References));
        return body.ToArray();

        void Many<T>(IReadOnlyCollection<T> items, Func<T, string?[]> texts)
        {
            writer.Write(items.Count);
            foreach (var text in items.SelectMany(texts))
                Text(text);
        }

        void Text(string? text)
        {
            writer.Write(text is not null);
            if (text is not null)
                writer.Write(text);
        }
    }

    // The name as it was given, and the folder that it counts from, are compiled into the line marks.
    private static string Identity(string file, Type globals) =>
        $"{globals.Name} {(Path.IsPathRooted(file) ? "" : Environment.CurrentDirectory)} {file}";

    private static string Dates(string[] references) =>
        string.Join(' ', references.Select(path => File.GetLastWriteTimeUtc(path).Ticks));

    // FNV-1a. A cryptographic hash would cost more to load than the whole script.
    private static ulong Hash(ReadOnlySpan<byte> bytes)
    {
        var hash = 0xCBF29CE484222325;
        foreach (var b in bytes)
            hash = unchecked((hash ^ b) * 0x100000001B3);
        return hash;
    }
}
