namespace Workbench.Gve;

/// <summary>What the operator must have ready: each tool in its order, with its size, speeds and depth.</summary>
internal sealed class ToolSheet : IEventSink
{
    private readonly List<Entry> entries = [];
    private Planner planner = new(new());

    public void Start(MachineProfile profile)
    {
        planner = new(profile);
        entries.Clear();
    }

    public void Accept(in MachineEvent e)
    {
        planner.Accept(e);
        if (e.Kind == EventKind.Tool)
            entries.Add(new(e.Setup.Tool, e.Text, e.Setup.Tools[e.Setup.Tool], planner.Seconds));
        if (!e.IsCut || entries is not [.., var entry])
            return;
        entry.Lowest = Math.Min(entry.Lowest, e.To.Z - e.Setup.Coordinates.WorkOffset.Origin.Z);
        entry.Rpm = Math.Max(entry.Rpm, e.Setup.Spindle.Rpm);
    }

    public void Write(TextWriter text, string program)
    {
        text.Write($"Tools for {program}\r\n\r\nTool  Diameter  Lowest Z    Rpm  Minutes  Name\r\n");
        foreach (var (i, entry) in entries.Index())
        {
            var end = i + 1 < entries.Count ? entries[i + 1].Start : planner.Seconds;
            var minutes = (end - entry.Start) / 60;
            var name = string.Concat((entry.Tool?.Name ?? entry.Note ?? "").Select(c => char.IsControl(c) ? ' ' : c));
            var figures =
                $"{Shown(entry.Tool?.Diameter, 3), 8} {Shown(entry.Lowest, 3), 9} {Shown(entry.Rpm, 0), 6} "
                + $"{Shown(minutes, 1), 8}";
            text.Write($"T{entry.Number, -4} {figures}  {name}".TrimEnd() + "\r\n");
        }
    }

    private static string Shown(double? value, int decimals) =>
        value is { } number && double.IsFinite(number) ? Numbers.Format(number, decimals) : "-";

    private sealed record Entry(int Number, string? Note, Tool? Tool, double Start)
    {
        public double Lowest { get; set; } = double.PositiveInfinity;

        public double Rpm { get; set; }
    }
}
