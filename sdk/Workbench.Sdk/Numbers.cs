using System.Globalization;

namespace Workbench.Sdk;

/// <summary>Numbers as text: always with a point, whatever the user's locale.</summary>
public static class Numbers
{
    /// <summary>
    /// At most <paramref name="decimals"/> decimals, with no trailing zeros, exponent or negative zero.
    /// </summary>
    public static string Format(double value, int decimals = 4)
    {
        var text = value.ToString("F" + decimals.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        text = text.Contains('.') ? text.TrimEnd('0').TrimEnd('.') : text;
        return text == "-0" ? "0" : text;
    }

    /// <summary>Reads a finite number. A comma is never taken, as a decimal mark or between thousands.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
}
