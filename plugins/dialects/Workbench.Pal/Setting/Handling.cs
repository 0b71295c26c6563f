namespace Workbench.Pal;

/// <summary>The M functions of the doors, jaws, grippers and slide. Each is an output.</summary>
internal static class Handling
{
    private const int SlidePlaces = 4;
    private static readonly Group Group = new("handling", Groups.Output.Rank, IsModal: false) { IsShared = true };

    public static IEnumerable<Code> Codes =>
        [
            .. Door(0, "door"),
            .. Door(100, "door1"),
            .. Door(200, "door2"),
            .. Door(300, "door3"),
            .. Door(400, "door4"),
            .. Grip(110, 111, "jaws1"),
            .. Grip(210, 211, "jaws2"),
            .. Grip(910, 911, "gripper1"),
            .. Grip(921, 920, "gripper2"),
            Switch(919, "gripper2Selected", false, "Selects gripper 1."),
            Switch(929, "gripper2Selected", true, "Selects gripper 2."),
            .. Enumerable.Range(0, SlidePlaces).Select(Slide),
        ];

    private static Code[] Door(int hundreds, string output) =>
        Pair(output, (hundreds + 67, "Opens"), (hundreds + 68, "Closes"));

    private static Code[] Grip(int close, int open, string output) => Pair(output, (close, "Closes"), (open, "Opens"));

    private static Code[] Pair(string output, (int Number, string Verb) on, (int Number, string Verb) off) =>
        [
            Switch(on.Number, output, true, $"{on.Verb} {output}: the output goes on."),
            Switch(off.Number, output, false, $"{off.Verb} {output}: the output goes off."),
        ];

    private static Code Switch(int number, string output, bool on, string help) =>
        new($"M{number}", Group, "", help, (_, machine) => machine.SetOutput(output, on));

    private static Code Slide(int place) =>
        new($"M90{place}", Group, "", $"Moves the slide to its place {place}: the output slide{place}.", (_, machine) =>
        {
            for (var other = 1; other < SlidePlaces; other++)
                machine.SetOutput($"slide{(place + other) % SlidePlaces}", false);
            machine.SetOutput($"slide{place}", true);
        });
}
