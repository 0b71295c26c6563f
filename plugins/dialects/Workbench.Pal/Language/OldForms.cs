namespace Workbench.Pal;

/// <summary>Tells what a form of PAL 2007, or a habit from another control, is now.</summary>
internal static class OldForms
{
    private const string OldLeads =
        "In PAL 2019, G45 (with DL), G46 and G47 (with RR) lead in beside G41 or G42 and out beside "
        + "G40, and W is now WV.";

    public static Code? Unknown(Block _, char letter, double number) =>
        (letter, number) switch
        {
            ('G', 43 or 44) => throw Gone($"G{number} does not exist in PAL. The tool's length applies with T."),
            ('G', 30 or 31 or 32 or 33 or 92) => throw Gone(
                $"G{number} belongs to PAL turning, and this is PAL milling. Remove it."
            ),
            ('G', 25 or 60 or 64 or 68) => throw Gone(
                $"G{number} is not assigned in PAL. "
                    + $"{(number == 68 ? "Turn the coordinates with G59 WA." : "Remove it.")}"
            ),
            ('M', 98 or 99) => throw Gone(
                $"M{number} does not exist in PAL. Call a subprogram with G22 L, and end it with M17."
            ),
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
        if (block.LongWords.FirstOrDefault(word => IsOfIncline(word.Address)) is { Address: not null } angle)
            throw Old(
                $"an inclined plane by {angle.Address} beside G17, G18 or G19 is PAL 2007. "
                    + "In PAL 2019 write G15 with the same addresses.",
                angle.Offset
            );
    }

    /// <summary>
    /// Refuses an address that a command does not have, before the modal move can take it for its own.
    /// </summary>
    public static void CheckAddresses(Block block, Code command)
    {
        bool IsTaken(string address) =>
            block.Codes.Any(code => code.Group != Groups.Motion && code.WordHelp?.ContainsKey(address) == true);
        var (address, offset) = PalWords
            .All(block)
            .Where(word => word.Address is not ("F" or "S" or "T") && !IsTaken(word.Address))
            .Select(word => (word.Address, word.Offset))
            .FirstOrDefault();
        if (address is null)
            return;
        if (command.Name is "G45" or "G46" or "G47" or "G48" && address is "D" or "R" or "W")
            throw Old($"{command.Name} with {address} is a lead of PAL 2007. {OldLeads}", offset);
        throw new RefusalException("WRD002", $"{command.Name} has no address {address}. {Cure(command, address)}")
        {
            Offset = offset,
        };
    }

    private static bool IsOfIncline(string address) =>
        address is [>= 'A' and <= 'C', 'M' or 'R'] or "BS" or "CS" or "XD" or "XB";

    private static string Cure(Code command, string address)
    {
        var own = command.WordHelp!;
        var definesCycle = own.ContainsKey("V") && own.ContainsKey("QM");
        if (definesCycle && address is "X" or "Y")
            return "It only defines the cycle; give the place with G79.";
        return own.ContainsKey($"{address}A")
            ? $"Write {address}A for an absolute value, or {address}I for an increment."
            : $"Its help says: {command.Help} See `workbench explain {command.Name} --dialect pal`.";
    }

    private static RefusalException Old(string message, int? offset) => new("PAL007", message) { Offset = offset };

    private static RefusalException Gone(string message) => new("COD001", message);
}
