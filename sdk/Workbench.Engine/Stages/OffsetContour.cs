namespace Workbench.Engine;

/// <summary>
/// One compensated contour, from its entry to its exit. It holds the last pieces of the cutter's path, whose ends later
/// moves may still change.
/// </summary>
/// <remarks>
/// <para>
/// Each programmed move is shifted sideways by the cutter's radius, which gives a piece. Where two pieces overlap, at
/// an inside corner, both are trimmed to their crossing. Where they leave a gap, at an outside corner, the dialect's
/// rules fill it with an arc or with lines. A piece that trimming has turned backwards is a place where the cutter does
/// not fit.
/// </para>
/// <para>
/// A piece is sent on only when no later move can change it: after the next move, or after the whole look-ahead if
/// loops are removed. So each piece that is sent starts where the last one ended, and a gouge is reported before its
/// move reaches a post or a machine.
/// </para>
/// </remarks>
internal sealed partial class OffsetContour
{
    // What the crossing of two nearly tangent offsets can be out by, in mm.
    private const double CrossingError = 1e-7;

    private const int MostFollowers = 100_000;

    // The radians by which a controller that skips slight corners lets an arc grow.
    private const double MostGrowth = 0.0254;

    private readonly List<OffsetPiece> pieces = [];
    private readonly CutterTracker cutter;
    private readonly Point tip;
    private int sent;
    private bool entering = true;

    // To the left as the machine sees it.
    private double offset;

    public OffsetContour(CutterTracker cutter, WorkPlane plane, Compensation compensation, in MachineEvent entry)
    {
        this.cutter = cutter;
        Plane = plane;
        Rules = compensation.Rules;
        offset = OffsetOf(compensation, plane);
        if (plane.Plane == Sdk.Plane.ZX && Compensation.ToTip(compensation.Tip) is var (z, x))
            tip = new Point(z, Rules.FrontTips ? -x : x) * Radius;
        pieces.Add(Entry(entry));
    }

    public WorkPlane Plane { get; }

    public CompensationRules Rules { get; private set; }

    private OffsetPiece Last => pieces[^1];

    private double Radius => Math.Abs(offset);

    private int Side => Math.Sign(offset);

    private double Slack => 2 * Rules.Tolerance + CrossingError;

    private string Gouge =>
        $"a cutter of radius {Numbers.Format(Radius)} mm cannot reach this move without gouging the contour next to it";

    /// <summary>Whether a move starts where the contour ends, as it does unless the tool offset has changed.</summary>
    public bool Reaches(in MachineEvent move) =>
        Plane.In(move.From).DistanceTo(Plane.In(Last.Move.To)) < Arcs.SamePoint;

    public void Add(in MachineEvent move, WorkPlane frame)
    {
        var compensation = move.Setup.Compensation;
        var element = Plane.PathOf(move);
        Rules = compensation.Rules;
        if (element.IsSpiral)
            cutter.Fail(
                move,
                "CMP005",
                "a spiral cannot be compensated. Switch compensation off first, and program the cutter's centre."
            );
        var wanted = OffsetOf(compensation, frame);
        if (wanted == offset)
            Join(Offset(move, element));
        else
            Change(move, element, wanted);
        Send(pieces.Count - 1 - Window);
    }

    /// <summary>Takes an event that does not move in the plane. Returns false if no more can wait.</summary>
    public bool Follow(in MachineEvent e)
    {
        if ((Last.Followers ??= []).Count < MostFollowers)
        {
            Last.Followers.Add(e);
            return true;
        }
        cutter.Fail(
            e,
            "CMP009",
            $"{MostFollowers} steps in a row have not moved in the plane while radius compensation is on. "
                + "Switch it off before them."
        );
        return false;
    }

    /// <summary>Sends all that is held, but keeps the direction, in case more of the contour comes after all.</summary>
    public void Flush()
    {
        Send(pieces.Count);
        var rest = new OffsetPiece(
            Plane.Stub(Last.Move with { From = Last.Followers?[^1].To ?? Last.Move.To }),
            Last.Element,
            Last.Curve
        )
        {
            IsAdded = true,
            IsLead = entering,
            From = Last.To,
            Heading = Last.Heading,
            Along = Last.Along + Math.Abs(Last.Length),
        };
        pieces.Add(rest);
    }

    public void Finish(bool switchedOff)
    {
        if (switchedOff && Rules.Exit == CompensationExit.Early)
        {
            if (Last.Curve.IsArc)
                cutter.Fail(
                    Last.Move,
                    "CMP003",
                    "the move before compensation ends must be straight, as it leaves the contour. "
                        + "Add a straight move after this arc."
                );
            Last.End = Last.Element.End - tip;
            Last.IsLead = true;
        }
        Send(pieces.Count);
    }

    private static double OffsetOf(Compensation compensation, WorkPlane frame) =>
        (compensation.Side == Sdk.Side.Left ? 1 : -1) * compensation.Radius * frame.Sense;

    private OffsetPiece Entry(in MachineEvent move)
    {
        var element = Plane.PathOf(move);
        var isElement = Rules.Entry == CompensationEntry.Element;
        if (isElement && element.Start.DistanceTo(element.End) <= Radius)
            cutter.Fail(
                move,
                "CMP002",
                "the move that starts compensation must go farther in the plane than the cutter's radius, "
                    + $"{Numbers.Format(Radius)} mm. Start it farther away."
            );
        else if (element.IsArc && !isElement)
            cutter.Fail(
                move,
                "CMP002",
                "compensation cannot start on an arc. Add a straight move that leads to the contour."
            );
        else if (
            element.IsArc
            && Offset(move, element) is { IsVoid: false, Curve.End: var end }
            && EntryArc(move, element, end) is { } arc
        )
            return new(move, element, arc) { IsLead = true };
        element = new(element.Start, element.End);
        return new(move, element, element.Length > 0 ? element.Offset(offset) : element) { IsLead = true };
    }

