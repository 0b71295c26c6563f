using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Workbench.Cam;

/// <summary>Reads the outlines of an SVG file, with zero at the page's lower left corner and Y upwards.</summary>
internal sealed class SvgReader(Sketch sketch, XElement root)
{
    private static readonly XNamespace Inkscape = "http://www.inkscape.org/namespaces/inkscape",
        Link = "http://www.w3.org/1999/xlink";
    private static readonly string[] Effects =
    [
        "clip-path",
        "mask",
        "marker",
        "marker-start",
        "marker-mid",
        "marker-end",
        "transform-origin",
    ];

    private static readonly HashSet<string> NeverDrawn =
    [
        "defs",
        "style",
        "title",
        "desc",
        "metadata",
        "script",
        "clipPath",
        "mask",
        "marker",
        "pattern",
        "filter",
        "linearGradient",
        "radialGradient",
    ];

    private readonly ILookup<string?, XElement> byId = root.Descendants()
        .ToLookup(element => (string?)element.Attribute("id"));
    private readonly SvgStyles styles = new(root);

    /// <summary>The element that is being drawn, and then those that led to it.</summary>
    private readonly Stack<XElement> lineage = [];

    public static void Read(byte[] bytes, Sketch sketch, double? unit)
    {
        var root = Parse(bytes, sketch);
        if (root.Name.LocalName != "svg")
            throw Sketch.Fault("this is not an SVG drawing. Export it as one.");
        if (unit is null && !HasRealSize(root))
            sketch.Omit(
                null,
                "the file is in pixels, and is read at 96 an inch. "
                    + "Illustrator means 72, and Inkscape before 0.92 means 90. "
                    + "Load it with the mm of a pixel, as in unit: 25.4 / 72."
            );
        var reader = new SvgReader(sketch, root);
        if (reader.styles.HasUnappliedRules)
            sketch.Omit(
                null,
                "a style sheet hides, clips or moves elements, and is not applied. Save the drawing with inline styles."
            );
        var page = PageSize(root);
        var scale = unit ?? 25.4 / SvgShapes.PixelsPerInch;
        reader.Draw(root, new(Affine.Scale(scale, -scale) * Affine.Shift((0, -page.Y)), page, "0"), page);
    }

    // Without a viewBox the coordinates are pixels, whatever the unit of the page.
    private static bool HasRealSize(XElement root) =>
        root.Attribute("viewBox") is not null
        && (SvgShapes.HasRealUnit(root, "width") || SvgShapes.HasRealUnit(root, "height"));

    private static Point PageSize(XElement root)
    {
        double? Given(string name) =>
            (string?)root.Attribute(name) is [.., '%'] ? null : SvgShapes.Length(root, name, 0);
        var box = SvgPath.List((string?)root.Attribute("viewBox") ?? "") is [_, _, var across, var down]
            ? new Point(across, down)
            : default;
        return (Given("width"), Given("height")) switch
        {
            ({ } width, { } height) => new(width, height),
            ({ } width, null) => new(width, box.X > 0 ? width * box.Y / box.X : box.Y),
            (null, { } height) => new(box.Y > 0 ? height * box.X / box.Y : box.X, height),
            _ => box,
        };
    }

