namespace Workbench.Pal;

/// <summary>One tool of a contour pocket and how it cuts: the words of G35, G36 or G37, or the drill of G34.</summary>
internal sealed record PocketTool(string Name, int Number, Fitted Offsets, Cutting Cutting)
{
    public const string Addresses =
        $"T: the tool | {Rows.Offsets} | {Recipe.Infeeds} | DB: the widest step sideways, in % of the diameter | "
        + "V: from the surface to the safety plane, if not that of G39 | Q: climb (1) or conventional (2) milling | "
        + "O: goes down straight (1) or on a helix (2), and slows full-width cuts; 11 and 12 keep the feed | RH: "
        + $"the helix's radius | {Recipe.Slope} | "
        + "DM: how much an infeed may grow to end on an island's top | DV: the shortest optimised move, "
        + "in % of the diameter | "
        + $"RM: the radius of trochoidal loops | {Rows.Cutting}";

    /// <summary>QM of G37.</summary>
    public Job Job { get; init; } = Job.Cut;

    /// <summary>H of G37.</summary>
    public Finish Finish { get; init; }

    /// <summary>VA of G37, as a share.</summary>
    public double Wider { get; init; }

    /// <summary>For every cycle that the tool runs.</summary>
    public Arguments Common { get; init; } = [];

    /// <summary>For the cycles that clear an area, once the tool is loaded.</summary>
    public Func<Machine, Arguments> Clearing { get; init; } = _ => [];

    /// <summary>For the cycles that go down level by level.</summary>
    public Func<Machine, Arguments> Infeeds { get; init; } = _ => [];

    public Func<Machine, Arguments> Roughing { get; init; } = _ => [];

    public int Springs { get; init; }

    public bool FinishesWalls => Finish is Finish.WallThenFloor or Finish.FloorThenWall or Finish.Wall;

    public bool FinishesFloors => Finish != Finish.Wall;

    public static PocketTool Of(PalWords words) =>
        new(words.Name, words.Whole("T"), new Fitted().With(words), Cutting.Read(words));

    /// <param name="usualStepOver">In % of the diameter.</param>
    public static PocketTool Read(PalWords words, double usualStepOver)
    {
        var tool = Of(words) with
        {
            Job = words.Name == "G37" ? (Job)words.Choice("QM", 1, 1, -1, -2, -3) : Job.Cut,
            Common = [("climb", words.Choice("Q", 1, 1, 2) == 1), ("plungeFeed", words.Size("E") ?? 0)],
        };
        if (words.Has("V"))
            tool = tool with { Common = [.. tool.Common, ("safety", words.Gap("V"))] };
        return tool.Job == Job.Chamfer ? tool : tool.WithMilling(words, usualStepOver);
    }

    public double Diameter(Machine machine) => Tools.Diameter(machine, Number, Offsets);

    /// <summary>Changes to this tool at a height, and cuts with it.</summary>
    public void Run(Machine machine, double clear, Action cut)
    {
        if (machine.Setup.Tool != Number)
            Track.RiseAbove(machine, clear);
        var turn = Cutting.Turn ?? machine.Setup.Spindle.Turn;
        Tools.Change(machine, Number, Offsets, restart: false);
        // Its feed and speed also hold for a later tool that gives none.
        machine.Feed = Cutting.Feed ?? machine.Feed;
        if (Cutting.Speed is { } speed)
            Technology.SetSpeed(machine, speed);
        // The new tool's length corrections may have lowered it.
        Track.RiseAbove(machine, clear);
        (Cutting with { Turn = turn }).Run(machine, cut);
    }

    private PocketTool WithMilling(PalWords words, double usualStepOver)
    {
        var entry = words.Choice("O", 1, 1, 2, 11, 12);
        var stepDown = words.Size("D");
        var loopRadius = words.Size("RM") ?? 0;
        var speedsUp = words.Choice("OF", 0, 0, 1) == 1;
        var hasHelix = entry is 2 or 12;
        var hasLoops = loopRadius > 0;
        var cutsSteps = Job != Job.Cut;
        var helixRadius = hasHelix ? words.Size("RH") : null;
        Arguments ownShortest = speedsUp && words.Has("DV") ? [("shortest", words.Share("DV", 0, 0, 1000))] : [];
        var percentIfOmitted =
            hasLoops ? 10
            : cutsSteps ? 50
            : usualStepOver;
        var stepOver = words.Share("DB", percentIfOmitted, 1);
        var finish = Name == "G37" ? (Finish)words.Choice("H", 4, 4, 5, 6, 7, 8) : Finish.None;
        var roughs = Name != "G37" || cutsSteps;
        double? stretch = roughs && words.Has("DM") ? words.Gap("DM") : null;
        var taper = words.Share("RA", 0);
        var steps = Recipe.ReadSteps(words);
        var slope = hasHelix ? Recipe.ReadSlope(words) : [];
        var slowsInSlots = entry is 1 or 2 && roughs && !hasLoops;

        double StepDown(Machine machine) => stepDown ?? (hasLoops ? 3 : 1) * Tools.Diameter(machine);
        return this with
        {
            Finish = finish,
            Wider = finish is Finish.FloorThenWall or Finish.Floor or Finish.RestOfFloor
                ? words.Share("VA", 5, 0, 1000)
                : 0,
            Springs = finish is Finish.WallThenFloor or Finish.FloorThenWall or Finish.Wall
                ? words.Whole("EC", 0, 0, 100)
                : 0,
            Common = [.. Common, ("stepOver", stepOver)],
            Infeeds = machine => [.. steps, ("stepDown", StepDown(machine))],
            Roughing = machine => [("wallTaper", taper), ("stretch", stretch ?? StepDown(machine) / 8)],
            Clearing = machine =>
                [
                    .. slope,
                    .. CycleData.Of(machine).Loops(machine),
                    .. CycleData.Of(machine).FasterFeeds(speedsUp),
                    .. ownShortest,
                    ("entry", hasHelix ? "helix" : "plunge"),
                    ("loopRadius", loopRadius),
                    ("helixRadius", helixRadius ?? 0.375 * Tools.Diameter(machine)),
                    ("slotFeed", slowsInSlots ? Math.Max(0.5, stepOver) : 1),
                ],
        };
    }
}
