namespace Workbench.LinuxCnc;

/// <summary>
/// Work systems, home points and G10. G52 and G92 share one shift, whose stored copy is in #5211 and up.
/// </summary>
internal sealed class Offsets(AxisWords axes, Parameters parameters)
{
    public static readonly string[] Systems = ["G54", "G55", "G56", "G57", "G58", "G59", "G59.1", "G59.2", "G59.3"];

    private const string StoreHelp =
        "Stores work zero P and its rotation R (L2; L20 from the present point), "
        + "or tool P's offsets, radius R and tip Q (L1; L10 and L11 from the present point).";

    public IEnumerable<Code> Rows =>
        [
            .. Systems.Select(name =>
                OffsetCodes.WorkSystem(name).Before((block, machine) => LeaveFor(name, block, machine))
            ),
            .. UncompensatedRows.Select(row => row.Before(Tools.NeedNoCompensation)),
            new("G10", Groups.OneBlock, $"{axes.Words} L P R I J Q", StoreHelp, Store)
            {
                Example = "G10 L2 P1 X10 Y20 R30",
            },
        ];

    private Code[] UncompensatedRows =>
        [
            MotionCodes.MachineCoordinates.Before(NeedAbsolute),
            HomeRow("G28", Reference.Home),
            HomeRow("G30", Reference.SecondHome),
            OffsetCodes.StoreHome,
            OffsetCodes.StoreSecondHome,
            OffsetCodes.SetPosition(axes).After((_, machine) => parameters.StoreShift(machine)),
            OffsetCodes.LocalShift(axes) with
            {
                Run = (block, machine) =>
                    Shift(machine, OffsetCodes.NeedAxisValues(block).From(machine.Coordinates.Shift)),
            },
            new("G92.1", Groups.OneBlock, "", "Clears the G52 and G92 shift, and its stored copy.", ClearShift),
            new("G92.2", Groups.OneBlock, "", "Clears the G52 and G92 shift, but keeps its stored copy.", SuspendShift),
            new("G92.3", Groups.OneBlock, "", "Applies the stored copy of the G52 and G92 shift.", (_, machine) =>
                Shift(machine, parameters.StoredShift(machine))
            ),
        ];

    private void LeaveFor(string system, Block block, Machine machine)
    {
        if (system == machine.Coordinates.WorkSystem)
            return;
        Tools.NeedNoCompensation(block, machine);
        parameters.ApplyWrittenZero(machine);
    }

    private Code HomeRow(string name, Reference home)
    {
        var row = MotionCodes.Home(name, home, axes);
        return row with { Run = GoHome };

        // In a rotated system a lone X or Y goes home along the program's axis, not the machine's.
        void GoHome(Block block, Machine machine)
        {
            var via = block.Target;
            if (machine.Coordinates.WorkOffset.Rotation == 0 || via.Named.Has(Axis.X) == via.Named.Has(Axis.Y))
            {
                row.Run(block, machine);
                return;
            }
            machine.Rapid(via);
            var homePoint = machine.Resolve(Target.At(default, via.Named | Axes.X | Axes.Y) with { Reference = home });
            machine.Rapid(Target.At(homePoint, via.Named));
        }
    }

    private void Shift(Machine machine, in Position shift)
    {
        machine.Coordinates = machine.Coordinates with { Shift = shift };
        parameters.StoreShift(machine);
    }

    private void ClearShift(Block _, Machine machine)
    {
        OffsetCodes.ClearShift(machine);
        parameters.StoreShift(machine, applied: false);
    }

    private static void SuspendShift(Block _, Machine machine)
    {
        OffsetCodes.ClearShift(machine);
        machine.Globals = machine.Globals.SetItem(Parameters.ShiftApplied, 0);
    }

    private static void NeedAbsolute(Block block, Machine machine)
    {
        if (machine.Setup.Incremental || block.LongWords.Count > 0)
            throw block.Refuse("NGC010", "G53 takes neither increments nor polar words. Give G90, and X and Y.");
    }

    private void Store(Block block, Machine machine)
    {
        var kind = block.NeedWhole('L', "what to store");
        // L0 reads the tool table again, and here no file can have changed it.
        if (kind == 0 && !block.HasAxisWords && !block.HasAny("PRIJQ"))
            return;
        if (kind is 1 or 10 or 11)
            Tools.Store(block, machine, kind);
        else if (kind is 2 or 20)
            StoreZero(block, machine, fromHere: kind == 20);
        else
            throw block.Refuse(
                "NGC011",
                $"G10 L{kind} cannot be run here. Use L1, L10 or L11 for a tool, and L2 or L20 for a work zero.",
                'L'
            );
    }

    private void StoreZero(Block block, Machine machine, bool fromHere)
    {
        if (block.HasAny(fromHere ? "IJQR" : "IJQ"))
            throw block.Refuse(
                "WRD002",
                fromHere
                    ? "G10 L20 takes no I, J, Q or R. Remove the word."
                    : "G10 L2 takes no I, J or Q. Remove the word."
            );
        var number = block.NeedWhole('P', "the work system", 0, Systems.Length);
        var system = number == 0 ? machine.Coordinates.WorkSystem : Systems[number - 1];
        var isActive = system == machine.Coordinates.WorkSystem;
        if (isActive)
        {
            Tools.NeedNoCompensation(block, machine);
            parameters.ApplyWrittenZero(machine);
        }
        if (fromHere)
            OffsetCodes.TouchOff(machine, system, block.AxisValues);
        else
            OffsetCodes.SetWorkZero(machine, system, block.AxisValues);
        if (block.Find('R') is not { } degrees)
            return;
        if (
            isActive
            && degrees != machine.Coordinates.WorkOffset.Rotation
            && machine.Coordinates.Shift.In(Plane.XY) != default
        )
            block.Warn(
                "NGC038",
                "LinuxCNC loses its place in X and Y when the rotation changes under a G52 or G92 shift. "
                    + "Give both in the next move, as a G90 rapid.",
                'R'
            );
        OffsetCodes.SetRotation(machine, system, degrees);
    }
}
