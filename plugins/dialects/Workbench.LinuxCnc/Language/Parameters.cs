namespace Workbench.LinuxCnc;

/// <summary>Numbered and named parameters. Those from 5061 up are views of the machine's state.</summary>
/// <param name="machineUnit">The mm in the unit that stored offsets are given in.</param>
internal sealed class Parameters(double machineUnit)
{
    public const int LastLocal = 30,
        ShiftApplied = 5210,
        Input = 5399,
        ShowsDebug = 5599,
        Last = 5601;
    private const int Tripped = 5070,
        WorkSystem = 5220,
        ToolNumber = 5400,
        ToolDiameter = 5410,
        ToolTip = 5413;

    // Each of these starts a row with a parameter for every axis.
    private const int Probe = 5061,
        Home = 5161,
        SecondHome = 5181,
        Shift = 5211,
        Zeros = 5221,
        ToolOffset = 5401,
        Here = 5420;
    private const int AxisCount = 9,
        ZeroStep = 20;

    /// <summary>The running interpreter, which knows the line and the active codes.</summary>
    public Interpreter Interpreter { get; set; } = null!;

    public static RefusalException Unknown(Variable name, int at)
    {
        var message = IsMachines(name)
            ? $"#<{name}> is read from the real machine's configuration, which is not known here. "
                + "Test it with EXISTS, or write the value in."
            : $"#<{name}> has no value yet. "
                + "Set it first; a name without a leading _ is known only in its own subroutine.";
        return new("NGC024", message) { Offset = at };
    }

    public static void StoreProbe(Machine machine) =>
        machine.Globals = machine
            .Globals.SetItems(Spread(Probe, machine.ProbeTouch, machine.Setup.Unit))
            .SetItem(Tripped, machine.Probed is { Tripped: false } ? 0 : 1);

    public bool Exists(Machine machine, Variable name)
    {
        if (IsMachines(name))
            Assume(machine, $"#<{name}>", "not to exist");
        return name.Name is null || Find(machine, name) is not null;
    }

    /// <summary>Null for a name that has no value.</summary>
    public double? Find(Machine machine, Variable name)
    {
        if (name.Number >= Probe)
            return Noted(machine, name, ReadState(machine, name.Number));
        if ((IsLocal(name) ? machine.Locals : machine.Globals).TryGetValue(name, out var value))
            return value;
        if (name.Name is null)
            return 0;
        return NamedState.Find(Interpreter, name.Name, machineUnit) is { } state ? Noted(machine, name, state) : null;
    }

    public void Set(Machine machine, Variable name, double value)
    {
        if (IsLocal(name))
            machine.Locals = machine.Locals.SetItem(name, value);
        else if (IsReadOnly(name))
            throw new RefusalException(
                "NGC025",
                $"{(name.Name is null ? $"#{name}" : $"#<{name}>")} can only be read. Use another parameter."
            );
        else if (name.Number is >= Home and < Home + AxisCount)
            machine.Coordinates = machine.Coordinates with
            {
                Home = With(machine.Coordinates.Home, name.Number - Home, value),
            };
        else if (name.Number is >= SecondHome and < SecondHome + AxisCount)
            machine.Coordinates = machine.Coordinates with
            {
                SecondHome = With(machine.Coordinates.SecondHome, name.Number - SecondHome, value),
            };
        else if (Zero(name.Number) is var (system, index) && system != machine.Coordinates.WorkSystem)
            SetZero(machine, system, index, value);
        else
            machine.Globals = machine.Globals.SetItem(name, value);
    }

    /// <summary>
    /// What was written to the active work zero's parameters waits until another system is selected, or G10 sets this
    /// one.
    /// </summary>
    public void ApplyWrittenZero(Machine machine)
    {
        var system = machine.Coordinates.WorkSystem;
        var number = Array.IndexOf(Offsets.Systems, system);
        if (number < 0)
            return;
        var first = Zeros + ZeroStep * number;
        for (var index = 0; index <= AxisCount; index++)
        {
            if (!machine.Globals.TryGetValue(first + index, out var value))
                continue;
            machine.Globals = machine.Globals.Remove(first + index);
            SetZero(machine, system, index, value);
        }
    }

    public void StoreShift(Machine machine, bool applied = true) =>
        machine.Globals = machine
            .Globals.SetItems(Spread(Shift, machine.Coordinates.Shift, machineUnit))
            .SetItem(ShiftApplied, applied ? 1 : 0);

    public Position StoredShift(Machine machine)
    {
        var shift = default(Position);
        for (var index = 0; index < AxisCount; index++)
            shift = With(shift, index, machine.Globals.GetValueOrDefault(Shift + index));
        return shift;
    }

