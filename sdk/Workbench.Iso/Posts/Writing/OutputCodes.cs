namespace Workbench.Iso;

/// <summary>
/// Finds the codes for outputs by trying the dialect's own M-codes, so that renumbered and added ones need no second
/// list.
/// </summary>
internal sealed class OutputCodes
{
    private readonly Dictionary<(string Name, bool On), Switch> codes = [];
    private readonly PostFormat format;

    public OutputCodes(PostTarget target)
    {
        format = target.Format;
        var events = new Toolpath();
        using var reader = target.Read(target.Profile, events, _ => { });
        var start = reader.Machine.Save();
        var rows = target
            .Codes.Where(code =>
                code.Name[0] == 'M'
                && code.Words.Count == 0
                && (code.Group == Groups.Coolant.Name || code.Group == Groups.Output.Name)
            )
            .Select(code => code.Name)
            .ToList();
        foreach (var code in rows)
            if (Try(code, on: true) is [var name])
                codes.TryAdd((name, true), new(code, []));
        var all = codes.Keys.Select(key => key.Name).ToArray();
        reader.Machine.Restore(start);
        reader.Machine.Setup = reader.Machine.Setup with { Outputs = [.. all] };
        start = reader.Machine.Save();
        foreach (
            var off in rows.Select(code => new Switch(code, Try(code, on: false))).OrderBy(off => off.Clears.Length)
        )
        foreach (var name in off.Clears)
            codes.TryAdd((name, false), off);

        // The outputs that a code switches, if it does nothing else.
        string[] Try(string code, bool on)
        {
            reader.Machine.Restore(start);
            events.Truncate(0);
            reader.Execute(code, new(target.Id, 0));
            reader.Flush();
            var made = events
                .Where(e => e.Kind is not (EventKind.Marker or EventKind.Sync or EventKind.Dwell))
                .ToList();
            return made.TrueForAll(e => e.Kind == EventKind.Output && e.Flag == on)
                ? [.. made.Select(e => e.Text!)]
                : [];
        }
    }

    public Switch? Find(string name, bool on) =>
        format.Output?.Invoke(name, on) is { } text ? new(text, on ? [] : [name]) : codes.GetValueOrDefault((name, on));

    /// <param name="Clears">All the outputs that it switches off.</param>
    public sealed record Switch(string Text, string[] Clears);
}
