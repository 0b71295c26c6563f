using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Workbench.Cam;

/// <summary>
/// The styles of an SVG file: inline, as attributes, and in the plain class rules that drawing programs write.
/// </summary>
internal sealed partial class SvgStyles
{
    private static readonly string[] ChangesGeometry = ["display", "visibility", "transform", "clip-path", "mask"];

    private readonly Dictionary<string, List<(int Order, string Declarations)>> rulesByClass = [];
    private readonly Dictionary<(string Classes, string Name), string?> known = [];
    private readonly bool hasOtherPaintRules;

    public SvgStyles(XElement root)
    {
        var sheets = string.Join(
            '\n',
            root.Descendants().Where(element => element.Name.LocalName == "style").Select(sheet => sheet.Value)
        );
        HasUnappliedRules = sheets.Contains("@media") && ChangesGeometry.Any(sheets.Contains);
        foreach (var (order, rule) in sheets.Split('}').Index())
        {
            if (rule.Split('{', 2) is not [var selectors, var declarations])
                continue;
            foreach (var selector in selectors.Split(',', StringSplitOptions.TrimEntries))
            {
                if (ClassSelector().IsMatch(selector))
                {
                    rulesByClass.TryAdd(selector[1..], []);
                    rulesByClass[selector[1..]].Add((order, declarations));
                    continue;
                }
                HasUnappliedRules |= ChangesGeometry.Any(declarations.Contains);
                hasOtherPaintRules |= declarations.Contains("fill") || declarations.Contains("stroke");
            }
        }
    }

    /// <summary>Whether a rule that is not applied hides, clips or moves elements.</summary>
    public bool HasUnappliedRules { get; }

    /// <summary>An element's own value of a property; null if it has none.</summary>
    public string? Of(XElement element, string name) =>
        Declared((string?)element.Attribute("style"), name)
        ?? ByClass(element, name)
        ?? (string?)element.Attribute(name);

    /// <summary>
    /// Whether an element is certain to have neither a fill nor a stroke, as the frame of an artboard or an icon has.
    /// </summary>
    /// <param name="lineage">The element, and then all that it inherits from.</param>
    public bool IsUnpainted(IEnumerable<XElement> lineage)
    {
        string? Inherited(string name) =>
            lineage.Select(element => Of(element, name)).FirstOrDefault(value => value is not (null or "inherit"));
        return !hasOtherPaintRules && Inherited("fill") == "none" && Inherited("stroke") is null or "none";
    }

    private static string? Declared(string? declarations, string name) =>
        declarations
            ?.Split(';')
            .Select(declaration => declaration.Split(':', 2, StringSplitOptions.TrimEntries))
            .LastOrDefault(pair => pair.Length == 2 && pair[0] == name)
            ?[1].Replace("!important", "")
            .TrimEnd();

    private string? ByClass(XElement element, string name)
    {
        if ((string?)element.Attribute("class") is not { } classes)
            return null;
        if (known.TryGetValue((classes, name), out var value))
            return value;
        var rules = classes
            .Split()
            .Distinct()
            .SelectMany(each => rulesByClass.GetValueOrDefault(each) ?? [])
            .OrderByDescending(rule => rule.Order);
        return known[(classes, name)] = rules
            .Select(rule => Declared(rule.Declarations, name))
            .FirstOrDefault(found => found is not null);
    }

    [GeneratedRegex(@"^\.[\w-]+$")]
    private static partial Regex ClassSelector();
}
