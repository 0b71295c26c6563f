// A custom cycle, and the G-code that calls it. Scripts can call it too: Cycle("bolt-circle", new { diameter = 60,
// holes = 6, bottom = -5 }).
Cycle(
    "bolt-circle",
    "Drills holes on a circle round the tool, from the height that it has.",
    [
        CycleParameter.Number("diameter", "Of the circle."),
        CycleParameter.Number("holes", "How many."),
        CycleParameter.Number("bottom", "The Z where they end."),
    ],
    (machine, call) =>
    {
        var start = machine.Position;
        for (var i = 0; i < call["holes"]; i++)
        {
            var hole = start.In(Plane.XY) + Point.Polar(call["diameter"] / 2, 360 * i / call["holes"]);
            machine.Rapid(new(hole.X, hole.Y));
            machine.Line(new(z: call["bottom"]));
            machine.Rapid(new(z: start.Z));
        }

        machine.Rapid(new(start.X, start.Y));
    }
);

In("grbl", "rs274ngc")
    .Add(
        "G170",
        "Drills L holes, Q deep, on a circle of diameter P round the tool.",
        (block, machine) =>
            machine.Cycle(
                "bolt-circle",
                ("diameter", block.NeedNotNegative('P', "the diameter") * machine.Setup.Unit),
                ("holes", block.NeedWhole('L', "the number of holes", min: 1)),
                ("bottom", machine.Position.Z - block.NeedNotNegative('Q', "the depth") * machine.Setup.Unit)
            ),
        words: "P L Q"
    );
