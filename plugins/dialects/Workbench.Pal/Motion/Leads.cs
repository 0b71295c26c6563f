namespace Workbench.Pal;

/// <summary>Radius compensation, and the leads that go with it.</summary>
internal static class Leads
{
    private static readonly string[] Moves = ["G10", "G11", "G45", "G46", "G47"];

    public static IEnumerable<Code> Codes =>
    [
        new("G40", Groups.Compensation, "", "Switches radius compensation off. A coordinate that is left out keeps the value of the tool's centre.", SwitchOff),
        Switch("G41", Side.Left), Switch("G42", Side.Right),
        Lead("G45", 0, "on a straight line", "DL: the length of the lead"),
        Lead("G46", 90, "on a quarter circle", "RR: the radius of the path of the tool's centre"),
        Lead("G47", 180, "on a half circle", "RR: the radius of the path of the tool's centre"),
    ];

    /// <summary>From a point of the contour to the tool's centre, in the program's coordinates.</summary>
    public static Point Beside(Machine machine, Point heading) =>
        heading.Left * (Sign(machine.Setup.Compensation.Side) * machine.Setup.Compensation.Radius / Frame.Of(machine).PlaneScale);

    public static int Sign(Side side) => side == Side.Left ? 1 : -1;

    private static Code Switch(string name, Side side) => CompensationCodes.On(name, side, "", "the tool's radius, with TR and its wear", (block, machine) =>
    {
        if (block.Has("G49"))
            return;
        Rows.Check(block, Rules.None);
        if (machine.Setup.Compensation.Side == side)
            return;
        if (machine.Setup.Compensation.IsOn)
            throw new RefusalException("PAL026", $"{name} cannot follow the other side directly. Leave the contour with G40 first.");
        var command = block.Active(Rows.Command)?.Name;
        if (command is null ? block.Active(Groups.Motion)?.Name is "G2" or "G3" : !Moves.Contains(command))
            throw new RefusalException("CMP002",
                $"compensation cannot start with {command ?? "an arc"}. Start it with G0, G1, G10, G11 or a lead, G45 to G47.");
        Track.StartContour(machine);
        CompensationCodes.SwitchOn(machine, side, Tools.Radius(machine));
        if (command is "G45" or "G46" or "G47")
            machine.Remember(new Switched(side, default));
        else if (command is null && !NamesPlane(block))
            Track.Straight(machine, Track.To(machine, machine.Position.In(machine.Setup.Plane), null), block.Active(Groups.Motion)!.Name == "G0");
    });

    private static bool NamesPlane(Block block) => block.Has('D') || new[] { block.Machine.Setup.Plane.First(), block.Machine.Setup.Plane.Second() }
        .Any(axis => block.Has(axis.Letter()) || block.Has($"{axis}A") || block.Has($"{axis}I"));

    // The programmed point becomes the tool's centre, by a move that has no length on the machine.
    private static void SwitchOff(Block block, Machine machine)
    {
        var side = machine.Setup.Compensation.Side;
        if (side == Side.None || block.Has("G49"))
            return;
        OpenContours.NeedClosed(block);
        if (machine.Recall<LeadIn>() is { } lead)
        {
            block.Interpreter.Fault("PAL027", "no contour lies between the lead in and this G40. Add a move in the plane, which gives the lead its direction.");
            lead.Slot.Fill(machine, () => { });
            Track.Remember<LeadIn>(machine, null);
        }
        var heading = Track.IsAside(machine) ? Track.Heading(machine)!.Value : default;
        var center = machine.Position.In(machine.Setup.Plane) + Beside(machine, heading);
        CompensationCodes.SwitchOff(machine);
        if (center != machine.Position.In(machine.Setup.Plane))
            (machine.Feed > 0 ? (Step)machine.Line : machine.Rapid)(Track.To(machine, center, null));
        if (block.Active(Rows.Command)?.Name is "G45" or "G46" or "G47")
            machine.Remember(new Switched(side, heading));
    }

    private static Code Lead(string name, double degrees, string how, string size) =>
        Rows.Of(name, Rules.None, $"Leads in (with G41 or G42) or out (with G40) {how}.",
        $"G41 {name} {size[..2]}5 X10 Y10 Z-3 WV2 F300\nG1 X40\nG40 {name} {size[..2]}5 WV20",
        $"{size} | {Rows.Place} | WV: the absolute height that a rapid goes to | O: Z moves by itself (0) or along the lead (1) | E: the feed going down",
            words =>
        {
            var (machine, switched) = (words.Machine, words.Machine.Recall<Switched>());
            machine.Remember<Switched>(null);
            var lead = new Bend(words.NeedSize(size[..2]) / Frame.Of(machine).PlaneScale, degrees * Sign(switched?.Side ?? Side.Left));
            var rapid = words.Block.Active(Groups.Motion)?.Name == "G0";
            if (words.Block.Has("G40") && switched is not null)
                Leave(words, lead, switched.Heading);
            else if (!words.Block.Has("G41") && !words.Block.Has("G42"))
                throw words.Refuse("PAL027", $"{name} leads in beside G41 or G42, and out beside a G40 that ends a compensated contour. Add one of them.");
            else if (switched is not null && words.HasAny("X XA XI Y YA YI"))
                LeadIn.Start(words, lead, rapid);
            else
                Skip(words, rapid, switched is null ? "compensation is on already" : "the contour's start is not given");
            words.Block.Select("G1");
        });

