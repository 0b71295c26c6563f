using System.Buffers.Binary;
using System.Diagnostics;

namespace Workbench.Desktop.Tests;

[Platform("Linux")]
public sealed class OpenGlTests
{
    private const int Width = 1366,
        Height = 768;

    [Test]
    public void OpenGL_draws_the_path_on_a_real_display()
    {
        if (!File.Exists("/usr/bin/Xvfb"))
            Assert.Ignore("It needs Xvfb and Mesa.");
        using var folder = new Scratch();
        var rows = Enumerable.Range(0, 40).Select(row => $"G1 X0 Y{row}\nG1 X40\n");
        var file = folder.Write("rows.nc", $"G21 G90 S100 M3 F500\n{string.Concat(rows)}M30\n");
        string[] screen = ["-displayfd", "1", "-screen", "0", $"{Width}x{Height}x24", "-fbdir", folder.Folder];
        using var server = Process.Start(new ProcessStartInfo("Xvfb", screen) { RedirectStandardOutput = true })!;
        using var window = Process.Start(
            new ProcessStartInfo(
                Path.Combine(AppContext.BaseDirectory, "workbench"),
                ["open", file, "--dialect", "grbl"]
            )
            {
                // With the fallback forbidden, only OpenGL can have drawn what is seen.
                Environment =
                {
                    ["DISPLAY"] = $":{server.StandardOutput.ReadLine()}",
                    ["WORKBENCH_HOME"] = folder["home"],
                    ["WORKBENCH_VIEW"] = "opengl",
                },
            }
        )!;
        try
        {
            Assert.That(
                () => BlueInView(File.ReadAllBytes(folder["Xvfb_screen0"])),
                Is.GreaterThan(5000).After(90_000, 500)
            );
        }
        finally
        {
            foreach (var process in (Process[])[window, server])
            {
                process.Kill();
                process.WaitForExit();
            }
        }
    }

    // An XWD file: a header, a colour map, and four bytes a pixel with blue first.
    private static int BlueInView(byte[] screen)
    {
        var start =
            BinaryPrimitives.ReadInt32BigEndian(screen) + 12 * BinaryPrimitives.ReadInt32BigEndian(screen.AsSpan(76));
        var view = Enumerable
            .Range(120, 460)
            .SelectMany(y => Enumerable.Range(500, 500).Select(x => start + 4 * (y * Width + x)));
        return view.Count(at => screen[at] > screen[at + 2] + 50);
    }
}
