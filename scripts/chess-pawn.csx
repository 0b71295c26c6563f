// A chess pawn, turned with two tools and parted from the bar.
var height = Param("height", 45.0, min: 35, max: 80, unit: "mm");

// The drawing is of a pawn 45 mm high, and k scales it.
var k = height / 45;
var crown = Turned.From(0).Convex(14 * k, z: -7 * k, radius: 7 * k).Straight(z: -10 * k);
var body = Turned
    .From(14 * k, z: -7 * k)
    .Convex(9 * k, z: -12.362 * k, radius: 7 * k)
    .Round(1.5 * k)
    .Taper(16 * k, z: -16.5 * k)
    .Round(0.8 * k) // the collar
    .Taper(8.5 * k, z: -20.5 * k)
    .Round(2 * k)
    .Concave(19 * k, z: -36 * k, radius: 24 * k) // the stem
    .Convex(23 * k, z: -39.5 * k, radius: 4.5 * k) // the foot
    .Taper(21.5 * k, z: -41 * k)
    .Round(1.2 * k)
    .Taper(24 * k, z: -42.5 * k)
    .Round(0.5 * k)
    .Straight(z: -height - 4);

var bar = Ceiling(24 * k + 1);
Stock(Solid.Bar(bar, -height - 20, 0));
var lathe = new Lathe(Machine)
{
    Bar = bar,
    Depth = 0.8,
    Feed = 0.12,
};
var fine = lathe with { Feed = 0.05 };

// A side tool reaches the centre, and a pointed one the hollows. Neither can do both.
Operation("Crown");
TurningTool(2, noseRadius: 0.4, name: "Side tool");
SurfaceSpeed(160, maxRpm: 3500);
lathe.Rough(crown);
fine.Finish(crown);

GoClear();
Operation("Body");
TurningTool(5, noseRadius: 0.8, tip: 8, name: "Pointed tool");
SurfaceSpeed(160, maxRpm: 3500);
lathe.Rough(body);
fine.Finish(body);

GoClear();
Operation("Part off");
TurningTool(3, width: 3, name: "Parting blade");
Spindle(900);
fine.Part(z: -height);
GoClear();
End();
