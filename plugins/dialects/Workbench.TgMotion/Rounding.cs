namespace Workbench.TgMotion;

/// <summary>
/// The automatic rounding of corners between lines. As a marker it tells the stage of a change; with no deviation it is
/// off.
/// </summary>
/// <param name="Most">How far an arc may pass from its corner, in mm.</param>
/// <param name="Least">A corner that has room only for less than this stays sharp.</param>
/// <param name="Plane">Null for whichever main plane the two lines lie in.</param>
internal sealed record Rounding(double Most, double Least, double Angle, Plane? Plane)
{
    private const double UsualDeviation = 0.03,
        UsualAngle = 90;

    private const string Help =
        "Rounds corners between lines: by at most E and at least A mm, up to a turn of U degrees, in the plane Q. "
        + "Alone, it ends the rounding.";

    public static Rounding Off { get; } = new(0, 0, 0, null);

    public static Code Row =>
        Moves.Alone(new("G167", Groups.OneBlock, "E A U Q", Help, Run) { Example = "G167 E0.1 A0.01 U90" });

    public static void Add(DialectBuilder dialect)
    {
        double Number(string name, double usual, string help) =>
            dialect.Options.Read($"rounding.{name}", Numbers.Format(usual), help)?.Number(0, 180) ?? usual;
        var isOn = dialect.Options.Flag(
            "rounding.on",
            false,
            "Corners between lines are rounded from the start, as after G167."
        );
        var most = Number("most", UsualDeviation, "The largest deviation from the corner, in mm.");
        var least = Math.Min(most, Number("least", UsualDeviation, "The least deviation, in mm."));
        var angle = Number("angle", UsualAngle, "The largest turn that is rounded, in degrees.");
        if (isOn)
            dialect.OnStart += (_, machine) => Set(machine, new(most, least, angle, null));
        dialect.Stages.Add(() => new RoundingStage());
    }

    public static Rounding Of(Machine machine) => machine.Recall<Rounding>() ?? Off;

    public static void Set(Machine machine, Rounding rounding)
    {
        machine.Remember(rounding);
        machine.Mark(rounding);
    }

    private static void Run(Block block, Machine machine) => Set(machine, block.HasAny("EAUQ") ? Read(block) : Off);

    private static Rounding Read(Block block)
    {
        var most = block.Has('E') ? block.NeedNotNegative('E', "the largest deviation") : UsualDeviation;
        var least = block.Has('A') ? block.NeedNotNegative('A', "the least deviation") : Math.Min(most, UsualDeviation);
        var angle = block.Has('U') ? block.NeedNotNegative('U', "the largest angle") : UsualAngle;
        if (least > most)
            throw block.Refuse("WRD005", "A, the least deviation, is above E, the largest. Swap them.", 'A');
        return new(most, least, angle, block['Q'] == 0 ? null : Frames.PlaneIn(block));
    }
}
