namespace Workbench.Pal;

/// <summary>Radius compensation, and the leads that go with it.</summary>
internal static class Leads
{
    public static IEnumerable<Code> Codes =>
        [
            new(
                "G40",
                Groups.Compensation,
                "",
                "Switches radius compensation off. A coordinate that is left out keeps the value of the tool's centre.",
                SwitchOff
            ),
            Switch("G41", Side.Left),
            Switch("G42", Side.Right),
            Lead("G45", 0, "on a straight line", "DL", "the length of the lead"),
            Lead("G46", 90, "on a quarter circle", "RR", "the radius of the path of the tool's centre"),
            Lead("G47", 180, "on a half circle", "RR", "the radius of the path of the tool's centre"),
        ];

    /// <summary>From a point of the contour to the tool's centre, in the program's coordinates.</summary>
    public static Point Beside(Machine machine, Point heading) =>
        heading.Left
        * (
            Sign(machine.Setup.Compensation.Side)
            * machine.Setup.Compensation.Radius
            / PalCoordinates.Of(machine).PlaneScale
        );

    public static bool IsLead(string? code) => code is "G45" or "G46" or "G47";

    private static int Sign(Side side) => side == Side.Left ? 1 : -1;

    private static Code Switch(string name, Side side) =>
        CompensationCodes.On(name, side, "", "the tool's radius, with TR and its wear", (block, machine) =>
        {
            if (block.Has("G49"))
                return;
            Rows.Check(block, Rules.None);
            if (machine.Setup.Compensation.Side == side)
                return;
            if (machine.Setup.Compensation.IsOn)
                throw new RefusalException(
                    "PAL026",
                    $"{name} cannot follow the other side directly. Leave the contour with G40 first."
                );
            var command = block.Active(Rows.Command)?.Name;
            if (!GoesStraight(block))
                throw new RefusalException(
                    "CMP002",
                    $"compensation cannot start with {command ?? "an arc"}. "
                        + "Start it with G0, G1, G10, G11 or a lead, G45 to G47."
                );
            Track.StartContour(machine);
            if (Tools.IsUnsized(machine))
                CompensationCodes.SwitchOnUnsized(machine, side, machine.Setup.Tool, Tools.Radius(machine));
            else
                CompensationCodes.SwitchOn(machine, side, Tools.Radius(machine));
            if (IsLead(command))
                machine.Remember(new Switched(side, default));
            else if (command is null && !NamesPlane(block))
                Track.Straight(
                    machine,
                    Track.To(machine, machine.Position.In(machine.Setup.Plane)),
                    block.Active(Groups.Motion)!.Name == "G0"
                );
        });

    /// <summary>Whether the block's move, written or modal, is one that may start or end compensation.</summary>
    private static bool GoesStraight(Block block) =>
        block.Active(Rows.Command)?.Name is { } command
            ? command is "G10" or "G11" || IsLead(command)
            : block.Active(Groups.Motion)?.Name is not ("G2" or "G3");

    private static bool NamesPlane(Block block)
    {
        bool Names(Axis axis) => block.Has(axis.Letter()) || block.Has($"{axis}A") || block.Has($"{axis}I");
        return block.Has('D') || Names(block.Machine.Setup.Plane.First()) || Names(block.Machine.Setup.Plane.Second());
    }

    // The programmed point becomes the tool's centre, by a move that has no length on the machine.
    private static void SwitchOff(Block block, Machine machine)
    {
        var side = machine.Setup.Compensation.Side;
        if (block.Has("G49"))
            return;
        // Undoing the block would leave compensation on, and every block after it would be wrong too.
        if (block.Has("G40") && block.Active(Rows.Command) is null && !GoesStraight(block))
            block.Interpreter.Fault(
                "CMP003",
                "G40 cannot stand while an arc, G2 or G3, is active. Write G40 G1 or G40 G0."
            );
        if (side == Side.None)
            return;
        OpenContours.NeedClosed(block);
        if (machine.Recall<LeadIn>() is { } lead)
        {
            block.Interpreter.Fault(
                "PAL027",
                "no contour lies between the lead in and this G40. "
                    + "Add a move in the plane, which gives the lead its direction."
            );
            lead.Slot.Fill(machine, () => { });
            Track.Remember<LeadIn>(machine, null);
        }
        var heading = Track.IsAside(machine) ? Track.Heading(machine)!.Value : default;
        var center = machine.Position.In(machine.Setup.Plane) + Beside(machine, heading);
        CompensationCodes.SwitchOff(machine);
        if (center != machine.Position.In(machine.Setup.Plane))
        {
            if (machine.Feed > 0)
                machine.Line(Track.To(machine, center));
            else
                machine.Rapid(Track.To(machine, center));
        }
        if (IsLead(block.Active(Rows.Command)?.Name))
            machine.Remember(new Switched(side, heading));
    }

