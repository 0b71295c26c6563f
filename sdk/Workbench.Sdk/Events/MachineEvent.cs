using System.Diagnostics.CodeAnalysis;

namespace Workbench.Sdk;

/// <summary>
/// One thing that the machine does. Every dialect is read into a stream of these, and everything else consumes that
/// stream. Positions are the tool tip in machine coordinates.
/// </summary>
[SuppressMessage("Design", "CA1051", Justification = "A property would copy ten axes to read one, millions of times.")]
public struct MachineEvent
{
    // A spiral whose radius grows by less than this share is measured as a circle.
    private const double NearlyCircle = 1e-3;

    public Position From;
    public Position To;

    public EventKind Kind { get; set; }

    /// <summary>The line of the main program that caused the event: the calling line, for a subprogram.</summary>
    public int Line { get; set; }

    /// <summary>The block's own line, in the file that <see cref="Setup"/> names.</summary>
    public int BlockLine { get; set; }

    /// <summary>
    /// The bytes of program text read since the event before, which a serial line would have to carry.
    /// </summary>
    internal int TextBytes { get; set; }

    /// <summary>
    /// It is the first event since a line of program text was read. The calls of a script start no block of text.
    /// </summary>
    internal bool StartsBlock { get; set; }

    /// <summary>
    /// The move's place in the job, counted from 1 by a consumer that must know which move a sample lies on.
    /// </summary>
    internal int MoveNumber { get; set; }

    /// <summary>The modes, offsets, tool and spindle in force.</summary>
    public Setup Setup { get; set; }

    /// <summary>
    /// The axes that the move gave a value. The others stay wherever they were, which the program may not know.
    /// </summary>
    public Axes Named { get; set; }

    /// <summary>Those of <see cref="Named"/> that were given as increments.</summary>
    public Axes Relative { get; set; }

    /// <summary>
    /// The axes that the move did not name, and that its end depends on all the same, since the program's frame is
    /// turned.
    /// </summary>
    internal Axes Implied { get; set; }

    public Reference Reference { get; set; }

    public Plane Plane { get; set; }

    /// <summary>An arc's centre, on the axes of its plane.</summary>
    public Point Center { get; set; }

    /// <summary>An arc's degrees, positive counter-clockwise, beyond 360 for several turns.</summary>
    public double Sweep { get; set; }

    /// <summary>
    /// Along <see cref="FeedLength"/>: mm a revolution if the setup's feed mode says so, else mm/min, for inverse time
    /// too.
    /// </summary>
    public double Feed { get; set; }

    public double Value { get; set; }

    public bool Flag { get; set; }

    public object? Detail { get; set; }

    public readonly string? Text => Detail as string ?? (Detail as AnalogOutput)?.Name;

    public readonly bool IsMove => Kind <= EventKind.Probe;

    public readonly bool IsCut => Kind is EventKind.Line or EventKind.Arc or EventKind.Thread;

    public readonly bool MovesOtherAxes => (Named & ~Axes.Xyz) != 0;

    /// <summary>The length of the path in X, Y and Z.</summary>
    public readonly double Length => Kind == EventKind.Arc ? ArcLength() : From.DistanceTo(To);

    /// <summary>
    /// The distance that the feed applies to. It differs from <see cref="Length"/> only when other axes move.
    /// </summary>
    public readonly double FeedLength => MovesOtherAxes ? FeedDistance.Of(this) : Length;

    public readonly SourcePlace Place => new(Setup.File, BlockLine, Setup.Caller);

    /// <summary>
    /// A thread's pitch along the axis that moves farthest, or along the move. On a taper the two differ.
    /// </summary>
    public readonly double Pitch(bool onMainAxis)
    {
        var main = Math.Max(Math.Abs(To.Z - From.Z), Math.Max(Math.Abs(To.X - From.X), Math.Abs(To.Y - From.Y)));
        if (onMainAxis == Setup.PitchOnMainAxis || main == 0)
            return Value;
        return onMainAxis ? Value * main / Length : Value * Length / main;
    }

