namespace Workbench.Pal;

/// <summary>What QM asks of a cycle.</summary>
internal enum Job
{
    TrochoidalSteps = -3,
    Steps = -2,
    Chamfer = -1,
    Skip = 0,
    Cut = 1,
    CutWithSteps = 2,
    Trochoidal = 3,
    TrochoidalWithSteps = 4,
    Measure = 5,
}

/// <summary>What is finished, and in which order, by the numbers of H.</summary>
internal enum Finish
{
    None = 0,
    WallThenFloor = 4,
    FloorThenWall = 5,
    Wall = 6,
    Floor = 7,
    RestOfFloor = 8,
}

/// <summary>How G69 and G72 to G75 cut their shape: all that QM, H and the technology words say.</summary>
internal sealed class Recipe
{
    /// <summary>An infeed that reaches any depth at once.</summary>
    public const double OnePass = 1e6;

    public const string Infeeds =
        "D: the deepest infeed | DS: the first infeed | DE: the last infeed | E: the feed going down";

    public const string Allowances =
        "AK: the allowance on the wall | AL: the allowance on the floor; a negative one deepens the cut | "
        + "RA: the % by which AK shrinks at each level upwards";

    public const string Finishing =
        "DF: the deepest finishing infeed; 0 for one pass | FF: the finishing feed | SF: the finishing speed | "
        + "EC: the number of spring passes | VA: the % by which AK grows while the floor is finished before the wall";

    public const string Slope = "DH: the infeed of each turn or swing | AE: the slope of the helix or ramp";

    public const string Addresses =
        "QM: skips (0), machines (1), with steps (2), trochoidally (3, or 4 with steps), measures (5), "
        + "chamfers (-1) or cuts only the steps (-2, -3) | "
        + "H: roughs (1); finishes wall and floor (4), floor and wall (5), the wall (6) or the floor (7); "
        + "or does both (14 to 17) | "
        + $"{Infeeds} | DB: the widest step sideways, in % of the diameter | Q: climb (1) or conventional (2) milling, "
        + "or a zigzag for facing (3) | "
        + $"{Allowances} | {Finishing} | "
        + "DJ: the widest finishing step, in % of the diameter | QS: climb (1) or conventional (2) finishing | OF: "
        + "1 speeds narrow cuts up | "
        + Gauge.Addresses;

    public const string Entries =
        "O: goes down straight (1), on a helix (2), on a ramp (3) or at rapid (4) | RH: the helix's radius, "
        + "in % of the diameter | "
        + $"{Slope} | RM: the radius of trochoidal loops, in % of the diameter | DT: their advance, "
        + "in % of the diameter";

    private const int Conventional = 2,
        Zigzag = 3;

    private readonly Job job;
    private readonly Cutting cutting;
    private readonly Arguments shared;
    private readonly double wall,
        floor,
        stepOver;
    private readonly double? stepDown;
    private readonly bool isPolygon,
        speedsUp;
    private readonly RoughCut? rough;
    private readonly FinishCut? fine;

    /// <param name="usualStepOver">In % of the diameter.</param>
    /// <param name="isPolygon">O and DT mean something else, and there is no way down but outside the shape.</param>
    public Recipe(PalWords words, Job job, double usualStepOver, bool canFace, bool isPolygon)
    {
        this.job = job;
        this.isPolygon = isPolygon;
        int[] facing = canFace ? [2, 8, 28] : [];
        var work = words.Choice("H", 1, [1, 4, 5, 6, 7, 14, 15, 16, 17, .. facing]);
        Faces = facing.Contains(work);
        cutting = Cutting.Read(words);
        var direction = words.Choice("Q", 1, Faces ? [1, 2, 3] : [1, 2]);
        shared = [("climb", direction != Conventional), ("plungeFeed", words.Size("E") ?? 0)];
        if (job is Job.Chamfer or Job.Skip)
            words.AcceptAll();
        if (job is Job.Chamfer or Job.Skip or Job.Measure)
            return;

        wall = words.Gap("AK");
        floor = words.Length("AL") ?? 0;
        stepDown = words.Size("D");
        stepOver = words.Share("DB", usualStepOver, 1);
        speedsUp = words.Choice("OF", 0, 0, 1) == 1;
        Zigzags = direction == Zigzag;
        // Steps alone have had no roughing, whatever H says.
        if (work is 1 or 2 or > 10 || IsStepsAlone)
            rough = ReadRoughCut(words);
        if (work is not (1 or 2))
            fine = ReadFinishCut(
                words,
                Faces || job == Job.Steps ? Finish.WallThenFloor : (Finish)(work % 10),
                direction
            );
    }

    public bool Faces { get; }

    public bool Zigzags { get; }

    private bool IsStepsAlone => job is Job.Steps or Job.TrochoidalSteps;

    private bool IsTrochoidal => job is Job.Trochoidal or Job.TrochoidalWithSteps;

    public static Arguments ReadSteps(PalWords words) =>
        [("firstStep", words.Gap("DS")), ("lastStep", words.Gap("DE"))];

    public static Arguments ReadSlope(PalWords words)
    {
        if (words.OneOf("DH", "AE") == "DH")
            return [("pitch", words.NeedSize("DH"))];
        return words["AE"] is < 0.1 or > 89
            ? throw words.Wrong("AE", "Give 0.1 to 89 degrees.")
            : [("angle", words["AE"] ?? 5)];
    }

    /// <summary>DF; null if it is not given.</summary>
    public static double? FinishingStep(PalWords words) =>
        words.Has("DF") && words.Gap("DF") == 0 ? OnePass : words.Length("DF");

