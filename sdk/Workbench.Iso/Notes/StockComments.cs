using System.Text.RegularExpressions;
using static Workbench.Iso.ToolNames;

namespace Workbench.Iso;

/// <summary>Gathers the stock from a header, which gives it over several lines.</summary>
internal sealed partial class StockComments
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const string Signed = $"-?{Number}";

    // In the units that the header has. Null means the program's.
    private Position? min;
    private Position? max;
    private bool? inches;

    // Vectric gives a size, and then where the zero lies on it, as shares of each side from the lower left corner.
    private Position? size;
    private Point? zeroShare;
    private double? zeroHeightShare;
    private Point zeroShift;
    private bool expectsSize;

    /// <summary>The first line that said anything of the stock; null if none has.</summary>
    public int? Line { get; private set; }

    /// <summary>Returns whether the comment was about the stock.</summary>
    public bool Read(string comment, int line)
    {
        var mayBeStock =
            expectsSize
            || comment.StartsWith("stock", StringComparison.OrdinalIgnoreCase)
            || comment.Contains("Material", StringComparison.OrdinalIgnoreCase)
            || comment.Contains("Origin", StringComparison.OrdinalIgnoreCase);
        if (!mayBeStock || !(ReadOwn(comment) || ReadCarbide(comment) || ReadVectric(comment)))
            return false;
        Line ??= line;
        return true;
    }

    /// <summary>In mm from the work zero; null unless the header has given both its size and its place.</summary>
    public Solid? Solid(bool programInches)
    {
        var low = min;
        var high = max;
        if (size is { } sides && zeroShare is { } share && zeroHeightShare is { } height)
        {
            low = new Position(zeroShift.X - share.X * sides.X, zeroShift.Y - share.Y * sides.Y, -height * sides.Z);
            high = low + sides;
        }
        if (low is not { } from || high is not { } to)
            return null;

        var unit = inches ?? programInches ? 25.4 : 1;
        try
        {
            return Sdk.Solid.Box(from.X * unit, from.Y * unit, from.Z * unit, to.X * unit, to.Y * unit, to.Z * unit);
        }
        catch (RefusalException)
        {
            // A comment never refuses a program. A stock of no size is no stock.
            return null;
        }
    }

    private static Position Triple(CaptureCollection numbers, int first = 0) =>
        new(Value(numbers[first]), Value(numbers[first + 1]), Value(numbers[first + 2]));

    /// <summary><c>Stock: X0 to 80, Y0 to 50, Z-10 to 0 mm</c>, as a posted program's summary has it.</summary>
    private bool ReadOwn(string comment)
    {
        if (Spans().Match(comment) is not { Success: true } spans)
            return false;
        min = Triple(spans.Groups["min"].Captures);
        max = Triple(spans.Groups["max"].Captures);
        inches = IsInch(spans.Groups["unit"]);
        return true;
    }

    /// <summary><c>stockMin:0.00mm, 0.00mm, -12.00mm</c>, and CutViewer's <c>STOCK/BLOCK,size,zero</c>.</summary>
    private bool ReadCarbide(string comment)
    {
        if (Corner().Match(comment) is { Success: true } corner)
        {
            var point = Triple(corner.Groups["number"].Captures);
            if (corner.Groups["end"].Value.Equals("min", StringComparison.OrdinalIgnoreCase))
                min = point;
            else
                max = point;
            inches = IsInch(corner.Groups["unit"]);
            return true;
        }
        if (Block().Match(comment) is not { Success: true } block)
            return false;

        // The corners say the same, and have a unit.
        if (min is null)
        {
            min = Triple(block.Groups["number"].Captures, first: 3) * -1;
            max = min + Triple(block.Groups["number"].Captures);
        }
        return true;
    }

    private bool ReadVectric(string comment)
    {
        bool Has(string word) => comment.Contains(word, StringComparison.OrdinalIgnoreCase);
        var isSizeLine = expectsSize || Has("Material Size");
        expectsSize = false;
        if (isSizeLine && Sides().Match(comment) is { Success: true } sides)
        {
            size = Triple(sides.Groups["number"].Captures);
            inches = IsInch(sides.Groups["unit"]);
        }
        else if (Has("Material Size"))
        {
            expectsSize = true;
        }
        else if (Has("XY Origin Position") && Shift().Match(comment) is { Success: true } shift)
        {
            zeroShift = new(Value(shift.Groups[1]), Value(shift.Groups[2]));
        }
        else if (Has("XY Origin"))
        {
            zeroShare =
                Share(Has("Left"), Has("Right"), Has("Cent")) is { } x
                && Share(Has("Bottom"), Has("Top"), Has("Cent")) is { } y
                    ? new(x, y)
                    : null;
        }
        else if (Has("Z Origin"))
        {
            zeroHeightShare = Share(Has("Table") || Has("Bed"), Has("Material Surface"), middle: false);
        }
        else
        {
            return false;
        }
        return true;
    }

    private static double? Share(bool start, bool end, bool middle) =>
        (start, end, middle) switch
        {
            (true, _, _) => 0,
            (_, true, _) => 1,
            (_, _, true) => 0.5,
            _ => null,
        };

    [GeneratedRegex(@"^stock(?<end>min|max):(?:\s*(?<number>-?[\d.]+)\s*(?<unit>mm|in)?\s*,?){3}", Options)]
    private static partial Regex Corner();

    [GeneratedRegex(@"^stock:(?: [XYZ](?<min>-?[\d.]+) to (?<max>-?[\d.]+),?){3} (?<unit>mm|inch)$", Options)]
    private static partial Regex Spans();

    [GeneratedRegex(@"^STOCK/BLOCK(?:\s*,\s*(?<number>-?[\d.]+)){6}", Options)]
    private static partial Regex Block();

    [GeneratedRegex(@"(?:\b[XYZ]\s*[=:]\s*(?<number>[\d.]+)\s*(?<unit>mm|inch)?[\s,]*){3}", Options)]
    private static partial Regex Sides();

    [GeneratedRegex($@"X:\s*({Signed})[\s,]*Y:\s*({Signed})", Options)]
    private static partial Regex Shift();
}
