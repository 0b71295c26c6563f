namespace Workbench.Pal;

/// <summary>How G69 and G72 to G75 cut their shape: all that QM, H and the technology words say.</summary>
internal sealed class Recipe
{
    public const string Infeeds = "D: the deepest infeed | DS: the first infeed | DE: the last infeed | E: the feed going down";
    public const string Allowances = "AK: the allowance on the wall | AL: the allowance on the floor; a negative one deepens the cut | "
        + "RA: the % by which AK shrinks at each level upwards";
    public const string Finishing = "DF: the deepest finishing infeed; 0 for one pass | FF: the finishing feed | SF: the finishing speed | "
        + "EC: the number of spring passes | "
        + "VA: the % by which AK grows while the floor is finished before the wall";

    public const string Slope = "DH: the infeed of each turn or swing | AE: the slope of the helix or ramp";

    public const string Addresses =
        "QM: skips (0), machines (1), with steps (2), trochoidally (3, or 4 with steps), measures (5), chamfers (-1) or cuts only the steps (-2, -3) | "
        + "H: roughs (1); finishes wall and floor (4), floor and wall (5), the wall (6) or the floor (7); or does both (14 to 17) | "
        + $"{Infeeds} | DB: the widest step sideways, in % of the diameter | Q: climb (1) or conventional (2) milling, or a zigzag for facing (3) | "
        + $"{Allowances} | {Finishing} | "
        + "DJ: the widest finishing step, in % of the diameter | QS: climb (1) or conventional (2) finishing | OF: 1 speeds narrow cuts up | "
        + $"{Gauge.Addresses}";

    public const string Entries = "O: goes down straight (1), on a helix (2), on a ramp (3) or at rapid (4) | RH: the helix's radius, in % of the diameter | "
        + $"{Slope} | RM: the radius of trochoidal loops, in % of the diameter | DT: their advance, in % of the diameter";

    private readonly int mode, finish;
    private readonly bool roughs, optimises;
    private readonly double wall, floor, wider, helix, loops;
    private readonly Arguments rough = [], fine = [], shared;
    private readonly Cutting cutting, fineCutting;
    private readonly double? stepDown;

    /// <param name="isPolygon">O and DT mean something else, and there is no way down but outside the shape.</param>
    public Recipe(Words words, int mode, double stepOver, bool canFace = false, bool isPolygon = false)
    {
        var work = words.Choice("H", 1, [1, 4, 5, 6, 7, 14, 15, 16, 17, .. canFace ? (int[])[2, 8, 28] : []]);
        (this.mode, Faces, cutting) = (mode, work is 2 or 8 or 28, Cutting.Read(words));
        (roughs, finish) = (work is 1 or 2 or > 10, work is 1 or 2 ? 0 : Faces ? 4 : work % 10);
        var direction = words.Choice("Q", 1, Faces ? [1, 2, 3] : [1, 2]);
        (shared, fineCutting) = ([("climb", direction != 2), ("plungeFeed", words.Size("E") ?? 0)], cutting);
        if (mode is -1 or 0)
            words.AcceptAll();
        if (mode is -1 or 0 or 5)
            return;
        // Steps alone have had no roughing, whatever H says.
        (roughs, finish) = (roughs || mode < 0, mode == -2 && finish > 0 ? 4 : finish);
        (wall, floor, stepDown, stepOver) = (words.Gap("AK"), words.Length("AL") ?? 0, words.Size("D"), words.Share("DB", stepOver, 1));
        (optimises, Zigzags) = (words.Choice("OF", 0, 0, 1) == 1, direction == 3);
        if (roughs)
        {
            var entry = isPolygon ? 1 : words.Choice("O", 1, words.Name == "G73" || mode > 2 ? [1, 2, 4] : [1, 2, 3, 4]);
            (helix, loops) = (entry == 2 ? words.Share("RH", 40, 1) : 0, mode > 2 ? words.Share("RM", 300, 1, 10_000) : 0);
            rough = [.. ReadSteps(words), ("wallTaper", wall > 0 ? words.Share("RA", 0) : 0), ("stepOver", mode > 2 ? words.Share("DT", 10, 1) : stepOver),
                ("entry", entry switch { 1 => "plunge", 2 => "helix", 3 => "ramp", _ => "rapid" }), .. entry is 2 or 3 ? ReadSlope(words) : []];
        }
        if (finish == 0)
            return;
        wider = finish is 5 or 7 ? wall * (1 + words.Share("VA", 0, 0, 1000)) : 0;
        fineCutting = new(words.Size("FF") ?? cutting.Feed, words.Positive("SF") ?? cutting.Speed, cutting.Turn);
        fine = [("stepOver", words.Share("DJ", isPolygon ? 10 : 100 * stepOver, 1)), ("climb", words.Choice("QS", direction == 2 ? 2 : 1, 1, 2) == 1),
            .. words.Has("FF") ? [("plungeFeed", 0)] : (Arguments)[]];
        WallPasses = finish == 7 ? [] : [("stepDown", FinishingStep(words, stepDown)), ("springPasses", words.Whole("EC", 0, 0, 100))];
    }

