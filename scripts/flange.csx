// A round flange with a bolt circle, a recess and a bore, held by tabs.
var diameter = Param("diameter", 100.0, min: 50, unit: "mm", description: "Outside diameter.");
var bore = Param("bore", 30.0, min: 8, unit: "mm", description: "The middle hole.");
var holes = Param("holes", 6, min: 2, max: 36, description: "Bolt holes.");
var thickness = Param("thickness", 8.0, min: 3, max: 30, unit: "mm");
Require(
    bore + 0.2 * diameter < 0.78 * diameter - 12,
    "the recess would run into the bolt holes. Make the bore smaller."
);
Require(0.78 * diameter * Sin(PI / holes) > 11, "the bolt holes would run into each other. Use fewer.");

Stock(Solid.Box(-diameter / 2 - 10, -diameter / 2 - 10, -thickness, diameter / 2 + 10, diameter / 2 + 10, 0));
ChangeTool(2, diameter: 6, name: "6 mm end mill");
Spindle(9000);
var mill = new Mill(Machine) { Feed = 900, StepDown = 2 };
Operation("Recess");
mill.Pocket(Shape.Circle(bore + 0.2 * diameter), depth: 2);
Operation("Bore");
mill.Bore((0, 0), bore, thickness);
Operation("Bolt holes");
mill.Bore(Pattern.BoltCircle(0.78 * diameter, holes), diameter: 9, thickness);
Operation("Outline");
mill.Profile(Shape.Circle(diameter), Cut.Outside, thickness, tabs: new(4, Width: 6, Height: 2), finish: 0.2);
End();
