using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Workbench.Cam;

/// <summary>Reads the outlines of an SVG file, with zero at the page's lower left corner and Y upwards.</summary>
internal sealed class SvgReader(Sketch sketch, XElement root)
{
    private static readonly XNamespace Inkscape = "http://www.inkscape.org/namespaces/inkscape", Link = "http://www.w3.org/1999/xlink";
    private static readonly (string Name, double Pixels)[] Units = [("px", 1), ("mm", 96 / 25.4), ("cm", 96 / 2.54), ("in", 96), ("pt", 96 / 72.0), ("pc", 16)];

    private readonly ILookup<string?, XElement> byId = root.Descendants().ToLookup(element => (string?)element.Attribute("id"));

    public static void Read(byte[] bytes, Sketch sketch, double? unit)
    {
        var root = Parse(bytes, sketch);
        if (root.Name.LocalName != "svg")
            throw Sketch.Fault("this is not an SVG drawing. Export it as one.");
        var box = SvgPath.List((string?)root.Attribute("viewBox") ?? "") is [_, _, var w, var h] ? new Point(w, h) : default;
        var (width, height) = (Size("width"), Size("height"));
        var page = new Point(width ?? (box.Y > 0 ? height * box.X / box.Y : null) ?? box.X, height ?? (box.X > 0 ? width * box.Y / box.X : null) ?? box.Y);
        var scale = unit ?? 25.4 / 96;
        new SvgReader(sketch, root).Draw(root, Affine.Scale(scale, -scale) * Affine.Shift((0, -page.Y)), page, "0", 0, page);

        double? Size(string name) => (string?)root.Attribute(name) is { } text && text != "auto" && !text.EndsWith('%') ? Length(root, name, 0) : null;
    }

