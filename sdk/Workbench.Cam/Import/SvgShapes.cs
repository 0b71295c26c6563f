using System.Xml.Linq;
using static System.FormattableString;

namespace Workbench.Cam;

/// <summary>SVG's lengths, and its basic shapes as the paths that they stand for.</summary>
internal static class SvgShapes
{
    public const double PixelsPerInch = 96;

    private static readonly (string Name, double Pixels)[] RealUnits =
    [
        ("mm", PixelsPerInch / 25.4),
        ("cm", PixelsPerInch / 2.54),
        ("in", PixelsPerInch),
        ("pt", PixelsPerInch / 72),
        ("pc", PixelsPerInch / 6),
    ];

    /// <summary>Null if the element is no shape.</summary>
    public static string? PathData(XElement element, Point view)
    {
        double X(string name) => Length(element, name, view.X) ?? 0;
        double Y(string name) => Length(element, name, view.Y) ?? 0;
        var radius = Length(element, "r", view.Length / Math.Sqrt(2));
        var rx = radius ?? Length(element, "rx", view.X) ?? Y("ry");
        var ry = radius ?? Length(element, "ry", view.Y) ?? X("rx");
        var points = (string?)element.Attribute("points");
        return element.Name.LocalName switch
        {
            "path" => (string?)element.Attribute("d") ?? "",
            "line" => Invariant($"M{X("x1")} {Y("y1")} {X("x2")} {Y("y2")}"),
            "polyline" or "polygon" when string.IsNullOrWhiteSpace(points) => "",
            "polyline" => $"M{points}",
            "polygon" => $"M{points}Z",
            "circle" or "ellipse" => Rounded(X("cx") - rx, Y("cy") - ry, 2 * rx, 2 * ry, rx, ry),
            "rect" => Rounded(
                X("x"),
                Y("y"),
                X("width"),
                Y("height"),
                Math.Min(rx, X("width") / 2),
                Math.Min(ry, Y("height") / 2)
            ),
            _ => null,
        };
    }

    /// <summary>An attribute in pixels; null if it is not given.</summary>
    /// <param name="whole">What 100 % is.</param>
    public static double? Length(XElement element, string name, double whole)
    {
        var text = ((string?)element.Attribute(name))?.Trim();
        if (text is null or "" or "auto")
            return null;
        (string Name, double Pixels)[] units = [.. RealUnits, ("%", whole / 100), ("px", 1), ("", 1)];
        var (unit, pixels) = units.First(each => text.EndsWith(each.Name, StringComparison.Ordinal));
        return Numbers.TryParse(text.AsSpan(0, text.Length - unit.Length), out var value)
            ? value * pixels
            : throw Sketch.Fault($"the {name} '{text}' is no length. Give it in mm, cm, in, pt, pc or px.");
    }

    public static bool HasRealUnit(XElement element, string name) =>
        (string?)element.Attribute(name) is { } text
        && RealUnits.Any(unit => text.TrimEnd().EndsWith(unit.Name, StringComparison.Ordinal));

    private static string Rounded(double x, double y, double width, double height, double rx, double ry)
    {
        if (width < 0 || height < 0 || rx < 0 || ry < 0)
            throw Sketch.Fault("a size is negative. Save the file again.");
        if (width * height == 0)
            return "";
        var arc = Invariant($"a{rx} {ry} 0 0 1 ");
        var across = width - 2 * rx;
        var down = height - 2 * ry;
        var topAndRight = Invariant($"M{x + rx} {y}h{across}{arc}{rx} {ry}v{down}{arc}{-rx} {ry}");
        var bottomAndLeft = Invariant($"h{-across}{arc}{-rx} {-ry}v{-down}{arc}{rx} {-ry}z");
        return topAndRight + bottomAndLeft;
    }
}
