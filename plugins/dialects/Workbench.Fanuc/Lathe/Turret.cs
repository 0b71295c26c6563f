namespace Workbench.Fanuc;

/// <summary>T codes and nose compensation. A contour that is read for roughing passes over both.</summary>
internal sealed class Turret(int offsets, bool series0)
{
    public IEnumerable<Code> Rows =>
        [
            new(
                "T",
                Groups.Word,
                "",
                "Turns the turret to the station of the first two digits, and calls the offset of the "
                    + "last two; 00 cancels it.",
                Select
            )
            {
                Example = "T0101",
            },
            CompensationCodes.Off,
            Nose("G41", Side.Left),
            Nose("G42", Side.Right),
        ];

    private Code Nose(string name, Side side)
    {
        var row = CompensationCodes.On(
            name,
            side,
            "",
            "the nose radius and tip of the offset in force",
            (block, machine) => Compensate(block, machine, side)
        );
        return row with { Example = $"T0101\n{name} G0 X20. Z2." };
    }

    private void Compensate(Block block, Machine machine, Side side)
    {
        if (machine.Is(LatheState.Roughing))
            return;
        if (machine.Setup.Compensation is { IsOn: true } old && old.Side != side)
            throw block.Refuse(
                "FAN031",
                "the side of compensation may change only through G40. Give G40 and a move first."
            );
        if (machine.Is(LatheState.InContour) && !series0)
            block.Warn(
                "FAN050",
                $"this control wants {block.Running!.Name} before the finishing cycle, not in its contour; "
                    + "it is run here all the same. Move it there."
            );
        if (machine.Recall<OffsetNumbers>()?.D is > 0 and var number)
            CompensationCodes.SwitchOnForTool(machine, side, number, "noseRadius");
        else
            block.Warn(
                "FAN024",
                "no offset is in force, so the path is not compensated. Give a T code such as T0101 first."
            );
    }

    private void Select(Block block, Machine machine)
    {
        var code = block.NeedWhole('T', "the station and the offset", 0, 9999);
        var (station, offset) = Math.DivRem(code, 100);
        if (offset > offsets)
            throw block.Refuse(
                "FAN020",
                $"there is no offset {offset}. Give one from 0 to {offsets} in the last two digits.",
                'T'
            );
        if (machine.Is(LatheState.Roughing))
            return;
        if (machine.Setup.Compensation.IsOn && !block.Has("G40") && code != machine.Setup.NextTool)
            throw block.Refuse(
                "FAN031",
                "the offset cannot change while nose compensation is on. Give G40 first.",
                'T'
            );
        if (station == 0 && offset > 0)
            block.Warn(
                "FAN051",
                $"T{offset} calls offset {offset} and leaves the turret where it is. "
                    + $"For station {offset} write T{offset:00}{offset:00}.",
                'T'
            );
        // A code that only gives the loaded station another offset, or none, is no tool change.
        if (station > 0 && (station != machine.Setup.Tool || station == offset))
            machine.ChangeTool(station, block.Comment);
        // NextTool is what #4120 reads: the whole T code.
        machine.Setup = machine.Setup with { NextTool = code };
        machine.Remember(new OffsetNumbers(D: offset));
        if (offset > 0)
            ToolCodes.Apply(machine, offset);
        else
            ToolCodes.SetOffset(machine, default);
    }
}