    // It starts at the programmed point and ends as the offset arc does, in the same direction.
    private Segment? EntryArc(in MachineEvent move, in Segment element, Point end)
    {
        Point inward = (element.Center - element.End).Unit,
            back = element.Start - end;
        if (back.Dot(inward) > Arcs.SamePoint && end + inward * (back.Dot(back) / (2 * back.Dot(inward))) is var center)
            return new(
                element.Start,
                end,
                center,
                Arcs.Sweep(element.Start, end, center, element.Sweep < 0) + Math.Truncate(element.Sweep / 360) * 360
            );
        cutter.Fail(
            move,
            "CMP002",
            "this arc is too short or too tight to start compensation on. "
                + "Lead in with a longer arc, or with a straight move."
        );
        return null;
    }

    private OffsetPiece Offset(in MachineEvent move, in Segment element)
    {
        var curve = element.Offset(offset);
        var least = Math.Min(element.StartRadius, element.EndRadius);
        if (element.Sweep * offset <= 0)
            return new(move, element, curve);
        var isSmall = least - Radius < Rules.LeastArcRadius - Rules.Tolerance;
        if (isSmall && !Rules.DropsSmallArcs)
            cutter.Fail(
                move,
                "CMP006",
                $"a cutter of radius {Numbers.Format(Radius)} mm does not fit into this arc of radius "
                    + $"{Numbers.Format(least)} mm. "
                    + "Use a smaller cutter or a larger arc, or check the side."
            );
        if (least - Radius < -Rules.Tolerance)
            return new(move, element, curve) { IsVoid = true };
        // An arc of the cutter's own radius shrinks to its centre, and one that is dropped though it has an offset
        // becomes its chord.
        if (least - Radius < Arcs.SamePoint)
            return new(move, element, element with { Start = element.Center, End = element.Center });
        return new(move, element, isSmall && Math.Abs(element.Sweep) < 360 ? new(curve.Start, curve.End) : curve);
    }

    private void Send(int upTo)
    {
        for (; sent < upTo; sent++)
            Send(pieces[sent]);
        if (sent > 2 * Memory)
        {
            pieces.RemoveRange(0, Memory);
            sent -= Memory;
            oldest = Math.Max(0, oldest - Memory);
        }
    }

    private void Send(OffsetPiece piece)
    {
        SendRemoved(piece);
        CheckFit(piece);
        ref readonly var move = ref piece.Move;
        var isArc = piece.Curve.IsArc && piece.Length > Arcs.SamePoint && !piece.IsVoid;
        var from = cutter.Before(move);
        var start = piece.Start + tip;
        var isOff = Plane.In(from).DistanceTo(start) > Slack + (piece.StartsSmoothly ? Radius : 0);
        if (isOff && !piece.IsVoid && (isArc || (piece.Gap is not null && Rules.Gaps == CompensationGaps.Line)))
            cutter.Go(Plane, Plane.Stub(move), Plane.With(from, start));
        var to = Plane.With(move.To, piece.End + tip);
        // An added piece stands for no programmed motion.
        var programmed = piece.IsAdded ? move with { To = move.From } : move;
        if (piece.IsVoid || (piece.IsAdded && !isArc && to.DistanceTo(from) < Negligible.Noise))
            cutter.Skip(programmed);
        else
            cutter.Go(
                Plane,
                programmed,
                to,
                piece.Curve.Center + tip,
                isArc ? piece.Curve.Sweep * (piece.To - piece.From) : 0
            );
        SendFollowers(piece);
    }

    private void SendFollowers(OffsetPiece piece)
    {
        if (piece.Followers is { } followers)
            foreach (var e in followers)
                cutter.Stay(Plane, e);
    }

    private void CheckFit(OffsetPiece piece)
    {
        var growth = double.DegreesToRadians(Math.Abs(piece.Curve.Sweep) * (piece.To - piece.From - 1));
        if (
            Rules is { SmoothAngle: > 0, Corners: OutsideCorners.Arc }
            && piece.StartsSmoothly
            && !piece.IsUnchecked
            && growth > MostGrowth
        )
            cutter.Fail(
                piece.Move,
                "CMP007",
                "the slight corner before this small arc lengthens it, which the controller takes for a gouge. "
                    + "Make the two moves tangent."
            );
        var backwards = !piece.IsVoid && piece.Length < -Slack && (!piece.IsLead || piece.Curve.IsArc);
        var runsAnyway = backwards && piece.IsUnchecked && !piece.Curve.IsArc;
        var blamed = piece.Gap ?? (backwards || piece.IsVoid ? piece : null);
        // An arc that may not be dropped was refused when it came.
        if (blamed is null || (blamed.IsVoid && !Rules.DropsSmallArcs) || (runsAnyway && piece.StartsSmoothly))
            return;
        if (Rules.Gaps == CompensationGaps.Refuse && !runsAnyway)
            cutter.Fail(
                blamed.Move,
                "CMP007",
                $"{Gouge}. Use a smaller cutter, open the inside corner, or check the side."
            );
        else
            WarnOfGouge(blamed.Move);
    }

    private void WarnOfGouge(in MachineEvent move) =>
        cutter.Warn(
            move,
            "CMP007",
            $"{Gouge}, and the controller runs it all the same. Use a smaller cutter, or open the inside corner."
        );
}
