namespace Workbench.Pal;

/// <summary>
/// The probe as G27 has set it up. It is a ball of the loaded tool's diameter, and the programmed point is its lowest.
/// </summary>
/// <param name="Least">The travel that it needs to reach its feed.</param>
/// <param name="Over">How far it may go past its target.</param>
/// <param name="Back">How far it backs off after a first, fast touch; 0 or less for no such touch.</param>
internal sealed record Probe(double Feed, double Fast, double Least, double Over, double Back)
{
    public static IEnumerable<Code> Codes =>
        [
            Rows.Of(
                "G7",
                Rules.Both | Rules.FixedAxes,
                "Probes towards a point, and stores where the ball's centre was at the touch.",
                "G27 FM100 FT1000 LM2 LO3\nG7 Z-10",
                $"{Rows.Place} | O: measures with (1) or without (2) a message; or moves at FT, and a touch stops it "
                    + "(3) or is an error (4) | "
                    + "SP: the first of three parameters for the result",
                Towards
            ),
            Rows.Of(
                "G26",
                Rules.Both | Rules.FixedAxes,
                "Calibrates the probe. The simulated one is exact, so nothing moves.",
                "G26 TC1 FM100 X0 Y0 Z0 R20",
                "Q: in a ring (1), on a ring (2) or on a ball (3) | TC: the probe's offset set | FM: "
                    + "the measuring feed | X Y Z: the centre of the ring or ball | "
                    + "R: its radius | AH AV: the degrees between two directions: level, and upwards",
                Calibrate
            ),
            Rows.Of(
                "G27",
                Rules.Both,
                "Sets the probe's feeds and travels.",
                "G27 FM100 FT1000 LM2 LO3",
                "FM: the measuring feed | FT: the positioning feed | LM: the least measuring travel | LO: "
                    + "how far it may go past its target | "
                    + "LT: how far it backs off after a first, fast touch; 0 for no such touch | TC: "
                    + "the probe's offset set",
                SetUp
            ),
        ];

    /// <summary>Stops the spindle, which a probe must not be turned by.</summary>
    public static Probe Ready(Machine machine)
    {
        if (machine.Setup.Plane != Plane.XY || PalCoordinates.Of(machine) is not { PlaneScale: 1, DepthScale: 1 })
            throw new RefusalException(
                "PAL061",
                "measuring is built for G17 and no scale only. Select G17, and end the scale with G67."
            );
        MachineCodes.StopSpindle(machine);
        return machine.Recall<Probe>()
            ?? throw new RefusalException(
                "PAL061",
                "the probe's feeds and travels are not set. Write G27 before the first measurement."
            );
    }

    public static double Ball(Machine machine) => Tools.NominalDiameter(machine) / 2;

    public static void Go(Machine machine, Position to) => machine.Rapid(Target.At(to));

    /// <summary>
    /// Probes towards a point and beyond, and returns where the tip touched. With nothing to ask, that is
    /// <paramref name="assumed"/>.
    /// </summary>
    public Position Touch(Machine machine, Position target, Position? assumed = null)
    {
        var start = machine.Position;
        var travel = machine.Position.DistanceTo(target);
        if (travel < Least - Negligible.Drift)
            throw new RefusalException(
                "PAL062",
                $"the probe has {Numbers.Format(travel, 3)} mm to go, and needs LM{Numbers.Format(Least)} to reach its "
                    + "feed. Start it farther away."
            );
        var way = (target - start) * (1 / travel);
        double[] feeds = Back > 0 ? [Fast, Feed] : [Feed];
        foreach (var feed in feeds)
        {
            if (machine.Position.DistanceTo(start) > 0)
                Go(machine, machine.Position - way * Math.Min(Back, machine.Position.DistanceTo(start)));
            Track.PerMinute(machine, feed, () => machine.Probe(Target.At(target + way * Over), new()));
            if (machine.Probed is null)
                Go(machine, assumed ?? target);
        }
        if (machine.Probed is not null)
            return machine.ProbeTouch;
        Assume(machine, "touch at the nominal place");
        return assumed ?? target;
    }

