namespace Workbench.Host.Tests.Jobs;

/// <summary>
/// What is read from comments and from tool files. The headers are model-written, in the form that each CAM program
/// uses.
/// </summary>
public sealed class FactTests
{
    private const string Cut = "S9000 M3|G0 X0 Y0 Z1|G1 Z-0.1 F100|X1|G0 Z1|";

    [TestCase("(T1 D=0.25 CR=0.125 - ZMIN=-1. - ball end mill)|G20 T1 M6|", "tool 1=6.35 mm ball")]
    [TestCase("(T3 D=10 CR=1 - bullnose end mill)|G21|", "tool 0=10 mm bull, corner radius 1 mm")]
    [TestCase(
        "(T1 D=12 CR=0 TAPER=45deg - chamfer mill)|(T2 D=5 CR=0 TAPER=118deg - drill)|G21 T2 M6|" + Cut + "T1 M6|",
        "tool 2=5 mm drill, 118 degrees; tool 1=12 mm vee, 90 degrees"
    )]
    [TestCase("( 1/16 FLAT ENDMILL TOOL - 4 DIA. OFF. - 4 LEN. - 4 DIA. - .0625)|G20 T4 M6|", "tool 4=1.587 mm flat")]
    [TestCase("( T0 : 3.175 )|G21 T0 M6|", "tool 0=3.175 mm flat")]
    [TestCase(
        "(TOOL/MILL,6.35,3.175,0,0)|G21 T5 M6|" + Cut + "(TOOL/DRILL,3,118,20)|T6 M6|",
        "tool 5=6.35 mm ball; tool 6=3 mm drill, 118 degrees"
    )]
    [TestCase(
        "(Required tools:)|(End mill 3mm)|(Ball mill 6mm)|G21|" + Cut + "(Change tool: Ball mill 6mm)|",
        "tool 0=3 mm flat; tool 0=6 mm ball"
    )]
    [TestCase("(Compensated Tool Path. Diameter: 2.5)|G20|", "tool 0=2.5 mm flat")]
    [TestCase("(2 = V-Bit {60 deg 1/2\"})|G21 T2 M6|", "tool 2=12.7 mm vee, 60 degrees")]
    [TestCase("G21 T1 M6 (TOOL 4)(3/8 Endmill)|", "tool 1=9.525 mm flat")]
    [TestCase("G21 T1 M6 (1/4-20 TAP)|G95|", "tool 1=6.35 mm flat, pitch 1.27 mm")]
    [TestCase("(Make sure that the tool is 5 mm above the 3/4 ply)|(T1 is for facing)|G21 T1 M6 (TOOL CHANGE 2)|", "")]
    [TestCase("(stockMin:0in, 0in, -0.5in)|(stockMax:2in, 1in, 0in)|G21|", "stock=box:0,0,-12.7,50.8,25.4,0")]
    [TestCase("(STOCK/BLOCK,60,40,12,30,20,12)|G21|", "stock=box:-30,-20,-12,30,20,0")]
    [TestCase(
        "(Material Size)|(X= 4, Y= 2, Z= 1)|(Z Origin for Material = Table Surface)|(XY Origin for "
            + "Material = Center)|G20|",
        "stock=box:-50.8,-25.4,0,50.8,25.4,25.4"
    )]
    [TestCase("(Material Size)|(X= 60, Y= 40, Z= 12)|G21|", "")]
    [TestCase("(stockMin:0mm, 0mm, 0mm)|(stockMax:0mm, 0mm, 0mm)|(TOOL/MILL,,x)|G21|", "")]
    public void Tools_and_stock_are_read_from_comments(string header, string noted) =>
        Assert.That(Verdict.Of("check", "rs274ngc", header + Cut + "M2").Noted, Is.EqualTo(noted));

    [Test]
    public void Mastercam_s_tool_list_is_read() =>
        Assert.That(
            new Verdict(
                Cli.Pipe(
                    $"( T7 | 10. FLAT ENDMILL | H7 )\nG21 T7 M6\n{Cut.Replace('|', '\n')}",
                    "check",
                    "-",
                    "--json",
                    "--dialect",
                    "rs274ngc"
                )
            ).Noted,
            Is.EqualTo("tool 7=10 mm flat")
        );

    [TestCase(
        "(1001)|(T1 D=8 CR=0 - flat end mill)|G21||(Face1)|T1 M6|(Keep it sharp)|" + Cut + "|(2D Contour1)|" + Cut,
        "Face1, 2D Contour1"
    )]
    [TestCase("(begin operation: Fixture)|G21 G0 Z5|(begin operation: Pocket)|" + Cut, "Pocket")]
    [TestCase("G21|;No. 1: Hole 3|" + Cut + ";No. 2: Part 1|" + Cut, "Hole 3, Part 1")]
    [TestCase(
        "(Toolpaths used in this file:)|(Outline)|(Tools used in this file:)|G21 G0 Z5|(Outline)|" + Cut,
        "Outline"
    )]
    [TestCase("G21|(now go down)|" + Cut, "")]
    public void Operations_are_named_by_comments(string program, string names) =>
        Assert.That(Verdict.Of("check", "rs274ngc", program + "M2").Operations, Is.EqualTo(names));

