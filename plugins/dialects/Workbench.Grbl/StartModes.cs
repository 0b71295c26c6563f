using System.Text.RegularExpressions;

namespace Workbench.Grbl;

/// <summary>
/// The modes that a program finds. The controller runs its start-up blocks, <c>$N0</c> and <c>$N1</c>, after every
/// reset, so a program that does not state its units or its work zero gets theirs.
/// </summary>
internal static partial class StartModes
{
    public const string Option = "startModes";

    private const string Firmware = "G0 G54 G17 G21 G90 G94 M5 M9";

    public static string Read(DialectOptions options)
    {
        const string Help = "The plane, units, work zero, distance mode and feed mode that the start-up blocks select.";
        if (options.Read(Option, "none", Help) is not { } setting)
            return Firmware;
        if (!string.IsNullOrWhiteSpace(Mode().Replace(setting.Value, "")))
            throw setting.Refuse("may only have G17 to G21, G54 to G59, G90, G91, G93 and G94");
        return string.Join(' ', [Firmware, .. In(setting.Value)]);
    }

    /// <summary>The modes that a block selects, in its order.</summary>
    public static IEnumerable<string> In(string block) =>
        Mode().Matches(block).Select(match => $"G{match.Groups[1].Value}");

    [GeneratedRegex(@"G\s*0*(1[7-9]|2[01]|5[4-9]|9[0134])(?![0-9.])", RegexOptions.IgnoreCase)]
    private static partial Regex Mode();
}
