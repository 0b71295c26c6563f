using Workbench.Cam;

namespace Workbench.Turning;

/// <summary>
/// The lathe's plane, turned so that passes run to the right and the tool is above the work. One algorithm then serves
/// all eight ways to cut.
/// </summary>
internal sealed class View(IMachine machine, bool facing, int along = 1, int up = 1)
{
    public const double Slack = 1e-6;

    // A control would read an arc whose ends print alike as a full circle.
    private const double ShortestArc = 0.005;

    public static CycleParameter Facing { get; } =
        CycleParameter.Flag("facing", "The passes run along X, not along Z.");

    public static CycleParameter[] Placement { get; } =
    [
        new("contour", typeof(Contour), "The finished contour: Z as its X, and radii as its Y."),
        CycleParameter.Number(
            "offset",
            "The distance to keep from it, such as an even allowance plus the nose radius.",
            0
        ),
        CycleParameter.Number("shiftX", "How far it is then moved along X.", 0),
        CycleParameter.Number("shiftZ", "How far it is then moved along Z.", 0),
        CycleParameter.Number(
            "side",
            "1 if the tool is on the plus side of it, -1 on the minus side; 0 to tell from where the tool stands.",
            0
        ),
        Facing,
    ];

    public Point Here => Into(machine.Position.In(Plane.ZX));

    private bool Mirrors => facing == (along * up > 0);

    public static RefusalException Impossible(string message) => new("TRN001", message);

    public static Point Shift(CycleArguments call) => new(call["shiftZ"], call["shiftX"]);

    /// <summary>The view of a call's contour, and that contour in it with its offset and shift.</summary>
    /// <param name="overStart">The offset also goes round the start, for a tool that comes to it level.</param>
    public static (View View, Contour Contour) Place(IMachine machine, CycleArguments call, bool overStart = false)
    {
        var contour = call.Get<Contour>("contour");
        var facing = call.Get<bool>("facing");
        if (contour.IsEmpty || call["offset"] < 0)
            throw Impossible("the contour has no length, or the distance from it is negative. Check both.");
        var plain = new View(machine, facing);
        var along = plain.Into(contour.End - contour.Start).X < 0 ? -1 : 1;
        var up = Math.Sign(call["side"] != 0 ? call["side"] : plain.HeightOver(contour));
        var view = new View(machine, facing, along, up);
        contour = view.Into(contour);
        if (overStart && call["offset"] > 0 && contour.Segments[0].DirectionAt(0).Y < -Slack)
            contour = Contour.From(contour.Start - new Point(Negligible.Micron, 0)).Then(contour);
        return (view, contour.Parallel(call["offset"]).At(view.Into(Shift(call))));
    }

    public Point Into(Point point) => facing ? new(point.Y * along, point.X * up) : new(point.X * along, point.Y * up);

    public Contour Into(Contour contour) =>
        new(
            contour.Segments.Select(side => new Segment(
                Into(side.From),
                Into(side.To),
                Into(side.Center),
                SweepOf(side)
            ))
        );

    public Point Out(Point point) => facing ? new(point.Y * up, point.X * along) : new(point.X * along, point.Y * up);

    public void Rapid(Point to) => Go(to, feeds: false);

    public void Feed(Point to) => Go(to, feeds: true);

    public void Go(Point to, bool feeds)
    {
        if (Here.DistanceTo(to) < Slack)
            return;
        if (feeds)
            machine.Line(Target.In(Plane.ZX, Out(to)));
        else
            machine.Rapid(Target.In(Plane.ZX, Out(to)));
    }

    /// <param name="lead">Along the axis that moves farther.</param>
    public void Thread(Point to, double lead)
    {
        var way = to - Here;
        var pitch = machine.Setup.PitchOnMainAxis
            ? lead
            : lead * way.Length / Math.Max(Math.Abs(way.X), Math.Abs(way.Y));
        machine.Thread(Target.In(Plane.ZX, Out(to)), pitch);
    }

    public void Follow(IEnumerable<Segment> sides)
    {
        var plane = machine.Setup.Plane;
        if (plane != Plane.ZX)
            machine.Setup = machine.Setup with { Plane = Plane.ZX };
        foreach (var side in sides)
        {
            if (side.IsArc && side.Length > ShortestArc)
                machine.Arc(Target.In(Plane.ZX, Out(side.To)), Out(side.Center), SweepOf(side));
            else
                Feed(side.To);
        }
        if (plane != Plane.ZX)
            machine.Setup = machine.Setup with { Plane = plane };
    }

    private double SweepOf(Segment side) => Mirrors ? -side.Sweep : side.Sweep;

    /// <summary>How far the tool stands over the first point of a contour that is not level with it.</summary>
    private double HeightOver(Contour contour) =>
        contour
            .Segments.SelectMany(side => (Point[])[side.From, side.PointAt(0.5), side.To])
            .Select(point => Here.Y - Into(point).Y)
            .FirstOrDefault(height => Math.Abs(height) > Negligible.Speck, 1);
}
