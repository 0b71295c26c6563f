using static Workbench.Sdk.CycleParameter;

namespace Workbench.Turning;

/// <summary>
/// A straight thread, cut in passes from the line that the tool stands on. Every pass comes back the same distance from
/// its cut.
/// </summary>
internal sealed class ThreadPasses(IMachine machine, CycleArguments call)
{
    private readonly Position start = machine.Position;
    private readonly double end = call["end"],
        pitch = call["pitch"],
        crest = call["crest"],
        height = call["depth"],
        taper = call["taper"];

    public static Cycle Cycle { get; } =
        new(
            "thread-passes",
            "Cuts a straight thread in passes, and leaves the tool at its end, at the starting X.",
            [
                Number("end", "The Z where the thread ends."),
                Number("pitch", "The mm along Z for each turn."),
                Number(
                    "crest",
                    "From the tool's X to the crest: negative for an outside thread, positive for an inside one."
                ),
                Number("firstCut", "The depth of the first pass."),
                Number("depth", "From the crest to the root."),
                Number(
                    "degression",
                    "Pass n is firstCut * n^(1/degression) deep: 1 gives equal steps, 2 equal areas.",
                    1
                ),
                Number("angle", "The degrees by which the infeed leans along the thread.", 0),
                Number("springPasses", "Further passes at full depth.", 0),
                Number("taper", "The length along Z of a tapered entry or exit.", 0),
                Flag("taperIn", "Enter on the taper."),
                Flag("taperOut", "Leave on the taper."),
            ],
            (machine, call) => new ThreadPasses(machine, call).Cut()
        )
        {
            Turning = TurningKind.Threading,
        };

    private bool TapersIn => taper > 0 && call.Get<bool>("taperIn");

    private bool TapersOut => taper > 0 && call.Get<bool>("taperOut");

    private void Cut()
    {
        var first = call["firstCut"];
        var degression = call["degression"];
        var springs = call["springPasses"];
        if (
            crest == 0
            || first <= 0
            || height <= 0
            || degression < 1
            || springs < 0
            || taper < 0
            || Math.Abs(call["angle"]) >= 90
        )
            throw new RefusalException(
                "CYC023",
                "the thread's sizes are impossible. Give a crest other than 0, a first cut and a depth above 0, "
                    + "a degression of 1 or more, an angle below 90 degrees, and no negative taper or passes."
            );
        var tapered = (TapersIn ? taper : 0) + (TapersOut ? taper : 0);
        if (tapered > Math.Abs(end - start.Z) || end == start.Z)
            throw new RefusalException(
                "CYC024",
                "the thread has no length, or is shorter than its tapers. Check its end and the taper."
            );
        double Depth(int pass) => first * Math.Pow(pass, 1 / degression);
        for (var pass = 1; Depth(pass) < height - Negligible.Noise; pass++)
            Pass(Depth(pass));
        for (var pass = 0; pass <= springs; pass++)
            Pass(height);
        machine.Rapid(new(x: start.X, z: end));
    }

    private void Pass(double depth)
    {
        int inward = Math.Sign(crest),
            along = Math.Sign(end - start.Z);
        var root = start.X + crest + inward * depth;
        var top = root - inward * height;
        var clear = top - crest;
        var lean = along * Math.Tan(double.DegreesToRadians(call["angle"]));
        double from = start.Z + lean * depth,
            to = end - lean * (height - depth);
        // Along a taper the pitch is stretched, so that Z keeps its step.
        var taperPitch =
            pitch * (machine.Setup.PitchOnMainAxis ? Math.Max(taper, height) : double.Hypot(taper, height)) / taper;
        machine.Rapid(new(x: clear, z: from));
        if (TapersIn)
        {
            machine.Thread(new(x: top), taperPitch);
            machine.Thread(new(x: root, z: from + along * taper), taperPitch);
        }
        else
        {
            machine.Rapid(new(x: root));
        }
        machine.Thread(new(z: TapersOut ? to - along * taper : to), pitch);
        if (TapersOut)
            machine.Thread(new(x: top, z: to), taperPitch);
        machine.Rapid(new(x: clear));
    }
}
