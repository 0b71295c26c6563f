namespace Workbench.Iso;

/// <summary>
/// Fills in the header, the footer and the tool-change text, and checks that they do what they stand for.
/// </summary>
internal sealed class OwnTexts(PostTarget target, Faults faults, Foresight foresight, PostedJob job) : IDisposable
{
    private readonly Placeholders placeholders = new(target, faults, PartName(target, job));
    private TextTrial? trial;

    public TextTrial Trial => trial ??= new(target);

    public static string PartName(PostTarget target, PostedJob job) =>
        target.Profile.Post.Name ?? (job.File is ['<', ..] ? "" : Path.GetFileNameWithoutExtension(job.File));

    /// <summary>For the text at the start or the end of a file.</summary>
    /// <param name="tool">The tool in the spindle; null before the first.</param>
    public Verbatim Fill(string name, string text, int? tool = null)
    {
        if (!text.Contains('{'))
            return new(name, text);
        var order = foresight.Survey?.Changes ?? [];
        var number = tool ?? order.FirstOrDefault();
        var next = foresight.Survey is null
            ? (int?)null
            : order.ElementAtOrDefault(tool is null ? 1 % Math.Max(1, order.Count) : 0);
        return new(name, placeholders.Fill(text, name, new(job.File, 0), number, Described(number, null), next));
    }

    public string FillChange(string name, string text, in MachineEvent change)
    {
        var number = change.Setup.Tool;
        if (!text.Contains('{'))
            return text;
        return placeholders.Fill(
            text,
            name,
            Faults.Place(change),
            number,
            Described(number, change.Setup.Tools[number]),
            foresight.ToolAfter(number)
        );
    }

    /// <summary>
    /// The axes that the lines of a tool change send home or to a machine position, before they load it.
    /// </summary>
    public Axes ClearedByChange(int tool)
    {
        var text = target.Profile.Post.ToolChange ?? target.Format.ToolChange?.Invoke(tool) ?? "";
        var lines = !text.Contains('{')
            ? text
            : new Placeholders(target, new(_ => { }), "").Fill(
                text,
                "",
                new("", 0),
                tool,
                new() { Diameter = 1 },
                tool
            );
        var first = Trial.Run(lines).Events.TakeWhile(e => e.Kind is not (EventKind.Tool or EventKind.Pause));
        var moves = first.Where(e => e.IsMove && (e.Reference != Reference.Work || e.Length > 0)).ToList();

        // Only a move that starts the right way can stand for a retract.
        var lead = target.Format.Diameters ? Axis.X : Axis.Z;
        return
            moves is [{ Reference: not Reference.Work } start, ..]
            && start.Named.Has(lead)
            && (target.Format.Diameters || start.Named == Axes.Z)
            ? moves.Aggregate(Axes.None, (axes, move) => axes | move.Named)
            : Axes.None;
    }

    public bool IsOnlyComments(string text) =>
        text.Split('\n').All(line => line.TrimStart() is ['(', .., ')'] or [';', ..] or ['/', '/', ..])
        && Trial.Run(text).Events.Count == 0;

    /// <summary>Refuses a text that would move every cut after it.</summary>
    public TextEffects CheckFrame(Verbatim text, SourcePlace place)
    {
        var effects = Trial.Run(text.Text);
        var frame = effects.After.Coordinates;
        var isShifted =
            frame.LocalShift != default || (frame.Shift != default && !effects.Events.Any(e => e.Detail is ZeroSet));
        if (frame.Transform != Transform.Identity || isShifted)
            faults.Report(
                Severity.Error,
                place,
                "PST012",
                $"{text.Name} leaves a shift, a rotation or a scale in force, which would move every cut after it. "
                    + "Cancel it in the same text."
            );
        return effects;
    }

    /// <param name="replacesAnother">Another tool has cut before it.</param>
    public TextEffects CheckChange(Verbatim text, in MachineEvent change, bool replacesAnother)
    {
        var place = Faults.Place(change);
        var effects = CheckFrame(text, place);
        var wanted = change.Setup.Tool;
        var loads = effects.Events.Any(e => e.Kind == EventKind.Tool);

        // A stop, a signal or a code of the machine builder's may be how this machine changes tools.
        var mayLoad =
            effects.Diagnostics.Count > 0
            || effects.Events.Any(e =>
                e
                    is { Kind: EventKind.Pause, Flag: false }
                        or { Kind: EventKind.Output, Flag: true }
                        or { Detail: InputWait }
            );
        if (loads && effects.After.Tool != wanted)
            faults.Report(
                Severity.Error,
                place,
                "PST012",
                $"{text.Name} loads tool {effects.After.Tool} where the source loads tool {wanted}. "
                    + "Write {tool} for its number."
            );
        else if (!loads && !mayLoad && replacesAnother)
            faults.Report(
                Severity.Error,
                place,
                "PST012",
                $"{text.Name} neither loads tool {wanted} nor stops for it, so the old tool would cut on. "
                    + "It stands in place of the whole change, so give it the change's own code too."
            );
        return effects;
    }

    public SourcePlace Start => new(job.File, 0);

    public void Dispose() => trial?.Dispose();

    private Tool Described(int number, Tool? row) =>
        row is { HasShape: true }
            ? row
            : foresight.Survey?.Tools.Find(tool => tool.Number == number)?.Described ?? row ?? new();
}
