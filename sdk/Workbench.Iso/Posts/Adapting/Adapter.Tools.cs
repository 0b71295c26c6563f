namespace Workbench.Iso;

// Tools, their lengths, and the zeros that the target may hold fewer of than the source.
internal sealed partial class Adapter
{
    private string? system;
    private int? loaded;
    private (bool Any, int? Length) cutsOfTool;
    private int toolsThatCut;

    // The program has given a Z since the last tool change.
    private bool hasHeight = true;

    // There has been a stop since the last cut, at which the operator may have changed the tool by hand.
    private bool mayBeRefitted;

    private void ChangeTool(Step step)
    {
        var number = step.E.Setup.Tool;
        var tool = step.E.Setup.Tools[step.E.Setup.Tool];
        var size = tool?.Diameter is { } diameter ? $"D{Numbers.Format(diameter, 3)} mm" : null;
        var name = string.Join(
            ", ",
            ((string?[])[step.E.Text, tool?.Name, size]).Where(part => !string.IsNullOrWhiteSpace(part)).Distinct()
        );
        var isLoaded = number == loaded;
        var needsNoStop = isLoaded || (toolsThatCut == 0 && loaded is null);
        if (number != loaded)
            cutsOfTool = default;
        hasHeight = false;
        loaded = number;
        step.E.Detail = name == "" ? $"Tool {number}" : $"Tool {number}: {name}";
        knownPosition.Restate();
        var isSilent =
            settings.ToolChange is null
            && ((format.ToolChange is null && needsNoStop) || (format.SkipsLoadedTool && isLoaded));
        next.Take(step.As(EventKind.Marker, new ToolStart(number, IsWritten: !isSilent)));
        if (settings.ToolChange is { } text)
        {
            next.Take(step.As(EventKind.Comment, step.E.Detail));
            next.Take(step.As(EventKind.Marker, new Verbatim("the tool-change text", text, IsToolChange: true)));
        }
        else if (
            format.ToolChange is not null
            && (number < format.ToolNumbers.First || number > format.ToolNumbers.Last)
        )
        {
            faults.Refuse(
                step.E,
                "PST008",
                $"{target.Id} has the tools {format.ToolNumbers.First} to {format.ToolNumbers.Last}, "
                    + $"and this is {number}. Renumber it."
            );
        }
        else if (isSilent)
        {
            next.Take(step.As(EventKind.Comment, step.E.Detail));
        }
        else if (format is { ToolChange: null, Pause: null })
        {
            faults.Refuse(
                step.E,
                "PST008",
                $"{target.Id} can neither change tools nor stop for it. "
                    + "Write a file for each tool, with --file-per-tool."
            );
        }
        else
        {
            if (format.ToolChange is null)
                faults.Warn(
                    step.E,
                    "PST023",
                    $"{target.Id} has no tool change, so the program stops for each. "
                        + "The new tool's tip must be where the old one's "
                        + "was; otherwise use --file-per-tool, or give post.toolChange."
                );
            next.Take(step);
        }
    }

    private bool CheckZero(in Step step)
    {
        // A feed move at the height of the change only places the tool, whatever length is in force.
        hasHeight |= step.E.Named.Has(Axis.Z);
        if (step.E.IsCut && (hasHeight || isLaterFile || step.Known.Has(Axis.Z)))
            CheckLength(step);
        if (step.System == system)
            return true;
        if (format.WorkSystem is null && system is null && step.System != target.StartSetup.Coordinates.WorkSystem)
            faults.Warn(step.E, "PST024", $"{target.Id} has one work zero. Set it where {step.System} is.");
        if (format.WorkSystem is null ? system is not null : format.WorkSystem(step.System) is null)
        {
            faults.Refuse(
                step.E,
                "PST006",
                format.WorkSystem is null
                    ? $"{target.Id} has one work zero, and the program uses both {system} and {step.System}. "
                        + "Make a program for each."
                    : $"{target.Id} has no work zero {step.System}. Use another in the source."
            );
            return false;
        }
        system = step.System;
        return true;
    }

