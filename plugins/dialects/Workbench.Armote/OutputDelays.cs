namespace Workbench.Armote;

/// <summary>Armote can wait by itself after switching the spindle, the laser, a coolant or the air, and then skips a G4 that follows.</summary>
internal static class OutputDelays
{
    private const int JustSwitched = 1;
    private static readonly string[] Delayed = [Outputs.Mist, Outputs.Flood, "laser", "airBlast"];

    public static void Add(DialectBuilder dialect)
    {
        var delay = dialect.Options.Read("outputDelay", "",
            "Seconds to wait after switching the spindle, laser, coolant or air. A G4 straight after is then skipped.")?.Number(0);
        if (delay is null)
            return;
        Setup before = null!;
        dialect.BeforeBlock += (_, machine) => before = machine.Setup;
        dialect.Codes.Replace("G4", row => row with
        {
            Run = (block, machine) =>
            {
                if (machine.Registers[JustSwitched] == 0)
                    row.Run(block, machine);
            },
        });
        // The wait comes before the block's own motion.
        dialect.BeforeBlock += (block, _) =>
        {
            if (block.Codes.Any(code => code.Name[0] == 'M'))
                block.Add(new Code("delay", Groups.Word, "", "", (_, machine) => Wait(machine)) { Rank = Groups.Output.Rank + 1 }, 0);
        };
        dialect.AfterBlock += (block, machine) =>
        {
            if (block.Codes.Any() && !block.Has("delay"))
                machine.Registers[JustSwitched] = 0;
        };

        void Wait(Machine machine)
        {
            var switched = machine.Setup.Spindle.Turn != before.Spindle.Turn
                || Delayed.Any(output => machine.Setup.Outputs.Contains(output) != before.Outputs.Contains(output));
            if (switched && delay > 0)
                machine.Dwell(delay.Value);
            machine.Registers[JustSwitched] = switched ? 1 : 0;
        }
    }
}
