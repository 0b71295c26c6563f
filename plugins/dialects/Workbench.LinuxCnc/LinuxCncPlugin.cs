namespace Workbench.LinuxCnc;

public sealed class LinuxCncPlugin : IPlugin
{
    private static readonly string[] Marks = ["#<", "endsub", "endwhile", "endrepeat", "G33.1"];

    public IEnumerable<IFeature> Features => [new IsoDialect("rs274ngc", Define) { Signs = Recognise }];

    private static string? Recognise(string opening) =>
        Signs.Names(opening, "LinuxCNC", "EMC2")
        ?? (
            Marks.FirstOrDefault(mark => opening.Contains(mark, StringComparison.OrdinalIgnoreCase)) is { } found
                ? $"it has {found}"
                : null
        );

    private static void Define(DialectBuilder dialect)
    {
        var options = dialect.Options;
        var plain = new AxisWords(PolarWords.Letters);
        var inches = options.Flag(
            "inchMachine",
            false,
            "The machine's own unit is the inch: it starts in G20, and parameters hold offsets in inches."
        );
        var parameters = new Parameters(inches ? 25.4 : 1);
        dialect.Axes = new PolarWords();
        dialect.Reader = new NgcReader(parameters)
        {
            BlockDelete = options.Flag("blockDelete", false, "Skip the blocks that start with /."),
        };
        dialect.Codes.Add([
            .. Moves
                .Rows(dialect.Axes, plain)
                .Concat(Splines.Rows)
                .Concat(Threads.Rows(plain))
                .Select(CannedCycles.Ending),
            .. Holes.Rows(dialect.Axes, options),
            .. new Offsets(plain, parameters).Rows,
            .. Tools.Rows(plain),
            .. Modes.Rows,
            .. Switches.Rows,
            .. SavedModes.Rows,
            .. Contours.Rows,
            .. Subroutines.Rows,
        ]);
        dialect.BeforeBlock += Contours.MarkCorner;
        dialect.UnknownCode = Switches.UserCode;
        dialect.IsLocal = Parameters.IsLocal;
        dialect.StartModes = $"G80 G8 G17 {(inches ? "G20" : "G21")} G40 G49 G54 G64 G90 G91.1 G94 G97 G99 M5 M9";
        dialect.OnEndOfText += (_, machine) => Splines.NeedClosed(machine);
        CompensationCodes.UseRules(dialect, CompensationRules.Rounded);
    }
}
