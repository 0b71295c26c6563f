namespace Workbench.Fanuc;

/// <summary>The interpreter whose table names the active modes.</summary>
internal sealed record ModeSource(Interpreter Interpreter);

/// <summary>The system variables from #4001, which show the active G code of each of the control's groups.</summary>
internal sealed class ModeVariables(Control control)
{
    private readonly bool isLathe = !control.Axes.Contains(Axis.Y);
    private Dictionary<string, string>? groupOfCode;

    /// <summary>Null if this control has no such group.</summary>
    public double? Get(Machine machine, int group) =>
        group switch
        {
            1 => DrillingCycle(machine) is null ? Active(machine, Groups.Motion) : CycleModes.Underlying(machine),
            2 => Active(machine, isLathe ? Groups.SpeedMode : Groups.Plane),
            3 => Active(machine, Groups.Distance) ?? 90,
            5 => Active(machine, Groups.FeedMode),
            6 => Active(machine, Groups.Units),
            7 => Active(machine, Groups.Compensation),
            8 => Active(machine, Groups.ToolLength),
            9 => DrillingCycle(machine) ?? 80,
            10 => Active(machine, Groups.CycleReturn),
            11 => Active(machine, Frames.Scaling),
            12 => machine.Registers[Register.ModalCall] == 0 ? 67 : 66,
            13 => Active(machine, Groups.SpeedMode),
            14 => Active(machine, Groups.WorkSystem),
            15 => Active(machine, Groups.PathControl),
            16 => Active(machine, isLathe ? Groups.Plane : Frames.Rotation),
            17 => Active(machine, PolarWords.Group),
            _ => null,
        };

    private double? DrillingCycle(Machine machine) =>
        Active(machine, Groups.Motion) is { } number && control.DrillingCodes.Contains(number) ? number : null;

    private double? Active(Machine machine, Group group)
    {
        var language = machine.Recall<ModeSource>()!.Interpreter.Language;
        var groupOf = groupOfCode ??= language.Codes.ToDictionary(code => code.Name, code => code.Group);
        var active = language.ActiveModes(machine).FirstOrDefault(mode => groupOf[mode] == group.Name);
        return active is not null && Numbers.TryParse(active.AsSpan(1), out var number) ? number : null;
    }
}
