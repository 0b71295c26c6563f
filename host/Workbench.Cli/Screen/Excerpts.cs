namespace Workbench.Cli;

/// <summary>Shows the source line of a diagnostic, with the words at fault underlined.</summary>
internal sealed class Excerpts : IDisposable
{
    private const int Width = 120;
    private readonly Dictionary<string, Bookmark> places = [];

    public ProgramText Keep(ProgramText text)
    {
        foreach (var name in places.Keys.Where(name => name != Terminal.InputName).ToList())
            if (places.Remove(name, out var old))
                old.Cursor.Text.Dispose();
        places[text.Name] = new(text.Start);
        return text;
    }

    public string[] For(Diagnostic diagnostic)
    {
        if (
            diagnostic.Severity == Severity.Note
            || Line(diagnostic.Place) is not { } line
            || string.IsNullOrWhiteSpace(line)
        )
            return [];
        var skip = Math.Clamp(diagnostic.Column - Width / 2, 0, Math.Max(0, line.Length - Width));
        var shown = Terminal.Printable(line.Substring(skip, Math.Min(Width, line.Length - skip)));
        var start = Math.Clamp(diagnostic.Column - 1 - skip, 0, Width);
        var end = Math.Min(shown.TrimEnd().Length, diagnostic.EndColumn - 1 - skip ?? Width);
        var underline = new string(' ', start) + "^" + new string('~', Math.Max(0, end - start - 1));
        return [$"{diagnostic.Place.Line, 6} | {shown}", $"{"", 6} | {underline}"];
    }

    public void Dispose()
    {
        foreach (var bookmark in places.Values)
            bookmark.Cursor.Text.Dispose();
        places.Clear();
    }

    public string? Line(SourcePlace place)
    {
        if (place.Line < 1)
            return null;
        try
        {
            if (!places.TryGetValue(place.File, out var bookmark) && !HasLength(place.File))
                return null;
            var cursor = bookmark?.Cursor ?? ProgramText.Open(place.File).Start;
            // Diagnostics mostly come in order, so the search goes on from the last one.
            if (cursor.Line > place.Line)
                cursor = cursor.Text.Start;
            while (cursor.Line < place.Line && cursor.Text.TryRead(ref cursor, out _)) { }

            places[place.File] = new(cursor);
            return cursor.Text.TryRead(ref cursor, out var line) ? TextEncoding.Decode(line) : null;
        }
        catch (Exception error) when (error is UsageException or RefusalException or IOException)
        {
            return null;
        }
    }

    // A serial port or a pipe has none, and reading one would wait for ever.
    private static bool HasLength(string file) =>
        File.Exists(file) && new FileInfo(Disk.RealPath(file)) is { Exists: true, Length: > 0 };

    private sealed record Bookmark(Cursor Cursor);
}
