namespace Workbench.TgMotion;

/// <summary>The built-in M-codes, which a machine may renumber or switch off.</summary>
internal sealed class MCodes
{
    private readonly Dictionary<int, Code> builtIn = [];

    public MCodes(DialectOptions options, bool isLathe)
    {
        var rows = BuiltIn(isLathe).Select(row => new Numbered(row, NumberSetting(options, row))).ToList();
        // Those that keep their numbers come first, so that a clash is blamed on a setting.
        foreach (
            var (row, setting) in rows.Where(each => each.Setting is null)
                .Concat(rows.Where(each => each.Setting is not null))
        )
        {
            var number = (setting ?? new("", row.Name[1..])).Whole(0, 999);
            var renumbered = row with
            {
                Name = $"M{number}",
                Example = row.Example?.Replace(row.Name, $"M{number}", StringComparison.Ordinal),
            };
            if (number == 1 || (number > 0 && !builtIn.TryAdd(number, renumbered)))
                throw setting!.Refuse(
                    "takes the number of another built-in code. Renumber that one too, or choose a free number"
                );
            if (row.Name == "M29")
                Print = number;
        }
    }

    /// <summary>The number of the code that prints; 0 if there is none.</summary>
    public int Print { get; }

    public IEnumerable<Code> Rows(AxisWords axes) =>
        [
            MachineCodes.Stop,
            new(
                "M1",
                Groups.Stop,
                "",
                "Waits until all motion has ended, and goes on. It is no optional stop.",
                (_, machine) => machine.Sync()
            ),
            .. builtIn.Values,
            new(
                "M-5",
                Groups.OneBlock,
                axes.Words,
                "Switches the speed limits of axes off (0) or on (1).",
                SpeedSettings.SwitchLimits
            )
            {
                Example = "M-5 X0 Y1",
            },
            Moves.Alone(
                new(
                    "M-6",
                    Groups.OneBlock,
                    "A S",
                    "Saves the segment index to the PLC's address A, or counts on from S.",
                    UseSegmentIndex
                )
                {
                    Example = "M-6 S100",
                }
            ),
        ];

    // The index rises by one or by two, and the documents do not say when. So the address is no longer known, and a
    // program that reads it back is refused unless the user says what it holds.
    private static void UseSegmentIndex(Block block, Machine machine)
    {
        if (!block.HasAny("AS"))
            throw block.Refuse("WRD003", "M-6 needs A, an address in the PLC, or S, the index to count on from.");
        block.Whole('S', "the segment index");
        if (block.Whole('A', "the address in the PLC", 1) is { } address)
            Formulas.Forget(machine, address);
    }

    private static Setting? NumberSetting(DialectOptions options, Code row) =>
        options.Read(
            $"mcodes.{row.Name}",
            row.Name[1..],
            $"The number that this machine gives {row.Name}; 0 leaves it to the PLC."
        );

    private static IEnumerable<Code> BuiltIn(bool isLathe) =>
        [
            .. MachineCodes.Ends().Select(row => row.After((block, _) => block.Select("G40"))),
            Speeds.Start("M3", Turn.Clockwise),
            Speeds.Start("M4", Turn.CounterClockwise),
            MachineCodes.SpindleRow("M5", Turn.Off),
            Moves.Alone(
                new(
                    "M6",
                    Groups.ToolChange,
                    isLathe ? "T X Y Z" : "T D Z",
                    "Changes to tool T. On a mill D is its diameter and Z its length; on a lathe X, "
                        + "Y and Z are its offsets.",
                    ChangeTool
                )
                {
                    Example = "M6 T1",
                }
            ),
            MachineCodes.Output("M7", Outputs.Flood, on: true) with
            {
                Help = "Switches cooling (flood) on.",
            },
            MachineCodes.Output("M8", Outputs.Mist, on: true) with
            {
                Help = "Switches lubrication (mist) on.",
            },
            MachineCodes.CoolantOff with
            {
                Group = Groups.Output,
                Help = "Switches cooling and lubrication off.",
            },
            new("M17", Groups.Stop, "", "Returns from a subroutine. RETURN does the same.", (block, _) =>
                block.Flow.Return()
            ),
            new(
                "M29",
                Groups.Output,
                TgReader.Text,
                "Shows the rest of the line as a message. PRINT does the same.",
                (block, machine) => machine.Message(block.Find(TgReader.Text)?.Text ?? "")
            )
            {
                Example = "M29 Turn the part over",
            },
            .. Frames.MirrorRows,
            Feeds.DefaultRow,
        ];

    private static void ChangeTool(Block block, Machine machine)
    {
        var number = block.NeedWhole('T', "the tool number");
        var tool = ToolCodes.Entry(machine, number);
        if (block.HasAny("DXYZ"))
        {
            var diameter = block.Has('D') ? block.NeedNotNegative('D', "the tool's diameter") : tool.Diameter;
            tool = tool with { Diameter = diameter, Offset = block.AxisValues.From(tool.Offset) };
            ToolCodes.Store(machine, number, tool);
        }
        machine.ChangeTool(number, block.Comment);
        ToolCodes.SetOffset(machine, tool.Offset, number);
    }

    private sealed record Numbered(Code Row, Setting? Setting);
}
