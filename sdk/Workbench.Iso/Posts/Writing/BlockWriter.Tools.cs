namespace Workbench.Iso;

// Tool changes, and the compensation that must end before one.
internal sealed partial class BlockWriter
{
    private int loaded;
    private ControlOffset offset;

    // A section must be able to start alone, so its tool's length is given even if the same one is in force.
    private bool restatesLength;

    private void ChangeTool(in MachineEvent e)
    {
        EndCompensation();
        Spin(wantedSpindle with { Turn = Turn.Off });
        var note = PlainText.Lines(e.Text ?? "").ToList();
        var inChange = format is { NamesToolInChange: true, ToolChange: not null } && note.Count > 0;
        foreach (var part in note.Skip(inChange ? 1 : 0))
            line.Bare(format.Comment(part));
        if (format.ToolChange is { } change)
        {
            var text = context.Texts.FillChange("the post's tool change", change(e.Setup.Tool), e);
            line.ChangesTool = true;
            line.Lines(inChange ? $"{text} {format.Comment(note[0])}" : text);
            line.ChangesTool = false;
        }
        else
        {
            line.Add(format.Pause);
            line.End(toolToFit: e.Setup.Tool);
        }

        // A change may move the machine, run a macro and switch the coolant off.
        told = Axes.None;
        motion = null;
        feed = 0;
        mustRestore = true;
        doubted.AddRange(outputs.Except(doubted));
        StartSection(e, turretOffset: e.Setup.Tool);
    }

    private void ChangeTool(in MachineEvent e, Verbatim own)
    {
        Spin(wantedSpindle with { Turn = Turn.Off });
        var text = own with { Text = context.Texts.FillChange(own.Name, own.Text, e) };
        var effects = context.Texts.CheckChange(
            text,
            e,
            replacesAnother: lastSystem is not null && loaded != e.Setup.Tool
        );
        Verbatim(text);
        StartSection(e, effects.After.Coordinates.ToolOffsetNumber ?? toolLength);
    }

    /// <param name="turretOffset">The offset that the change has called, if the tool is on a turret.</param>
    private void StartSection(in MachineEvent e, int? turretOffset)
    {
        loaded = e.Setup.Tool;
        if (format.TurretOffset is not null && toolLength != turretOffset)
        {
            toolLength = turretOffset;
            Lose(format.ToolLengthAxes);
        }
        if (target.Profile.Post.Preselects && !context.IsTurned && format.Preselect is not null)
            Preselect(e);
        if (lastSystem is null || context.IsResumed)
            return;
        hasModes = false;
        restatesLength = format.TurretOffset is null && toolLength is not null;
    }

    private void Preselect(in MachineEvent change)
    {
        if (context.Foresight.ToolAfter(loaded) is not { } next)
            faults.Warn(
                change,
                "PST031",
                "the next tool is not known before this job has run, so it is not preselected. "
                    + "Post the job from a file."
            );
        else if (next != loaded)
            line.Blocks(format.Preselect!(next));
    }

    // The words join the move that leads in or out.
    private void SetCompensation(in Step move)
    {
        if (move.Offset == offset)
            return;
        offset = move.Offset;
        line.Add(format.Compensation!(offset.Side, offset.Entry));
    }

    private void EndCompensation()
    {
        if (!offset.IsOn)
            return;
        offset = default;
        line.Blocks(format.Compensation!(Side.None, 0));
    }
}
