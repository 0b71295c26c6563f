namespace Workbench.Pal;

/// <summary>One tool of a contour pocket and how it cuts: the words of G35, G36 or G37, or the drill of G34.</summary>
internal sealed record PocketTool(string Name, int Number, Fitted Offsets, Cutting Cutting)
{
    public const string Addresses = $"T: the tool | {Rows.Offsets} | {Recipe.Infeeds} | DB: the widest step sideways, in % of the diameter | "
        + "V: from the surface to the safety plane, if not that of G39 | Q: climb (1) or conventional (2) milling | "
        + $"O: goes down straight (1) or on a helix (2), and slows full-width cuts; 11 and 12 keep the feed | RH: the helix's radius | {Recipe.Slope} | "
        + "DM: how much an infeed may grow to end on an island's top | DV: the shortest optimised move, in % of the diameter | "
        + $"RM: the radius of trochoidal loops | {Rows.Cutting}";

    /// <summary>QM of G37.</summary>
    public int Mode { get; init; } = 1;

    /// <summary>H of G37.</summary>
    public int Finish { get; init; }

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

    public static PocketTool Of(Words words) => new(words.Name, words.Whole("T"), new Fitted().With(words), Cutting.Read(words));

    public static PocketTool Read(Words words, double stepOver)
    {
        var finishes = words.Name == "G37";
        var tool = Of(words) with
        {
            Mode = finishes ? words.Choice("QM", 1, 1, -1, -2, -3) : 1,
            Common = [("climb", words.Choice("Q", 1, 1, 2) == 1), ("plungeFeed", words.Size("E") ?? 0), .. words.Has("V") ? [("safety", words.Gap("V"))]
                : (Arguments)[]],
        };
        if (tool.Mode == -1)
            return tool;
        var (entry, step, loops, optimises) = (words.Choice("O", 1, 1, 2, 11, 12), words.Size("D"), words.Size("RM") ?? 0, words.Choice("OF", 0, 0, 1) == 1);
        var (helix, shortest) = (entry % 10 == 2 ? words.Size("RH") : null, optimises && words.Has("DV") ? words.Share("DV", 0, 0, 1000) : (double?)null);
        var share = words.Share("DB", loops > 0 ? 10 : tool.Mode < 0 ? 50 : stepOver, 1);
        var (roughs, finish) = (!finishes || tool.Mode < 0, finishes ? words.Choice("H", 4, 4, 5, 6, 7, 8) : 0);
        var (stretch, taper) = (roughs && words.Has("DM") ? words.Gap("DM") : (double?)null, words.Share("RA", 0));
        Arguments steps = Recipe.ReadSteps(words), slope = entry % 10 == 2 ? Recipe.ReadSlope(words) : [];
        double Step(Machine machine) => step ?? (loops > 0 ? 3 : 1) * Tools.Diameter(machine);
        return tool with
        {
            Finish = finish,
            Wider = finish is 5 or 7 or 8 ? words.Share("VA", 5, 0, 1000) : 0,
            Springs = finish is 4 or 5 or 6 ? words.Whole("EC", 0, 0, 100) : 0,
            Common = [.. tool.Common, ("stepOver", share)],
            Infeeds = machine => [.. steps, ("stepDown", Step(machine))],
            Roughing = machine => [("wallTaper", taper), ("stretch", stretch ?? Step(machine) / 8)],
            Clearing = machine => [.. slope, .. CycleData.Of(machine).Loops(machine), ("entry", entry % 10 == 2 ? "helix" : "plunge"), ("loopRadius", loops),
                ("helixRadius", helix ?? 0.375 * Tools.Diameter(machine)), ("slotFeed", entry < 10 && roughs && loops == 0 ? Math.Max(0.5, share) : 1),
                ("fastest", optimises ? CycleData.Of(machine)["FM"] / 100 : 1), ("shortest", shortest ?? CycleData.Of(machine)["DV"] / 100)],
        };
    }

    public double Diameter(Machine machine) => Tools.Diameter(machine, Number, Offsets);

    /// <summary>Changes to this tool at a height, and cuts with it.</summary>
    public void Run(Machine machine, double clear, Action cut)
    {
        if (machine.Setup.Tool != Number)
            Calls.Rise(machine, Math.Max(clear, machine.Position[machine.Setup.Plane.Normal()]));
        var turn = Cutting.Turn ?? machine.Setup.Spindle.Turn;
        Tools.Change(machine, Number, Offsets, restart: false);
        // Its feed and speed also hold for a later tool that gives none.
        machine.Feed = Cutting.Feed ?? machine.Feed;
        if (Cutting.Speed is { } speed)
            Technology.SetSpeed(machine, speed);
        Calls.Rise(machine, Math.Max(clear, machine.Position[machine.Setup.Plane.Normal()]));
        (Cutting with { Turn = turn }).Run(machine, cut);
    }
}
