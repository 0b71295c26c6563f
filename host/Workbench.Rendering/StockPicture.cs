using System.Numerics;
using Workbench.Stock;

namespace Workbench.Rendering;

/// <summary>
/// The stock as it has been cut, shaded, with a colour for each tool. A turned part has its section below it.
/// </summary>
internal static class StockPicture
{
    public static void CheckName(string file)
    {
        if (!file.EndsWith(".png", StringComparison.OrdinalIgnoreCase))
            throw new UsageException("USE002", $"'{file}' will not do for the cut stock. End it in .png or .stl.");
    }

    public static void Save(string file, Simulation simulation, Picture size, string title, string caption)
    {
        CheckName(file);
        var whole = new Box(28, 72, size.Width - 28, size.Height - 44);
        var min = Projection.Vector(simulation.Stock.Min);
        var max = Projection.Vector(simulation.Stock.Max);
        var solid = simulation.IsTurned ? whole with { Bottom = (int)(whole.Top + 0.55f * whole.Size.Y) } : whole;
        var (eye, up) = size.View switch
        {
            View.Top => (Vector3.UnitZ, Vector3.UnitY),
            View.Front => (-Vector3.UnitY, Vector3.UnitZ),
            View.Side => (Vector3.UnitX, Vector3.UnitZ),
            _ when simulation.IsTurned => (new Vector3(0.25f, 1, 0.45f), Vector3.UnitX),
            _ => (new Vector3(0.38f, -1, 1.1f), Vector3.UnitZ),
        };
        var shaded = new Shaded(solid.Size, eye, up, min, max);
        simulation.Mesh(shaded.Add, across: Math.Clamp(size.Width * 3 / 2, 600, 2400));
        Canvas.Save(file, size.Width, size.Height, canvas =>
        {
            var png = (PngCanvas)canvas;
            png.Paste(solid, shaded.Pixels());
            if (simulation.IsTurned)
                DrawSection(
                    png,
                    simulation,
                    new(View.Lathe, min, max, new(64, solid.Bottom + 8, whole.Right, whole.Bottom - 20))
                );
            canvas.Heading(title, caption, whole.Left);
            var tools = simulation.Tools.Select(tool =>
                (Legend.ToolName(tool.Number, tool.Name), new Pen(Palette.Surface(tool.Color), 9))
            );
            Legend.Draw(canvas, tools, new(32, size.Height - 18), whole.Right);
        });
    }

    private static void DrawSection(PngCanvas canvas, Simulation simulation, Projection view)
    {
        const float OutlineWidth = 1.2f;
        const int HatchPitch = 9;
        var plot = view.Plot;
        var zero = view[default];
        var pixels = new uint[(int)plot.Size.X * (int)plot.Size.Y];
        bool Holds(float x, float y) =>
            simulation.Contains(new((zero.Y - plot.Top - y) / view.Scale, 0, (plot.Left + x - zero.X) / view.Scale));
        Parallel.For(0, pixels.Length, at =>
        {
            var (y, x) = Math.DivRem(at, (int)plot.Size.X);
            if (!Holds(x, y))
                return;
            var isInside =
                Holds(x - OutlineWidth, y)
                && Holds(x + OutlineWidth, y)
                && Holds(x, y - OutlineWidth)
                && Holds(x, y + OutlineWidth);
            var hatch = (x + y) % HatchPitch == 0 ? Palette.Label : Palette.Grid;
            pixels[at] = isInside ? hatch : Palette.Ink;
        });
        new Backdrop(canvas, view).DrawGrid();
        canvas.Paste(plot, pixels, clear: 0);
    }
}
