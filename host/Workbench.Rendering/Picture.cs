using System.Numerics;

namespace Workbench.Rendering;

/// <summary>One toolpath of a picture, with its two lines of heading.</summary>
/// <param name="MarkedLine">A program line whose moves stand out.</param>
internal sealed record Panel(Scene Scene, string Title, string Caption, int? MarkedLine = null);

/// <summary>Toolpaths side by side at one scale, as a PNG or an SVG. It needs no display and no system font.</summary>
internal sealed record Picture(View View = View.Auto, int Width = 1400, int Height = 900)
{
    // In pixels, round each panel's plot.
    private const int LeftMargin = 64,
        TopMargin = 76,
        RightMargin = 28,
        BottomMargin = 64;

    public static bool IsPicture(string file) => Path.GetExtension(file).ToUpperInvariant() is ".PNG" or ".SVG";

    public static void CheckName(string file)
    {
        if (!IsPicture(file))
            throw new UsageException("USE002", $"'{file}' is not a picture's name. End it in .png or .svg.");
    }

    public void Save(string file, params IReadOnlyList<Panel> panels)
    {
        var frames = panels.Select(panel => panel.Scene.Frame()).ToList();
        var min = frames.Select(frame => frame.Min).Aggregate(Vector3.Min);
        var max = frames.Select(frame => frame.Max).Aggregate(Vector3.Max);
        var view = View == View.Auto ? BestView(panels, Vector3.Distance(min, max)) : View;
        if (view == View.Lathe)
        {
            max.X = Math.Max(-min.X, max.X);
            min.X = -max.X;
        }

        Canvas.Save(file, Width, Height, canvas =>
        {
            for (var i = 0; i < panels.Count; i++)
            {
                var left = Width * i / panels.Count;
                var right = Width * (i + 1) / panels.Count;
                Draw(
                    canvas,
                    panels[i],
                    new(view, min, max, new(left + LeftMargin, TopMargin, right - RightMargin, Height - BottomMargin))
                );
            }
        });
    }

    private static View BestView(IReadOnlyList<Panel> panels, float size)
    {
        if (panels.All(panel => panel.Scene.IsTurned))
            return View.Lathe;
        var isFlat = panels.Select(panel => panel.Scene.Depths()).All(depths => depths.High - depths.Low < 0.01 * size);
        return isFlat ? View.Top : View.Iso;
    }

    private void Draw(Canvas canvas, Panel panel, Projection view)
    {
        var plot = view.Plot;
        var backdrop = new Backdrop(canvas, view);
        backdrop.DrawGrid();
        canvas.Clipped(plot, () => new PathPainter(canvas, view, panel.Scene).Draw(panel.MarkedLine));
        backdrop.DrawAxes();
        var viewName = view.View == View.Iso ? "isometric" : view.View.ToString().ToLowerInvariant();
        var caption = panel.Caption == "" ? $"{viewName} view" : $"{panel.Caption}, {viewName} view";
        canvas.Clipped(plot with { Top = 0, Left = plot.Left - 2 }, () =>
            canvas.Heading(panel.Title, caption, plot.Left)
        );
        backdrop.DrawScale(new(plot.Right, Height - 18));
        var tools = panel.Scene.Tools.Select(
            (tool, index) => (Legend.ToolName(tool.Key, tool.Value), new Pen(Palette.Tool(index), 2.5f))
        );
        Legend.Draw(
            canvas,
            tools.Prepend(("rapid", PathPainter.RapidPen)),
            new(plot.Left, Height - 18),
            plot.Right - 200
        );
    }
}
