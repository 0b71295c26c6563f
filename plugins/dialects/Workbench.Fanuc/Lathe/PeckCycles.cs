namespace Workbench.Fanuc;

/// <summary>
/// The two pecking cycles. A block with no axis word is the first of two, and only stores the back-off.
/// </summary>
internal static class PeckCycles
{
    private const double UsualBackOff = 0.5;

    public static IEnumerable<Code> Rows(CodeSystem system) =>
        [
            Row(
                    system[Role.PeckZ],
                    "Pecks along Z: a hole, or a face groove.",
                    alongZ: true,
                    "X0 Z2.",
                    "Z-15. Q5000 F0.1"
                )
                .Where(("P", $"the step along X, {Microns.Help}"), ("Q", $"the peck, {Microns.Help}")),
            Row(
                    system[Role.PeckX],
                    "Pecks along X: a groove, or parting.",
                    alongZ: false,
                    "X32. Z-9.",
                    "X20. W-4. P2000 Q2500 F0.1"
                )
                .Where(("P", $"the peck, {Microns.Help}"), ("Q", $"the step along Z, {Microns.Help}")),
        ];

    private static Code Row(string name, string help, bool alongZ, string start, string words)
    {
        help += " It has two blocks; the first has no axis word.";
        var example = $"S600 M3\nG0 {start}\n{name} R0.5\n{name} {words}";
        return new Code(name, Groups.OneBlock, "X Z U W P Q R", help, (block, _) => Run(block, alongZ))
        {
            Example = example,
        }.Where(("R", "first block: the back-off; second: the relief at the bottom"));
    }

    private static void Run(Block block, bool alongZ)
    {
        if (block.HasAxisWords)
            Cut(block, alongZ);
        else if (block['R'] < 0 || block.HasAny("PQ"))
            throw block.Refuse(
                "FAN036",
                "the cycle's first block takes only a back-off, R, of zero or more. Give the second its end point."
            );
        else if (block.Length('R') is { } size)
            block.Machine.Remember(new BackOff(size));
    }

    private static void Cut(Block block, bool alongZ)
    {
        var machine = block.Machine;
        var end = machine.Resolve(block.Target);
        CompensationCodes.Without(machine, () =>
            machine.Cycle(
                "peck-groove",
                ("x", end.X),
                ("z", end.Z),
                ("alongZ", alongZ),
                ("peck", Microns.Read(block, alongZ ? 'Q' : 'P')),
                ("step", Microns.Read(block, alongZ ? 'P' : 'Q')),
                ("backOff", machine.Recall<BackOff>()?.Size ?? UsualBackOff),
                ("relief", block.Length('R') ?? 0)
            )
        );
    }

    private sealed record BackOff(double Size);
}
