namespace Workbench.Fanuc;

/// <summary>
/// The system variables that show the machine's state: modes, positions, work zeros and tool offsets.
/// </summary>
internal sealed class SystemVariables(Control control)
{
    // A position or a zero has a run of this many variables, one for each axis.
    private const int Run = 20;
    private readonly ModeVariables modes = new(control);

    // In the order of their runs, from #5001.
    private enum Place
    {
        BlockEnd,
        Machine,
        Work,
        Skip,
        ToolOffset,
    }

    /// <summary>Null if the number is none of these.</summary>
    public double? Get(Machine machine, int number)
    {
        double Noted(double value)
        {
            machine.Mark(new MachineValue($"#{number}", value));
            return value;
        }

        var setup = machine.Setup;
        if (Offset(number) is var (field, tool))
            return Noted(field.Get(machine, tool) / field.Unit(setup));
        if (Zero(number) is var (system, along))
            return Noted(Zeros.Get(machine, system)[along] / Units.OfAxis(setup, along));
        if (number is > 5000 and <= 5100 && AxisOf(number) is { } axis)
            return Noted(PositionOf(machine, (Place)((number - 5001) / Run))[axis] / Units.OfAxis(setup, axis));
        // From #4201 come the modes of the running block. With no look-ahead they are those of the last block read.
        return (number is > 4200 and <= 4330 ? number - 200 : number) switch
        {
            > 4000 and <= 4030 and var group => modes.Get(machine, group - 4000),
            4107 => machine.Recall<OffsetNumbers>()?.D ?? 0,
            4109 => machine.Feed / (setup.FeedMode == FeedMode.InverseTime ? 1 : setup.Unit),
            4111 => machine.Recall<OffsetNumbers>()?.H ?? 0,
            4119 => setup.Spindle.SurfaceSpeed / setup.SurfaceUnit ?? setup.Spindle.Rpm,
            4120 => setup.NextTool ?? setup.Tool,
            4130 => setup.Coordinates.WorkSystem is ['P', .. var digits] && Numbers.TryParse(digits, out var extra)
                ? extra
                : 0,
            3026 => setup.Tool,
            _ => null,
        };
    }

    /// <summary>False if the number is none that can be written.</summary>
    public bool Set(Machine machine, int number, double value)
    {
        if (Offset(number) is var (field, tool))
            field.Set(machine, tool, value * field.Unit(machine.Setup));
        else if (Zero(number) is var (system, axis))
            Zeros.Set(machine, system, Target.Along(axis, value * Units.OfAxis(machine.Setup, axis)));
        else
            return false;
        return true;
    }

    private static Position PositionOf(Machine machine, Place place)
    {
        if (place == Place.Skip)
            machine.Mark(new MachineDependent("the probe's result"));
        return place switch
        {
            Place.BlockEnd => machine.Position,
            Place.Machine => machine.Reported,
            Place.Work => machine.Position + machine.Coordinates.ToolOffset,
            Place.Skip => machine.Recall<SkipPosition>()?.Point ?? default,
            _ => machine.Coordinates.ToolOffset,
        };
    }

    private Axis? AxisOf(int number)
    {
        var index = (number - 1) % Run;
        return number > 0 && index < control.Axes.Length ? control.Axes[index] : null;
    }

    private (string System, Axis Axis)? Zero(int number)
    {
        var system = number switch
        {
            > 5200 and <= 5220 => Zeros.External,
            > 5220 and <= 5340 => $"G{54 + (number - 5221) / Run}",
            > 7000 and <= 7960 => $"P{1 + (number - 7001) / Run}",
            > 14000 and <= 20000 => $"P{1 + (number - 14001) / Run}",
            _ => null,
        };
        return system is not null && AxisOf(number) is { } axis ? (system, axis) : null;
    }

    private (OffsetField Field, int Tool)? Offset(int number)
    {
        foreach (var (first, count, field) in control.OffsetVariables)
            if (number >= first && number < first + count)
                return (field, number - first + 1);
        return null;
    }
}

/// <summary>Where the last G31 ended.</summary>
internal sealed record SkipPosition(Position Point);