    private void CheckLength(in Step step)
    {
        var length = step.E.Setup.Coordinates.ToolOffsetNumber;
        if (isLaterFile && (Axes.Xyz & format.Axes & ~step.Known) is not Axes.None and var loose)
            faults.Refuse(
                step.E,
                "PST004",
                $"this tool's file would cut before it has given {Step.Names(loose)}. "
                    + "Move to a full position after the tool change."
            );
        if (mayBeRefitted && cutsOfTool.Any && length != cutsOfTool.Length)
        {
            if (format.ToolLength is null)
                faults.Warn(
                    step.E,
                    "PST025",
                    $"another tool length counts after the last stop, and {target.Id} cannot choose one. "
                        + "Set the Z zero again there."
                );
            cutsOfTool = default;
        }
        mayBeRefitted = false;
        if (cutsOfTool.Any)
        {
            if (format.ToolLength is null && length != cutsOfTool.Length)
                faults.Refuse(
                    step.E,
                    "PST008",
                    $"this tool cuts with two entries of the tool table, and {target.Id} cannot choose one. "
                        + "Use one length for each tool."
                );
            return;
        }
        cutsOfTool = (true, length);
        toolsThatCut++;
        if (
            format is { ToolLength: null, MeasuresTools: false }
            && length is not null
            && step.E.Setup.Coordinates.ToolOffset != default
        )
            faults.Warn(
                step.E,
                "PST025",
                $"{target.Id} has no tool table, so no length is written. Set the Z zero with the tool that cuts."
            );
        else if (
            format.ToolLength is not null
            && length is null
            && toolsThatCut > 1
            && !settings.AddToolLengths
            && step.E.Setup.Coordinates.ToolOffset == default
        )
            faults.Warn(
                step.E,
                "PST025",
                $"the source changes tools and applies no length. If {target.Id} should use its tool table, "
                    + "set post.addToolLengths=true."
            );
    }

    private void Reframe(in MachineEvent e)
    {
        var now = e.Setup.Coordinates;
        var old = frame ?? resumed?.Coordinates ?? (isLaterFile ? now : machine.Coordinates);
        frame = now;
        unsure |= now.ToolOffsetNumber != old.ToolOffsetNumber ? format.ToolLengthAxes : Axes.None;
        if (now.ToolOffsetNumber is { } number && (number != old.ToolOffsetNumber || now.ToolOffset != old.ToolOffset))
        {
            if (now.ToolOffset != (e.Setup.Tools[number]?.Offset ?? default))
                faults.Refuse(
                    e,
                    "PST008",
                    $"the length of tool {number} is not applied as the table has it, "
                        + "but taken off or added to another. "
                        + "Only the real machine knows that length, so apply it plainly."
                );
            else if (now.ToolOffset != (machine.Tools[number]?.Offset ?? default))
                faults.Warn(
                    e,
                    "PST025",
                    $"the source sets the length of tool {number}, and that is not written. Enter it on the machine."
                );
        }
        else if (now.ToolOffsetNumber is null && old.ToolOffsetNumber is not null && now.ToolOffset != default)
        {
            faults.Refuse(
                e,
                "PST008",
                $"this tool offset may build on the length of tool {old.ToolOffsetNumber}, "
                    + "which only the real machine has. "
                    + "Cancel that one first."
            );
        }
        if (now.Home != old.Home || now.SecondHome != old.SecondHome)
            Rehome(e, old);
    }

    private void Rehome(in MachineEvent e, Coordinates old)
    {
        var now = e.Setup.Coordinates;
        var here = e.From + now.ToolOffset;
        if (now.Home != old.Home && now.Home.DistanceTo(here, Axes.All) < Negligible.Drift)
            StoreHome(e, Reference.Home);
        if (now.SecondHome != old.SecondHome && now.SecondHome.DistanceTo(here, Axes.All) < Negligible.Drift)
            StoreHome(e, Reference.SecondHome);
    }

    private void StoreHome(in MachineEvent e, Reference home)
    {
        if (format.StoreHome?.Invoke(home) is null)
            faults.Refuse(
                e,
                "PST006",
                $"{target.Id} cannot store a home point, as the source has just done. Set it on the machine."
            );
        else
            next.Take(Plain(e).As(EventKind.Marker, new HomeSet(home)));
    }
}
