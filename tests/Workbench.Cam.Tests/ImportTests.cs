using CsCheck;

namespace Workbench.Cam.Tests;

public class ImportTests
{
    private const string Blocks =
        "0 SECTION 2 BLOCKS 0 BLOCK 2 hole 10 1 20 1 0 CIRCLE 8 0 10 1 20 1 40 1 0 ENDBLK 0 BLOCK 2 loop 0 INSERT 2 "
        + "loop 0 ENDBLK 0 ENDSEC";

    private static readonly TestCaseData[] Entities =
    [
        new(
            "0 LINE 10 0 20 0 11 10 21 0 0 LINE 10 0 20 10 11 0 21 0.004 0 ARC 10 0 20 0 40 10 50 0 51 90 0 LINE "
                + "10 10 20 0 11 0 21 0",
            25 * Math.PI,
            "(0, 0) (10, 10)"
        ),
        new(
            "0 LWPOLYLINE 70 1 10 0 20 0 10 10 20 0 42 1 10 10 20 10 10 0 20 10",
            100 + 12.5 * Math.PI,
            "(0, 0) (15, 10)"
        ),
        new(
            "0 POLYLINE 70 1 230 -1 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 10 20 0 0 SEQEND",
            12.5 * Math.PI,
            "(-10, -5) (0, 0)"
        ),
        new("0 ELLIPSE 10 0 20 0 11 0 21 10 40 0.5 41 0 42 6.283185307", 50 * Math.PI, "(-5, -10) (5, 10)"),
        new(
            "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.70710678 41 1 10 10 20 0 10 10 20 10 10 0 20 10 "
                + "0 LWPOLYLINE 10 0 20 10 10 0 20 0 10 10 20 0",
            25 * Math.PI,
            "(0, 0) (10, 10)"
        ),
        new("0 INSERT 2 hole 10 10 20 0 41 2 42 2 50 90 70 3 44 10 71 2 45 5", 24 * Math.PI, "(3, -2) (12, 22)"),
    ];

    private static readonly TestCaseData[] Elements =
    [
        new("<rect x='10' y='10' width='20' height='10' rx='5'/>", 100 + 25 * Math.PI, "(10, 30) (30, 40)"),
        new("<g transform='translate(20,10) scale(2 1)'><circle r='5'/></g>", 50 * Math.PI, "(10, 35) (30, 45)"),
        new("<path d='m0,0 10,0v10H0zM2 2h2v2h-2Z'/>", 96, "(0, 40) (10, 50)"),
        new("<path d='M0 20a5 5 0 0110 0z'/>", 12.5 * Math.PI, "(0, 30) (10, 35)"),
        new("<path d='M0 20Q5 10 10 20T20 20V40H0z'/>", 400, "(0, 10) (20, 35)"),
        new("<path d='M0 20c0-8 10-8 10 0s10 8 1e1 0V40H0z'/>", 400, "(0, 10) (20, 36)"),
        new(
            "<defs><polygon id='a' points='0,0 10,0 0,10'/></defs><use href='#a' x='5' transform='rotate(90)'/>",
            50,
            "(-10, 35) (0, 45)"
        ),
    ];

    [TestCaseSource(nameof(Entities))]
    public void DXF_entities_have_their_area_and_place(string entities, double area, string bounds) =>
        Check(Load("a.dxf", Dxf(entities)), area, bounds);

    [TestCaseSource(nameof(Elements))]
    public void SVG_elements_have_their_area_and_place(string elements, double area, string bounds) =>
        Check(Load("a.svg", Svg(elements)), area, bounds);

    [Test]
    public void An_unpainted_frame_does_not_turn_the_part_into_a_hole(
        [Values(
            "<rect width='20' height='20' fill='none'/>",
            "<style>.a,.b{fill:none}</style><g class='c b'><rect width='20' height='20'/></g>"
        )]
            string frame
    )
    {
        var warnings = new List<string>();
        Check(
            Load("a.svg", Svg(frame + "<circle cx='10' cy='10' r='5'/>"), (_, message) => warnings.Add(message)),
            25 * Math.PI,
            "(5, 35) (15, 45)"
        );
        Assert.That(warnings, Has.One.Items.And.All.Contains("no fill and no stroke"));
    }

    [TestCase("<g stroke='red'><rect width='4' height='5' style='fill:none'/></g>")]
    [TestCase("<style>.a{fill:none;stroke:none} .b{stroke:#000}</style><rect class='b a' width='4' height='5'/>")]
    [TestCase("<style>rect{stroke:#000}</style><rect width='4' height='5' fill='none'/>")]
    [TestCase("<defs><rect id='a' width='4' height='5' fill='none'/></defs><use href='#a' stroke='red'/>")]
    public void An_outline_is_read_wherever_its_stroke_comes_from(string elements) =>
        Check(Load("a.svg", Svg(elements)), 20, "(0, 45) (4, 50)");