    // Illustrator declares entities, so a DTD is read; but nothing outside the file is, and expansion is capped.
    private static XElement Parse(byte[] bytes, Sketch sketch)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        XmlReader Open() =>
            XmlReader.Create(new MemoryStream(bytes), new() { DtdProcessing = DtdProcessing.Parse, XmlResolver = null, MaxCharactersFromEntities = 1_000_000 });
        try
        {
            using (var scan = Open())
            {
                for (var elements = 0; scan.Read();)
                {
                    if (scan.NodeType == XmlNodeType.Element && ++elements > 1_000_000)
                        throw Sketch.Fault("the file has more than a million elements. Export the part alone.");
                    sketch.Spend(0, scan.Depth);
                    if (scan.NodeType == XmlNodeType.DocumentType && (scan.Value.Contains("SYSTEM") || scan.Value.Contains("PUBLIC")))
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

    private void Draw(XElement element, Affine map, Point view, string layer, int depth, Point? size = null)
    {
        sketch.Line = ((IXmlLineInfo)element).LineNumber;
        sketch.Spend(1 + element.Attributes().Sum(attribute => attribute.Value.Length) / 100, depth);
        var name = element.Name.LocalName;
        if (name == "defs" || name == "style")
            CheckStyles(element);
        if (element.Name.Namespace != root.Name.Namespace || (name == "symbol" && size is null)
            || name is "defs" or "style" or "title" or "desc" or "metadata" or "script"
            or "clipPath" or "mask" or "marker" or "pattern" or "filter" or "linearGradient" or "radialGradient")
            return;
        if (name == "g" && ((string?)element.Attribute(Inkscape + "groupmode") == "layer" || element.Parent == root))
            layer = (string?)element.Attribute(Inkscape + "label") ?? (string?)element.Attribute("id") ?? layer;
        if (Style(element, "display") == "none" || Style(element, "visibility") is "hidden" or "collapse")
        {
            sketch.Omit(layer, $"a hidden <{name}> is left out. Show it or delete it.");
            return;
        }
        foreach (var effect in (string[])["clip-path", "mask", "marker", "marker-start", "marker-mid", "marker-end", "transform-origin"])
            if (Style(element, effect) is not (null or "none"))
                sketch.Omit(layer, $"the {effect} of a <{name}> is not applied. Convert it to plain paths.");
        map *= SvgPath.Transform(Style(element, "transform") ?? "");
        if (name is "svg" or "symbol")
            (map, view) = Viewport(element, element == root ? map : map * Affine.Shift(Pair("x", "y")), size ?? Pair("width", "height", view));
        if (name is "svg" or "symbol" or "g" or "a" or "switch")
        {
            var children = name == "switch" ? element.Elements().Where(child => child.Attribute("requiredExtensions") is null).Take(1) : element.Elements();
            foreach (var child in children)
                Draw(child, map, view, layer, depth + 1);
        }
        else if (name == "use")
        {
            var link = (string?)element.Attribute("href") ?? (string?)element.Attribute(Link + "href") ?? "";
            if (link.StartsWith('#') && byId[link[1..]].FirstOrDefault() is { } used)
                Draw(used, map * Affine.Shift(Pair("x", "y")), view, layer, depth + 1,
                    Pair("width", "height", new(Length(used, "width", view.X) ?? view.X, Length(used, "height", view.Y) ?? view.Y)));
            else
                sketch.Omit(layer, $"'{link}' is not in this file, and is left out. Copy it into the drawing.");
        }
        else if (PathData(element, view) is { } data)
        {
            foreach (var contour in new SvgPath(data).Contours(map).Where(contour => !contour.IsEmpty))
                sketch.Add(layer, contour);
        }
        else
        {
            sketch.Omit(layer, $"a <{name}> is left out. Convert it to paths, or move it to another layer.");
        }

        Point Pair(string x, string y, Point fallback = default) => new(Length(element, x, view.X) ?? fallback.X, Length(element, y, view.Y) ?? fallback.Y);
    }

    private void CheckStyles(XElement element)
    {
        string[] telling = ["display", "visibility", "transform", "clip-path", "mask"];
        if (element.DescendantsAndSelf().Any(each => each.Name.LocalName == "style" && telling.Any(each.Value.Contains)))
            sketch.Omit(null, "a style sheet hides, clips or moves elements, and is not applied. Save the drawing with inline styles.");
    }

    private static (Affine Map, Point View) Viewport(XElement element, Affine map, Point size)
    {
        if ((string?)element.Attribute("viewBox") is not { } text)
            return (map, size);
        if (SvgPath.List(text) is not [var x, var y, > 0 and var width, > 0 and var height])
            throw Sketch.Fault("a viewBox needs four numbers and a size above zero. Save the file again.");
        var (fit, scale) = ((string?)element.Attribute("preserveAspectRatio") ?? "", new Point(size.X / width, size.Y / height));
        if (!fit.Contains("none"))
            scale = new Point(1, 1) * (fit.Contains("slice") ? Math.Max(scale.X, scale.Y) : Math.Min(scale.X, scale.Y));
        var slack = new Point((size.X - width * scale.X) * Share("xMin", "xMax"), (size.Y - height * scale.Y) * Share("YMin", "YMax"));
        return (map * Affine.Shift(slack) * Affine.Scale(scale.X, scale.Y) * Affine.Shift((-x, -y)), new(width, height));

        double Share(string min, string max) => fit.Contains(min) ? 0 : fit.Contains(max) ? 1 : 0.5;
    }

    /// <summary>A basic shape as the path that it stands for.</summary>
    private static string? PathData(XElement element, Point view)
    {
        double X(string name) => Length(element, name, view.X) ?? 0;
        double Y(string name) => Length(element, name, view.Y) ?? 0;
        var r = Length(element, "r", view.Length / Math.Sqrt(2));
        var (rx, ry) = (r ?? Length(element, "rx", view.X) ?? Y("ry"), r ?? Length(element, "ry", view.Y) ?? X("rx"));
        return element.Name.LocalName switch
        {
            "path" => (string?)element.Attribute("d") ?? "",
            "line" => FormattableString.Invariant($"M{X("x1")} {Y("y1")} {X("x2")} {Y("y2")}"),
            "polyline" or "polygon" =>
                (string?)element.Attribute("points") is { Length: > 0 } points ? $"M{points}{(element.Name.LocalName == "polygon" ? "Z" : "")}" : "",
            "circle" or "ellipse" => Rounded(X("cx") - rx, Y("cy") - ry, 2 * rx, 2 * ry, rx, ry),
            "rect" => Rounded(X("x"), Y("y"), X("width"), Y("height"), Math.Min(rx, X("width") / 2), Math.Min(ry, Y("height") / 2)),
            _ => null,
        };
    }

    private static string Rounded(double x, double y, double width, double height, double rx, double ry)
    {
        if (width < 0 || height < 0 || rx < 0 || ry < 0)
            throw Sketch.Fault("a size is negative. Save the file again.");
        var (arc, w, h) = (FormattableString.Invariant($"a{rx} {ry} 0 0 1 "), width - 2 * rx, height - 2 * ry);
        return width * height == 0
            ? ""
            : FormattableString.Invariant($"M{x + rx} {y}h{w}{arc}{rx} {ry}v{h}{arc}{-rx} {ry}h{-w}{arc}{-rx} {-ry}v{-h}{arc}{rx} {-ry}z");
    }

    private static string? Style(XElement element, string name) =>
        ((string?)element.Attribute("style"))?.Split(';').Select(rule => rule.Split(':', 2, StringSplitOptions.TrimEntries))
            .LastOrDefault(rule => rule.Length == 2 && rule[0] == name)?[1]
        ?? (string?)element.Attribute(name);

    private static double? Length(XElement element, string name, double whole)
    {
        if (((string?)element.Attribute(name))?.Trim() is not { Length: > 0 } text || text == "auto")
            return null;
        var (unit, pixels) = Units.Append((Name: "%", Pixels: whole / 100)).FirstOrDefault(each => text.EndsWith(each.Name, StringComparison.Ordinal), ("", 1));
        return Numbers.TryParse(text.AsSpan(0, text.Length - unit.Length), out var value)
            ? value * pixels
            : throw Sketch.Fault($"the {name} '{text}' is no length. Give it in mm, cm, in, pt, pc or px.");
    }
}
