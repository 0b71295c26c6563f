namespace Workbench.Cam;

/// <summary>
/// A turned profile as a drawing gives it, in diameters, from the free end towards the chuck:
/// <c>Turned.From(0).Shoulder(20).Chamfer(1).Straight(z: -30).Round(2).Shoulder(32)</c>.
/// </summary>
public sealed class Turned
{
    /// <summary>A corner that waits for the next element.</summary>
    private readonly Corner? open;

    private Turned(Contour contour, Corner? open = null)
    {
        Contour = contour;
        this.open = open;
    }

    /// <summary>In Z and radii, as the turning cycles take it.</summary>
    public Contour Contour { get; }

    private double Z => Contour.End.X;

    private double Diameter => 2 * Contour.End.Y;

    public static Turned From(double diameter, double z = 0) => new(Contour.From(At(diameter, z)));

    /// <summary>A cylinder up to a Z.</summary>
    public Turned Straight(double z) => Taper(Diameter, z);

    /// <summary>A square face up to, or down to, a diameter.</summary>
    public Turned Shoulder(double diameter) => Taper(diameter, Z);

    public Turned Taper(double diameter, double z) => Then(Contour.From(Contour.End).LineTo(At(diameter, z)));

    /// <summary>An arc that bulges away from the axis.</summary>
    public Turned Convex(double diameter, double z, double radius) =>
        Then(Contour.From(Contour.End).ArcTo(At(diameter, z), radius));

    /// <summary>An arc that is hollow towards the axis.</summary>
    public Turned Concave(double diameter, double z, double radius) =>
        Then(Contour.From(Contour.End).ArcTo(At(diameter, z), radius, clockwise: true));

    /// <summary>Follows a diameter that is a function of Z, from here to a Z.</summary>
    public Turned Curve(Func<double, double> diameter, double z) =>
        Then(Contour.From(Contour.End).Then(Contour.Along(at => At(diameter(at), at), Z, z)));

    /// <summary>Chamfers the corner here, by so much of the element before it and of the next.</summary>
    public Turned Chamfer(double size) => new(Contour, new(CornerKind.Chamfer, Need.Positive(size)));

    /// <summary>Rounds the corner here.</summary>
    public Turned Round(double radius) => new(Contour, new(CornerKind.Rounding, Need.Positive(radius)));

    internal Contour Whole =>
        open is null && !Contour.IsEmpty
            ? Contour
            : throw new RefusalException(
                "TRN003",
                "the profile is empty, or ends in a chamfer or a rounding. Add an element after it."
            );

    private static Point At(double diameter, double z) => new(Need.Finite(z), Need.Finite(diameter) / 2);

    private Turned Then(Contour next)
    {
        if (open is null)
            return new(Contour.Then(next));
        if (Contour.IsEmpty || next.IsEmpty)
            throw Misfit();
        Segment before = Contour.Segments[^1],
            after = next.Segments[0];
        if (Math.Abs(Corners.Turn(before, after)) < 0.01)
            return new(Contour.Then(next));
        var (piece, end, start) =
            open.Kind == CornerKind.Chamfer
                ? Corners.Chamfer(before, after, open.Size)
                : Corners.Round(before, after, open.Size) ?? throw Misfit();
        if (end is < -Negligible.Noise or > 1 || start is < 0 or > 1 + Negligible.Noise)
            throw Misfit();
        return new(
            new Contour([
                .. Contour.Segments.SkipLast(1),
                before.Part(0, end),
                piece,
                after.Part(start, 1),
                .. next.Segments.Skip(1),
            ])
        );
    }

    private RefusalException Misfit() =>
        new(
            "TRN003",
            $"the {open!.Kind.ToString().ToLowerInvariant()} at Z{Numbers.Format(Z)}, diameter "
                + $"{Numbers.Format(Diameter)}, does not fit. Make it smaller, and put it between two elements."
        );
}
