namespace Workbench.Iso;

/// <summary>The rows that move the program's zero.</summary>
public static class OffsetCodes
{
    /// <summary>G54 to G59.</summary>
    public static IEnumerable<Code> WorkSystems => Row.Split("G54 G55 G56 G57 G58 G59").Select(WorkSystem);

    /// <summary>Selects the work offset that the profile has under the code's own name.</summary>
    public static Code WorkSystem(string name) =>
        new(name, Groups.WorkSystem, "", $"Works from the zero stored as {name}.", (_, machine) =>
            machine.Coordinates = machine.Coordinates with { WorkSystem = name }
        );

    /// <summary>G92.</summary>
    public static Code SetPosition(AxisWords axes) =>
        new(
            "G92",
            Groups.OneBlock,
            axes.Words,
            "Gives the present point these coordinates, without moving.",
            (block, machine) =>
            {
                var now = machine.Position;
                var coordinates = machine.Coordinates;
                machine.Coordinates = coordinates with
                {
                    Shift = coordinates.Shift + coordinates.Transform.Turn(now - NeedAxisValues(block).From(now)),
                };
                machine.Mark(new ZeroSet(ZeroKind.Shifted, coordinates.WorkSystem, block.AxisValues.Named));
            }
        )
        {
            Example = "G92 X0 Y0",
        };

    /// <summary>G52.</summary>
    public static Code LocalShift(AxisWords axes) =>
        new(
            "G52",
            Groups.OneBlock,
            axes.Words,
            "Shifts the zero on the named axes, without moving. Zeros cancel the shift.",
            (block, machine) =>
                machine.Coordinates = machine.Coordinates with
                {
                    LocalShift = NeedAxisValues(block).From(machine.Coordinates.LocalShift),
                }
        )
        {
            Example = "G52 X30 Y30",
        };

    /// <summary>G28.1.</summary>
    public static Code StoreHome =>
        new("G28.1", Groups.OneBlock, "", "Stores the present point for G28.", (_, machine) =>
            machine.Coordinates = machine.Coordinates with { Home = machine.Reported }
        );

    /// <summary>G30.1.</summary>
    public static Code StoreSecondHome =>
        new("G30.1", Groups.OneBlock, "", "Stores the present point for G30.", (_, machine) =>
            machine.Coordinates = machine.Coordinates with { SecondHome = machine.Reported }
        );

    /// <summary>Stores a work zero on the target's axes, as G10 L2 does.</summary>
    public static void SetWorkZero(Machine machine, string system, in Target zero) =>
        Store(machine, zero, new(zero.Relative == Axes.None ? ZeroKind.Stored : ZeroKind.Moved, system, zero.Named));

    /// <summary>Clears the shift of <see cref="SetPosition"/>, as G92.1 does.</summary>
    public static void ClearShift(Machine machine)
    {
        machine.Coordinates = machine.Coordinates with { Shift = default };
        machine.Mark(new ZeroSet(ZeroKind.Unshifted, machine.Coordinates.WorkSystem, Axes.All));
    }

    /// <summary>Stores the degrees that a work system is turned about Z.</summary>
    public static void SetRotation(Machine machine, string system, double degrees)
    {
        var offsets = machine.Coordinates.WorkOffsets;
        machine.Coordinates = machine.Coordinates with
        {
            WorkOffsets = offsets.With(system, offsets[system] with { Rotation = degrees }),
        };
    }

    /// <summary>
    /// Moves a work zero so that the present point gets the target's values in that system, as G10 L20 does.
    /// </summary>
    public static void TouchOff(Machine machine, string system, in Target here)
    {
        var toMachine = (machine.Coordinates with { WorkSystem = system }).ToMachine();
        var now = toMachine.Inverse().Apply(machine.Tip);
        var origin = machine.Coordinates.WorkOffsets[system].Origin + toMachine.Turn(now - here.From(now));
        Store(machine, Target.At(origin, Axes.All), new(ZeroKind.Touched, system, here.Named));
    }

    public static Target NeedAxisValues(Block block) =>
        block.HasAxisWords
            ? block.AxisValues
            : throw block.Refuse("WRD006", $"{block.Running?.Name} needs at least one axis word.");

    private static void Store(Machine machine, in Target zero, ZeroSet how)
    {
        var offsets = machine.Coordinates.WorkOffsets;
        var old = machine.Coordinates.WorkOffsets[how.System];
        machine.Coordinates = machine.Coordinates with
        {
            WorkOffsets = offsets.With(how.System, old with { Origin = zero.From(old.Origin) }),
        };
        machine.Mark(how);
    }
}
