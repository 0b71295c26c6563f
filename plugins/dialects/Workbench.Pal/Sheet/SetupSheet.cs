namespace Workbench.Pal;

/// <summary>Where the work zero lies on the top of a block of stock.</summary>
internal enum SheetZero
{
    Corner,
    Center,
}

/// <summary>
/// The comments from <c>; Einrichteblatt</c> to <c>; Einrichteblatt-Ende</c>, which set the machine up. They never
/// refuse a program. Each row is used, or only informs, or gets a warning that says why it is not used.
/// </summary>
internal sealed class SetupSheet(DialectOptions options)
{
    private static readonly Iso.Group Sheet = new("set-up sheet", 0, IsModal: false);

    // The manual says of these that they have no effect on the set-up, or they only name the material.
    private static readonly string[] Information =
    [
        "MASCHINENTISCHMITTELPUNKT",
        "PROGRAMMIERER",
        "ABTEILUNG",
        "PROJEKT",
        "ERSTELLUNGSZEIT",
        "AENDERUNGSZEIT",
        "BENENNUNG",
        "ZEICHNUNGS-IDENTNR",
        "AUFSPANNSKIZZEN-IDENTNR",
        "PROGRAMMNUMMER",
        "PROGRAMMDATEINAME",
        "WERKSTOFF",
    ];

    // These fit out and place a vice or a chuck from the catalogue.
    private static readonly string[] CatalogueClamp =
    [
        "SPANNMITTEL",
        "SPANNMITTELAUFSATZ",
        "SPANNMITTELVORSATZ",
        "SPANNMITTEL-AUSRICHTUNG",
        "SCHRAUBSTOCK-VERSCHIEBUNG",
        "SPANNUNGSART",
        "WEICHE FUTTERBACKEN",
        "EINSPANNTIEFE",
        "PARALLELUNTERLAGEN",
    ];

    private static readonly string[] Robot =
    [
        "ROBOTER",
        "GREIFER",
        "WEICHE FUTTERBACKEN",
        "WERKSTUECKPALETTE",
        "WERKSTUECK-MAGAZIN",
        "WERKSTUECK-EINSETZ",
        "PALETTEN",
        "BESTUECKT",
    ];

    private readonly SheetZero zero = options.Choice(
        "sheetZero",
        SheetZero.Corner,
        "Where G54 lies on the top of the set-up sheet's block (Quader): at its front left corner, or at its center."
    );

    private enum Section
    {
        Other,
        ToolOffsets,
        Zeros,
    }

    public void Read(Block block, string comment)
    {
        var text = comment.Replace("**", "", StringComparison.Ordinal).Trim();
        if (
            text.StartsWith("Einrichteblatt", StringComparison.OrdinalIgnoreCase)
            || block.Machine.Recall<Open>() is not null
        )
            block.Add(
                new Code(";", Sheet, "", "A line of the set-up sheet.", (_, machine) =>
                    Take(new(text, machine), machine)
                ),
                0
            );
    }

    /// <summary>Ends a sheet whose last line is missing, at the program's first block.</summary>
    public void EndAtBlock(Block block, Machine machine)
    {
        if (machine.Recall<Open>() is { } open && block.Codes.Any(code => code.Group != Sheet))
            End(open, machine);
    }

    private void End(Open open, Machine machine)
    {
        machine.Remember<Open>(null);
        open.Clamping.SetUp(machine, zero);
    }

    private void Take(SheetRow row, Machine machine)
    {
        var open = machine.Recall<Open>();
        if (open is null)
            machine.Remember(row.Key == "EINRICHTEBLATT" ? new Open(Clamping.Empty) : null);
        else if (row.Key == "EINRICHTEBLATT-ENDE")
            End(open, machine);
        else if (SectionOf(row) is { } section)
            machine.Remember(open with { Section = section });
        else if (Clamped(row, open.Clamping) is { } clamping)
            machine.Remember(open with { Clamping = clamping });
        else if (row.Key.Length > 0)
            machine.Remember(TakeOther(row, open, machine));
    }

