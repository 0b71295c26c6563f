using System.Runtime.InteropServices;

namespace Workbench.Scripting;

/// <summary>
/// One script's entry in the user's cache. It holds the sources themselves, so a change is seen by comparing, whatever the files' dates.
/// An entry that is stale or damaged is simply not there.
/// </summary>
internal sealed class ScriptCache(string file, Type globals)
{
    private const int DaysKept = 60;
    private readonly string entry = Path.Combine(UserFolders.Cache, "scripts", $"{Hash(MemoryMarshal.AsBytes(Identity(file, globals).AsSpan())):x16}.bin");

    private string Key => string.Join(' ', CompiledScript.Libraries.Select(library => library.ManifestModule.ModuleVersionId.ToString())
        .Append($"{Environment.Version} {Identity(file, globals)}"));

    public CompiledScript? Read()
    {
        try
        {
            if (!File.Exists(entry) || File.ReadAllBytes(entry) is not { Length: > sizeof(ulong) } bytes
                || BitConverter.ToUInt64(bytes) != Hash(bytes.AsSpan(sizeof(ulong))))
                return null;
            using var reader = new BinaryReader(new MemoryStream(bytes, sizeof(ulong), bytes.Length - sizeof(ulong)));
            if (reader.ReadString() != Key)
                return null;
            string? Text() => reader.ReadBoolean() ? reader.ReadString() : null;
            T[] Many<T>(Func<T> read) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];
            var script = new CompiledScript(
                reader.ReadBytes(reader.ReadInt32()), Many(() => new[] { Text()!, Text()! }).ToDictionary(source => source[0], source => source[1]),
                Many(() => Text()!),
                Many(() => new ScriptParameter(Text(), Text()!, Text()!, Text(), Text(), Text(), Text())));
            return Text() == Dates(script) && script.Sources.All(source => TextEncoding.ReadAllText(source.Key) == source.Value) ? script : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or UsageException)
        {
            return null;
        }
    }

    public void Write(CompiledScript script)
    {
        using var body = new MemoryStream();
        using var writer = new BinaryWriter(body);
        void Many<T>(IReadOnlyCollection<T> items, Func<T, string?[]> texts)
        {
            writer.Write(items.Count);
            Texts([.. items.SelectMany(texts)]);
        }

        void Texts(params string?[] texts)
        {
            foreach (var text in texts)
            {
                writer.Write(text is not null);
                if (text is not null)
                    writer.Write(text);
            }
        }

        writer.Write(Key);
        writer.Write(script.Image.Length);
        writer.Write(script.Image);
        Many(script.Sources, source => [source.Key, source.Value]);
        Many(script.References, path => [path]);
        Many(script.Parameters, p => [p.Name, p.Kind, p.Default, p.Min, p.Max, p.Unit, p.Description]);
        Texts(Dates(script));
        try
        {
            AtomicFile.Write(entry, stream => stream.Write([.. BitConverter.GetBytes(Hash(body.ToArray())), .. body.ToArray()]));
            foreach (var old in new FileInfo(entry).Directory!.GetFiles().Where(other => other.LastWriteTimeUtc < DateTime.UtcNow.AddDays(-DaysKept)))
                old.Delete();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or UsageException)
        {
            // Without a cache the script only starts more slowly.
        }
    }

    // The name as it was given, and the folder that it counts from, are compiled into the line marks.
    private static string Identity(string file, Type globals) => $"{globals.Name} {(Path.IsPathRooted(file) ? "" : Environment.CurrentDirectory)} {file}";

    private static string Dates(CompiledScript script) => string.Join(' ', script.References.Select(path => File.GetLastWriteTimeUtc(path).Ticks));

    // FNV-1a. A cryptographic hash would cost more to load than the whole script.
    private static ulong Hash(ReadOnlySpan<byte> bytes)
    {
        var hash = 0xCBF29CE484222325;
        foreach (var b in bytes)
            hash = unchecked((hash ^ b) * 0x100000001B3);
        return hash;
    }
}