    [TestCase(".off{display:none}", "a hidden <circle>")]
    [TestCase("circle{display:none}", "a style sheet hides")]
    public void What_a_style_sheet_hides_is_not_cut_in_silence(string rule, string omission) =>
        Assert.That(
            Load("a.svg", Svg($"<style>{rule}</style><circle class='off' r='5'/>")).Omissions.Single().What,
            Does.StartWith(omission)
        );

    [TestCase("viewBox='0 0 72 72'")]
    [TestCase("width='72px' height='72px' viewBox='0 0 72 72'")]
    [TestCase("width='210mm' height='297mm'")]
    public void A_drawing_in_pixels_needs_their_size(string page)
    {
        using var scratch = new Scratch();
        var file = scratch.Write("a.svg", $"<svg {page}><rect width='72' height='72'/></svg>");
        Assert.That(
            () => Drawing.Load(file).ToShape(),
            Throws.TypeOf<RefusalException>().With.Message.Contains("unit: 25.4 / 72")
        );
        Assert.That(Drawing.Load(file, unit: 25.4 / 72).ToShape().Bounds.Width, Is.EqualTo(25.4).Within(1e-6));
    }

    // The chords are equal, so the middle of the first stretch follows from the textbook equations of a uniform cubic
    // spline.
    [TestCase("70 1", "11 10 21 0", 6.875, 6.875, Description = "closed, and smooth all round")]
    [TestCase("70 0", "", 5.5, 7, Description = "open, with straight ends")]
    [TestCase("70 0 12 -1 22 1 13 1 23 -1", "", 5.3333, 6.1667, Description = "open, with its end directions")]
    public void A_spline_by_fit_points_runs_through_them(string flags, string last, double x, double y)
    {
        var drawing = Load(
            "a.dxf",
            Dxf($"0 SPLINE {flags} 11 10 21 0 11 0 21 10 11 -10 21 0 11 0 21 -10 {last}".Trim())
        );
        Point[] onCurve = [(10, 0), (0, 10), (-10, 0), (0, -10), (x, y)];
        Assert.That(onCurve.Select(drawing.DistanceTo), Is.All.LessThan(0.003));
        Assert.That(drawing.Omissions.Single().What, Does.Contain("fit points"));
    }

    [Test]
    public void A_closed_spline_keeps_the_directions_of_its_ends()
    {
        var curve = Load(
            "a.dxf",
            Dxf("0 SPLINE 70 1 12 -1 22 0 13 1 23 0 11 10 21 0 11 0 21 10 11 -10 21 0 11 0 21 -10")
        )
            .Contours.Single();
        Assert.That(
            new[] { curve.Segments[0].DirectionAt(0).X, curve.Segments[^1].DirectionAt(1).X },
            Is.EqualTo(new[] { -1, 1 }).Within(0.001)
        );
    }

    [Test]
    public void A_spline_whose_fit_points_rise_is_left_out() =>
        Assert.That(
            Load("a.dxf", Dxf("0 SPLINE 11 0 21 0 31 0 11 9 21 0 31 5")).Omissions[0].What,
            Does.Contain("does not lie flat")
        );

    [Test]
    public void Units_layers_and_code_pages_are_read()
    {
        using var scratch = new Scratch();
        var text = Dxf(
            "0 INSERT 8 díře 2 hole 10 1 20 0 0 TEXT 8 \\U+010Das",
            "9 $DWGCODEPAGE 3 ANSI_1250 9 $INSUNITS 70 1"
        );
        var drawing = Drawing.Load(
            scratch.Write("a.DXF", System.Text.CodePagesEncodingProvider.Instance.GetEncoding(1250)!.GetBytes(text))
        );
        Assert.That(drawing.Layers, Is.EqualTo(["díře", "čas"]));
        Assert.That(drawing.Layer("DÍŘE").Bounds.Width, Is.EqualTo(50.8).Within(1e-5));
        Assert.That(drawing.Only("díře").Points, Is.EqualTo([new Point(25.4, 0)]));
    }

    [Test]
    public void An_omission_is_refused_or_warned_of()
    {
        var text = Svg("<circle r='1'/><text>x</text><use href='other.svg#a'/>");
        var warnings = new List<string>();
        Assert.That(
            () => Load("a.svg", text).ToShape(),
            Throws.TypeOf<RefusalException>().With.Message.Contains("<text>")
        );
        Load("a.svg", text, (_, message) => warnings.Add(message)).ToShape();
        Assert.That(warnings, Has.Count.EqualTo(2).And.Some.Contains("other.svg"));
    }

