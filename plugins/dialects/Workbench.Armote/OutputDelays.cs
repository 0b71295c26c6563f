namespace Workbench.Armote;

/// <summary>
/// Armote can wait by itself after switching the spindle, the laser, a coolant or the air, and then skips a G4 that
/// follows.
/// </summary>
internal sealed class OutputDelays(double seconds)
{
    /// <summary>The register that is 1 while a G4 would be skipped.</summary>
    private const int JustSwitched = 1;

    private const string Step = "delay";
    private static readonly string[] Delayed = [Outputs.Mist, Outputs.Flood, "laser", "airBlast"];

    public static void Add(DialectBuilder dialect)
    {
        const string Help =
            "Seconds to wait after switching the spindle, laser, coolant or air. A G4 straight after is then skipped.";
        if (dialect.Options.Read("outputDelay", "", Help) is not { } delay)
            return;
        dialect.Codes.Replace("G4", SkippedAfterSwitch);
        dialect.BeforeBlock += new OutputDelays(delay.Number(0)).AddWait;
        dialect.AfterBlock += ForgetSwitch;
    }

    private static Code SkippedAfterSwitch(Code dwell) =>
        dwell with
        {
            Run = (block, machine) =>
            {
                if (machine.Registers[JustSwitched] == 0)
                    dwell.Run(block, machine);
            },
        };

    private static void ForgetSwitch(Block block, Machine machine)
    {
        if (block.Codes.Any() && !block.Has(Step))
            machine.Registers[JustSwitched] = 0;
    }

    // The wait is a step of the block, so that it comes before the block's own motion.
    private void AddWait(Block block, Machine machine)
    {
        if (block.Codes.Any(code => code.Name[0] == 'M'))
            block.Add(WaitStep(before: machine.Setup), 0);
    }

    private Code WaitStep(Setup before) =>
        new(Step, Groups.Word, "", "", (_, machine) => Wait(machine, before)) { Rank = Groups.Output.Rank + 1 };

    private void Wait(Machine machine, Setup before)
    {
        var now = machine.Setup;
        var switched =
            now.Spindle.Turn != before.Spindle.Turn
            || Delayed.Any(output => now.Outputs.Contains(output) != before.Outputs.Contains(output));
        if (switched && seconds > 0)
            machine.Dwell(seconds);
        machine.Registers[JustSwitched] = switched ? 1 : 0;
    }
}
