using System.Globalization;
using System.Numerics;
using System.Text;
using System.Xml;

namespace Workbench.Rendering;

internal sealed class SvgCanvas : Canvas
{
    private const string Namespace = "http://www.w3.org/2000/svg";
    private readonly XmlWriter xml;
    private readonly StringBuilder path = new();
    private Pen pen;
    private int clips;

    public SvgCanvas(Stream stream, int width, int height)
    {
        xml = XmlWriter.Create(stream, new() { Indent = true, Encoding = new UTF8Encoding(false) });
        Open(
            "svg",
            ("width", width),
            ("height", height),
            ("viewBox", $"0 0 {width} {height}"),
            ("font-family", "sans-serif"),
            ("stroke-linecap", "round"),
            ("stroke-linejoin", "round")
        );
    }

    public override void Fill(Box box, uint color)
    {
        Open(
            "rect",
            ("x", box.Left),
            ("y", box.Top),
            ("width", box.Size.X),
            ("height", box.Size.Y),
            ("fill", Hex(color))
        );
        xml.WriteEndElement();
    }

    public override void Polyline(ReadOnlySpan<Vector2> points, Pen pen)
    {
        // Lines of one pen share an element, up to a length that every viewer takes.
        if (pen != this.pen || path.Length > 50_000)
            EndPath();
        this.pen = pen;
        for (var i = 0; i < points.Length; i++)
            path.Append(CultureInfo.InvariantCulture, $"{(i == 0 ? 'M' : 'L')}{points[i].X:0.##} {points[i].Y:0.##}");
    }

    public override void Text(string text, Vector2 at, float size, uint color, Anchor anchor = Anchor.Start)
    {
        Open(
            "text",
            ("x", at.X),
            ("y", at.Y),
            ("font-size", size),
            ("fill", Hex(color)),
            ("text-anchor", anchor.ToString().ToLowerInvariant())
        );
        xml.WriteString(
            string.Concat(
                text.EnumerateRunes()
                    .Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? "?" : rune.ToString())
            )
        );
        xml.WriteEndElement();
    }

    public override void Clipped(Box box, Action draw)
    {
        var id = $"clip{++clips}";
        Open("clipPath", ("id", id));
        Fill(box, 0);
        xml.WriteEndElement();
        Open("g", ("clip-path", $"url(#{id})"));
        draw();
        EndPath();
        xml.WriteEndElement();
    }

    public override void Dispose() => xml.Dispose();

    protected override void Finish()
    {
        EndPath();
        xml.WriteEndDocument();
    }

    private void EndPath()
    {
        if (path.Length == 0)
            return;
        var data = path.ToString();
        path.Clear();
        Open("path", ("fill", "none"), ("stroke", Hex(pen.Color)), ("stroke-width", pen.Width), ("d", data));
        if (pen.Dashed)
            xml.WriteAttributeString("stroke-dasharray", "5 5");
        xml.WriteEndElement();
    }

    private void Open(string name, params ReadOnlySpan<(string Name, object Value)> attributes)
    {
        EndPath();
        xml.WriteStartElement(name, Namespace);
        foreach (var (key, value) in attributes)
            xml.WriteAttributeString(
                key,
                value is float number
                    ? Numbers.Format(number, 2)
                    : Convert.ToString(value, CultureInfo.InvariantCulture)
            );
    }

    private static string Hex(uint color) => $"#{color:x6}";
}