    // Illustrator declares entities, so a DTD is read; but nothing outside the file is, and expansion is capped.
    private static XElement Parse(byte[] bytes, Sketch sketch)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        XmlReader Open() =>
            XmlReader.Create(
                new MemoryStream(bytes),
                new()
                {
                    DtdProcessing = DtdProcessing.Parse,
                    XmlResolver = null,
                    MaxCharactersFromEntities = 1_000_000,
                }
            );
        try
        {
            using (var scan = Open())
            {
                for (var elements = 0; scan.Read(); )
                {
                    if (scan.NodeType == XmlNodeType.Element && ++elements > 1_000_000)
                        throw Sketch.Fault("the file has more than a million elements. Export the part alone.");
                    sketch.Spend(0, scan.Depth);
                    if (
                        scan.NodeType == XmlNodeType.DocumentType
                        && (scan.Value.Contains("SYSTEM") || scan.Value.Contains("PUBLIC"))
                    )
                        sketch.Omit(null, "an entity in another file is left out. Save the drawing as plain SVG.");
                }
            }
            using var reader = Open();
            return XDocument.Load(reader, LoadOptions.SetLineInfo).Root!;
        }
        catch (XmlException fault)
        {
            sketch.Line = fault.LineNumber;
            throw Sketch.Fault($"the XML is faulty: {fault.Message} Save the file again.");
        }
    }

    /// <param name="size">Of the viewport, for the root and for what a <c>use</c> draws.</param>
    private void Draw(XElement element, Scope scope, Point? size = null)
    {
        sketch.Line = ((IXmlLineInfo)element).LineNumber;
        sketch.Spend(1 + element.Attributes().Sum(attribute => attribute.Value.Length) / 100, lineage.Count);
        var name = element.Name.LocalName;
        if (
            element.Name.Namespace != root.Name.Namespace
            || NeverDrawn.Contains(name)
            || (name == "symbol" && size is null)
        )
            return;
        var layer = LayerName(element) ?? scope.Layer;
        if (styles.Of(element, "display") == "none" || styles.Of(element, "visibility") is "hidden" or "collapse")
        {
            sketch.Omit(layer, $"a hidden <{name}> is left out. Show it or delete it.");
            return;
        }
        foreach (var effect in Effects.Where(effect => styles.Of(element, effect) is not (null or "none")))
            sketch.Omit(layer, $"the {effect} of a <{name}> is not applied. Convert it to plain paths.");
        scope = new(scope.Map * SvgPath.Transform(styles.Of(element, "transform") ?? ""), scope.View, layer);
        if (name is "svg" or "symbol")
            scope = Viewport(element, scope, size ?? scope.Pair(element, "width", "height", scope.View));

        lineage.Push(element);
        if (name is "svg" or "symbol" or "g" or "a" or "switch")
            DrawChildren(element, scope);
        else if (name == "use")
            DrawCopy(element, scope);
        else
            DrawShape(element, scope);
        lineage.Pop();
    }

    private string? LayerName(XElement element)
    {
        var isLayer =
            element.Name.LocalName == "g"
            && (element.Parent == root || (string?)element.Attribute(Inkscape + "groupmode") == "layer");
        return isLayer ? (string?)element.Attribute(Inkscape + "label") ?? (string?)element.Attribute("id") : null;
    }

    private void DrawChildren(XElement group, Scope scope)
    {
        var children = group.Elements();
        if (group.Name.LocalName == "switch")
            children = children.Where(child => child.Attribute("requiredExtensions") is null).Take(1);
        foreach (var child in children)
            Draw(child, scope);
    }

    private void DrawCopy(XElement use, Scope scope)
    {
        var link = (string?)use.Attribute("href") ?? (string?)use.Attribute(Link + "href") ?? "";
        if (!link.StartsWith('#') || byId[link[1..]].FirstOrDefault() is not { } original)
        {
            sketch.Omit(scope.Layer, $"'{link}' is not in this file, and is left out. Copy it into the drawing.");
            return;
        }
        var size = scope.Pair(use, "width", "height", scope.Pair(original, "width", "height", scope.View));
        Draw(original, scope with { Map = scope.Map * Affine.Shift(scope.Pair(use, "x", "y")) }, size);
    }

    private void DrawShape(XElement element, Scope scope)
    {
        if (SvgShapes.PathData(element, scope.View) is not { } data)
        {
            sketch.Omit(
                scope.Layer,
                $"a <{element.Name.LocalName}> is left out. Convert it to paths, or move it to another layer."
            );
            return;
        }
        // An unseen frame round a part would turn the part into its hole.
        if (styles.IsUnpainted(lineage))
        {
            sketch.Omit(
                scope.Layer,
                $"a <{element.Name.LocalName}> with no fill and no stroke is left out. Give it one, or delete it."
            );
            return;
        }
        foreach (var contour in new SvgPath(data).Contours(scope.Map).Where(contour => !contour.IsEmpty))
            sketch.Add(scope.Layer, contour);
    }

    private Scope Viewport(XElement element, Scope outer, Point size)
    {
        var map = element == root ? outer.Map : outer.Map * Affine.Shift(outer.Pair(element, "x", "y"));
        if ((string?)element.Attribute("viewBox") is not { } text)
            return new(map, size, outer.Layer);
        if (SvgPath.List(text) is not [var x, var y, > 0 and var width, > 0 and var height])
            throw Sketch.Fault("a viewBox needs four numbers and a size above zero. Save the file again.");
        var fit = (string?)element.Attribute("preserveAspectRatio") ?? "";
        var scale = new Point(size.X / width, size.Y / height);
        if (!fit.Contains("none"))
            scale = new Point(1, 1) * (fit.Contains("slice") ? Math.Max(scale.X, scale.Y) : Math.Min(scale.X, scale.Y));
        var slack = new Point(
            (size.X - width * scale.X) * Share("xMin", "xMax"),
            (size.Y - height * scale.Y) * Share("YMin", "YMax")
        );
        return new(
            map * Affine.Shift(slack) * Affine.Scale(scale.X, scale.Y) * Affine.Shift((-x, -y)),
            new(width, height),
            outer.Layer
        );

        double Share(string min, string max)
        {
            if (fit.Contains(min))
                return 0;
            return fit.Contains(max) ? 1 : 0.5;
        }
    }

    /// <summary>What an element takes over from those round it.</summary>
    /// <param name="View">The size that percentages count from.</param>
    private readonly record struct Scope(Affine Map, Point View, string Layer)
    {
        public Point Pair(XElement element, string x, string y, Point fallback = default) =>
            new(SvgShapes.Length(element, x, View.X) ?? fallback.X, SvgShapes.Length(element, y, View.Y) ?? fallback.Y);
    }
}
