namespace Workbench.Pal;

/// <summary>What QL asks to have measured.</summary>
internal readonly record struct Scope(int Number)
{
    public const string Address =
        "QL: measures the walls (1), the depth (2), both (3), with the corner radii (4), the lean (5) or lean "
        + "and angles (6); add 10 "
        + "to check the tolerances, and 100 for the corner radii";

    public bool Walls => Kind is not (0 or 2);

    public bool Depth => Kind >= 2;

    public bool Corners => Kind == 4 || Number > 100;

    public bool Lean => Kind >= 5;

    public bool Angles => Kind == 6;

    public bool ChecksTolerances => Number % 100 > 10;

    private int Kind => Number % 10;

    public static Scope Read(PalWords words, int fallback)
    {
        var number = words.Whole("QL", fallback, 0, 116);
        if (number != 0 && number % 100 is not ((>= 1 and <= 6) or (>= 11 and <= 16)))
            throw words.Wrong("QL", "Choose 0 to 6 or 11 to 16, perhaps with 100 added.");
        return new(number);
    }
}
