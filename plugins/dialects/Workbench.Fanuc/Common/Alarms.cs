namespace Workbench.Fanuc;

/// <summary>The controls' alarm numbers for the refusals.</summary>
internal static class Alarms
{
    private static readonly (string Codes, string? Series0, string? Series30)[] Table =
    [
        ("COD001 FAN058", "10", "0010"),
        ("WRD004", null, "0006"),
        ("FED001 FAN030", "11", "0011"),
        ("ARC004", "21", "0021"),
        ("ARC001 ARC002", null, "0020"),
        ("ARC006", null, "0022"),
        ("FAN020", "30", "0030"),
        ("CMP008", "33", "0033"),
        ("CMP002 CMP003 FAN031", "34", "0034"),
        ("CMP004", "37", "0037"),
        ("CMP006 CMP007", "41", "0041"),
        ("COR002", "51", "0055"),
        ("COR001 COR003", "58", "0051"),
        ("FAN032", "52", "0312"),
        ("FAN033", "53", "0312"),
        ("FAN034", "56", "0312"),
        ("FAN035", "57", "0312"),
        ("FAN036 FED003 TRN001", "62", "0062"),
        ("CYC003 FAN037", "62", "0045"),
        ("FAN038", "63", "0061"),
        ("FAN039", "60", "0063"),
        ("TRN002", "62", "0064"),
        ("FAN040", "62", "0065"),
        ("FAN041", "62", "0066"),
        ("FAN001", "60", "0128"),
        ("FAN002", "59", "0310"),
        ("FAN003 FLO002", "77", "0077"),
        ("EXP001 SYN005", null, "0114"),
        ("FAN004", null, "0115"),
        ("FAN005", null, "0116"),
        ("EXP002", null, "0112"),
        ("EXP003", null, "0119"),
        ("EXP004", null, "0118"),
        ("FAN006", null, "0124"),
        ("FAN007", null, "0126"),
        ("FAN008", null, "0127"),
        ("FAN042", null, "0175"),
        ("LIM001", "500 or 501", "0500"),
    ];

    public static void Use(DialectBuilder dialect, bool series0)
    {
        foreach (var row in Table)
        {
            if ((series0 ? row.Series0 : row.Series30) is not { } number)
                continue;
            foreach (var code in row.Codes.Split(' '))
                dialect.Alarms[code] = $"alarm {number}";
        }
    }
}