    /// <summary>The same event, moved by some distance.</summary>
    public readonly MachineEvent Shifted(in Position by) =>
        this with
        {
            From = From + by,
            To = To + by,
            Center = Center + by.In(Plane),
        };

    /// <summary>The position at a fraction of a line's length or of an arc's angle.</summary>
    public readonly Position PointAt(double fraction)
    {
        var point = From + (To - From) * fraction;
        if (Kind != EventKind.Arc)
            return point;
        Point start = From.In(Plane) - Center,
            end = To.In(Plane) - Center;
        // Counted back from the end, since a spiral may start on its centre.
        var angle = end.Length > 0 ? end.Angle - Sweep * (1 - fraction) : start.Angle + Sweep * fraction;
        return point.With(Plane, Center + Point.Polar(start.Length + (end.Length - start.Length) * fraction, angle));
    }

    /// <summary>
    /// How many equal steps of <see cref="PointAt"/> stay within <paramref name="tolerance"/> of the move.
    /// </summary>
    public readonly int Chords(double tolerance) =>
        Kind == EventKind.Arc
            ? Arcs.Chords(
                Math.Max(From.In(Plane).DistanceTo(Center), To.In(Plane).DistanceTo(Center)),
                Sweep,
                tolerance
            )
            : 1;

    // These two go field by field. Copying or clearing the whole of a struct that holds references takes twice as long,
    // at every move.
    internal readonly void CopyTo(ref MachineEvent copy)
    {
        copy.From = From;
        copy.To = To;
        copy.Kind = Kind;
        copy.Line = Line;
        copy.BlockLine = BlockLine;
        copy.TextBytes = TextBytes;
        copy.Flag = Flag;
        copy.StartsBlock = StartsBlock;
        copy.MoveNumber = MoveNumber;
        copy.Named = Named;
        copy.Relative = Relative;
        copy.Implied = Implied;
        copy.Reference = Reference;
        copy.Plane = Plane;
        copy.Center = Center;
        copy.Sweep = Sweep;
        copy.Feed = Feed;
        copy.Value = Value;
        Refer(ref copy, Setup, Detail);
    }

    /// <summary>Makes this a new event that stands at a place, with nothing left of what it was.</summary>
    internal void Renew(EventKind kind, in Position at, Setup setup, object? detail)
    {
        From = at;
        To = at;
        Kind = kind;
        Line = 0;
        BlockLine = 0;
        TextBytes = 0;
        Flag = false;
        StartsBlock = false;
        MoveNumber = 0;
        Named = default;
        Relative = default;
        Implied = default;
        Reference = default;
        Plane = default;
        Center = default;
        Sweep = 0;
        Feed = 0;
        Value = 0;
        Refer(ref this, setup, detail);
    }

    // Storing a reference costs a call, and these seldom change.
    private static void Refer(ref MachineEvent e, Setup setup, object? detail)
    {
        if (!ReferenceEquals(e.Setup, setup))
            e.Setup = setup;
        if (!ReferenceEquals(e.Detail, detail))
            e.Detail = detail;
    }

    private readonly double ArcLength()
    {
        double start = From.In(Plane).DistanceTo(Center),
            end = To.In(Plane).DistanceTo(Center);
        double angle = Math.Abs(double.DegreesToRadians(Sweep)),
            rise = To[Plane.Normal()] - From[Plane.Normal()],
            growth = end - start;
        var straight = growth * growth + rise * rise;
        if (Math.Abs(growth) <= NearlyCircle * start || angle == 0 || growth == 0)
            return Math.Sqrt(angle * angle * (start + end) * (start + end) / 4 + straight);
        double Integral(double u) =>
            (u * Math.Sqrt(u * u + straight) + straight * Math.Asinh(u / Math.Sqrt(straight))) / 2;
        return (Integral(angle * end) - Integral(angle * start)) / (angle * growth);
    }
}
