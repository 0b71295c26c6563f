// An open box with finger joints: a floor and four walls from one sheet, with dog-bones so that they fit.
var length = Param("length", 90.0, min: 40, unit: "mm", description: "Outside.");
var width = Param("width", 60.0, min: 40, unit: "mm", description: "Outside.");
var height = Param("height", 45.0, min: 30, unit: "mm", description: "Outside.");
var sheet = Param("sheet", 4.0, min: 1, max: 12, unit: "mm", description: "The sheet's measured thickness.");
var cutter = Param("cutter", 3.0, min: 1, unit: "mm");

// An edge is cut into an odd number of fingers. One panel loses the even ones, which include the corners, and its mate
// the odd ones.
Shape Notches(double edge, bool even)
{
    var most = (int)(edge / (3 * Max(sheet, cutter)));
    var count = Max(3, most % 2 == 1 ? most : most - 1);
    var lost = Enumerable.Range(0, count).Where(i => i % 2 == (even ? 0 : 1));
    return Shape.Rectangle(edge / count, sheet).At(lost.Select(i => new Point(i * edge / count, 0)));
}

Shape Sides(double across, double up, bool even) => Notches(up, even).Rotate(90).At([(sheet, 0), (across, 0)]);

Shape Wall(double across, bool even) =>
    Shape.Rectangle(across, height) - Notches(across, even: false) - Sides(across, height, even);

var floor =
    Shape.Rectangle(length, width)
    - Notches(length, even: true).At([(0, 0), (0, width - sheet)])
    - Sides(length, width, even: true);
var gap = 3 * cutter;
double row = height + gap,
    column = length + gap;
var panels =
    floor.At(0, 2 * row)
    + Wall(length, even: false).At([(0, 0), (0, row)])
    + Wall(width, even: true).At([(column, 0), (column, row)]);

Stock(Solid.Box(-gap, -gap, -sheet, panels.Bounds.Max.X + gap, panels.Bounds.Max.Y + gap, 0));
ChangeTool(5, cutter, name: "Sheet cutter");
Spindle(10000);
new Mill(Machine) { Feed = 700 }.Profile(
    panels.DogBones(cutter),
    Cut.Outside,
    sheet,
    tabs: new(4, Width: 4, Height: Min(1, sheet / 2))
);
End();
