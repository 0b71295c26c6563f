using System.Runtime.CompilerServices;

namespace Workbench.Cam;

/// <summary>
/// Turning operations on a bar, with the loaded tool. Sizes are diameters, and the chuck is towards -Z.
/// Each operation comes from outside the bar and ends there. The cuts are made by the installed turning cycles.
/// </summary>
public sealed record Lathe(IMachine Machine)
{
    /// <summary>The diameter of the raw bar.</summary>
    public required double Bar
    {
        get;
        init => field = Need.Positive(value, nameof(Bar));
    }

    /// <summary>The Z of the raw bar's end.</summary>
    public double Front
    {
        get;
        init => field = Need.Finite(value, nameof(Front));
    }

    /// <summary>
    /// The diameter of the hole in the bar. Above 0, <see cref="Rough"/>, <see cref="Finish"/> and <see cref="Thread"/>
    /// work inside it.
    /// </summary>
    public double Bore
    {
        get;
        init => field = Need.NotNegative(value, nameof(Bore));
    }

    /// <summary>In mm a revolution.</summary>
    public double Feed
    {
        get;
        init => field = Need.Positive(value, nameof(Feed));
    } = 0.15;

    /// <summary>The deepest single cut, on the radius.</summary>
    public double Depth
    {
        get;
        init => field = Need.Positive(value, nameof(Depth));
    } = 1;

    /// <summary>How far from the material rapids stop.</summary>
    public double Clearance
    {
        get;
        init => field = Need.Positive(value, nameof(Clearance));
    } = 1;

    private Tool Tool => Machine.Setup.Tools[Machine.Setup.Tool] ?? new();

    private double Nose => Tool.NoseRadius ?? 0;

    private Point Tip => Compensation.ToTip(Tool.Tip) * Nose;

    private double Outside => Bar / 2 + Clearance;

    private bool IsInside => Bore > 0;

    /// <summary>Which way along X leads away from the surface that is cut.</summary>
    private int Side => IsInside ? -1 : 1;

    /// <summary>A radius at which the tool is clear of that surface.</summary>
    private double Free => IsInside ? Bore / 2 - Clearance : Outside;

    private double Width =>
        Tool.Width is > 0 and var width
            ? width
            : throw new RefusalException(
                "TRN004",
                $"the width of tool {Machine.Setup.Tool} is not known. Load a blade that has one."
            );

    /// <summary>Faces the end from <see cref="Front"/> down to a Z, past the centre.</summary>
    public void Face(double z = 0) => Operate(Outside, Front + Clearance, inside: false, () =>
        {
            var passes = Math.Max(
                1,
                (int)Math.Ceiling(Need.NotNegative(Front - z, "Front less z") / Depth - Negligible.Noise)
            );
            for (var pass = 1; pass <= passes; pass++)
                Machine.Cycle(
                    "turn-box",
                    ("x", Bore / 2 + Tip.Y),
                    ("z", Front + (z - Front) * pass / passes + Nose + Tip.X),
                    ("facing", true)
                );
        });

    /// <summary>Drills on the axis down to a Z, leaving the hole after each peck.</summary>
    public void Drill(double z, double peck) => Operate(0, Front + Clearance, inside: true, () =>
        {
            Machine.Setup = Machine.Setup with { Plane = Plane.XY };
            Machine.Cycle("peck-drill", ("bottom", z), ("retract", Front + Clearance), ("peck", peck));
        });

    /// <summary>
    /// Clears the material down to an even allowance over the profile, hollows too. The tool's nose is allowed for; its
    /// flanks are not.
    /// </summary>
    public void Rough(Turned profile, double allowance = 0.2)
    {
        var contour = Checked(profile);
        var z = Math.Max(Front, contour.Start.X) + Clearance + Need.NotNegative(allowance) + Nose;
        // The cycle moves its start with the tip, and its first level is one depth below that.
        var x = IsInside ? Bore / 2 - Nose : Bar / 2 + Nose;
        Operate(Free, z, IsInside, () =>
        {
            Machine.Rapid(new(x: x));
            Machine.Cycle(
                "rough-contour",
                ("contour", contour),
                ("depth", Depth),
                ("lift", Math.Min(0.5, Clearance)),
                ("offset", allowance + Nose),
                ("shiftZ", Tip.X),
                ("shiftX", Tip.Y),
                ("side", Side),
                ("returns", false)
            );
        });
    }

