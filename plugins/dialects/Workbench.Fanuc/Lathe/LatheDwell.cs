namespace Workbench.Fanuc;

/// <summary>What the lathes ask of a dwell.</summary>
internal static class LatheDwell
{
    // In seconds, on the 0-TC.
    private const double Shortest = 0.1;
    private const double Longest = 2000;

    public static void RefusePoint(Block block, Machine machine)
    {
        if (block.Has('P') && block.HasPoint('P'))
            throw block.Refuse(
                "FAN062",
                "the P of a dwell counts milliseconds, and takes no decimal point. "
                    + $"For {Numbers.Format(block['P'])} seconds write P{Numbers.Format(block['P'] * 1000, 0)}.",
                'P'
            );
    }

    public static void CheckRange(Block block, Machine machine)
    {
        var seconds = block.Has('P') ? Dwell.SecondsOfP(block) : block['X'] + block['U'];
        if (seconds is (> 0 and < Shortest) or > Longest)
            block.Warn(
                "FAN063",
                $"the control dwells from {Numbers.Format(Shortest)} to {Numbers.Format(Longest)} s, and this is "
                    + $"{Numbers.Format(seconds)} s. Check its unit: X is seconds, and P is milliseconds."
            );
    }
}