    [Test]
    public void A_gap_is_reported_with_its_place() =>
        Assert.That(
            () => Load("a.dxf", Dxf("0 LWPOLYLINE 10 0 20 0 10 9 20 0 10 9 20 9 10 0 20 0.5")).ToShape(),
            Throws.TypeOf<RefusalException>().With.Message.Contains("open at (0, 0.5), 0.5 mm")
        );

    [Test]
    public void Outlines_that_cross_are_refused() =>
        Assert.That(
            () => Load("a.svg", Svg("<circle r='5'/><circle cx='4' r='5'/>")).ToShape(),
            Throws.TypeOf<RefusalException>().With.Message.Contains("crosses")
        );

    [Test]
    public void A_drawing_cannot_expand_without_end()
    {
        var entities = string.Concat(
            Enumerable
                .Range(1, 9)
                .Select(i => $"<!ENTITY e{i} '{string.Concat(Enumerable.Repeat($"&e{i - 1};", 10))}'>")
        );
        Assert.Throws<RefusalException>(() =>
            Load("a.svg", $"<!DOCTYPE svg [<!ENTITY e0 'x'>{entities}]>" + Svg("<desc>&e9;</desc>"))
        );
        Assert.Throws<RefusalException>(() => Load("a.svg", Svg("<g id='a'><use href='#a'/></g>")));
        Assert.Throws<RefusalException>(() => Load("a.dxf", Dxf("0 INSERT 2 loop")));
        Assert.Throws<RefusalException>(() => Load("a.dxf", Dxf("0 INSERT 2 hole 70 30000 71 30000")));
    }

    [Test]
    public void An_entity_in_another_file_is_not_read()
    {
        using var scratch = new Scratch();
        var other = new Uri(scratch.Write("other.xml", "<circle r='5'/>"));
        var drawing = Load("a.svg", $"<!DOCTYPE svg [<!ENTITY e SYSTEM '{other}'>]>" + Svg("&e;"));
        Assert.That((drawing.IsEmpty, drawing.Omissions.Count), Is.EqualTo((true, 1)));
    }

    [Test]
    public void A_damaged_file_is_read_or_refused()
    {
        string[] junk = ["", "0", "-", "9", ".", "e9", "e-30", "e300", "\n", " ", "<", "z", "NaN", "1"];
        var refused = 0;
        Gen.Select(
                Gen.Bool,
                Gen.Int[0, 99],
                Gen.Select(Gen.Double.Unit, Gen.Int[0, 2], Gen.Int[0, junk.Length - 1].Select(i => junk[i])).Array[1, 3]
            )
            .Check(
                given =>
                {
                    var (dxf, pick, edits) = given;
                    var text = (string)
                        (dxf ? Entities[pick % Entities.Length] : Elements[pick % Elements.Length]).Arguments[0]!;
                    foreach (var (where, length, insert) in edits)
                        text = text.Remove((int)(where * (text.Length - 2)), length)
                            .Insert((int)(where * (text.Length - 2)), insert);
                    try
                    {
                        Load(dxf ? "a.dxf" : "a.svg", dxf ? Dxf(text) : Svg(text)).ToShape();
                    }
                    catch (RefusalException)
                    {
                        refused++;
                    }
                },
                1500
            );
        Assert.That(refused, Is.InRange(100, 1450));
    }

    private static string Dxf(string entities, string header = "9 $INSUNITS 70 4") =>
        $"0 SECTION 2 HEADER {header} 0 ENDSEC {Blocks} 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF".Replace(
            " ",
            "\r\n"
        );

    private static string Svg(string elements) =>
        $"<svg xmlns='http://www.w3.org/2000/svg' width='10cm' height='50mm' viewBox='0 0 100 50'>{elements}</svg>";

    private static Drawing Load(string name, string text, Action<string, string>? warn = null)
    {
        using var scratch = new Scratch();
        return Drawing.Load(scratch.Write(name, text), warn);
    }

    private static void Check(Drawing drawing, double area, string bounds)
    {
        var shape = drawing.ToShape();
        Assert.That(shape.Area, Is.EqualTo(area).Within(0.05));
        Assert.That(
            string.Join(
                ' ',
                new[] { shape.Bounds.Min, shape.Bounds.Max }.Select(p => new Point(
                    Math.Round(p.X, 2),
                    Math.Round(p.Y, 2)
                ))
            ),
            Is.EqualTo(bounds)
        );
    }
}
