// Makes a part from a drawing: the layer POCKET is cleared, and the layer OUTLINE is cut through, holes first.
var file = Param("drawing", "bracket.dxf", description: "A DXF or SVG file.");
var thickness = Param("thickness", 6.0, min: 0.5, unit: "mm");
var pocket = Param("pocket", 2.0, min: 0.1, unit: "mm", description: "The pocket's depth.");
var cutter = Param("cutter", 4.0, min: 0.5, unit: "mm");
var unit = Param(
    "unit",
    0.0,
    min: 0,
    unit: "mm",
    description: "The size of one unit or pixel of the drawing; 0 if the file says."
);

var drawing = Drawing.Load(Beside(file), Machine.Warn, unit > 0 ? unit : null);
var (low, high) = drawing.Bounds;

Stock(Solid.Box(low.X - 10, low.Y - 10, -thickness, high.X + 10, high.Y + 10, 0));
ChangeTool(5, cutter, name: "End mill");
Spindle(10000);
var mill = new Mill(Machine) { Feed = 700 };
if (drawing.Layers.Contains("POCKET", StringComparer.OrdinalIgnoreCase))
    mill.Pocket(drawing.Layer("POCKET"), pocket);
var part = drawing.Layer("OUTLINE");
foreach (var hole in part.Holes)
    mill.Pocket(hole, thickness);
mill.Profile(part.Filled, Cut.Outside, thickness, tabs: new(4, Height: Min(1, thickness / 2)));
End();
