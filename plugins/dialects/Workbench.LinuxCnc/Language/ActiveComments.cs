using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench.LinuxCnc;

/// <summary>Comments that do something, such as <c>(MSG, text)</c>.</summary>
internal static partial class ActiveComments
{
    public static void Run(ReadOnlySpan<byte> comment, Machine machine, Parameters parameters)
    {
        var scan = new Scanner(comment);
        if (Take(ref scan, "MSG"))
            machine.Message(Rest(scan));
        else if (
            Take(ref scan, "PRINT") || (Take(ref scan, "DEBUG") && parameters.Find(machine, Parameters.ShowsDebug) != 0)
        )
            machine.Message(Filled(Rest(scan), machine, parameters));
        else if (Take(ref scan, "ABORT"))
            throw RefusalException.Fatal(
                "NGC028",
                $"the program stops itself: {Filled(Rest(scan), machine, parameters)}"
            );
        else if (Take(ref scan, "LOGOPEN") || Take(ref scan, "LOGAPPEND") || scan.Take("PROBEOPEN"))
            machine.WarnOnce("NGC029", "this comment makes the machine write a file. None is written here.");
    }

    private static bool Take(ref Scanner scan, string keyword)
    {
        var ahead = scan;
        if (!ahead.Take(keyword) || !ahead.Take(','))
            return false;
        scan = ahead;
        return true;
    }

    private static string Rest(Scanner scan) => TextEncoding.Decode(scan.Rest).Trim();

    private static string Filled(string text, Machine machine, Parameters parameters)
    {
        var format = "F6";
        return Field()
            .Replace(text, field =>
            {
                if (field.Value[0] == '%')
                {
                    format = field.Value[1] switch
                    {
                        'd' => "F0",
                        'f' => "F4",
                        '.' => $"F{field.Value[2]}",
                        _ => "F6",
                    };
                    return "";
                }
                return parameters.Find(machine, NameIn(field))?.ToString(format, CultureInfo.InvariantCulture)
                    ?? "######";
            });
    }

    private static Variable NameIn(Match field) =>
        field.Groups["name"] is { Success: true } name
            ? name.Value.Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant()
            : int.Parse(field.ValueSpan[1..], CultureInfo.InvariantCulture);

    // A parameter, or the format of those that follow.
    [GeneratedRegex(@"#[0-9]{1,4}|#< *(?<name>[^> ][^>]*)>|%(d|f|lf|\.[0-9]f)")]
    private static partial Regex Field();
}