    private static void Skip(Words words, bool rapid, string why)
    {
        words.Machine.Warn("PAL027", $"there is no lead, since {why}; the tool only moves to the point. Give X and Y, after a G40.");
        words.Accept("WV O E");
        Track.Straight(words.Machine, Track.To(words.Machine, words.Point(), words.Coordinate("Z", words.Height)), rapid && !words.HasAny("Z ZA ZI"));
    }

    private static void Leave(Words words, Bend lead, Point heading)
    {
        var (machine, height, along) = (words.Machine, words.Coordinate("Z", words.Height), words.Choice("O", 0, 0, 1) == 1);
        lead.Cut(machine, heading, along ? height : null);
        if (!along && height is { } z)
            machine.Line(Track.Height(machine, z));
        if (words.Length("WV") is { } clear)
            machine.Rapid(Track.Height(machine, clear));
        if (words.HasAny("X XA XI Y YA YI"))
            Track.Straight(machine, Track.To(machine, words.Point(), null), rapid: true);
    }

    private delegate void Step(in Target target);

    /// <summary>Tells a lead that its own block has switched compensation.</summary>
    private sealed record Switched(Side Side, Point Heading);
}

/// <summary>The shape of a lead: a line of this size, or an arc of this radius and so many degrees.</summary>
internal readonly record struct Bend(double Size, double Degrees)
{
    /// <summary>From the lead's start to its end, if it starts in this direction.</summary>
    public Point Span(Point heading) => Degrees == 0 ? heading * Size : Inward(heading) - Inward(heading).Rotated(Degrees);

    public void Cut(Machine machine, Point heading, double? height)
    {
        var from = machine.Position.In(machine.Setup.Plane);
        if (Degrees == 0)
            machine.Line(Track.To(machine, from + Span(heading), height));
        else
            machine.Arc(Track.To(machine, from + Span(heading), height), from + Inward(heading), Degrees);
    }

    private Point Inward(Point heading) => heading.Left * (Size * Math.Sign(Degrees));
}

/// <summary>A lead in, which waits for the direction of the contour's first element.</summary>
internal sealed record LeadIn(Slot Slot, Position From, Point To, double? Height, double? Clear, Bend Bend, bool IsRapid, bool Sinks, double Feed,
    double Plunge)
{
    public static void Start(Words words, Bend bend, bool rapid)
    {
        var machine = words.Machine;
        if (!(machine.Feed > 0))
            throw new RefusalException("FED001", "this lead cuts, but no feed above zero is set. Give F on this line or before it.");
        var slot = new Slot("PAL027", "no contour follows this lead. Add a move in the plane, which gives the lead its direction.");
        var lead = new LeadIn(slot.Reserve(machine), machine.Tip, words.Point(), words.Coordinate("Z", words.Height), words.Length("WV"), bend, rapid,
            words.Choice("O", 0, 0, 1) == 1, machine.Feed, words.Size("E") ?? machine.Feed);
        machine.Arrive(machine.Coordinates.ToMachine().Apply(machine.Resolve(Track.To(machine, lead.To, lead.Height ?? lead.Clear))));
        Track.Remember(machine, lead);
    }

    public static void Finish(Machine machine, Point heading)
    {
        if (machine.Recall<LeadIn>() is not { } lead)
            return;
        Track.Remember<LeadIn>(machine, null);
        var state = machine.Save();
        lead.Slot.Fill(machine, () => lead.Cut(machine, heading));
        machine.Restore(state);
    }

    private void Cut(Machine machine, Point heading)
    {
        var (on, first) = (machine.Setup, heading.Rotated(-Bend.Degrees));
        var start = Track.To(machine, To + Leads.Beside(machine, heading) - Bend.Span(first), null);
        machine.Setup = on with { Compensation = on.Compensation with { Side = Side.None } };
        machine.Arrive(From);
        machine.Feed = Feed;
        Track.Straight(machine, start, IsRapid);
        if (Clear is { } clear)
            machine.Rapid(Track.Height(machine, clear));
        machine.Feed = Plunge;
        if (!Sinks && Height is { } depth)
            machine.Line(Track.Height(machine, depth));
        machine.Feed = Sinks ? Plunge : Feed;
        Bend.Cut(machine, first, Height);
        // The tool is beside the contour already, so the move that starts compensation has no length on the machine.
        machine.Setup = on;
        machine.Line(Track.To(machine, To, null));
    }
}