    [Test]
    public void Each_fact_knows_its_origin_and_what_is_given_wins()
    {
        const string Program = "(T1 D=8 CR=0 - flat end mill)|T1 M6|" + Cut + "G10 L1 P2 R2|T2 M6|" + Cut + "M2";
        var plain = Verdict.Of("simulate", "rs274ngc", Program, "", "--resolution", "0.2");
        string[] facts = ["dialect", "units", "tool 1", "tool 2", "stock"];
        Assert.That(
            facts.Select(what => plain.Fact(what, "from")),
            Is.EqualTo(new[] { "given", "guessed", "comment", "declared", "guessed" })
        );

        var given = Verdict.Of(
            "simulate",
            "rs274ngc",
            Program,
            "units=inch tools.1.diameter=8.1 stock=box:-9,-9,-9,40,9,0",
            "--resolution",
            "0.2"
        );
        Assert.That(
            (
                given.Json["assumptions"]!.Count(),
                (string?)given.Json["units"],
                (double)given.Json["bounds"]!["max"]!["x"]!
            ),
            Is.EqualTo((0, "inch", 25.4))
        );
    }

    [Test]
    public void A_program_s_own_units_act_whatever_the_setting_says() =>
        Assert.That(
            Cli.Pipe("G21 G0 X1", "moves", "-", "--dialect", "grbl", "--set", "units=inch").Ends,
            Is.EqualTo("1,0,0")
        );

    [TestCase("G41 G1 X0 Y0|Y20|X30|Y0|G40 X45 Y-15", "full radius of 8 mm", -4)]
    [TestCase("G1 X0 Y-1|G41 Y0|Y20|X30|Y0|G40 X45 Y-15", "wear", 0)]
    [TestCase("G41 G1 X0 Y0|Y20|G2 X4 Y24 I4|G1 X30|G40 X45 Y35", "wear", 0)]
    [TestCase("(COMPENSATION TYPE - WEAR)|G41 G1 X0 Y0|Y20|X30|Y0|G40 X45 Y-15", "wear", 0)]
    public void A_header_s_diameter_is_the_offset_only_if_the_path_is_the_part_s_edge(
        string contour,
        string assumed,
        double leftmost
    )
    {
        var verdict = Verdict.Of(
            "check",
            "fanuc-mill",
            $"(T1 D=8. CR=0. - FLAT END MILL)|G21 T1 M6|S900 M3 D1 F300|G0 X0 Y-15|{contour}|M30",
            "options.decimalPoint=calculator"
        );
        Assert.That(verdict.Fact("compensation of tool 1", "value"), Is.EqualTo(assumed));
        Assert.That((double)verdict.Json["bounds"]!["min"]!["x"]!, Is.EqualTo(leftmost).Within(1e-6));
        Assert.That(verdict.Run.Error, Does.Contain("warning CMP001"));
    }

    [TestCase("T1 P1 Z50 D6 ;ball nose\nT2 P2 D0.8 Q2", "", "6 mm ball")]
    [TestCase("T1 P1 Z2 D0.25 ;end mill", "units=inch", "6.35 mm flat")]
    public void A_tool_table_that_is_named_is_given(string table, string settings, string tool)
    {
        using var scratch = new Scratch();
        var verdict = Verdict.Of(
            "check",
            "rs274ngc",
            "G21 T1 M6|" + Cut + "M2",
            settings,
            "--tools",
            scratch.Write("tool.tbl", table)
        );
        Assert.That(
            (verdict.Fact("tool 1", "value"), verdict.Fact("tool 1", "from"), verdict.Findings),
            Is.EqualTo((tool, "given", "JOB005@4"))
        );
    }

    [TestCase("T1 P1 D0.25", "does not say whether it is in mm or in inches")]
    [TestCase("T1 P1 D6\nT2 P2 D6,5", "tool.tbl(2,1): error SET006")]
    public void A_tool_table_that_could_be_misread_is_refused(string table, string said)
    {
        using var scratch = new Scratch();
        Assert.That(
            Cli.Pipe("M2", "check", "-", "--dialect", "rs274ngc", "--tools", scratch.Write("tool.tbl", table)).Error,
            Does.Contain(said)
        );
    }

    [Test]
    public void A_tool_table_beside_the_program_takes_its_units_from_the_machine_s_ini_file()
    {
        using var scratch = new Scratch();
        scratch.Write("tool.tbl", "T1 P1 Z2 D0.25 ;end mill");
        scratch.Write("mill.ini", "[TRAJ]\nLINEAR_UNITS = inch\n[EMCIO]\nTOOL_TABLE = tool.tbl\n");
        var program = scratch.Write("part.ngc", ("G21 T1 M6|" + Cut + "M2").Replace('|', '\n'));
        Assert.That(
            new Verdict(Cli.Run("check", program, "--json", "--dialect", "rs274ngc")).Noted,
            Is.EqualTo("tool 1=6.35 mm flat")
        );
    }

    [TestCase("part.nc")]
    [TestCase("part.camotics")]
    public void A_CAMotics_project_gives_the_tools_and_the_stock(string opened)
    {
        using var scratch = new Scratch();
        scratch.Write("part.nc", ("G21|" + Cut + "M2").Replace('|', '\n'));
        scratch.Write(
            "part.camotics",
            """
            { "units": "metric", "files": ["part.nc"],
              "tools": { "1": { "units": "imperial", "shape": "ballnose", "length": 1, "diameter": 0.125 } },
              "workpiece": { "automatic": false, "bounds": { "min": [-5, -5, -3], "max": [9, 8, 0] } } }
            """
        );
        Assert.That(
            new Verdict(Cli.Run("simulate", scratch[opened], "--json", "--dialect", "rs274ngc")).Noted,
            Is.EqualTo("tool 0=3.175 mm ball; stock=box:-5,-5,-3,9,8,0")
        );
    }
}
