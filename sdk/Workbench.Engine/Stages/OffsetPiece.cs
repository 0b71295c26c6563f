namespace Workbench.Engine;

/// <summary>
/// A stretch of the cutter centre's path: the offset of one programmed move, or something added at a corner.
/// </summary>
internal sealed class OffsetPiece(in MachineEvent move, Segment element, Segment curve)
{
    public MachineEvent Move = move;
    private readonly double whole = curve.Length;

    /// <summary>What was programmed; for an added piece, its own curve.</summary>
    public Segment Element { get; } = element;

    /// <summary>The whole offset, of which the fractions <see cref="From"/> to <see cref="To"/> are cut.</summary>
    public Segment Curve { get; } = curve;

    public double From { get; set; }

    public double To { get; private set; } = 1;

    public Point Start => Curve.At(From);

    public Point End { get; set; } = curve.End;

    /// <summary>Negative if the corners have taken more than there was.</summary>
    public double Length => (To - From) * whole;

    public bool IsAdded { get; init; }

    /// <summary>It comes from wherever the cutter was, so only its end is on the curve.</summary>
    public bool IsLead { get; set; }

    /// <summary>A hollow arc that is too small to have an offset.</summary>
    public bool IsVoid { get; init; }

    public bool StartsSmoothly { get; set; }

    /// <summary>A controller that skips slight corners does not look whether this piece runs backwards.</summary>
    public bool IsUnchecked { get; set; }

    /// <summary>The piece to blame if this one does not join the one before.</summary>
    public OffsetPiece? Gap { get; set; }

    /// <summary>Its first direction in degrees, counted on through whole turns from the start of the contour.</summary>
    public double Heading { get; set; }

    /// <summary>No less than the length of the path before it.</summary>
    public double Along { get; set; }

    /// <summary>The pieces that were removed just before it.</summary>
    public List<OffsetPiece>? Removed { get; set; }

    /// <summary>The events after it that do not move in the plane.</summary>
    public List<MachineEvent>? Followers { get; set; }

    public void EndAt(double fraction)
    {
        To = fraction;
        End = Curve.At(fraction);
    }

    public double HeadingAt(double fraction) => Heading + Element.Sweep * fraction;
}
