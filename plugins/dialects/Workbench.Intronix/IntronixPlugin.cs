using System.Text.RegularExpressions;

namespace Workbench.Intronix;

/// <summary>A three-axis control whose every block is numbered, and whose axes are not modal.</summary>
public sealed partial class IntronixPlugin : IPlugin
{
    public IEnumerable<IFeature> Features => [new IsoDialect("intronix", Define) { Signs = Recognise }];

    private static string? Recognise(string opening) =>
        Signs.Names(opening, "Intronix")
        ?? (OwnWords().Match(opening) is { Success: true } found ? $"it has {found.Groups[1].Value}" : null);

    [GeneratedRegex(
        @"^ *N\d+ (?:[^/(;\n]* )?(Q\d+=|G71 \w+\.[a-z]\w*|G7[78] R\S+ k\S+|G21 L\d+|G1[23](?= [^\n]*H))",
        RegexOptions.Multiline
    )]
    private static partial Regex OwnWords();

    private static void Define(DialectBuilder dialect)
    {
        var ends = new EndPoints(dialect.Options);
        var maxFeed = dialect
            .Options.Read("maxFeed", "none", "The machine's largest feed in mm/min. A larger F is refused.")
            ?.Positive();
        dialect.Axes = ends;
        dialect.Reader = new IntronixReader();
        dialect.Codes.Add([
            .. Moves.Rows(ends),
            .. ends.OffsetRows,
            .. ModeCodes.Distances,
            .. Jumps.Rows,
            CompensationCodes.Off,
            Compensate("G41", Side.Left),
            Compensate("G42", Side.Right),
            FeedRow(maxFeed),
            MachineCodes.Spindle.First() with
            {
                Help = "The spindle speed in rpm, above zero.",
                Example = "N10 S12000 M3",
            },
            MachineCodes.SpindleRow("M3", Turn.Clockwise),
            MachineCodes.SpindleRow("M4", Turn.Off) with
            {
                Help = "Stops the spindle. It does not reverse it.",
            },
            MachineCodes.SpindleRow("M0", Turn.Off).After(SwitchOutputsOff) with
            {
                Help = "Cancels every M word, so it stops the spindle. It does not pause.",
            },
        ]);
        dialect.BeforeBlock += CheckSpeed;
        dialect.StartModes = "G40 G44 G90 M4";
        dialect.OnEndOfText = Jumps.EndOfFile;
        CompensationCodes.UseRules(dialect, new() { Corners = OutsideCorners.Intersection });
    }

    private static Code FeedRow(double? most) =>
        (ModeCodes.Feed with { Help = "The feed in mm/min.", Example = "N10 F300" }).After(
            (block, machine) =>
            {
                if (machine.Feed > most)
                    throw block.Refuse(
                        "INX001",
                        $"this feed is above the machine's largest, {Numbers.Format(most.Value)} mm/min. "
                            + "Lower it, or check options.maxFeed.",
                        'F'
                    );
            }
        );

    private static void CheckSpeed(Block block, Machine _)
    {
        if (block.Find('S') <= 0)
            throw block.Refuse("WRD004", "S must be above zero. Stop the spindle with M4.", 'S');
    }

    private static void SwitchOutputsOff(Block _, Machine machine)
    {
        foreach (var output in machine.Setup.Outputs)
            machine.SetOutput(output, false);
    }

    private static Code Compensate(string name, Side side)
    {
        var row = CompensationCodes.On(name, side, "", "half of tools.1.diameter", (_, machine) =>
            CompensationCodes.SwitchOnForTool(machine, side, 1)
        );
        return row with { Example = $"N10 {name} G1 X20 Y10 Z0 F300" };
    }
}
