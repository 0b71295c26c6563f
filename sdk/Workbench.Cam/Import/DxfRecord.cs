using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Workbench.Cam;

/// <summary>One entity, table row or section head of a DXF file: its group codes and their values.</summary>
internal sealed partial record DxfRecord(string Type, int Line)
{
    public List<(int Code, string Value)> Groups { get; } = [];

    /// <summary>A polyline's vertices, or a block's entities.</summary>
    public List<DxfRecord> Children { get; } = [];

    public string Name => Text(2) ?? "";

    public bool IsInvisible => this[60] == 1;

    public bool IsOnPaper => this[67] != 0;

    /// <summary>The normal of its plane leans away from Z.</summary>
    public bool IsTilted => PointAt(210).Length > Negligible.Drift;

    public bool FacesDown => this[230, 1] < 0;

    public double this[int code, double fallback = 0] => Text(code) is { } text ? Number(text) : fallback;

    public static double Number(string text) =>
        Numbers.TryParse(text, out var value)
            ? value
            : throw Sketch.Fault($"'{text[..Math.Min(text.Length, 40)]}' is not a number. Export the file again.");

    public static List<DxfRecord> Parse(byte[] bytes, Sketch sketch)
    {
        if (bytes.AsSpan().StartsWith("AutoCAD Binary DXF"u8))
            throw Sketch.Fault("this is a binary DXF file. Save it as ASCII DXF.");
        if (Math.Max(bytes.AsSpan().Count((byte)'\n'), bytes.AsSpan().Count((byte)'\r')) > 10_000_000)
            throw Sketch.Fault("the file has more than ten million lines. Export the part alone.");
        using var reader = new StreamReader(new MemoryStream(bytes), EncodingOf(bytes));
        var records = new List<DxfRecord>();
        for (
            sketch.Line = 1;
            reader.ReadLine() is { } first && reader.ReadLine()?.Trim() is { } value;
            sketch.Line += 2
        )
        {
            if (!int.TryParse(first, CultureInfo.InvariantCulture, out var code))
                throw Sketch.Fault("a DXF group code should stand here. Save the drawing as ASCII DXF.");
            if (code == 0 && value == "EOF")
                return records;
            if (code == 0)
                records.Add(new(value.ToUpperInvariant(), sketch.Line + 1));
            else if (records.Count > 0)
                records[^1].Groups.Add((code, Unescaped(value)));
        }
        return records is [.., { Type: "ENDSEC" }]
            ? records
            : throw Sketch.Fault("the file ends too soon. Export it again.");
    }

    public string? Text(int code) => Groups.Find(group => group.Code == code).Value;

    public Point PointAt(int code) => new(this[code], this[code + 10]);

    public double[] All(int code) =>
        [.. Groups.Where(group => group.Code == code).Select(group => Number(group.Value))];

    public Point[] Points(int code) =>
        All(code).Length == All(code + 10).Length
            ? [.. All(code).Zip(All(code + 10), (x, y) => new Point(x, y))]
            : throw Sketch.Fault($"a point of this {Type} lacks a coordinate. Export the file again.");

    public bool HasFlag(int mask) => ((int)this[70] & mask) != 0;

    private static string Unescaped(string value) =>
        value.Contains('\\')
            ? Escape().Replace(value, match => ((char)Convert.ToInt32(match.Groups[1].Value, 16)).ToString())
            : value;

    private static Encoding EncodingOf(byte[] bytes)
    {
        const int Western = 1252,
            HeaderBytes = 20_000;
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8;
        var named = CodePage().Match(Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, HeaderBytes)));
        var page = named.Success ? int.Parse(named.Groups[1].Value, CultureInfo.InvariantCulture) : Western;
        return CodePagesEncodingProvider.Instance.GetEncoding(page)
            ?? CodePagesEncodingProvider.Instance.GetEncoding(Western)!;
    }

    [GeneratedRegex(@"\\U\+([0-9A-Fa-f]{4})")]
    private static partial Regex Escape();

    [GeneratedRegex(@"\$DWGCODEPAGE\s+3\s+(?:ANSI_|DOS)([1-9][0-9]{2,3})", RegexOptions.IgnoreCase)]
    private static partial Regex CodePage();
}
