namespace Workbench.Pal;

/// <summary>Tells what a form of PAL 2007, or a habit from another control, is now.</summary>
internal static class OldForms
{
    private const string OldLeads = "In PAL 2019, G45 (with DL), G46 and G47 (with RR) lead in beside G41 or G42 and out beside G40, and W is now WV.";

    public static Code? Unknown(Block _, char letter, double number) => (letter, number) switch
    {
        ('G', 43 or 44) => throw Gone($"G{number} does not exist in PAL. The tool's length applies with T."),
        ('G', 30 or 31 or 32 or 33 or 92) => throw Gone($"G{number} belongs to PAL turning, and this is PAL milling. Remove it."),
        ('G', 25 or 60 or 64 or 68) => throw Gone($"G{number} is not assigned in PAL. {(number == 68 ? "Turn the coordinates with G59 WA." : "Remove it.")}"),
        ('M', 98 or 99) => throw Gone($"M{number} does not exist in PAL. Call a subprogram with G22 L, and end it with M17."),
        _ => null,
    };

    /// <summary>For a block that has long addresses.</summary>
    public static void Check(Block block)
    {
        if (block.Find("TL") is { } length)
            throw Old("TL is PAL 2007. In PAL 2019 the tool's length is corrected with TZ.", length.Offset);
        if (block.Find("AR") is { } turn && (block.Has("G59") || block.Has("G58")))
            throw Old("a rotation by AR is PAL 2007. In PAL 2019 it is WA, or WI from the present angle.", turn.Offset);
        if (block.Has("G15") || !(block.Has("G17") || block.Has("G18") || block.Has("G19")))
            return;
        if (block.LongWords.FirstOrDefault(word => word.Address is [>= 'A' and <= 'C', 'M' or 'R'] or "BS" or "CS" or "XD" or "XB") is { Address: not null } angle)
            throw Old($"an inclined plane by {angle.Address} beside G17, G18 or G19 is PAL 2007. In PAL 2019 write G15 with the same addresses.", angle.Offset);
    }

    /// <summary>For G45 to G48.</summary>
    public static void CheckLead(Block block)
    {
        if (block.Has('D') || block.Has('R') || (block.Running!.Name == "G48" ? block.Has("G40") : block.Has('W')))
            throw Old($"this {block.Running!.Name} is a lead of PAL 2007. {OldLeads}", null);
    }

    private static RefusalException Old(string message, int? offset) => new("PAL007", message) { Offset = offset };

    private static RefusalException Gone(string message) => new("COD001", message);
}