    /// <summary>
    /// Measures a wall that should stand at a point, from the side that <paramref name="way"/> points away from, and
    /// backs off again.
    /// </summary>
    /// <param name="over">The height at which the probe comes and goes; null to stay down.</param>
    public Point Wall(Machine machine, Point nominal, Point way, double height, double? over = null, Point? from = null)
    {
        var touch = nominal - way * Ball(machine);
        var start = from ?? touch - way * (Least + Over);
        if (over is { } clear)
            Go(machine, machine.Position.With(Plane.XY, start) with { Z = clear });
        Go(machine, machine.Position.With(Plane.XY, start));
        Go(machine, machine.Position with { Z = height - Ball(machine) });
        var found = Touch(machine, machine.Position.With(Plane.XY, touch)).In(Plane.XY) + way * Ball(machine);
        Go(machine, machine.Position.With(Plane.XY, start));
        if (over is not null)
            Track.RapidTo(machine, over.Value);
        return found;
    }

    /// <summary>The same for the wall of a hollow, where the probe starts no farther back than the middle.</summary>
    public Point InnerWall(Machine machine, Point middle, Point outward, double reach, double height, double? over) =>
        Wall(
            machine,
            middle + outward * reach,
            outward,
            height,
            over,
            middle + outward * Math.Max(0, reach - Ball(machine) - Least - Over)
        );

    /// <summary>Measures a floor from the present height, and comes back.</summary>
    public double Floor(Machine machine, Point at, double nominal)
    {
        var start = machine.Position.With(Plane.XY, at);
        Go(machine, start with { Z = Math.Max(start.Z, nominal + Least) });
        var found = Touch(machine, start with { Z = nominal }).Z;
        Go(machine, start);
        return found;
    }

    private static void Assume(Machine machine, string what)
    {
        if (machine.Recall<Assumed>() is not null)
            return;
        machine.Remember(new Assumed());
        machine.Warn(
            "PAL063",
            $"there is no part to touch, so from here on the probe is taken to {what}. "
                + "Use simulate with a stock to measure it."
        );
        machine.Mark(new MachineDependent("the probe's result"));
    }

    private static void Calibrate(PalWords words)
    {
        words.Choice("Q", 1, 1, 2, 3);
        foreach (var address in "TC FM X Y Z R".Split(' '))
            words.Need(address);
        words.Accept("AH AV");
        words.Machine.Warn(
            "PAL060",
            "calibration makes no moves here, since the simulated probe is exact. "
                + "On a machine, calibrate before the program."
        );
    }

    private static void SetUp(PalWords words)
    {
        var feed = words.NeedSize("FM");
        var fast = words.NeedSize("FT");
        var least = words.NeedSize("LM");
        words.Machine.Remember(new Probe(feed, fast, least, words.NeedGap("LO"), words.Length("LT") ?? 2 * least));
        if (words.Has("TC"))
            Tools.Refit(words);
    }

    private static void Towards(PalWords words)
    {
        var machine = words.Machine;
        var probe = Ready(words.Machine);
        var mode = words.Choice("O", 1, 1, 2, 3, 4);
        var target = machine.Resolve(Lines.Ends(words, rotary: false));
        var first = words.Whole("SP", 100, -Parameters.Last, Parameters.Last - 2);
        if (mode < 3)
        {
            probe.Touch(machine, target);
        }
        else
        {
            Track.PerMinute(machine, probe.Fast, () => machine.Probe(Target.At(target), new(MustTrip: false)));
            if (machine.Probed is null)
                Assume(machine, "meet no obstacle");
            if (mode == 4 && machine.Probed is { Tripped: true })
                throw RefusalException.Fatal(
                    "PAL064",
                    $"the probe has met an obstacle at {machine.ProbeTouch}. Check the path, or the part."
                );
        }
        var center = (machine.ProbeTouch + new Position(0, 0, Ball(machine))) * (1 / words.Unit);
        for (var i = 0; i < 3 && first > 0; i++)
            Parameters.Set(machine, first + i, center[(Axis)i]);
        if (mode == 1)
            machine.Message($"G7: the ball's centre is at {center}");
    }

    private sealed record Assumed;
}
