using System.Text.RegularExpressions;

namespace Workbench.Fanuc;

/// <summary>What marks a program as a Fanuc's, and as a mill's or a lathe's.</summary>
internal static partial class Recognition
{
    public static string? Mill(string opening) =>
        Turning().IsMatch(Bare(opening)) ? null : Family(opening) ?? Has(Milling(), opening);

    public static string? Lathe(string opening) =>
        Has(Turning(), opening) is { } sign && (Family(opening) is not null || Turret().IsMatch(Bare(opening)))
            ? sign
            : null;

    private static string? Family(string opening) =>
        Signs.Names(opening, "Fanuc", "Haas", "WinNC") ?? Has(Language(), opening);

    private static string? Has(Regex sign, string opening) =>
        sign.Match(Bare(opening)) is { Success: true } found ? $"it has {found.Value.Trim()}" : null;

    private static string Bare(string opening) => Comments().Replace(opening, "").ToUpperInvariant();

    [GeneratedRegex(@"\([^)\n]*\)?|;.*")]
    private static partial Regex Comments();

    [GeneratedRegex(@"^[O:]\d+(?= *$)|GOTO *\d+|(?<=\] *)DO *[123]|G6[56] *P\d+", RegexOptions.Multiline)]
    private static partial Regex Language();

    [GeneratedRegex(@"G54\.1 *P\d+|G154 *P\d+|M29(?= *S)|G51\.1|G68(?= *[XR])")]
    private static partial Regex Milling();

    [GeneratedRegex(@"T\d{4}(?![\d.]| *M0?6(?!\d))|G(50|92) *S\d+|G28 *[UW]0|G7[0-5] *P\d+ *Q\d+")]
    private static partial Regex Turning();

    [GeneratedRegex(@"T\d{4}(?![\d.])")]
    private static partial Regex Turret();
}
