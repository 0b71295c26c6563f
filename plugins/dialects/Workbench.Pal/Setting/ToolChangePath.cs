namespace Workbench.Pal;

/// <summary>What G6 says of the way to the tool change, which G14 takes.</summary>
internal sealed record ToolChangePath(int FirstParameter, int Program, Position BackOff)
{
    private const int WayOut = 1000,
        WayBack = 2000,
        WayPoint = 21;
    private const double UsualBackOff = 180;

    // Each group of addresses is stored from its own place after P(KO).
    private static readonly (int First, string Addresses)[] Stored =
    [
        (1, "XT YT ZT"),
        (11, "AT BT CT DT HT IT JT KT"),
        (WayPoint, "XO YO ZO AO BO CO VO DO"),
        (31, "XP YP ZP AP BP CP"),
        (41, "XW YW ZW AW BW CW"),
    ];

    public static IEnumerable<Code> Codes =>
        [
            Rows.Of(
                "G6",
                Rules.Alone,
                "Describes the way to the tool change, and stores it from P(KO) on.",
                "G6 KO6000 LO900 ZT100",
                "KO: the first parameter | LO: the subprogram that G14 runs | XT YT ZT: "
                    + "how far G14 backs off | AT BT CT DT: the tools of magazine 1 | "
                    + "HT IT JT KT: the tools of magazine 2 | XO YO ZO AO BO CO VO DO: the way point | XP YP ZP AP BP "
                    + "CP: the change point of magazine 1 | "
                    + "XW YW ZW AW BW CW: the change point of magazine 2",
                Store
            ),
            Rows.Of(
                "G14",
                Rules.Both,
                "Backs off for a tool change, and runs the subprogram of G6 if there is one.",
                "G14 ZT50 T2",
                "XT YT ZT: how far it backs off | H: all together (0), the infeed axis last (1) or first (2) | "
                    + $"Q: stays at the change point (1) or comes back (2) | T: the next tool | {Rows.Offsets}",
                Go
            ),
        ];

    private static void Store(PalWords words)
    {
        var machine = words.Machine;
        var first = words.Whole("KO", most: Parameters.Last - 50);
        var path = new ToolChangePath(first, words.Whole("LO"), Distances(words, new(0, 0, UsualBackOff)));
        machine.Remember(path);
        Parameters.Set(machine, first, path.Program);
        foreach (var (start, addresses) in Stored)
        foreach (var (i, address) in addresses.Split(' ').Index())
            Parameters.Set(machine, first + start + i, words[address] ?? Default(address, machine) ?? double.NaN);
    }

    // The way point is filled in by each G14.
    private static double? Default(string address, Machine machine) =>
        address switch
        {
            [_, 'O'] => null,
            "ZT" => UsualBackOff,
            "AT" => 1,
            "BT" => 999,
            ['X', 'P' or 'W'] => double.IsFinite(machine.Profile[Axis.X].Min) ? machine.Profile[Axis.X].Min : 0,
            [('Y' or 'Z') and var axis, 'P' or 'W'] => machine.Profile[Axis.X + (axis - 'X')].Max is var most
            && double.IsFinite(most)
                ? most
                : 0,
            _ => 0,
        };

    private static Position Distances(PalWords words, Position usual) =>
        new(words.Length("XT") ?? usual.X, words.Length("YT") ?? usual.Y, words.Length("ZT") ?? usual.Z);

    private static void Go(PalWords words)
    {
        var machine = words.Machine;
        var flow = words.Block.Flow;
        var path = machine.Recall<ToolChangePath>();
        Withdraw(words, path?.BackOff);
        var entry = path is null ? null : Subprograms.Find(flow, path.Program);
        if (entry is { } start)
            path!.Run(words, Subprograms.Find(flow, start, WayOut) ?? start);
        if (words.Has("T"))
            Tools.Change(machine, words.Whole("T", least: 0), new Fitted().With(words), Tools.Restarts(words.Block));
        else if (words.HasAny("TC TR TX TY TZ"))
            Tools.Refit(words);
        if (entry is not null && words.Choice("Q", 1, 1, 2) == 2)
            path!.Run(words, Subprograms.Block(flow, entry.Value, WayBack));
        // A speed or a start in this block is the new tool's.
        machine.SetSpindle(
            machine.Setup.Spindle with
            {
                Turn = Technology.TurnOf(words.Block) ?? machine.Setup.Spindle.Turn,
            }
        );
    }

    private static void Withdraw(PalWords words, Position? usual)
    {
        var machine = words.Machine;
        var frame = PalCoordinates.Of(words.Machine);
        var normal = words.Machine.Setup.Plane.Normal();
        var by = Distances(words, usual ?? default(Position).With(normal, UsualBackOff));
        var infeed = normal.Mask();
        var across = Axes.Xyz & ~normal.Mask();
        Axes[] moves = words.Choice("H", 2, 0, 1, 2) switch
        {
            0 => [Axes.Xyz],
            1 => [across, infeed],
            _ => [infeed, across],
        };
        foreach (var axes in moves)
        {
            var target = default(Target);
            foreach (var axis in axes)
                if (by[axis] != 0)
                    target.Set(axis, by[axis] / (axis == normal ? frame.DepthScale : frame.PlaneScale), relative: true);
            if (target.Named != Axes.None)
                machine.Rapid(target);
        }
    }

    // It runs in machine coordinates and with no tool offsets.
    private void Run(PalWords words, Cursor start)
    {
        var machine = words.Machine;
        var frame = PalCoordinates.Of(words.Machine);
        var fitted = Fitted.Of(words.Machine);
        new PalCoordinates { IsChosen = true }.Apply(machine);
        Tools.Fit(machine, new(0));
        var unset = Enumerable
            .Range(0, 6)
            .Where(i => Parameters.Get(machine, FirstParameter + WayPoint + i) is null)
            .ToList();
        unset.ForEach(i => Parameters.Set(machine, FirstParameter + WayPoint + i, machine.Position[(Axis)i]));
        Subprograms.RunNow(words.Block, start);
        unset.ForEach(i => Parameters.Set(machine, FirstParameter + WayPoint + i, double.NaN));
        frame.Apply(machine);
        Tools.Fit(machine, fitted);
    }
}
