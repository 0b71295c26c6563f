using System.Numerics;

namespace Workbench.Rendering;

/// <summary>One toolpath of a picture, with its two lines of heading.</summary>
/// <param name="MarkedLine">A program line whose moves stand out.</param>
public sealed record Panel(Scene Scene, string Title, string Caption, int? MarkedLine = null);

/// <summary>Toolpaths side by side at one scale, as a PNG or an SVG. It needs no display and no system font.</summary>
public sealed record Picture(View View = View.Auto, int Width = 1400, int Height = 900)
{
    public static bool IsPicture(string file) => Path.GetExtension(file).ToUpperInvariant() is ".PNG" or ".SVG";

    public static void CheckName(string file)
    {
        if (!IsPicture(file))
            throw new UsageException("USE002", $"'{file}' is not a picture's name. End it in .png or .svg.");
    }

    public void Save(string file, params IReadOnlyList<Panel> panels)
    {
        var frames = panels.Select(panel => panel.Scene.Frame()).ToList();
        var (min, max) = (frames.Select(frame => frame.Min).Aggregate(Vector3.Min), frames.Select(frame => frame.Max).Aggregate(Vector3.Max));
        var view = View != View.Auto ? View : panels.All(panel => panel.Scene.IsTurned) ? View.Lathe
            : panels.All(panel => panel.Scene.Depths() is var (low, high) && high - low < 0.01 * Vector3.Distance(min, max)) ? View.Top : View.Iso;
        if (view == View.Lathe && Math.Max(-min.X, max.X) is var radius)
            (min.X, max.X) = (-radius, radius);
        Canvas.Save(file, Width, Height, canvas =>
        {
            for (var i = 0; i < panels.Count; i++)
                Draw(canvas, panels[i], new(view, min, max, new(Width * i / panels.Count + 64, 76, Width * (i + 1) / panels.Count - 28, Height - 64)));
        });
    }

    private void Draw(Canvas canvas, Panel panel, Projection view)
    {
        var (plot, backdrop) = (view.Plot, new Backdrop(canvas, view));
        backdrop.DrawGrid();
        canvas.Clipped(plot, () => new PathPainter(canvas, view, panel.Scene).Draw(panel.MarkedLine));
        backdrop.DrawAxes();
        canvas.Clipped(plot with { Top = 0, Left = plot.Left - 2 }, () =>
        {
            canvas.Text(panel.Title, new(plot.Left, 34), 20, Palette.Ink);
            canvas.Text($"{panel.Caption}{(panel.Caption == "" ? "" : ", ")}{(view.View == View.Iso ? "isometric" : view.View.ToString().ToLowerInvariant())} "
                + "view", new(plot.Left, 58), 13, Palette.Label);
        });
        backdrop.DrawScale(new(plot.Right, Height - 18));
        var tools = panel.Scene.Tools.Select((tool, index) => (Legend.ToolName(tool.Key, tool.Value), new Pen(Palette.Tool(index), 2.5f)));
        Legend.Draw(canvas, tools.Prepend(("rapid", PathPainter.RapidPen)), new(plot.Left, Height - 18), plot.Right - 200);
    }
}
