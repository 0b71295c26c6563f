namespace Workbench.Iso;

/// <summary>What some lines do on the target, from its own starting modes.</summary>
/// <param name="After">The modes that they leave.</param>
internal sealed record TextEffects(
    IReadOnlyList<MachineEvent> Events,
    Setup After,
    IReadOnlyList<Diagnostic> Diagnostics
)
{
    public bool IsRefused => Diagnostics.Any(said => said.Severity == Severity.Error);
}

/// <summary>Runs lines with the target's dialect, on a machine whose zeros and tool lengths are all 0.</summary>
internal sealed class TextTrial : IDisposable
{
    private readonly Toolpath events = new();
    private readonly List<Diagnostic> diagnostics = [];
    private readonly Interpreter reader;
    private readonly Snapshot start;
    private readonly string id;

    public TextTrial(PostTarget target)
    {
        id = target.Id;
        var plain = target.Profile with
        {
            Coordinates = new(),
            Tools = ToolTable.Empty,
            Start = default,
            Compensates = false,
        };
        reader = target.ReadStrictly(plain, events, diagnostics.Add);
        start = reader.Machine.Save();
    }

    /// <param name="isWhole">The lines are a program, with its end code.</param>
    public TextEffects Run(string lines, bool isWhole = false)
    {
        reader.Machine.Restore(start);
        events.Truncate(0);
        diagnostics.Clear();
        if (isWhole)
        {
            using var program = ProgramText.FromString(id, lines);
            reader.Run(program);
        }
        else
        {
            reader.Execute(lines, new(id, 0));
        }
        reader.Flush();
        return new([.. events], reader.Machine.Setup, [.. diagnostics]);
    }

    public void Dispose() => reader.Dispose();
}
