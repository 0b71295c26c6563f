namespace Workbench.ManualGuide;

/// <summary>The way into a wall's path or out of it, and the letters of its three fields.</summary>
internal sealed record Lead(string Name, char KindLetter, char SizeLetter, char AngleLetter, Alarm Alarm)
{
    // In degrees: the last digit that the control stores.
    private const double LeastAngle = 0.001;

    private enum Kind
    {
        Arc = 1,
        Tangent,
        Square,
    }

    public static Lead In { get; } = new("in", 'P', 'R', 'A', Alarm.LeadIn);

    public static Lead Out { get; } = new("out", 'Q', 'X', 'Y', Alarm.LeadOut);

    public static Field[] Fields(bool arcsOnly) => [.. In.OwnFields(arcsOnly), .. Out.OwnFields(arcsOnly)];

    /// <summary>The lead away from a path's end.</summary>
    /// <param name="side">1 if the free side is on the path's left, else -1.</param>
    public Contour From(Contour path, int side, CycleWords words, bool arcsOnly)
    {
        var start = Contour.From(path.End);
        var size = words[SizeLetter];
        if (size == 0)
            return start;
        var onward = path.Segments[^1].DirectionAt(1);
        var aside = path.End + onward.Left * (side * size);
        return (arcsOnly ? Kind.Arc : (Kind)words[KindLetter]) switch
        {
            Kind.Arc => start.ArcAround(aside, side * words[AngleLetter]),
            Kind.Tangent => start.LineTo(path.End + onward * size),
            _ => start.LineTo(aside),
        };
    }

    public RefusalException CutsWall() =>
        Alarm.Raise($"the lead-{Name} would cut into the wall. Make {SizeLetter} smaller, or take another kind.");

    private Field[] OwnFields(bool arcsOnly) =>
        [
            arcsOnly
                ? Fixed(KindLetter, $"the lead-{Name} is an arc")
                : Menu(KindLetter, $"the lead-{Name}", Alarm, "arc", "tangent", "square to the wall"),
            Gap(SizeLetter, $"the radius or length of the lead-{Name}", Alarm),
            Angle(AngleLetter, $"the angle of the arc {Name}", LeastAngle, 180, Alarm).Or(90),
        ];
}
