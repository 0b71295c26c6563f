namespace Workbench.Pal;

/// <summary>
/// The program's coordinates: scaled, mirrored, turned and shifted, then inclined, and all from a stored zero point.
/// </summary>
internal sealed record PalCoordinates
{
    public const int MachineZero = 53;

    /// <summary>53 to 57.</summary>
    public int System { get; init; } = MachineZero;

    /// <summary>The program has selected <see cref="System"/> itself.</summary>
    public bool IsChosen { get; init; }

    /// <summary>The shift of G58 and G59, within the inclined plane if there is one.</summary>
    public Position Origin { get; init; }

    public double Turn { get; init; }

    public Plane TurnPlane { get; init; }

    public Point Mirror { get; init; } = new(1, 1);

    public double PlaneScale { get; init; } = 1;

    public double DepthScale { get; init; } = 1;

    /// <summary>The plane of G15, and the same with what G16 has added.</summary>
    public (Transform First, Transform Now)? Incline { get; init; }

    /// <summary>The shift that was in force when the plane was inclined.</summary>
    public Position Foot { get; init; }

    /// <summary>G15 IP0 is in force.</summary>
    public bool IsDirect { get; init; }

    public bool IsMirrored => Mirror.X * Mirror.Y < 0;

    public PalCoordinates Unmirrored => this with { Mirror = new(1, 1) };

    public PalCoordinates Unscaled => this with { PlaneScale = 1, DepthScale = 1 };

    public PalCoordinates Unshifted => Unmirrored with { Origin = default, Foot = default, Turn = 0 };

    /// <summary>The turn and the shift.</summary>
    public Transform Placement => Transform.Rotate(Turn, TurnPlane).Then(Transform.Shift(Origin));

    public static PalCoordinates Of(Machine machine) => machine.Recall<PalCoordinates>() ?? new();

    /// <summary>The scale and the mirror.</summary>
    public Transform Sizing(Plane plane)
    {
        var by = default(Position).With(plane, Mirror * PlaneScale).With(plane.Normal(), DepthScale);
        return Transform.Scale(by.X, by.Y, by.Z);
    }

    public void Apply(Machine machine)
    {
        machine.Remember(this);
        var placed = Placement.Then(Incline?.Now ?? Transform.Identity).Then(Transform.Shift(Foot));
        var correction = (Incline?.Now ?? Transform.Identity).Turn(Tools.Correction(machine));
        var transform = Sizing(machine.Setup.Plane).Then(placed).Then(Transform.Shift(correction));
        // Until a program names a zero point, and while G54 is the machine's zero anyway, a post may take it for G54.
        var zeros = machine.Coordinates.WorkOffsets;
        var isG54Set = zeros["G54"] != default && zeros.Systems.Contains("G54");
        var passesForG54 = System == MachineZero && !IsChosen && !isG54Set;
        machine.Coordinates = machine.Coordinates with
        {
            WorkSystem = passesForG54 ? "G54" : $"G{System}",
            // The shared instance lets consumers tell a plain frame by reference.
            Transform = transform == Transform.Identity ? Transform.Identity : transform,
        };
    }
}
