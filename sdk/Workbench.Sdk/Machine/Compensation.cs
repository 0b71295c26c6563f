namespace Workbench.Sdk;

/// <summary>Where the cutter runs, looking along the programmed path.</summary>
public enum Side
{
    None,
    Left,
    Right,
}

/// <summary>
/// Radius compensation. Moves are programmed on the contour, and a path stage puts the cutter beside it.
/// As a marker's detail it tells that stage of a switch that no other event shows.
/// </summary>
public sealed record Compensation
{
    public static Compensation Off { get; } = new();

    /// <summary>In the program's coordinates, so a mirror swaps it on the machine.</summary>
    public Side Side { get; init; }

    /// <summary>In mm, whatever the scale. A negative radius swaps the side.</summary>
    public double Radius { get; init; }

    /// <summary>
    /// Where a lathe tool's imaginary tip lies from its nose centre, 0 to 9: 3 is towards -Z and -X. It counts in the
    /// ZX plane only.
    /// </summary>
    public int Tip { get; init; }

    /// <summary>The controller's strategy. It stays while compensation is off.</summary>
    public CompensationRules Rules { get; init; } = new();

    /// <summary>The row of the tool table that the radius comes from; null if the program gives it outright.</summary>
    internal int? Entry { get; init; }

    /// <summary>Only the real machine knows the radius, so <see cref="Radius"/> is 0 or a guess.</summary>
    internal bool IsUnsized { get; init; }

    public bool IsOn => Side != Side.None;

    /// <summary>
    /// From the centre of a lathe tool's nose to its imaginary tip, as Z and X, for a radius of 1. Tip 3 is towards the
    /// chuck and the axis.
    /// </summary>
    public static Point ToTip(int tip) =>
        tip switch
        {
            1 => new(1, 1),
            2 => new(-1, 1),
            3 => new(-1, -1),
            4 => new(1, -1),
            5 => new(1, 0),
            6 => new(0, 1),
            7 => new(-1, 0),
            8 => new(0, -1),
            _ => default,
        };
}

/// <summary>How the cutter passes an outside corner.</summary>
public enum OutsideCorners
{
    /// <summary>On an arc round the corner.</summary>
    Arc,

    /// <summary>Both offsets go on, arcs as arcs, until they meet.</summary>
    Intersection,

    /// <summary>
    /// Along both tangents to where they meet; past a corner sharper than 90 degrees, one radius along each and
    /// straight across.
    /// </summary>
    Straight,
}

/// <summary>How the cutter gets beside the contour.</summary>
public enum CompensationEntry
{
    /// <summary>The first move ends square to the start of the second (start-up type A).</summary>
    Square,

    /// <summary>
    /// As <see cref="Square"/>, but at an outside corner it ends square to itself and goes round (start-up type B).
    /// </summary>
    Around,

    /// <summary>
    /// The first move, which may be an arc, ends as any element of the contour does. It must be longer than the radius.
    /// </summary>
    Element,

    /// <summary>The last move before compensation starts ends square to the start of the first one after.</summary>
    Early,
}

/// <summary>How the cutter gets back to the programmed path.</summary>
public enum CompensationExit
{
    /// <summary>
    /// The contour ends square to its last element, and the next move ends where it is programmed (type A).
    /// </summary>
    Square,

    /// <summary>
    /// As <see cref="Square"/>, but it first goes round an outside corner to the side of that move (type B).
    /// </summary>
    Around,

    /// <summary>The last move before compensation ends goes to its programmed end.</summary>
    Early,

    /// <summary>As <see cref="Square"/>, but each axis stays aside until a move gives it a position.</summary>
    ByAxis,
}

/// <summary>What happens where the cutter does not fit and no loop can be removed.</summary>
public enum CompensationGaps
{
    Refuse,

    /// <summary>A warning, and a line across the gap.</summary>
    Line,

    /// <summary>A warning, and the next line starts where the cutter is.</summary>
    MoveStart,
}

/// <summary>
/// A controller's strategy of radius compensation. By default the cutter is exactly one radius from the contour all the
/// way.
/// </summary>
public sealed record CompensationRules
{
    /// <summary>
    /// The strategy of the RS274/NGC interpreters: arcs round corners, but none at slight ones, and an entry that is an
    /// element.
    /// </summary>
    public static CompensationRules Rounded { get; } =
        new()
        {
            Entry = CompensationEntry.Element,
            SmoothAngle = double.RadiansToDegrees(0.05),
            Tolerance = 0,
            LeastArcRadius = Negligible.Noise,
            ShortcutsCorners = true,
            FrontTips = true,
        };

    /// <summary>The strategy of most industrial controls: straight round corners, with start-up type A.</summary>
    public static CompensationRules Intersecting { get; } = new() { Corners = OutsideCorners.Straight };

    public OutsideCorners Corners { get; init; }

    /// <summary>
    /// With <see cref="OutsideCorners.Intersection"/>, an arc is used if the offsets do not meet within so many radii.
    /// Null refuses offsets that never meet.
    /// </summary>
    public double? CornerLimit { get; init; }

    public CompensationEntry Entry { get; init; }

    public CompensationExit Exit { get; init; }

    /// <summary>
    /// Loops of the offset path are removed over this many segments. With 0, a move that the cutter cannot reach is a
    /// gouge.
    /// </summary>
    public int LookAhead { get; init; }

    /// <summary>A hollow arc that is too small for the cutter is left out, not refused.</summary>
    public bool DropsSmallArcs { get; init; }

    /// <summary>The least radius of the cutter's path in a hollow arc, in mm.</summary>
    public double LeastArcRadius { get; init; }

    /// <summary>Rapids go to their programmed ends, and compensation starts again after them.</summary>
    public bool PlainRapids { get; init; }

    public CompensationGaps Gaps { get; init; }

    /// <summary>Switching off and on again with no move between does not end the contour.</summary>
    public bool IgnoresRestart { get; init; }

    /// <summary>Offsets whose ends are this near, in mm, join as they are.</summary>
    public double Tolerance { get; init; } = Negligible.Micron;

    /// <summary>A corner that turns by fewer degrees gets neither an arc nor a trim.</summary>
    public double SmoothAngle { get; init; }

    /// <summary>
    /// A rapid takes the chord of a corner's arc, and the rotary and secondary axes make their whole move on that arc.
    /// </summary>
    public bool ShortcutsCorners { get; init; }

    /// <summary>Tips are numbered for a tool post in front of the work, so that 2 is towards -Z and -X.</summary>
    public bool FrontTips { get; init; }
}
