using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Workbench.Scripting;

/// <summary>An interpolated string whose numbers a controller can read: with a point, and with no exponent.</summary>
[InterpolatedStringHandler]
public readonly struct GcodeText(int literalLength, int formattedCount)
{
    private readonly StringBuilder text = new(literalLength + 12 * formattedCount);

    public void AppendLiteral(string value) => text.Append(value);

    public void AppendFormatted<T>(T value, int alignment = 0, string? format = null)
    {
        var written =
            value is double or float or decimal && format is null
                ? WithPoint(Convert.ToDouble(value, CultureInfo.InvariantCulture))
                : (value as IFormattable)?.ToString(format, CultureInfo.InvariantCulture) ?? value?.ToString() ?? "";
        text.Append(alignment < 0 ? written.PadRight(-alignment) : written.PadLeft(alignment));
    }

    public override string ToString() => text.ToString();

    // Some controllers read X10 as ten thousandths, so even a whole value gets its point.
    private static string WithPoint(double value)
    {
        var digits = Numbers.Format(value, 9);
        return double.IsFinite(value) && !digits.Contains('.') ? digits + ".0" : digits;
    }
}
