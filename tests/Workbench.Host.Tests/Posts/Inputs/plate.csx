// A plate with a slot, four holes and an outline.
Stock(Solid.Box(-5, -5, -10, 65, 45, 0));
var mill = new Mill(Machine) { Feed = 600, StepDown = 3 };

Operation("Slot and outline");
ChangeTool(1, diameter: 8, name: "End mill");
Spindle(6000);
mill.Engrave(Contour.From((20, 20)).LineTo(40, 20), depth: 2);
mill.Profile(Shape.Rectangle(60, 40), Cut.Outside, depth: 3, entry: Entry.Plunge);

Operation("Holes");
ChangeTool(2, diameter: 5, shape: ToolShape.Drill);
Spindle(2000);
Gcode("G0 X10 Y10\nZ5\nG98 G81 Z-8 R2 F150\nX50\nY30\nX10\nG80");
End();
