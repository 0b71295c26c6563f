using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Workbench.Pal;

/// <summary>The texts of MSG and G48, with their fields for the date and for parameters.</summary>
internal static partial class Texts
{
    public static string Read(ref Scanner scan, Machine machine)
    {
        scan.Expect('"', "before the text");
        var length = scan.Rest.IndexOf((byte)'"');
        if (length < 0)
            throw scan.Refuse("SYN005", "'\"' is missing after the text.");
        var text = TextEncoding.Decode(scan.Rest[..length]);
        scan.At += length + 1;
        return Field().Replace(text, field => Fill(field.Groups[1].Value, machine) ?? field.Value);
    }

    private static string? Fill(string field, Machine machine)
    {
        var clock = field switch
        {
            "DD" => "dd",
            "MM" => "MM",
            "YY" => "yy",
            "YYYY" => "yyyy",
            "TIME24" => "HH:mm:ss",
            _ => null,
        };
        if (clock is not null)
            return DateTime.Now.ToString(clock, CultureInfo.InvariantCulture);
        if (Number().Match(field) is not { Success: true, Groups: var parts })
            return field.Contains('#')
                ? throw new RefusalException("PAL018", $"<{field}> is no number field. Write one as in <+0##.##,P1>.")
                : null;
        var scan = new Scanner(Encoding.UTF8.GetBytes(parts["name"].Value));
        var digits = parts["whole"].Length;
        var decimals = parts["decimals"].Length;
        var value = Math.Round(Formulas.ReadValue(ref scan, machine), decimals, MidpointRounding.AwayFromZero);
        var number =
            Math.Abs(value).ToString($"F{decimals}", CultureInfo.InvariantCulture)
            + (decimals == 0 ? parts["point"].Value : "");
        var sign =
            value < 0 ? "-"
            : parts["plus"].Success ? "+"
            : " ";
        var width = digits + parts["point"].Length + decimals;
        return parts["zero"].Success ? sign + number.PadLeft(width, '0') : (sign + number).PadLeft(width + 1);
    }

    [GeneratedRegex("<([^<>]*)>")]
    private static partial Regex Field();

    [GeneratedRegex(
        @"^(?<plus>\+)?(?<zero>0)?(?<whole>#+)(?:(?<point>\.)(?<decimals>#{0,15}))?"
            + @" *, *(?<name>[Pp](?:\d+|[A-Za-z]+|\(.*\))) *$"
    )]
    private static partial Regex Number();
}
