namespace Workbench.LinuxCnc;

/// <summary>Moves that are tied to the spindle.</summary>
internal static class Threads
{
    private const string PassesHelp =
        "Cuts a thread of pitch P to Z: crest at I from the tool, first cut J, depth K, degression R, "
        + "infeed angle Q, H spring passes, and tapers of length E at the entry (L1), the exit (L2) or both (L3).";

    public static IEnumerable<Code> Rows(AxisWords axes) =>
        [
            Row(
                "G33",
                $"{axes.Words} K",
                "A straight move of K for each turn of the spindle.",
                (block, machine) => machine.Thread(block.Target, Pitch(block, 'K')),
                "S500 M3 G33 Z-20 K1.5"
            ),
            Row(
                "G33.1",
                $"{axes.Words} K I",
                "Taps rigidly with the pitch K, and comes back. I multiplies the speed on the way out.",
                Tap,
                "S500 M3 G33.1 Z-10 K1.25"
            ),
            Row("G76", "Z P I J K R Q H E L", PassesHelp, CutPasses, "G18 S500 M3 G76 P1.5 Z-20 I-1 J0.2 K0.9 Q29.5"),
        ];

    public static void NeedSpindle(Block block, Turn? way = null)
    {
        var turn = block.Machine.Setup.Spindle.Turn;
        if (turn != Turn.Off && (way is null || turn == way))
            return;
        throw block.Refuse(
            "NGC004",
            way switch
            {
                Turn.Clockwise => $"{block.Running!.Name} needs the spindle turning clockwise. Give M3 first.",
                Turn.CounterClockwise =>
                    $"{block.Running!.Name} needs the spindle turning counter-clockwise. Give M4 first.",
                _ => $"{block.Running!.Name} needs the spindle turning. Give M3 or M4 first.",
            }
        );
    }

    private static Code Row(string name, string words, string help, Handler run, string example) =>
        new(name, Groups.Motion, words, help, Check + run) { Example = example };

    private static void Check(Block block, Machine machine)
    {
        Tools.NeedNoCompensation(block, machine);
        OffsetCodes.NeedAxisValues(block);
        NeedSpindle(block);
    }

    private static double Pitch(Block block, char letter) => block.Need(letter, "the pitch") * block.Machine.Setup.Unit;

    private static void Tap(Block block, Machine machine)
    {
        var start = machine.Position;
        var end = machine.Resolve(block.Target);
        var spindle = machine.Setup.Spindle;
        var axis = machine.Setup.Plane.Normal();
        var pitch = Pitch(block, 'K');
        var faster = Math.Max(1, block['I']);
        if (faster == 1 && end.With(axis, start[axis]) == start)
        {
            machine.Cycle("rigid-tap", ("bottom", end[axis]), ("retract", start[axis]), ("pitch", pitch));
            return;
        }
        machine.Thread(block.Target, pitch);
        machine.SetSpindle(
            spindle with
            {
                Turn = spindle.Turn == Turn.Clockwise ? Turn.CounterClockwise : Turn.Clockwise,
                Rpm = spindle.Rpm * faster,
            }
        );
        machine.Thread(Target.At(start, block.Target.Named), pitch);
        machine.SetSpindle(spindle);
    }

    private static void CutPasses(Block block, Machine machine)
    {
        if (machine.Coordinates.WorkOffset.Rotation != 0)
            throw block.Refuse("NGC005", "G76 cannot run in a rotated work system. Set its R to 0 with G10 L2.");
        var across = machine.Setup.Unit / (machine.Setup.Diameters ? 2 : 1);
        var tapers = block.Whole('L', "the ends to taper", 0, 3) ?? 0;
        machine.Cycle(
            "thread-passes",
            ("end", machine.Resolve(block.Target).Z),
            ("pitch", Pitch(block, 'P')),
            ("crest", block.Need('I', "the way from the tool to the crest") * across),
            ("firstCut", block.Need('J', "the first cut's depth") * across),
            ("depth", block.Need('K', "the thread's depth") * across),
            ("degression", Math.Max(1, block['R'])),
            ("angle", block['Q']),
            ("springPasses", block.Whole('H', "the spring passes") ?? 0),
            ("taper", block.Length('E') ?? 0),
            ("taperIn", tapers is 1 or 3),
            ("taperOut", tapers is 2 or 3)
        );
    }
}
