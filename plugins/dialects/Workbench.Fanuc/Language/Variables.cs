using System.Globalization;

namespace Workbench.Fanuc;

/// <summary>The variables of macro B. NaN is the vacant value.</summary>
internal sealed class Variables(Control control, DialectOptions options)
{
    /// <summary>Writing to it raises an alarm.</summary>
    public const int Alarm = 3000;

    private const int StopWithMessage = 3006;
    private const int FirstSignal = 1100;
    private const int Signals = 16;
    private const int AllSignals = 1132;
    private const int FirstCommon = 100,
        FirstKept = 500;
    private const string Prefix = "variables.";
    private readonly SystemVariables system = new(control);
    private readonly List<Preset> presets = ReadPresets(options);

    public Vacancy Vacancy { get; } = new(control, options);

    public static double OrZero(double value) => double.IsNaN(value) ? 0 : value;

    public static bool IsLocal(Variable variable) => variable is { Name: null, Number: >= 1 and <= 33 };

    public void Start(Block block, Machine machine)
    {
        foreach (var (number, value) in presets)
        {
            if (IsLocal(number))
                machine.Locals = machine.Locals.SetItem(number, value);
            else
                machine.Globals = machine.Globals.SetItem(number, value);
        }
        machine.Remember(new ModeSource(block.Interpreter));
    }

    public double Get(Machine machine, int number) => Vacancy.Seen(Stored(machine, number));

    private double Stored(Machine machine, int number)
    {
        if (number == 0 || IsLocal(number))
            return machine.Locals.GetValueOrDefault(number, double.NaN);
        if (machine.Globals.TryGetValue(number, out var value))
            return value;
        if (IsCommon(number))
            return number < FirstKept ? double.NaN : Assume(machine, number, Vacancy.Seen(double.NaN));
        return system.Get(machine, number)
            ?? (IsInput(number) || IsStored(number) ? Assume(machine, number, 0) : throw Unknown(number));
    }

    public void Set(Block block, int number, double value)
    {
        var machine = block.Machine;
        var orZero = OrZero(value);
        if (IsLocal(number))
        {
            machine.Locals = machine.Locals.SetItem(number, value);
        }
        else if (IsCommon(number) || IsStored(number))
        {
            machine.Globals = machine.Globals.SetItem(number, IsCommon(number) ? value : orZero);
            SwitchSignals(machine, number, orZero);
        }
        else if (number == Alarm)
        {
            var message =
                $"the program raises its own alarm: {block.Comment ?? "no text"}. Check the values that led here.";
            throw new RefusalException("FAN014", message)
            {
                Alarm = $"alarm {Numbers.Format(Alarm + orZero)}",
                IsFatal = true,
            };
        }
        else if (number == StopWithMessage)
        {
            machine.Message(block.Comment ?? $"Stop {Numbers.Format(orZero)}");
            machine.Pause();
        }
        else if (!system.Set(machine, number, orZero))
        {
            var canBeRead = number == 0 || IsInput(number) || system.Get(machine, number) is not null;
            throw canBeRead ? new("FAN005", $"#{number} can only be read. Use another variable.") : Unknown(number);
        }
    }

    // Each of the first variables is one signal to the machine, and one more holds all of them as its bits.
    private static void SwitchSignals(Machine machine, int number, double value)
    {
        if (number is >= FirstSignal and < FirstSignal + Signals)
            machine.ForceOutput($"signal{number - FirstSignal}", value != 0);
        for (var bit = 0; number == AllSignals && bit < Signals; bit++)
            machine.SetOutput($"signal{bit}", ((long)value >> bit & 1) != 0);
    }

    private static List<Preset> ReadPresets(DialectOptions options)
    {
        var presets = new List<Preset>();
        foreach (var name in options.Given.Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)))
            if (
                int.TryParse(
                    name.AsSpan(Prefix.Length),
                    NumberStyles.None,
                    CultureInfo.InvariantCulture,
                    out var number
                )
                && number > 0
            )
                presets.Add(new(number, options.Number(name, 0, "The value that this variable has on the machine.")));
        return presets;
    }

    private bool IsCommon(int number) =>
        (number >= FirstCommon && number <= control.LastCommon) || (number >= FirstKept && number <= control.LastKept);

    /// <summary>Inputs, and the calendar.</summary>
    private static bool IsInput(int number) => number is (>= 1000 and <= 1035) or 3007 or 3011 or 3012;

    /// <summary>Outputs, timers, switches, part counters, and a Haas's tool life.</summary>
    private static bool IsStored(int number) =>
        number is (>= 1100 and <= 1135) or (>= 3001 and <= 3005) or 3901 or 3902 or (>= 5401 and <= 6000);

    private sealed record Preset(int Number, double Value);

    private static double Assume(Machine machine, int number, double value)
    {
        machine.Mark(new MachineDependent($"the variable #{number}"));
        machine.Warn(
            "FAN015",
            $"only the machine knows #{number}; it is taken as {(double.IsNaN(value) ? "vacant" : "0")}. "
                + $"Give its value with --set options.{Prefix}{number}=VALUE."
        );
        return value;
    }

    private RefusalException Unknown(int number) =>
        new(
            "FAN004",
            $"there is no variable #{number} here. Use #1 to #33, #{FirstCommon} to #{control.LastCommon} or "
                + $"#{FirstKept} to #{control.LastKept}; "
                + $"to read another of the machine's, give its value with --set options.{Prefix}{number}=VALUE."
        );
}
