// A stepped shaft with a metric thread, its relief groove and a taper, parted from the bar.
var thread = Param("thread", 16.0, min: 6, max: 36, unit: "mm", description: "The thread's diameter.");
var pitch = Param("pitch", 1.5, min: 0.5, max: 3, unit: "mm");
var threadLength = Param("threadLength", 20.0, min: 12, max: 40, unit: "mm", description: "With its groove.");
var length = Param("length", 60.0, min: 45, max: 90, unit: "mm");
Require(length >= threadLength + 30, "the shaft is too short for its thread and its taper. Make it longer.");
Require(pitch <= thread / 5, "the pitch is too coarse for this diameter. Make it finer.");

double seat = thread + 4,
    collar = thread + 12,
    bar = collar + 2;
var shaft = Turned
    .From(thread - 2 * pitch)
    .Taper(thread, z: -pitch)
    .Straight(z: -threadLength)
    .Shoulder(seat)
    .Chamfer(0.5)
    .Straight(z: -threadLength - 10)
    .Taper(seat + 3, z: -length + 14)
    .Straight(z: -length + 8)
    .Round(1)
    .Shoulder(collar)
    .Chamfer(1)
    .Straight(z: -length - 4);

Stock(Solid.Bar(bar, -length - 20, 1));
var lathe = new Lathe(Machine)
{
    Bar = bar,
    Front = 1,
    Depth = 1.5,
    Feed = 0.2,
};

Operation("Face and rough");
TurningTool(1, noseRadius: 0.8, name: "Roughing tool");
SurfaceSpeed(150, maxRpm: 3000);
lathe.Face(z: 0);
lathe.Rough(shaft, allowance: 0.25);

GoClear();
Operation("Finish");
TurningTool(2, noseRadius: 0.4, name: "Finishing tool");
SurfaceSpeed(200, maxRpm: 3500);
(lathe with { Feed = 0.08 }).Finish(shaft);

var blade = lathe with { Feed = 0.05 };
GoClear();
Operation("Groove");
TurningTool(3, width: 3, name: "Parting blade");
Spindle(900);
blade.Groove(from: -threadLength + 4, to: -threadLength, diameter: thread - 1.5 * pitch, top: seat);

GoClear();
Operation("Thread");
TurningTool(4, tip: 8, name: "Threading tool");
Spindle(600);
lathe.Thread(thread, pitch, to: -threadLength + 2.5);

GoClear();
Operation("Part off");
TurningTool(3, width: 3);
Spindle(700);
blade.Part(z: -length);
GoClear();
End();
