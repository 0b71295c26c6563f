namespace Workbench.Engine;

/// <summary>
/// The program's plane as its frame lays it in the machine. Points in it are true mm, so a stage can work on events as
/// they are.
/// </summary>
internal sealed class WorkPlane
{
    private const double Slack = 1e-9,
        ChordTolerance = 0.001;
    private readonly Coordinates coordinates;
    private readonly Plane programmed;
    private readonly Position normal;
    private readonly Transform? level,
        tilt;

    private WorkPlane(Setup setup)
    {
        coordinates = setup.Coordinates;
        programmed = setup.Plane;
        var frame = coordinates.ToMachine();
        Position u = frame.Turn(default(Position).With(programmed.First(), 1)),
            v = frame.Turn(default(Position).With(programmed.Second(), 1));
        normal = u.Cross(v);
        double area = normal.DistanceTo(default),
            stretch = u.DistanceTo(default);
        normal *= 1 / area;
        Plane =
            Math.Abs(normal.X) > 0.9 ? Plane.YZ
            : Math.Abs(normal.Y) > 0.9 ? Plane.ZX
            : Plane.XY;
        if (normal.In(Plane).Length > Slack)
        {
            level = Transform.Rotate(
                double.RadiansToDegrees(Math.Atan2(normal.In(Plane.XY).Length, normal.Z)),
                new Position(normal.Y, -normal.X, 0)
            );
            tilt = level.Inverse();
            Plane = Plane.XY;
        }
        Sense = tilt is null ? Math.Sign(normal[Plane.Normal()]) : 1;
        Scale =
            Math.Abs(stretch * stretch - area) + Math.Abs(stretch - v.DistanceTo(default)) < Slack * (1 + area)
                ? stretch
                : null;
        HasChords = frame.Map(programmed) is null;
    }

    /// <summary>The machine's plane; XY for one that is tilted.</summary>
    public Plane Plane { get; }

    /// <summary>-1 if the frame mirrors the plane, else 1.</summary>
    public int Sense { get; }

    /// <summary>The machine's mm in one of the program's; null if that depends on the direction.</summary>
    public double? Scale { get; }

    /// <summary>The frame tilts or stretches the plane, so that arcs come as chords.</summary>
    public bool HasChords { get; }

    public Axes Axes => tilt is null ? Plane.First().Mask() | Plane.Second().Mask() : Axes.Xyz;

    /// <summary>The plane of a setup; <paramref name="last"/> if that still holds.</summary>
    public static WorkPlane Of(Setup setup, WorkPlane? last) =>
        last is not null && ReferenceEquals(last.coordinates, setup.Coordinates) && last.programmed == setup.Plane
            ? last
            : new(setup);

    /// <summary>Whether points mean the same in both.</summary>
    public bool Matches(WorkPlane other) =>
        tilt is null ? other.tilt is null && other.Plane == Plane : normal.DistanceTo(other.normal) < Slack;

    public Point In(in Position position) => (level?.Apply(position) ?? position).In(Plane);

    public double Height(in Position position) => (level?.Apply(position) ?? position)[Plane.Normal()];

    public Position With(in Position position, Point point) =>
        tilt?.Apply(level!.Apply(position).With(Plane, point)) ?? position.With(Plane, point);

    public bool Moves(in MachineEvent move) =>
        move.Kind == EventKind.Arc || In(move.From).DistanceTo(In(move.To)) > Slack;

    public Segment PathOf(in MachineEvent move) =>
        move.Kind == EventKind.Arc
            ? new(In(move.From), In(move.To), move.Center, move.Sweep)
            : new(In(move.From), In(move.To));

    /// <summary>
    /// A move of no length at the start of another, with its line and feed, to make a further move from.
    /// </summary>
    public MachineEvent Stub(in MachineEvent move) =>
        move with
        {
            Kind = move.Kind == EventKind.Rapid ? EventKind.Rapid : EventKind.Line,
            To = move.From,
            Named = move.Named & Axes,
            Relative = move.Relative & Axes,
        };

    /// <summary>
    /// Sends a move whose ends were changed: as an arc if it has a sweep, and naming every axis that now moves.
    /// </summary>
    public void Send(IEventSink sink, MachineEvent move, Point center = default, double sweep = 0)
    {
        Name(ref move, sweep != 0 ? Axes : Axes.None);
        var straight = move.Kind == EventKind.Arc ? EventKind.Line : move.Kind;
        if (sweep == 0 || tilt is null)
        {
            sink.Accept(
                move with
                {
                    Kind = sweep == 0 ? straight : EventKind.Arc,
                    Plane = Plane,
                    Center = center,
                    Sweep = sweep,
                }
            );
            return;
        }
        var arc = new MachineEvent
        {
            Kind = EventKind.Arc,
            From = level!.Apply(move.From),
            To = level.Apply(move.To),
            Center = center,
            Sweep = sweep,
        };
        var chords = arc.Chords(ChordTolerance);
        var end = move.To;
        for (var i = 1; i <= chords; i++, move.From = move.To)
        {
            move.To = i == chords ? end : tilt.Apply(arc.PointAt((double)i / chords));
            sink.Accept(move with { Kind = straight });
        }
    }

    /// <summary>
    /// Names the axes that a changed move now moves. A program that gave increments may not know its position, so they
    /// are then increments too.
    /// </summary>
    public void Name(ref MachineEvent move, Axes added = Axes.None)
    {
        foreach (var axis in Axes.All & ~move.Named)
            added |= Math.Abs(move.To[axis] - move.From[axis]) > Slack ? axis.Mask() : Axes.None;
        move.Relative |= (move.Relative & Axes) != 0 ? added & ~move.Named : Axes.None;
        move.Named |= added;
    }
}