    /// <summary>A negative AL is no allowance, but a deeper floor.</summary>
    public double Bottom(Level depth, double surface) => depth.Below(surface) + Math.Min(0, floor);

    /// <param name="rim">The layers whose walls get steps.</param>
    /// <param name="spared">A boss that gets none.</param>
    public void Run(Site site, Relief relief, Relief rim, Shape? spared, Arguments pattern)
    {
        var machine = site.Machine;
        var data = CycleData.Of(site.Machine);
        Arguments common =
        [
            .. shared,
            ("safety", site.Safety),
            ("corrected", true),
            ("diameter", Tools.Diameter(machine)),
        ];
        if (job == Job.Chamfer)
        {
            cutting.Run(machine, () =>
                machine.Cycle(
                    "chamfer",
                    [.. common, ("relief", relief.At(site.At, site.Angle)), .. data.Chamfer(machine)]
                )
            );
            return;
        }
        var steps =
            IsStepsAlone || job is Job.CutWithSteps or Job.TrochoidalWithSteps ? rim.Steps(data.Steps(), spared) : null;
        if (!IsStepsAlone)
            Cut(site, relief, common, pattern, inLoops: IsTrochoidal);
        if (steps is not null)
        {
            // The safety plane stays where it is, though the steps of a low boss start lower.
            var safety = site.Safety + (site.Surface - steps.Top) * PalCoordinates.Of(machine).DepthScale;
            Cut(site, steps, [.. common, ("safety", safety)], [], inLoops: false);
        }
    }

    private RoughCut ReadRoughCut(PalWords words)
    {
        var canRamp = words.Name != "G73" && !IsTrochoidal;
        var way = isPolygon ? 1 : words.Choice("O", 1, canRamp ? [1, 2, 3, 4] : [1, 2, 4]);
        var entry = way switch
        {
            1 => "plunge",
            2 => "helix",
            3 => "ramp",
            _ => "rapid",
        };
        var helix = entry == "helix" ? words.Share("RH", 40, 1) : 0;
        var loops = IsTrochoidal ? words.Share("RM", 300, 1, 10_000) : 0;
        Arguments arguments =
        [
            .. ReadSteps(words),
            ("wallTaper", wall > 0 ? words.Share("RA", 0) : 0),
            ("stepOver", IsTrochoidal ? words.Share("DT", 10, 1) : stepOver),
            ("entry", entry),
            .. entry is "helix" or "ramp" ? ReadSlope(words) : [],
        ];
        return new(arguments, helix, loops);
    }

    private FinishCut ReadFinishCut(PalWords words, Finish order, int direction)
    {
        var floorGap = order is Finish.FloorThenWall or Finish.Floor ? wall * (1 + words.Share("VA", 0, 0, 1000)) : 0;
        var speeds = cutting.Finishing(words);
        Arguments common =
        [
            ("stepOver", words.Share("DJ", isPolygon ? 10 : 100 * stepOver, 1)),
            ("climb", words.Choice("QS", direction == Conventional ? 2 : 1, 1, 2) == 1),
        ];
        // With a feed of its own, finishing also goes down at that.
        if (words.Has("FF"))
            common = [.. common, ("plungeFeed", 0)];
        Arguments walls =
            order == Finish.Floor
                ? []
                : [("stepDown", FinishingStep(words) ?? stepDown ?? 0), ("springPasses", words.Whole("EC", 0, 0, 100))];
        return new(order, speeds, common, walls, floorGap);
    }

    private void Cut(Site site, Relief relief, Arguments common, Arguments pattern, bool inLoops)
    {
        var machine = site.Machine;
        var data = CycleData.Of(site.Machine);
        var diameter = Tools.Diameter(site.Machine);
        common =
        [
            .. common,
            ("relief", relief.At(site.At, site.Angle)),
            ("start", site.At),
            ("wall", wall),
            ("floor", Math.Max(0, floor)),
        ];
        Arguments clearing = [.. pattern, .. data.FasterFeeds(speedsUp)];
        if (rough is not null)
        {
            Arguments sizes =
            [
                ("loopRadius", inLoops ? rough.LoopShare * diameter : 0),
                ("helixRadius", rough.HelixShare * diameter),
                ("stepDown", stepDown ?? (IsTrochoidal ? 3 * diameter : 0)),
            ];
            cutting.Run(machine, () =>
                machine.Cycle("rough", [.. common, .. clearing, .. rough.Arguments, .. data.Loops(machine), .. sizes])
            );
        }
        fine?.Cutting.Run(machine, () =>
        {
            // What the tool cannot reach is said once, by the first cycle that finds it.
            var isChecked = rough is not null;
            Arguments walls = [.. common, .. fine.Common, .. fine.Walls, ("leavesRest", isChecked)];
            Arguments floors =
            [
                .. common,
                .. clearing,
                .. fine.Common,
                ("wall", fine.FloorGap),
                ("leavesRest", isChecked || fine.Order != Finish.Floor),
            ];
            if (fine.Order is Finish.WallThenFloor or Finish.Wall)
                machine.Cycle("finish-walls", walls);
            if (fine.Order != Finish.Wall)
                machine.Cycle("finish-floors", floors);
            if (fine.Order == Finish.FloorThenWall)
                machine.Cycle("finish-walls", walls);
        });
    }

    /// <param name="HelixShare">The helix's radius, as a share of the tool's diameter.</param>
    /// <param name="LoopShare">The same for trochoidal loops.</param>
    private sealed record RoughCut(Arguments Arguments, double HelixShare, double LoopShare);

    /// <param name="FloorGap">How far the floor's passes stay from the walls.</param>
    private sealed record FinishCut(Finish Order, Cutting Cutting, Arguments Common, Arguments Walls, double FloorGap);
}