    /// <summary>The section that a heading starts; null for any other row.</summary>
    private static Section? SectionOf(SheetRow row) =>
        row.Key switch
        {
            _ when !string.IsNullOrEmpty(row.Rest) => null,
            "WERKZEUGKORREKTURWERTLISTE" or "WERKZEUGKORREKTURWERTE" => Section.ToolOffsets,
            "NULLPUNKTREGISTER" => Section.Zeros,
            "MASCHINE" or "STEUERUNG" or "ALLGEMEINE INFORMATIONEN" or "WERKSTUECK" or "WERKSTUECK-EINSPANNUNG" =>
                Section.Other,
            "WERKZEUGSYSTEM" or "WERKZEUGLISTE" or "WERKZEUGE" => Section.Other,
            _ => null,
        };

    /// <summary>The clamping with this row; null if the row is about something else.</summary>
    private static Clamping? Clamped(SheetRow row, Clamping clamping) =>
        row.Key switch
        {
            "QUADER" or "ZYLINDER/ROHR" or "ZYLINDER" or "ROHR" or "N-KANT" => clamping.WithStock(row),
            "WERKSTUECKAUSRICHTUNG" => clamping.WithStockTurned(row),
            "WERKSTUECKPOSITION" => clamping.WithTable(row),
            "SPANNELEMENT" => clamping.WithBlock(row, row.Three("X", "Y", "Z")),
            "UNTERLEGPLATTE" when !string.IsNullOrEmpty(row.Rest) => clamping.WithBlock(
                row,
                row.Three("UPX", "UPY", "UPZ")
            ),
            "G54" or "G55" or "G56" or "G57" => clamping.WithZero(row),
            _ => null,
        };

    private static Open TakeOther(SheetRow row, Open open, Machine machine)
    {
        if (CatalogueClamp.Contains(row.Key))
        {
            if (!open.HasCatalogueClamp)
                row.Warn(
                    "the shape of this vice or chuck is in a catalogue that is not at hand. So it is not used, nor are "
                        + "the rows that fit it out and place it, and no crash into it can be found. "
                        + "Describe it as a Spannelement with X, Y and Z, or under fixtures in the profile."
                );
            return open with { HasCatalogueClamp = true };
        }

        if (Robot.Any(start => row.Key.StartsWith(start, StringComparison.Ordinal)))
        {
            if (!open.HasRobot)
                row.Warn(
                    "the rows on the robot, its gripper and its pallets are not used, since their shapes are in a "
                        + "catalogue that is not at hand. Check the robot's path on the cell's own simulator."
                );
            return open with { HasRobot = true, Section = Section.Other };
        }

        if (row.Key is "MASCHINE" or "STEUERUNG")
            SheetMachine.Take(row, machine);
        else if (
            open.Section == Section.Other
            && row.Key is ['T', .. var digits]
            && int.TryParse(digits, out var tool)
            && tool > 0
        )
            SheetTools.Take(row, tool, machine);
        else if (WhyUnused(row, open.Section) is { } why)
            row.Warn(why);
        return open;
    }

    /// <summary>Null for a row that only informs.</summary>
    private static string? WhyUnused(SheetRow row, Section section) =>
        row.Key switch
        {
            _ when Information.Contains(row.Key) || !row.Key.Any(char.IsLetterOrDigit) => null,
            "VORGEFERTIGTES TEIL" =>
                "stock from a file is not read. Give its box with --stock to simulate the program.",
            "REFERENZWERKSTUECK" =>
                "the reference part is not read, so the result is not compared with it. Compare the pictures.",
            "WERKZEUGSATZ" when row.SaysEmpty => null,
            "WERKZEUGSATZ" => "the tools of another program are not read. List them in this sheet, or in the profile.",
            _ when section == Section.ToolOffsets =>
                "this row of tool offsets is not used, since the manual does not give its syntax. "
                    + "Give the tool's D in the list of tools, or its sizes in the profile.",
            _ when section == Section.Zeros =>
                "this row of zeros is not used, since the manual does not give its syntax. "
                    + "Set offsets.G54 to offsets.G57 in the profile.",
            _ when string.IsNullOrEmpty(row.Rest) => null,
            _ => $"the set-up sheet has no row '{row.Title}', so this one is not used. Check its spelling.",
        };

    private sealed record Open(
        Clamping Clamping,
        Section Section = Section.Other,
        bool HasCatalogueClamp = false,
        bool HasRobot = false
    );
}