    public bool Faces { get; }

    public bool Zigzags { get; }

    private Arguments WallPasses { get; } = [];

    public static Arguments ReadSteps(Words words) => [("firstStep", words.Gap("DS")), ("lastStep", words.Gap("DE"))];

    public static Arguments ReadSlope(Words words) => words.OneOf("DH", "AE") == "DH" ? [("pitch", words.NeedSize("DH"))]
        : [("angle", words["AE"] is < 0.1 or > 89 ? throw words.Wrong("AE", "Give 0.1 to 89 degrees.") : words["AE"] ?? 5)];

    public static double FinishingStep(Words words, double? roughing) => words.Has("DF") ? words.Gap("DF") is > 0 and var step ? step : 1e6 : roughing ?? 0;

    /// <summary>A negative AL is no allowance, but a deeper floor.</summary>
    public double Bottom(Level depth, double surface) => depth.Below(surface) + Math.Min(0, floor);

    /// <param name="rim">The layers whose walls get steps.</param>
    /// <param name="spared">A boss that gets none.</param>
    public void Run(Site site, Relief relief, Relief rim, Shape? spared, Arguments pattern)
    {
        var (machine, data) = (site.Machine, CycleData.Of(site.Machine));
        Arguments common = [.. shared, ("safety", site.Safety), ("diameter", Tools.Diameter(machine))];
        var steps = mode is 2 or 4 or < -1 ? rim.Steps(data.Steps(), spared) : null;
        if (mode == -1)
            cutting.Run(machine, () => machine.Cycle("chamfer", [.. common, ("relief", relief.At(site.At, site.Angle)), .. data.Chamfer(machine)]));
        if (mode > 0)
            Cut(site, relief, common, pattern, loops);
        if (steps is not null)
            Cut(site, steps, [.. common, ("safety", site.Safety + (site.Surface - steps.Top) * Frame.Of(machine).DepthScale)], [], 0);
    }

    private void Cut(Site site, Relief relief, Arguments common, Arguments pattern, double loopShare)
    {
        var (machine, data, diameter) = (site.Machine, CycleData.Of(site.Machine), Tools.Diameter(site.Machine));
        common = [.. common, ("relief", relief.At(site.At, site.Angle)), ("start", site.At), ("wall", wall), ("floor", Math.Max(0, floor))];
        Arguments clearing = [.. pattern, ("fastest", optimises ? data["FM"] / 100 : 1), ("shortest", data["DV"] / 100)];
        if (roughs)
            cutting.Run(machine, () => machine.Cycle("rough", [.. common, .. clearing, .. rough, .. data.Loops(machine), ("loopRadius", loopShare * diameter),
                ("helixRadius", helix * diameter), ("stepDown", stepDown ?? (loops > 0 ? 3 * diameter : 0))]));
        if (finish == 0)
            return;
        fineCutting.Run(machine, () =>
        {
            Arguments walls = [.. common, .. fine, .. WallPasses, ("leavesRest", roughs)];
            if (finish is 4 or 6)
                machine.Cycle("finish-walls", walls);
            if (finish != 6)
                machine.Cycle("finish-floors", [.. common, .. clearing, .. fine, ("wall", wider), ("leavesRest", roughs || finish != 7)]);
            if (finish == 5)
                machine.Cycle("finish-walls", walls);
        });
    }
}
