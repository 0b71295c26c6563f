namespace Workbench.Testing;

/// <summary>What a run on a <see cref="Bench"/> gave.</summary>
public sealed record Outcome(IReadOnlyList<MachineEvent> Events, IReadOnlyList<Diagnostic> Diagnostics, Machine Machine)
{
    public IReadOnlyList<Diagnostic> Errors =>
        [.. Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error)];

    public IReadOnlyList<Diagnostic> Warnings =>
        [.. Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Warning)];

    public IReadOnlyList<MachineEvent> Moves => [.. Events.Where(e => e.IsMove)];

    /// <summary>
    /// All that happened as short lines to compare, such as <c>rapid X0 Y0 Z5</c>, <c>line X10 Y0 Z-1 F300</c>,
    /// <c>spindle cw 1000</c> and <c>flood on</c>. The errors come first, so that a comparison that fails shows why.
    /// </summary>
    public IReadOnlyList<string> Steps =>
        [.. Errors.Select(error => error.ToString()), .. Events.Select(Describe).OfType<string>()];

    /// <summary>The <see cref="Steps"/> that are errors, moves or dwells.</summary>
    public IReadOnlyList<string> Path =>
        (this with { Events = [.. Events.Where(e => e.IsMove || e.Kind == EventKind.Dwell)] }).Steps;

    private static string? Describe(MachineEvent e) =>
        e.Kind switch
        {
            EventKind.Rapid => $"rapid {e.To}",
            EventKind.Line => $"line {e.To} F{Numbers.Format(e.Feed)}",
            EventKind.Arc =>
                $"arc {e.Plane} {e.To} about {e.Center} by {Numbers.Format(e.Sweep)} F{Numbers.Format(e.Feed)}",
            EventKind.Thread => $"thread {e.To} pitch {Numbers.Format(e.Value)}",
            EventKind.Probe => $"probe {e.To} F{Numbers.Format(e.Feed)}",
            EventKind.Dwell => $"dwell {Numbers.Format(e.Value)}",
            EventKind.Spindle => $"spindle {Describe(e.Setup.Spindle)}",
            EventKind.Tool => $"tool {e.Setup.Tool}",
            EventKind.Output => $"{e.Text} {(e.Flag ? "on" : "off")}",
            EventKind.Pause => e.Flag ? "optional pause" : "pause",
            EventKind.Message => $"message {e.Text}",
            EventKind.End => "end",
            _ => null,
        };

    private static string Describe(Spindle spindle)
    {
        var speed = spindle.SurfaceSpeed is { } surface
            ? $"{Numbers.Format(surface)} m/min"
            : Numbers.Format(spindle.Rpm);
        return spindle.Turn switch
        {
            Turn.Clockwise => $"cw {speed}",
            Turn.CounterClockwise => $"ccw {speed}",
            _ => "off",
        };
    }
}
