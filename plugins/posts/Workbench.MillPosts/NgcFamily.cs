using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench.MillPosts;

/// <summary>What LinuxCNC has, and Grbl took from it.</summary>
internal static partial class NgcFamily
{
    private static readonly string[] AllSystems = ["G54", "G55", "G56", "G57", "G58", "G59", "G59.1", "G59.2", "G59.3"];

    /// <param name="systems">How many work systems it has.</param>
    public static PostFormat Format(int systems) =>
        new()
        {
            End = "M2",
            InverseTime = "G93",
            WorkSystem = name => Array.IndexOf(AllSystems, name, 0, systems) >= 0 ? name : null,
            SetZero = set =>
                (set.Kind, Array.IndexOf(AllSystems, set.System, 0, systems) + 1) switch
                {
                    (ZeroKind.Shifted, _) => "G92",
                    (ZeroKind.Unshifted, _) => "G92.1",
                    (ZeroKind.Moved, _) or (_, 0) => null,
                    var (kind, number) => $"G10 L{(kind == ZeroKind.Stored ? 2 : 20)} P{number}",
                },
            MachineMove = reference =>
                reference switch
                {
                    Reference.Home => "G28",
                    Reference.SecondHome => "G30",
                    _ => "G53",
                },
            StoreHome = home => home == Reference.Home ? "G28.1" : "G30.1",
            Probe = probing => $"G38.{(probing.Towards ? 2 : 4) + (probing.MustTrip ? 0 : 1)}",
            Comment = text => Command().IsMatch(text) ? $"(- {text})" : $"({text})",
            Message = text => $"(MSG, {text})",
        };

    /// <summary>G40 to G42, with the table's row in D.</summary>
    public static string Compensation(Side side, int entry) =>
        side switch
        {
            Side.Left => $"G41 D{entry}",
            Side.Right => $"G42 D{entry}",
            _ => "G40",
        };

    /// <summary>The 2 of <c>digital2</c>; null if the name is of another kind.</summary>
    public static int? NumberOf(string name, string kind) =>
        name.StartsWith(kind, StringComparison.Ordinal)
        && int.TryParse(name.AsSpan(kind.Length), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    // Comments such as (ABORT, ...) and (PROBEOPEN file) are commands.
    [GeneratedRegex("^(?:[a-z ]+,|probe *(?:open|close)|log *(?:open|close|append))", RegexOptions.IgnoreCase)]
    private static partial Regex Command();
}
