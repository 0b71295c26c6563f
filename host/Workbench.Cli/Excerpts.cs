namespace Workbench.Cli;

/// <summary>Shows the source line of a diagnostic, with a caret under its column.</summary>
internal sealed class Excerpts : IDisposable
{
    private const int Width = 120;
    private readonly Dictionary<string, Cursor> places = [];

    public ProgramText Keep(ProgramText text)
    {
        foreach (var name in places.Keys.Where(name => name != Terminal.InputName).ToList())
            if (places.Remove(name, out var cursor))
                cursor.Text.Dispose();
        places[text.Name] = text.Start;
        return text;
    }

    public string[] For(Diagnostic diagnostic)
    {
        if (diagnostic.Severity == Severity.Note || Line(diagnostic.Place) is not { } line || string.IsNullOrWhiteSpace(line))
            return [];
        var skip = Math.Clamp(diagnostic.Column - Width / 2, 0, Math.Max(0, line.Length - Width));
        var shown = Terminal.Printable(line.Substring(skip, Math.Min(Width, line.Length - skip)));
        return [$"{diagnostic.Place.Line,6} | {shown}", $"{"",6} | {new string(' ', Math.Clamp(diagnostic.Column - 1 - skip, 0, Width))}^"];
    }

    public void Dispose()
    {
        foreach (var cursor in places.Values)
            cursor.Text.Dispose();
        places.Clear();
    }

    public string? Line(SourcePlace place)
    {
        if (place.Line < 1)
            return null;
        try
        {
            if (!places.TryGetValue(place.File, out var cursor))
            {
                // A serial port or a pipe has no length, and reading one would wait for ever.
                if (!File.Exists(place.File)
                    || (File.ResolveLinkTarget(place.File, true) ?? new FileInfo(place.File)) is not FileInfo { Exists: true, Length: > 0 })
                    return null;
                cursor = ProgramText.Open(place.File).Start;
            }
            // Diagnostics mostly come in order, so the search goes on from the last one.
            for (cursor = cursor.Line <= place.Line ? cursor : cursor.Text.Start; ;)
            {
                var here = cursor;
                var more = cursor.Text.TryRead(ref cursor, out var line);
                if (more && here.Line < place.Line)
                    continue;
                places[place.File] = here;
                return more ? TextEncoding.Decode(line) : null;
            }
        }
        catch (Exception error) when (error is UsageException or RefusalException)
        {
            return null;
        }
    }
}