    /// <summary>One pass along the profile, with the tool's nose allowed for.</summary>
    public void Finish(Turned profile)
    {
        var contour = Checked(profile);
        Operate(Free, Math.Max(Front, contour.Start.X) + Clearance + 2 * Nose, IsInside, () =>
        {
            Machine.Cycle(
                "follow-contour",
                ("contour", contour),
                ("offset", Nose),
                ("shiftZ", Tip.X),
                ("shiftX", Tip.Y),
                ("side", Side),
                ("feedIn", true)
            );
            if ((Free - Machine.Position.X) * Side > 0)
                Machine.Line(new(x: Free));
        });
    }

    /// <summary>An outside groove between two Zs, down to a diameter.</summary>
    /// <param name="top">The diameter that it is cut into; the bar's unless given.</param>
    public void Groove(double from, double to, double diameter, double? top = null)
    {
        double first = Math.Max(from, to) - Width,
            last = Math.Min(from, to),
            start = (top ?? Bar) / 2 + Clearance;
        if (first < last - Negligible.Noise || diameter >= (top ?? Bar))
            throw new RefusalException(
                "TRN004",
                $"the groove is narrower than the blade's {Numbers.Format(Width)} mm, or has no depth. Check its sizes."
            );
        Operate(Outside, first, inside: false, () =>
        {
            Machine.Rapid(new(x: start));
            Machine.Cycle(
                "peck-groove",
                ("x", diameter / 2),
                ("z", last),
                ("peck", Depth),
                ("step", 0.8 * Width),
                ("backOff", 0.2)
            );
        });
    }

    /// <summary>Parts off, so that the part ends at this Z.</summary>
    public void Part(double z) => Groove(z, z - Width, Bore - 0.2);

    /// <summary>
    /// A 60 degree metric thread of a nominal diameter, between two Zs. The tool starts two pitches early. Give the
    /// spindle a fixed speed first.
    /// </summary>
    public void Thread(double diameter, double pitch, double to, double from = 0)
    {
        if (Machine.Setup.Spindle is { SurfaceSpeed: not null } or { Turn: Turn.Off })
            throw new RefusalException(
                "TRN005",
                "a thread needs the spindle at a fixed speed, or its passes do not meet. Call Spindle(rpm) first."
            );
        var height = MetricThread.Height(Need.Positive(pitch), IsInside);
        var root = Need.Positive(diameter) / 2 - (IsInside ? 0 : height);
        Operate(Free, from + 2 * pitch * Math.Sign(from - to), IsInside, () =>
        {
            Machine.Rapid(new(x: IsInside ? root - height - Clearance : diameter / 2 + Clearance));
            Machine.Cycle(
                "cut-thread",
                ("x", root),
                ("z", to),
                ("pitch", pitch),
                ("height", height),
                ("firstCut", Math.Min(0.25, height / 3)),
                ("leastCut", 0.04),
                ("allowance", Math.Min(0.03, height / 10))
            );
        });
    }

    private Contour Checked(Turned profile)
    {
        if (Tool.NoseRadius is null)
            Machine.Warn(
                "CMP001",
                $"the nose radius of tool {Machine.Setup.Tool} is not known, so tapers and arcs come out slightly off. "
                    + $"Set it with --set tools.{Machine.Setup.Tool}.noseRadius=MM, or in the profile."
            );
        return profile.Whole.End.X < profile.Whole.Start.X
            ? profile.Whole
            : throw new RefusalException(
                "TRN003",
                "the profile does not run towards the chuck. Start at the free end, and let Z fall."
            );
    }

    /// <summary>Comes to a start clear of the work, cuts, and leaves the same way.</summary>
    private void Operate(double x, double z, bool inside, Action cut, [CallerMemberName] string operation = "")
    {
        Need.NoCompensation(Machine);
        Machine.Mark(new UnnamedOperation(operation));
        var before = Machine.Setup;
        var feed = Machine.Feed;
        Machine.Setup = before with { Plane = Plane.ZX, FeedMode = FeedMode.PerRevolution };
        Machine.Feed = Feed;
        try
        {
            if (inside)
            {
                Machine.Rapid(new(z: Math.Max(z, Front + Clearance)));
                Machine.Rapid(new(x: x));
                Machine.Rapid(new(z: z));
            }
            else
            {
                Machine.RapidOutTo(Axis.X, x);
                Machine.Rapid(new(z: z));
                Machine.Rapid(new(x: x));
            }
            cut();
            if ((x - Machine.Position.X) * (inside ? -1 : 1) > 0)
                Machine.Rapid(new(x: x));
            Machine.Rapid(new(z: Math.Max(Machine.Position.Z, Front + Clearance)));
        }
        finally
        {
            Machine.Setup = Machine.Setup with { Plane = before.Plane, FeedMode = before.FeedMode };
            Machine.Feed = feed;
        }
    }
}
