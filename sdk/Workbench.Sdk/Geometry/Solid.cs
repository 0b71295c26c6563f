namespace Workbench.Sdk;

/// <summary>A box, or a cylinder that fills one, in work coordinates.</summary>
/// <param name="Round">The cylinder's axis; null for a box.</param>
/// <param name="Bore">The diameter of a hole along that axis.</param>
public sealed record Solid(Position Min, Position Max, Axis? Round = null, double Bore = 0)
{
    public double Diameter => Max.Y - Min.Y;

    /// <summary>
    /// The number of sides of a prism within the cylinder, with a corner towards +X; 0 for the cylinder itself.
    /// </summary>
    public int Sides { get; private init; }

    private double AcrossFlats => Diameter * double.CosPi(1.0 / Sides);

    public static Solid Box(double x0, double y0, double z0, double x1, double y1, double z1) =>
        Checked(
            new(
                new(Math.Min(x0, x1), Math.Min(y0, y1), Math.Min(z0, z1)),
                new(Math.Max(x0, x1), Math.Max(y0, y1), Math.Max(z0, z1))
            )
        );

    /// <summary>Round stock on Z, as a lathe holds it.</summary>
    public static Solid Bar(double diameter, double z0, double z1, double bore = 0) =>
        Checked(
            Box(-diameter / 2, -diameter / 2, z0, diameter / 2, diameter / 2, z1) with
            {
                Round = Axis.Z,
                Bore = bore,
            }
        );

    /// <summary>
    /// Polygonal stock standing on Z, such as a hexagon bar, by the diameter of the circle within its flats.
    /// </summary>
    public static Solid Prism(int sides, double acrossFlats, double z0, double z1, double bore = 0) =>
        sides is >= 3 and <= 100
            ? Bar(acrossFlats / double.CosPi(1.0 / sides), z0, z1, bore) with
            {
                Sides = sides,
            }
            : throw new RefusalException("STK001", "a prism has from 3 to 100 sides. Check its numbers.");

    /// <summary>Round stock on X, as the A axis holds it.</summary>
    public static Solid Rod(double diameter, double x0, double x1, double bore = 0) =>
        Checked(
            Box(x0, -diameter / 2, -diameter / 2, x1, diameter / 2, diameter / 2) with
            {
                Round = Axis.X,
                Bore = bore,
            }
        );

    /// <summary>
    /// Reads <c>box:X0,Y0,Z0,X1,Y1,Z1</c>, <c>bar:DIAMETER,Z0,Z1</c> <c>rod:DIAMETER,X0,X1</c> or
    /// <c>prism:SIDES,ACROSS,Z0,Z1</c>. All but the box may add a bore.
    /// </summary>
    public static Solid Read(Setting setting)
    {
        var parts = setting.Value.Split([':', ','], StringSplitOptions.TrimEntries);
        var numbers = parts
            .Skip(1)
            .Select(part => Numbers.TryParse(part, out var number) ? number : double.NaN)
            .ToList();
        try
        {
            return (parts[0].ToLowerInvariant(), numbers) switch
            {
                ("box", [var x0, var y0, var z0, var x1, var y1, var z1]) => Box(x0, y0, z0, x1, y1, z1),
                ("bar", [> 0 and var diameter, var from, var to, ..] and { Count: < 5 }) => Bar(
                    diameter,
                    from,
                    to,
                    numbers.ElementAtOrDefault(3)
                ),
                ("rod", [> 0 and var diameter, var from, var to, ..] and { Count: < 5 }) => Rod(
                    diameter,
                    from,
                    to,
                    numbers.ElementAtOrDefault(3)
                ),
                ("prism", [var sides, > 0 and var size, var from, var to, ..] and { Count: < 6 })
                    when double.IsInteger(sides) => Prism((int)sides, size, from, to, numbers.ElementAtOrDefault(4)),
                _ => throw setting.Refuse(
                    "is not box:X0,Y0,Z0,X1,Y1,Z1, bar:DIAMETER,Z0,Z1, rod:DIAMETER,X0,X1 or prism:SIDES,ACROSS,Z0,Z1"
                ),
            };
        }
        catch (RefusalException refusal)
        {
            throw setting.Refuse($"will not do: {refusal.Message.TrimEnd('.')}");
        }
    }

    public Solid Shifted(in Position by) => this with { Min = Min + by, Max = Max + by };

    /// <summary>As <see cref="Read"/> takes it.</summary>
    public override string ToString()
    {
        double[] numbers = Round is { } axis
            ? [Diameter, Min[axis], Max[axis], .. Bore > 0 ? [Bore] : Array.Empty<double>()]
            : [Min.X, Min.Y, Min.Z, Max.X, Max.Y, Max.Z];
        if (Sides > 0)
            numbers = [Sides, AcrossFlats, .. numbers[1..]];
        var shape = Round switch
        {
            null => "box",
            _ when Sides > 0 => "prism",
            Axis.Z => "bar",
            _ => "rod",
        };
        return $"{shape}:{string.Join(',', numbers.Select(number => Numbers.Format(number, 3)))}";
    }

    /// <summary>How far a round solid's skin lies from its axis, in a direction that counts from X.</summary>
    internal double RadiusAt(double degrees)
    {
        if (Sides == 0)
            return Diameter / 2;
        var perSide = 360.0 / Sides;
        var fromFlat = Math.IEEERemainder(degrees - perSide / 2, perSide);
        return AcrossFlats / 2 / double.CosPi(fromFlat / 180);
    }

    private static Solid Checked(Solid solid)
    {
        var hasSize =
            solid.Max - solid.Min is
            { X: >= Negligible.Micron and < 1e6, Y: >= Negligible.Micron and < 1e6, Z: >= Negligible.Micron and < 1e6 };
        if (!(hasSize && solid.Bore >= 0 && solid.Bore < solid.Diameter))
            throw new RefusalException(
                "STK001",
                "the solid has no size, or a bore as wide as itself. Check its numbers."
            );
        return solid;
    }
}

/// <summary>As a marker's detail: the stock that the program is written for, in the coordinates in force.</summary>
public sealed record Blank(Solid Solid)
{
    /// <summary>Where it was read, as in "the comment at line 2"; null if the program itself declares it.</summary>
    internal string? NotedIn { get; init; }
}

/// <summary>
/// Something that the tool must not touch; also a marker's detail. <c>table</c> and <c>chuck</c> are those, and any
/// other name is a clamp.
/// </summary>
public sealed record Fixture(string Name, Solid Solid);
