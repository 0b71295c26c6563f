using System.Text.RegularExpressions;

namespace Workbench.TgMotion;

/// <summary>The language of TG Motion, after its programming guide, version 502.</summary>
public sealed partial class TgMotionPlugin : IPlugin
{
    public IEnumerable<IFeature> Features => [new IsoDialect("tg-motion", Define) { Signs = Recognise }];

    private static string? Recognise(string opening) =>
        Signs.Names(opening, "TG Motion", "TGMotion", "TG Drives")
        ?? (OwnWords().Match(opening) is { Success: true } found ? $"it has {found.Groups[1].Value}" : null);

    [GeneratedRegex(
        @"^[ \t]*(?:N ?\d+ *)?(FOR P\d+|(?:WHILE|IF) P\d+|CALL [A-Za-z]\w*"
            + @"|REM\b|G900\b|G16[789]\b|G17[23]\b|G-18|M99 F)",
        RegexOptions.Multiline
    )]
    private static partial Regex OwnWords();

    private static void Define(DialectBuilder dialect)
    {
        var options = dialect.Options;
        var isLathe = dialect.Profile.Kind == MachineKind.Lathe;
        var axes = dialect.Axes = new("X Y Z C B U V W A O");
        var feeds = new Feeds(options);
        var mCodes = new MCodes(options, isLathe);
        var corrections = new Corrections(dialect);
        dialect.Reader = new TgReader(new(options), mCodes.Print);
        dialect.Codes.Add([
            .. new Moves(options, feeds).Rows(axes),
            .. ModeCodes.Planes,
            Code.Mode("G-18", Groups.Plane, "Arcs lie in the ZX plane of a lathe.", setup =>
                setup with
                {
                    Plane = Plane.ZX,
                }
            ),
            .. ModeCodes.Distances.Select(row =>
                row with
                {
                    Help = $"{row.Help} With X, Y, Z or C and no motion code, it also acts as G1.",
                }
            ),
            Code.Mode("G21", Groups.Word, "Does nothing: lengths are always millimetres."),
            Code.Mode("G24", Groups.Diameter, "On a lathe, X is a radius from here on, not a diameter.", setup =>
                setup with
                {
                    Diameters = false,
                }
            ),
            .. Feeds.Rows,
            .. Speeds.Rows,
            .. Frames.Rows(axes),
            .. corrections.Rows,
            .. Subroutines.Rows,
            Rounding.Row,
            Settings.Row(axes),
            .. mCodes.Rows(axes),
        ]);
        dialect.UnknownCode = Plc.Row;
        dialect.BeforeBlock += Feeds.ReadLongWords;
        dialect.FreeWords = $"N {Feeds.Percent} {Feeds.Undefined}";
        var incremental = options.Flag("incremental", false, "Programs start in G91.");
        dialect.StartModes = $"{(isLathe ? "G-18" : "G17")} G40 {(incremental ? "G91" : "G90")} G94";
        dialect.OnStart += (_, machine) =>
            machine.Setup = machine.Setup with { Diameters = isLathe, RotaryFeed = RotaryFeed.AllAxes };
        dialect.OnStart += Feeds.Start;
        Rounding.Add(dialect);
        Dynamics.AddMerging(dialect);
    }
}
