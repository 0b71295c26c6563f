namespace Workbench.Pal;

/// <summary>G28, which keeps its values from P8100 on, and the check of a measurement against them.</summary>
internal static class Tolerances
{
    public const int FirstParameter = 8100;

    // The numbers of QT.
    private const int OnlyMeasure = 0,
        Warn = 1,
        Stop = 2;

    // In the order of their parameters, after QL.
    private static readonly string[] Addresses = (
        "QL DX DY DZ DXMIN DXMAX DYMIN DYMAX DZMIN DZMAX DR DRZ DL DB DLZ DBZ DRMIN DRMAX DRZMIN DRZMAX DLMIN "
        + "DLMAX DLZMIN DLZMAX "
        + "DBMIN DBMAX DBZMIN DBZMAX DAV DAH DAVMIN DAVMAX DAHMIN DAHMAX"
    ).Split(' ');

    private static readonly (string Address, string Of)[] Kinds =
    [
        ("DX", "X"),
        ("DY", "Y"),
        ("DZ", "Z"),
        ("DR", "the radius"),
        ("DRZ", "the boss's radius"),
        ("DL", "the length"),
        ("DB", "the width"),
        ("DLZ", "the boss's length"),
        ("DBZ", "the boss's width"),
        ("DAV", "a wall's lean"),
        ("DAH", "a side's angle"),
    ];

    public static Code Code { get; } =
        Rows.Of(
            "G28",
            Rules.Alone,
            "Sets the tolerances that measurements are checked against. It is no move home.",
            "G28 QL3 QT1 DX0.05 DR0.02",
            $"{Scope.Address} | QT: only measures (0), warns of a fault (1) or stops at it (2) | "
                + $"{string.Join(" | ", Kinds.Select(Describe))}",
            Set
        );

    /// <summary>Holds a deviation, in mm or degrees, against the tolerances under an address such as DX.</summary>
    public static void Check(Machine machine, string address, double deviation, bool asked = false)
    {
        var verdict = Math.Max(machine.Recall<Verdict>()?.Level ?? OnlyMeasure, asked ? Warn : OnlyMeasure);
        var unit = address is "DAV" or "DAH" ? 1 : machine.Setup.Unit;
        double Limit(string suffix) =>
            unit * (Parameters.Get(machine, FirstParameter + Array.IndexOf(Addresses, address + suffix)) ?? 0);
        var least = Limit("MIN");
        var most = Limit("MAX");
        if ((least, most) == (0, 0))
            (least, most) = (-Math.Abs(Limit("")), Math.Abs(Limit("")));
        if (
            verdict == OnlyMeasure
            || (least, most) == (0, 0)
            || (deviation >= least - Negligible.Noise && deviation <= most + Negligible.Noise)
        )
            return;
        var message =
            $"{Array.Find(Kinds, kind => kind.Address == address).Of} is off by {Numbers.Format(deviation, 3)}, "
            + $"and {address} allows "
            + $"{Numbers.Format(least)} to {Numbers.Format(most)}. Correct the tool's wear, and cut again.";
        if (verdict == Stop)
            throw RefusalException.Fatal("PAL065", message);
        machine.Warn("PAL065", message);
    }

    private static string Describe((string Address, string Of) kind) =>
        $"{kind.Address}: the tolerance of {kind.Of}, either way | {kind.Address}MIN {kind.Address}MAX: "
        + $"a limit of the deviation of {kind.Of}";

    private static void Set(PalWords words)
    {
        words.Machine.Remember(new Verdict(words.Choice("QT", OnlyMeasure, OnlyMeasure, Warn, Stop)));
        Parameters.Set(words.Machine, FirstParameter, Scope.Read(words, 1).Number);
        for (var i = 1; i < Addresses.Length; i++)
            Parameters.Set(words.Machine, FirstParameter + i, words[Addresses[i]] ?? 0);
    }

    private sealed record Verdict(int Level);
}
