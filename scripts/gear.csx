// An involute spur gear.
var teeth = Param("teeth", 20, min: 10, max: 200);
var module = Param("module", 4.0, min: 0.5, unit: "mm", description: "Pitch diameter over teeth.");
var pressure = Param("pressure", 20.0, min: 14.5, max: 25, unit: "degrees", description: "Pressure angle.");
var thickness = Param("thickness", 6.0, min: 0.5, unit: "mm");
var bore = Param("bore", 12.0, min: 4, unit: "mm");
var cutter = Param("cutter", 3.0, min: 0.3, unit: "mm", description: "It must fit between the teeth.");

// The radii of the pitch, tip, root and base circles.
double pitch = teeth * module / 2,
    tip = pitch + module,
    root = pitch - 1.25 * module,
    foot = pitch * Cos(pressure * PI / 180);
Require(bore < 2 * root - module, "the bore would reach the teeth. Make it smaller.");

// A flank is the path of the end of a string that unwinds from the base circle, by "roll" radians.
double Unwound(double radius) => Sqrt(Max(0, Pow(radius / foot, 2) - 1));

double Involute(double roll) => (roll - Atan(roll)) * 180 / PI;

Point Flank(double roll) =>
    Point.Polar(foot * Sqrt(1 + roll * roll), Involute(roll) - Involute(Unwound(pitch)) - 90.0 / teeth);

var flank = Contour.From(0, 0).Then(Contour.Along(Flank, Unwound(root), Unwound(tip)));
var tooth = flank.ArcAround((0, 0), -2 * flank.End.Angle).Then(flank.MirrorY().Reversed()).Close();
var gear = Shape.Circle(2 * root) + tooth.Around(teeth);

Stock(Solid.Box(-tip - 8, -tip - 8, -thickness, tip + 8, tip + 8, 0));
ChangeTool(5, cutter, name: "Gear cutter");
Spindle(10000);
var mill = new Mill(Machine) { Feed = 500 };
mill.Bore((0, 0), bore, thickness);
mill.Profile(gear, Cut.Outside, thickness, tabs: new(4, Width: 3, Height: Min(1, thickness / 2)));
End();
