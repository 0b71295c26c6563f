// Skims a spoilboard flat. Set the zero at its front left corner, on its highest point.
var width = Param("width", 280.0, min: 30, unit: "mm");
var length = Param("length", 160.0, min: 30, unit: "mm");
var depth = Param("depth", 0.5, min: 0.05, max: 5, unit: "mm");
var cutter = Param("cutter", 22.0, min: 3, unit: "mm");

Stock(Solid.Box(0, 0, -18, width, length, 0));
ChangeTool(7, cutter, name: "Surfacing bit");
Spindle(10000);
new Mill(Machine)
{
    Feed = 1400,
    StepDown = 0.5,
    StepOver = 0.7,
}.Face(Shape.Rectangle(width, length), depth);
End();