    public static double Part(in Position position, int index, double unit) =>
        position[(Axis)index] / (((Axis)index).IsRotary() ? 1 : unit);

    public static bool IsLocal(Variable name) => name.Name is { } text ? text[0] != '_' : name.Number <= LastLocal;

    private static bool IsReadOnly(Variable name) =>
        name.Name is { } text
            ? IsMachines(name) || NamedState.Has(text)
            : name.Number is (>= ToolNumber and <= ToolTip) or (>= Here and < Here + AxisCount);

    private static bool IsMachines(Variable name) =>
        name.Name is { } text
        && (text.StartsWith("_ini[", StringComparison.Ordinal) || text.StartsWith("_hal[", StringComparison.Ordinal));

    private static IEnumerable<KeyValuePair<Variable, double>> Spread(int first, Position position, double unit) =>
        Enumerable
            .Range(0, AxisCount)
            .Select(index => KeyValuePair.Create((Variable)(first + index), Part(position, index, unit)));

    /// <summary>
    /// The work system that a number belongs to, and its axis; the one after the last axis is the rotation.
    /// </summary>
    private static (string System, int Index)? Zero(int number)
    {
        var (system, index) = Math.DivRem(number - Zeros, ZeroStep);
        return number >= Zeros && system < Offsets.Systems.Length && index <= AxisCount
            ? (Offsets.Systems[system], index)
            : null;
    }

    private static double Noted(Machine machine, Variable name, double value)
    {
        if (name.Number is (>= Home and < Input) or (>= ToolOffset and < Here + AxisCount))
            machine.Mark(new MachineValue($"#{name}", value));
        else if (name.Name is ['_', _] or ['_', 'a', 'b', 's', '_', _])
            machine.Mark(new MachineValue($"#<{name}>", value));
        return value;
    }

    private static void Assume(Machine machine, string what, string assumed)
    {
        machine.WarnOnce(
            "NGC026",
            $"only the real machine knows {what}; it is assumed {assumed}. "
                + "The path from here on may differ on the machine."
        );
        machine.Mark(new MachineDependent(what));
    }

    private double ReadState(Machine machine, int number)
    {
        if (number <= Tripped && machine.Probed is null)
            Assume(machine, "the probe's result", "that the probe trips at the end of its move");
        else if (number == Input && machine.Recall<Switches.Answered>() is null)
            Assume(machine, "the input that M66 reads", "to be 0, or what M66 waited for");
        if (machine.Globals.TryGetValue(number, out var stored))
            return stored;
        var frame = machine.Coordinates;
        if (Zero(number) is var (system, index))
        {
            var zero = frame.WorkOffsets[system];
            return index == AxisCount ? zero.Rotation : Part(zero.Origin, index, machineUnit);
        }
        return number switch
        {
            >= Home and < Home + AxisCount => Part(frame.Home, number - Home, machineUnit),
            >= SecondHome and < SecondHome + AxisCount => Part(frame.SecondHome, number - SecondHome, machineUnit),
            WorkSystem => Array.IndexOf(Offsets.Systems, frame.WorkSystem) + 1,
            ToolNumber => machine.Setup.Tool,
            >= ToolOffset and < ToolOffset + AxisCount => Part(
                ToolCodes.Entry(machine, machine.Setup.Tool).Offset,
                number - ToolOffset,
                machineUnit
            ),
            ToolDiameter => Diameter(machine) / machineUnit,
            ToolTip => ToolCodes.Entry(machine, machine.Setup.Tool).Tip,
            >= Here and < Here + AxisCount => Part(machine.Position, number - Here, machine.Setup.Unit),
            ShowsDebug => 1,
            _ => 0,
        };
    }

    private static double Diameter(Machine machine)
    {
        var number = machine.Setup.Tool;
        var tool = ToolCodes.Entry(machine, machine.Setup.Tool);
        if ((tool.Diameter ?? 2 * tool.NoseRadius) is { } diameter)
            return diameter;
        machine.Mark(new MachineDependent($"the size of tool {number}"));
        machine.WarnOnce(
            "NGC027",
            $"the size of tool {number} is not known, so #5410 is 0. Set it with --set tools.{number}.diameter=MM."
        );
        return 0;
    }

    private Position With(in Position position, int index, double value) =>
        position.With((Axis)index, value * (((Axis)index).IsRotary() ? 1 : machineUnit));

    private void SetZero(Machine machine, string system, int index, double value)
    {
        if (index == AxisCount)
            OffsetCodes.SetRotation(machine, system, value);
        else
            OffsetCodes.SetWorkZero(machine, system, Target.At(With(default, index, value), ((Axis)index).Mask()));
    }
}
