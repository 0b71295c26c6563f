namespace Workbench.Armote;

/// <summary>
/// What Armote does by itself at a tool change, an interruption and the end. It moves only if the profile says where
/// to.
/// </summary>
internal sealed class Automatics(DialectOptions options)
{
    private readonly Target toolChange = Place(options, "toolChange", "tools are changed");
    private readonly Target park = Place(options, "park", "the machine parks at the end");
    private readonly Target lift = Lift(options);

    public IEnumerable<Code> Rows =>
        [
            new(
                "M1",
                Groups.Stop,
                "",
                "Interrupts, always: switches the spindle and the outputs off, lifts Z, waits, "
                    + "then restores them and returns.",
                (_, machine) => Interrupt(machine)
            ),
            new("M2", Groups.Stop, "", "The same as M30.", (_, machine) => End(machine)),
            new(
                "M30",
                Groups.Stop,
                "",
                "Ends the program: switches the spindle and all outputs off, and parks.",
                (_, machine) => End(machine)
            ),
            (
                MachineCodes.ToolChange with
                {
                    Help =
                        "Changes to tool T, and shows the line's comment. "
                        + "The spindle and the coolant stop, and stay stopped.",
                }
            ).Before((_, machine) => LeaveForChange(machine)),
        ];

    private void LeaveForChange(Machine machine)
    {
        MachineCodes.StopSpindle(machine);
        MachineCodes.SwitchCoolantOff(machine);
        SplitRapid.Move(machine, toolChange);
        ToolRules.ToolChanged(machine);
    }

    private void Interrupt(Machine machine)
    {
        var before = machine.Setup;
        var height = machine.Position.Z;
        SwitchAllOff(machine);
        var lifts = lift.Named != Axes.None && machine.Resolve(lift).Z > height;
        if (lifts)
            machine.Rapid(lift);
        machine.Pause();
        machine.SetSpindle(before.Spindle);
        foreach (var output in before.Outputs)
            machine.SetOutput(output, true);
        if (lifts)
            machine.Rapid(new(z: height));
    }

    private void End(Machine machine)
    {
        SwitchAllOff(machine);
        SplitRapid.Move(machine, park);
        machine.Coordinates = machine.Coordinates with { LocalShift = default };
        machine.End();
    }

    private static void SwitchAllOff(Machine machine)
    {
        MachineCodes.StopSpindle(machine);
        foreach (var output in machine.Setup.Outputs)
            machine.SetOutput(output, false);
    }

    private static Target Place(DialectOptions options, string name, string where)
    {
        var place = new Target { Reference = Reference.Machine };
        foreach (var axis in Axes.Xyz)
            if (
                options.Read(
                    $"{name}.{char.ToLowerInvariant(axis.Letter())}",
                    "",
                    $"The machine {axis} at which {where}."
                ) is
                { } setting
            )
                place.Set(axis, setting.Number());
        return place;
    }

    private static Target Lift(DialectOptions options)
    {
        var machineZ = options.Read("interrupt.z", "", "The machine Z that M1 lifts to.");
        var workZ = options.Read("interrupt.workZ", "", "The work Z that M1 lifts to.");
        if (machineZ is null)
            return new(z: workZ?.Number());
        if (workZ is not null)
            throw workZ.Refuse("clashes with options.interrupt.z. Keep one");
        return new(z: machineZ.Number()) { Reference = Reference.Machine };
    }
}
