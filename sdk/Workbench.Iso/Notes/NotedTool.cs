namespace Workbench.Iso;

/// <summary>
/// A tool as a comment or a tool file describes it. Its sizes are still in the units that they were written in.
/// </summary>
/// <param name="Number">Null if the text does not say which tool it means.</param>
/// <param name="Inches">Null if the sizes are in the program's units, which a header comes too early to know.</param>
internal sealed record NotedTool(int? Number, Tool Tool, bool? Inches)
{
    // Few cutters are wider than this many inches, so a larger number in an inch program was written in mm.
    private const double WidestInchTool = 6;

    /// <summary>As in "the comment at line 2".</summary>
    public string Source { get; init; } = "";

    public int? Line { get; init; }

    /// <summary>The tool in mm. A pitch comes from a thread's name, and is in mm already.</summary>
    public Tool InMm(bool programInches)
    {
        var unit = Inches ?? (programInches && !(Tool.Diameter > WidestInchTool)) ? 25.4 : 1;
        return Tool with
        {
            Diameter = Tool.Diameter * unit,
            NoseRadius = Tool.NoseRadius * unit,
            Flute = Tool.Flute * unit,
            Offset = Tool.Offset * unit,
        };
    }
}