    private static Code Lead(string name, double degrees, string how, string size, string meaning) =>
        Rows.Of(
            name,
            Rules.None,
            $"Leads in (with G41 or G42) or out (with G40) {how}.",
            $"G41 {name} {size}5 X10 Y10 Z-3 WV2 F300\nG1 X40\nG40 {name} {size}5 WV20",
            $"{size}: {meaning} | {Rows.Place} | WV: the absolute height that a rapid goes to | O: "
                + "Z moves by itself (0) or along the lead (1) | "
                + "E: the feed going down",
            words => Run(words, size, degrees)
        );

    private static void Run(PalWords words, string size, double degrees)
    {
        var machine = words.Machine;
        var block = words.Block;
        var switched = machine.Recall<Switched>();
        machine.Remember<Switched>(null);
        var lead = new Bend(
            words.NeedSize(size) / PalCoordinates.Of(machine).PlaneScale,
            degrees * Sign(switched?.Side ?? Side.Left)
        );
        var rapid = block.Active(Groups.Motion)?.Name == "G0";
        if (block.Has("G40") && switched is not null)
            Leave(words, lead, switched.Heading);
        else if (!block.Has("G41") && !block.Has("G42"))
            throw words.Refuse(
                "PAL027",
                $"{words.Name} leads in beside G41 or G42, and out beside a G40 that ends a compensated contour. "
                    + "Add one of them."
            );
        else if (switched is not null && words.HasPoint)
            LeadIn.Start(words, lead, rapid);
        else
            Skip(words, rapid, switched is null ? "compensation is on already" : "the contour's start is not given");
        block.Select("G1");
    }

    private static void Skip(PalWords words, bool rapid, string why)
    {
        words.Machine.Warn(
            "PAL027",
            $"there is no lead, since {why}; the tool only moves to the point. Give X and Y, after a G40."
        );
        words.Accept("WV O E");
        Track.Straight(
            words.Machine,
            Track.To(words.Machine, words.Point(), words.Infeed()),
            rapid && !words.HasAny("Z ZA ZI")
        );
    }

    private static void Leave(PalWords words, Bend lead, Point heading)
    {
        var machine = words.Machine;
        var height = words.Infeed();
        var along = words.Choice("O", 0, 0, 1) == 1;
        lead.Cut(machine, heading, along ? height : null);
        if (!along && height is { } z)
            machine.Line(Track.Height(machine, z));
        if (words.Length("WV") is { } clear)
            machine.Rapid(Track.Height(machine, clear));
        if (words.HasPoint)
            Track.Straight(machine, Track.To(machine, words.Point()), rapid: true);
    }

    /// <summary>Tells a lead that its own block has switched compensation.</summary>
    private sealed record Switched(Side Side, Point Heading);
}

/// <summary>The shape of a lead: a line of this size, or an arc of this radius and so many degrees.</summary>
internal readonly record struct Bend(double Size, double Degrees)
{
    /// <summary>From the lead's start to its end, if it starts in this direction.</summary>
    public Point Span(Point heading) =>
        Degrees == 0 ? heading * Size : Inward(heading) - Inward(heading).Rotated(Degrees);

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
/// <param name="From">Where the tip stood, in machine coordinates.</param>
/// <param name="Clear">WV.</param>
/// <param name="Sinks">The tool goes down along the lead, not before it.</param>
internal sealed record LeadIn(
    Slot Slot,
    Position From,
    Point To,
    double? Height,
    double? Clear,
    Bend Bend,
    bool IsRapid,
    bool Sinks,
    double Feed,
    double PlungeFeed
)
{
    public static void Start(PalWords words, Bend bend, bool rapid)
    {
        var machine = words.Machine;
        Track.NeedFeed(machine, "lead");
        var slot = new Slot(
            "PAL027",
            "no contour follows this lead. Add a move in the plane, which gives the lead its direction."
        );
        var lead = new LeadIn(
            slot.Reserve(machine),
            machine.Tip,
            words.Point(),
            words.Infeed(),
            words.Length("WV"),
            bend,
            rapid,
            words.Choice("O", 0, 0, 1) == 1,
            machine.Feed,
            words.Size("E") ?? machine.Feed
        );
        machine.Arrive(
            machine
                .Coordinates.ToMachine()
                .Apply(machine.Resolve(Track.To(machine, lead.To, lead.Height ?? lead.Clear)))
        );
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
        var on = machine.Setup;
        var first = heading.Rotated(-Bend.Degrees);
        var start = Track.To(machine, To + Leads.Beside(machine, heading) - Bend.Span(first));
        machine.Setup = on with { Compensation = on.Compensation with { Side = Side.None } };
        machine.Arrive(From);
        machine.Feed = Feed;
        Track.Straight(machine, start, IsRapid);
        if (Clear is { } clear)
            machine.Rapid(Track.Height(machine, clear));
        machine.Feed = PlungeFeed;
        if (!Sinks && Height is { } depth)
            machine.Line(Track.Height(machine, depth));
        machine.Feed = Sinks ? PlungeFeed : Feed;
        Bend.Cut(machine, first, Height);
        // The tool is beside the contour already, so the move that starts compensation has no length on the machine.
        machine.Setup = on;
        machine.Line(Track.To(machine, To));
    }
}
