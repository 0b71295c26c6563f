namespace Workbench.Fanuc;

/// <summary>The threading cycle. A block with no axis word is the first of two, and only stores its values.</summary>
internal static class ThreadCycle
{
    public static Code Row(CodeSystem system)
    {
        const string Help =
            "Cuts a thread of lead F in passes. X is its root at the end. "
            + "It has two blocks; the first has no axis word.";
        var name = system[Role.ThreadCycle];
        var example = $"S600 M3\nG0 X24. Z5.\n{name} P010060 Q20 R0.05\n{name} X18.16 Z-22. P920 Q370 F1.5";
        return new Code(name, Groups.OneBlock, "X Z U W P Q R", Help, Run) { Example = example }.Where(
            (
                "P",
                "first block: two digits each for the finishing passes, the pull-out in tenths of the "
                    + "lead and the angle; "
                    + $"second: the height, {Microns.Help}"
            ),
            ("Q", $"first block: the least step; second: the first depth, {Microns.Help}"),
            ("R", "first block: the finishing allowance; second: the taper")
        );
    }

    private static void Run(Block block, Machine machine)
    {
        var stored = machine.Recall<FirstBlock>() ?? new();
        if (block.HasAxisWords)
            Cut(block, machine, stored);
        else
            machine.Remember(Changed(block, stored));
    }

    private static FirstBlock Changed(Block block, FirstBlock stored)
    {
        if (block.Has('P'))
        {
            var digits = block.NeedWhole('P', "the passes, the pull-out and the angle", 0, 999_999);
            stored = stored with
            {
                FinishPasses = digits / 10_000,
                PullOutTenths = digits / 100 % 100,
                Angle = digits % 100,
            };
        }
        if (stored.Angle is not (0 or 29 or 30 or 55 or 60 or 80))
            throw block.Refuse(
                "FAN036",
                $"there is no thread angle of {stored.Angle}. End P with 80, 60, 55, 30, 29 or 00.",
                'P'
            );
        if (block.Has('Q'))
            stored = stored with { LeastCut = Microns.Read(block, 'Q') };
        if (block.Length('R') is { } allowance)
            stored = stored with { Allowance = allowance, AllowanceLacksPoint = !block.HasPoint('R') };
        return stored;
    }

    private static void Cut(Block block, Machine machine, FirstBlock stored)
    {
        var end = machine.Resolve(block.Target);
        var height = Microns.Read(block, 'P');
        var allowance = stored.Allowance;
        if (stored.AllowanceLacksPoint && allowance >= height && height > 0)
        {
            allowance /= Units.Increments(machine.Setup.Inches);
            block.Warn(
                "FAN055",
                "the allowance R has no point and exceeds the thread's height, "
                    + $"so it is read as {Numbers.Format(allowance)} mm. Write the point."
            );
        }
        if (machine.Setup.Spindle.SurfaceSpeed is not null)
            LatheSpindle.WarnOfSurfaceSpeed(block);
        CompensationCodes.Without(machine, () =>
            machine.Cycle(
                "cut-thread",
                ("x", end.X),
                ("z", end.Z),
                ("taper", block.Length('R') ?? 0),
                ("pitch", machine.Feed),
                ("height", height),
                ("angle", stored.Angle),
                ("firstCut", Microns.Read(block, 'Q')),
                ("leastCut", stored.LeastCut),
                ("allowance", allowance),
                ("finishPasses", stored.FinishPasses),
                ("pullOut", stored.PullOutTenths * machine.Feed / 10)
            )
        );
    }

    private sealed record FirstBlock(
        int FinishPasses = 1,
        int PullOutTenths = 0,
        int Angle = 60,
        double LeastCut = 0,
        double Allowance = 0,
        bool AllowanceLacksPoint = false
    );
}
