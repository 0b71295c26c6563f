using System.Text.RegularExpressions;
using static Workbench.Iso.ToolNames;

namespace Workbench.Iso;

/// <summary>
/// Reads the comments in which CAM programs describe a tool. There is one pattern for each way of writing it.
/// </summary>
internal static partial class ToolComments
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>The tool, and whether its CAM program also names each operation in a comment of its own.</summary>
    public static (NotedTool Tool, bool NamesOperations)? Read(string comment)
    {
        if (!MayDescribeTool(comment))
            return null;
        if ((ReadFusion(comment) ?? ReadMastercam(comment) ?? ReadCamBam(comment)) is { } listed)
            return (listed, true);
        return (ReadCutViewer(comment) ?? ReadDiameter(comment) ?? ReadNamed(comment)) is { } tool
            ? (tool, false)
            : null;
    }

    // Most comments are none of these, and most programs then need never load the patterns.
    private static bool MayDescribeTool(string text) =>
        text
            is ['T' or 't', >= '0' and <= '9', ..]
                or [>= '0' and <= '9', ' ', '=', ..]
                or [>= '0' and <= '9', >= '0' and <= '9', ' ', '=', ..]
        || text.Contains("tool", StringComparison.OrdinalIgnoreCase)
        || text.Contains("diameter", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// <c>T1 D=8 CR=0 TAPER=118deg - ZMIN=-2 - drill</c>, or on a lathe <c>T1 NR=0.8 - general turning</c>.
    /// </summary>
    private static NotedTool? ReadFusion(string comment)
    {
        if (Fusion().Match(comment) is not { Success: true } match)
            return null;
        var tool = Kind(
            comment.Contains(" - ", StringComparison.Ordinal)
                ? comment[(comment.LastIndexOf(" - ", StringComparison.Ordinal) + 3)..]
                : ""
        );
        if (tool.Name?.StartsWith("ZMIN", StringComparison.OrdinalIgnoreCase) == true)
            tool = new();
        if (match.Groups["nose"].Success)
            return new(NumberOf(match), new() { Name = tool.Name, NoseRadius = Value(match.Groups["nose"]) }, null);

        // A drill's taper is its point's whole angle. A mill's counts from its axis.
        var taper = Value(match.Groups["taper"]);
        var isDrill =
            tool.Shape == ToolShape.Drill
            || tool.Name?.Contains("drill", StringComparison.OrdinalIgnoreCase) == true
            || tool.Name?.Contains("sink", StringComparison.OrdinalIgnoreCase) == true;
        var angle = isDrill ? taper : 2 * taper;
        tool = Rounded(tool, Value(match.Groups["size"]), Value(match.Groups["corner"]));
        return new(
            NumberOf(match),
            tool.Shape is ToolShape.Vee or ToolShape.Drill && angle is >= 1 and < 180
                ? tool with
                {
                    Angle = angle,
                }
                : tool,
            null
        );
    }

    /// <summary>
    /// <c>1/2 FLAT ENDMILL TOOL - 1 DIA. OFF. - 1 LEN. - 1 DIA. - .5</c>, or <c>T1 | 1/2 FLAT ENDMILL | H1</c>.
    /// </summary>
    private static NotedTool? ReadMastercam(string comment)
    {
        if (Mastercam().Match(comment) is not { Success: true } match)
            return null;
        var name = $"{match.Groups["name"].Value} {match.Groups["more"].Value}".Trim();
        if (MastercamSize().Match(comment) is not { Success: true } size)
            return ToolNames.Read(NumberOf(match), name) ?? LeadingSize(NumberOf(match), name);
        return new(
            NumberOf(match),
            Rounded(Kind(name), Value(size.Groups["size"]), Value(size.Groups["corner"])),
            null
        );
    }

    // Its metric library names tools as in "10. FLAT ENDMILL".
    private static NotedTool LeadingSize(int? number, string name) =>
        new(
            number,
            Leading().Match(name) is { Success: true } size
                ? Rounded(Kind(name), Value(size.Groups[1]), 0)
                : Kind(name),
            null
        );

    /// <summary><c>T0 : 3.175</c>.</summary>
    private static NotedTool? ReadCamBam(string comment) =>
        CamBam().Match(comment) is { Success: true } match
            ? new(NumberOf(match), Rounded(new(), Value(match.Groups["size"]), 0), null)
            : null;

    /// <summary>
    /// <c>TOOL/MILL,diameter,corner,height,taper</c> and <c>TOOL/DRILL,diameter,angle,height</c>, as Carbide Create and
    /// CamBam write them for the viewer CutViewer.
    /// </summary>
    private static NotedTool? ReadCutViewer(string comment)
    {
        var parts = comment.Split(',', StringSplitOptions.TrimEntries);
        double Part(int index) => index < parts.Length && Numbers.TryParse(parts[index], out var value) ? value : 0;
        var kind = parts[0].ToUpperInvariant();
        if (kind == "TOOL/DRILL" && Part(1) > 0)
            return new(
                null,
                new()
                {
                    Shape = ToolShape.Drill,
                    Diameter = Part(1),
                    Angle = Part(2) is >= 1 and < 180 ? Part(2) : null,
                },
                null
            );
        if (kind != "TOOL/MILL")
            return null;

        // The diameter of a tapered tool is that of its tip.
        var width = Part(1) + 2 * Part(3) * double.TanPi(Part(4) / 180);
        if (Part(4) is >= 0.5 and < 90 && width > 2 * Part(1))
            return new(
                null,
                new()
                {
                    Shape = ToolShape.Vee,
                    Diameter = width,
                    Angle = 2 * Part(4),
                },
                null
            );
        return Part(1) > 0 ? new(null, Rounded(new(), Part(1), Part(2)), null) : null;
    }

    /// <summary>
    /// FreeCAD's <c>Compensated Tool Path. Diameter: 6.35</c>, which is always mm, and FlatCAM's <c>TOOL DIAMETER: 0.24
    /// mm</c>.
    /// </summary>
    private static NotedTool? ReadDiameter(string comment)
    {
        if (FreeCad().Match(comment) is { Success: true } path && Value(path.Groups[1]) > 0)
            return new(null, new() { Diameter = Value(path.Groups[1]) }, Inches: false);
        return Diameter().Match(comment) is { Success: true } match
            ? ToolNames.Read(null, match.Groups[1].Value)
            : null;
    }

    /// <summary>
    /// Vectric's <c>1 = End Mill {6 mm}</c>, Estlcam's <c>Change tool: End mill 3mm</c>, and what people write like
    /// them.
    /// </summary>
    private static NotedTool? ReadNamed(string comment)
    {
        if (Named().Match(comment) is not { Success: true } match || !NamesCutter(match.Groups["name"].Value))
            return null;
        return ToolNames.Read(NumberOf(match), match.Groups["name"].Value);
    }

    /// <summary>A tool with a diameter and the radius at its rim, which tells a ball from a bull nose.</summary>
    private static Tool Rounded(Tool tool, double diameter, double corner)
    {
        tool = tool with { Diameter = diameter is > 0 and < 1000 ? diameter : null };
        if (corner <= 0 || tool.Shape is ToolShape.Vee or ToolShape.Drill)
            return tool;
        return corner >= diameter / 2 - Negligible.Micron
            ? tool with
            {
                Shape = ToolShape.Ball,
            }
            : tool with
            {
                Shape = ToolShape.Bull,
                NoseRadius = corner,
            };
    }

    private static int? NumberOf(Match match) => match.Groups["tool"].Success ? (int)Value(match.Groups["tool"]) : null;

    [GeneratedRegex(
        $@"^T(?<tool>\d{{1,6}})\s.*?(?:\bD=(?<size>{Number})\s+CR=(?<corner>{Number})"
            + $@"(?:\s+TAPER=(?<taper>{Number}))?|\bNR=(?<nose>{Number}))",
        Options
    )]
    private static partial Regex Fusion();

    [GeneratedRegex(
        @"^(?:(?<name>.*?)\bTOOL - (?<tool>\d{1,6})\b(?<more>.*?)DIA\. OFF"
            + @"|T(?<tool>\d{1,6})\s*\|(?<name>[^|]*)\|"
            + $@"|T(?<tool>\d{{1,6}})\s.*\bDIA-{Number}(?<name>.*))",
        Options
    )]
    private static partial Regex Mastercam();

    [GeneratedRegex($@"\bDIA\.? ?- ?(?<size>{Number})(?:.*\bCORNER RAD\.? ?- ?(?<corner>{Number}))?", Options)]
    private static partial Regex MastercamSize();

    [GeneratedRegex($@"^({Number})\s+(?!DEG)", Options)]
    private static partial Regex Leading();

    [GeneratedRegex($@"^T(?<tool>\d{{1,6}}) : (?<size>{Number})$", Options)]
    private static partial Regex CamBam();

    [GeneratedRegex($@"^Compensated Tool Path\. Diameter: ({Number})", Options)]
    private static partial Regex FreeCad();

    [GeneratedRegex(@"^(?:tool|bit|cutter) diameter\s*[:=](.*)", Options)]
    private static partial Regex Diameter();

    [GeneratedRegex(
        @"^(?:(?:tool:?\s*)?T?(?<tool>\d{1,6})\s*[=:]|T(?<tool>\d{1,6})\s|(?:change )?tool(?: name)?\s*[:=]-?)"
            + "(?<name>.+)",
        Options
    )]
    private static partial Regex Named();
}
