using System.Xml.Linq;
using SkiaSharp;

namespace Workbench.Host.Tests.Commands;

public sealed class RenderTests
{
    private const string Square = "G0 Z2\nG0 X5 Y5\nG1 Z-1 F100\nX45\nY25\nX5\nY5\nG0 Z2\n";

    [Test]
    public void Every_view_draws_the_cuts_and_a_heading([Values("top", "front", "side", "iso", "lathe")] string view)
    {
        using var scratch = new Scratch();
        Assert.That(
            Cli.Pipe(
                Square,
                "render",
                "-",
                "--dialect",
                "grbl",
                "--view",
                view,
                "--size",
                "640x480",
                "-o",
                scratch["a.png"]
            ).Status,
            Is.Zero
        );
        using var picture = SKBitmap.Decode(scratch["a.png"]);
        Assert.That((picture.Width, picture.Height), Is.EqualTo((640, 480)));
        Assert.That(picture.Pixels.Count(pixel => pixel.Blue > pixel.Red + 60), Is.GreaterThan(150), "cuts");
        Assert.That(picture.Pixels.Take(640 * 40).Count(pixel => pixel.Red < 128), Is.GreaterThan(100), "heading");
    }

    [Test]
    public void An_SVG_keeps_the_proportions_dashes_the_rapids_and_keeps_names_as_text()
    {
        using var scratch = new Scratch();
        Cli.Run(
            "render",
            scratch.Write("a&b'.nc", Square),
            "--dialect",
            "grbl",
            "--view",
            "top",
            "-o",
            scratch["a.svg"]
        );
        var svg = XDocument.Load(scratch["a.svg"]).Descendants().ToList();
        var drawn = svg.First(element => element.Attribute("clip-path") is not null)
            .Elements()
            .ToLookup(path => path.Attribute("stroke-dasharray") is null);
        var numbers = drawn[true]
            .SelectMany(path =>
                path.Attribute("d")!.Value.Split(['M', 'L', ' '], StringSplitOptions.RemoveEmptyEntries)
            )
            .Select(System.Xml.XmlConvert.ToDouble)
            .Chunk(2)
            .ToList();
        Assert.That(
            (numbers.Max(p => p[0]) - numbers.Min(p => p[0])) / (numbers.Max(p => p[1]) - numbers.Min(p => p[1])),
            Is.EqualTo(2).Within(0.01)
        );
        Assert.That(drawn[false], Is.Not.Empty);
        Assert.That(svg.Select(element => element.Value), Has.Some.EqualTo("a&b'.nc"));
    }

    [Test]
    public void From_the_top_each_hole_is_one_ring()
    {
        using var scratch = new Scratch();
        Cli.Pipe(
            "G0 Z5\nG83 X10 Z-6 R1 Q2 F100\nX20\nY10\nM2",
            "render",
            "-",
            "--dialect",
            "rs274ngc",
            "--view",
            "top",
            "-o",
            scratch["a.svg"]
        );
        var strokes = XDocument
            .Load(scratch["a.svg"])
            .Descendants()
            .Attributes("d")
            .SelectMany(path => path.Value.Split('M'));
        Assert.That(strokes.Count(stroke => stroke.Count('L') == 32), Is.EqualTo(3));
    }

    [Test]
    public void A_program_with_an_error_leaves_the_old_picture()
    {
        using var scratch = new Scratch();
        var old = scratch.Write("a.svg", "old");
        Assert.That(
            (Cli.Pipe("G1 X5", "render", "-", "--dialect", "grbl", "-o", old).Status, File.ReadAllText(old)),
            Is.EqualTo((1, "old"))
        );
    }

    [Test]
    public void Work_on_the_A_axis_is_wrapped_round_it()
    {
        var scene = new Rendering.Scene();
        using var plugins = new PluginCatalog([PluginCatalog.BundledFolder], _ => { });
        foreach (var e in new Bench(plugins, "rs274ngc").Set("start.z=10").Run("G1 A90 F100").Events)
            scene.Accept(e);
        Assert.That(scene.Vertices.Select(vertex => vertex.At.Length()), Has.Exactly(31).EqualTo(10).Within(1e-4));
        Assert.That(scene.Vertices[^1].At.Y, Is.EqualTo(-10));
    }
}
