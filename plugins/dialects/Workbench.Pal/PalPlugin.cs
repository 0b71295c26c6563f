using System.Text.RegularExpressions;

namespace Workbench.Pal;

/// <summary>PAL 2019 milling, the language of the German metalworking exams.</summary>
public sealed partial class PalPlugin : IPlugin
{
    public IEnumerable<IFeature> Features =>
        [new IsoDialect("pal", Define) { Signs = Recognise }, new IsoPost("pal", PalPost.Describe)];

    private static string? Recognise(string opening) =>
        Signs.Names(opening, "Einrichteblatt", "PAL20")
        ?? (OwnWords().Match(opening) is { Success: true } found ? $"it has {found.Groups[1].Value}" : null);

    [GeneratedRegex(
        @"^(?: *N\d+)? *[GT]\d[^(;/\n]*\b((?:[XYZ][AI]|[IJ]A|RN|AS|LP|RR|TC)-?\d+)",
        RegexOptions.Multiline
    )]
    private static partial Regex OwnWords();

    private static void Define(DialectBuilder dialect)
    {
        var sheet = new SetupSheet(dialect.Options);
        dialect.Reader = new PalReader(sheet);
        dialect.Axes = new("X Y Z A B C");
        // The table starts with G0 to G3, which the system parameter PG relies on.
        dialect.Codes.Add([
            .. Lines.Codes,
            .. ArcForms.Codes,
            .. PolarMoves.Codes,
            .. OpenContours.Codes,
            .. Leads.Codes,
            .. ToolDirections.Codes,
            .. Technology.Codes,
            .. Tools.Codes,
            .. ToolChangePath.Codes,
            .. Zeros.Codes,
            .. Inclines.Codes,
            .. Subprograms.Codes,
            .. Channels.Codes,
            .. Handling.Codes,
            .. Calls.Codes,
            .. Holes.Codes,
            .. Pockets.Codes,
            CycleData.Code,
            .. ContourPocket.Codes,
            ContourMilling.Code,
            Outline.End,
            Engraving.Code,
            .. Probe.Codes,
            Tolerances.Code,
            MeasuringCycles.Code,
        ]);
        dialect.StartModes = "G1 G17 G40 G53 G71 G90 G94 G97 M5 M9";
        // Every rapid ends with an exact stop.
        dialect.OnStart += (_, machine) => machine.Mark(new MotionSettings([new("planner.stopsAfterRapids", "true")]));
        dialect.MotionYields = true;
        dialect.IsLocal = Parameters.IsLocal;
        dialect.UnknownCode = OldForms.Unknown;
        dialect.BeforeBlock += sheet.EndAtBlock;
        dialect.AfterBlock += SheetMachine.CheckAxes;
        dialect.AfterBlock += Subprograms.EndRanges;
        dialect.OnEndOfText += Channels.EndOfText;
        dialect.Stages.Add(() => new SlotStage());
        dialect.Stages.Add(() => new ChannelStage());
        dialect.Stages.Add(() => new RoundWorkStage());
        CompensationCodes.UseRules(dialect, new());
    }
}
