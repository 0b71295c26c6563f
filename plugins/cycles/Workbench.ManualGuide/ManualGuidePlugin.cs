namespace Workbench.ManualGuide;

/// <summary>Manual Guide i: a cycle's block gives the conditions, and the figures after it give the geometry.</summary>
public sealed class ManualGuidePlugin : IPlugin
{
    private const string Name = "Manual Guide i";

    public IEnumerable<IFeature> Features =>
        [
            new DialectExtension("fanuc-31i", Name, ExtendLathe),
            new DialectExtension("fanuc-mill", Name, dialect => Add(dialect, Blanks.Rows(onLathe: false))),
        ];

    private static void ExtendLathe(DialectBuilder dialect)
    {
        Add(
            dialect,
            [
                .. Blanks.Rows(onLathe: true),
                .. FreeContours.Rows,
                .. GrooveFigures.Rows,
                .. ThreadFigures.Rows,
                .. HoleFigures.Rows,
                .. MillFigures.Rows,
                .. ContourTurning.Rows,
                .. GrooveCycles.Rows,
                .. Threading.Rows,
                .. HoleCycles.Rows,
                .. WallCycles.Rows,
                .. PocketCycles.Rows,
                .. Facing.Rows,
                Engraving.Row,
            ]
        );
        Sequence.Watch(dialect);
        Job.Watch(dialect);
        var others = dialect.UnknownCode;
        dialect.UnknownCode = (block, letter, number) =>
            letter == 'G' && number is >= 1000 and < 2000
                ? throw new RefusalException(
                    "COD004",
                    $"G{Numbers.Format(number)} is none of the blocks of {Name} that are built. "
                        + "Use another, or plain moves."
                )
                : others?.Invoke(block, letter, number);
    }

    private static void Add(DialectBuilder dialect, IEnumerable<Code> rows)
    {
        dialect.Codes.Add(rows);
        foreach (var alarm in Enum.GetValues<Alarm>())
            dialect.Alarms[alarm.Code()] = $"alarm {(int)alarm}";
    }
}
