namespace Workbench.Plugins.Tests.Pal;

public sealed class SheetTests
{
    private const string Block = "Quader: QX100 QY80 QZ20|";

    private static Outcome Run(string rows, string blocks = "G54", params string[] settings) =>
        Installed
            .Bench("pal", ["offsets.G54.x=200", "offsets.G54.z=-50", .. settings])
            .Run(
                $"; Einrichteblatt\n; {rows.Replace("|", "\n; ")}\n; Einrichteblatt-Ende\n{blocks.Replace('|', '\n')}"
            );

    /// <summary>The stock and the fixtures, from G54.</summary>
    private static List<string> Solids(Outcome outcome) =>
        [
            .. outcome
                .Events.Select(e => (e.Detail as Blank)?.Solid ?? (e.Detail as Fixture)?.Solid)
                .OfType<Solid>()
                .Select(solid => solid.Shifted(new(-200, 0, 50)).ToString()),
        ];

    [TestCase("Werkstückausrichtung: CP90", "box:0,0,-20,80,100,0")]
    [TestCase("Werkstueckausrichtung: AP90 CP-90", "box:0,0,-80,20,100,0")]
    [TestCase("Werkstückposition: XMT30 ZMT15", "box:-4950,-4960,-5035,5050,5040,-35")]
    [TestCase("Unterlegplatte: UPX60 UPY40 UPZ5 XP10 YP0 ZP-5", "box:30,20,-25,90,60,-20")]
    [TestCase("Spannelement: X10 Y20 Z30 XP-55 YP0 ZP0 CP90", "box:-15,35,-20,5,45,10")]
    [TestCase("Spannelement: X10 Y20 Z30 XP50 YP0 ZP5 BP90", "box:100,30,-20,130,50,-10")]
    public void A_row_shapes_the_set_up(string row, string last)
    {
        var outcome = Run(Block + row);
        Assert.That(outcome.Diagnostics, Is.Empty);
        Assert.That(Solids(outcome)[^1], Is.EqualTo(last));
    }

    [Test]
    public void Zeros_count_from_the_middle_of_the_base()
    {
        var outcome = Run(
            Block + "Nullpunktregister|G54: XP50 YP0 ZP20|G55: XP0 YP10 ZP0|G56: XP0 YP0 ZP0",
            "G55|G0 X0 Y0 Z0|G56|G0 X0 Y0 Z0",
            "offsets.G56.x=7"
        );
        Assert.That(Solids(outcome), Is.EqualTo(["box:-100,-40,-20,0,40,0"]));
        Assert.That(outcome.Moves.Select(move => move.To), Is.EqualTo([new Position(150, 10, -70), new(7, 0, 0)]));
    }

    [TestCase("Spannmittel: \"A \\ Schraubstock \\ 160\"|Spannmittel-Ausrichtung: X+|Einspanntiefe: ET8", 3)]
    [TestCase("Einspanntiefe: ET8", 3)]
    [TestCase("Spannelement: \"A \\ ModulS \\ 7\" XP0 YP0 ZP0", 3)]
    [TestCase("Werkstückausrichtung: CP30", 3)]
    [TestCase("Werkstückposition: ZMT-1", 3)]
    [TestCase("Werkzeugkorrekturwertliste|T1: \"Bohrer\" D5", 4)]
    [TestCase("Nullpunktregister|oben links", 4)]
    [TestCase("Werkzeugsatz: \"Satz 1\"", 3)]
    [TestCase("Referenzwerkstück: \"Muster\"", 3)]
    [TestCase("Roboterkonfiguration|Greifer: \"A\"|Weiche Futterbacken1: SpD5|Palettenposition: XPOS1", 3)]
    [TestCase("Maschine: \"PAL-G17-BAZ\"|Steuerung: \"PAL2018-Mill-A\"", 4)]
    [TestCase("Maschine: \"Drehbank\"", 3)]
    [TestCase("Quadder: QX1", 3)]
    public void A_row_that_is_not_used_says_so_once(string rows, int line) =>
        Assert.That(
            Run(Block + rows).Diagnostics.Select(said => (said.Code, said.Place.Line)),
            Is.EqualTo([("PAL021", line)])
        );

    [Test]
    public void Headings_and_information_get_no_warning() =>
        Assert.That(
            Run(
                "Maschine: \"PAL-G17-5-Achs-BAZ\"|Steuerung: \"PAL2018-Mill-AC/BC\"|Allgemeine Informationen|"
                    + $"Änderungszeit: \"12:30\"||Werkstück|{Block}Werkstoff: \"S235\""
                    + "|Werkzeugsatz: leer|Nullpunktregister|----",
                "G0 A30 C90"
            ).Diagnostics,
            Is.Empty
        );

    [TestCase("T2: leer", "T1|T2")]
    [TestCase("Maschine: \"PAL-G17-BAZ\"", "G0 X1 A0|G0 A30|G0 A60")]
    [TestCase("Steuerung: \"PAL2018-Mill-A\"", "G0 A30|G0 C30")]
    public void The_program_is_held_against_its_sheet(string row, string blocks) =>
        Assert.That(
            Run(row, blocks).Diagnostics.Select(said => (said.Code, said.Place.Line)),
            Is.EqualTo([("PAL028", 5)])
        );

    [Test]
    public void A_sheet_with_no_last_line_ends_at_the_first_block() =>
        Assert.That(
            Solids(
                Installed
                    .Bench("pal", "offsets.G54.x=200", "offsets.G54.z=-50")
                    .Run("; Einrichteblatt\n; Rohr: L20 DA30 DI10\nG54\n; Quader: QX1 QY1 QZ1")
            ),
            Is.EqualTo(["bar:30,-20,0,10"])
        );
}
