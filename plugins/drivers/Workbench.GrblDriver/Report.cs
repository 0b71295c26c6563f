namespace Workbench.GrblDriver;

/// <summary>A status report, in the controller's own units. What a report leaves out is kept from the one before.</summary>
internal sealed record Report
{
    public string State { get; private init; } = "";

    public Position Offset { get; private init; }

    /// <summary>Null while the controller gives work positions and has not yet said its offset.</summary>
    public Position? Machine { get; private init; }

    public double Feed { get; private init; }

    public double Rpm { get; private init; }

    public (int Feed, int Rapid, int Spindle) Overrides { get; private init; } = (100, 100, 100);

    public string Pins { get; private init; } = "";

    public string Accessories { get; private init; } = "";

    public bool IsAtRest => State is "Idle" or "Hold:0" or "Door:0" or "Door:1" or "Check" or "Sleep" || State.StartsWith("Alarm", StringComparison.Ordinal);

    public MachineState Kind => State.Split(':')[0] switch
    {
        "Idle" => MachineState.Idle,
        "Run" => MachineState.Running,
        "Hold" => IsAtRest ? MachineState.Held : MachineState.Holding,
        "Jog" => MachineState.Jogging,
        "Home" => MachineState.Homing,
        "Alarm" => MachineState.Alarm,
        "Door" => MachineState.Door,
        "Check" => MachineState.Checking,
        "Sleep" => MachineState.Asleep,
        _ => MachineState.Lost,
    };

    private bool KnowsOffset { get; init; }

    /// <summary>Numbers with commas between; null if any is not one.</summary>
    public static double[]? Values(string text) =>
        text.Split(',').Select(part => Numbers.TryParse(part, out var value) && Math.Abs(value) < 1e9 ? value : double.NaN).ToArray() is var values
            && !values.Any(double.IsNaN) ? values : null;

    public static Position? Point(string text) => Values(text) is [var x, var y, var z, .. var more] ? new(x, y, z, more.FirstOrDefault()) : null;

    /// <summary>The report that a line gives; null if the line is garbled.</summary>
    public Report? Then(string line)
    {
        if (line is not ['<', .. var body, '>'])
            return null;
        var fields = body.Split('|');
        var (next, machine, work) = (this with { State = fields[0], Pins = "" }, default(Position?), default(Position?));
        foreach (var field in fields.Skip(1).Select(field => field.Split(':', 2)))
        {
            (machine, work) = (field is ["MPos", var m] ? Point(m) : machine, field is ["WPos", var w] ? Point(w) : work);
            next = field switch
            {
                ["WCO", var text] => Point(text) is { } offset ? next with { Offset = offset, KnowsOffset = true } : null,
                ["FS" or "F", var text] => Values(text) is [var feed, .. var rest] ? next with { Feed = feed, Rpm = rest.FirstOrDefault() } : null,
                ["Ov", var text] => Values(text) is [var feed, var rapid, var spindle]
                    ? next with { Overrides = ((int)feed, (int)rapid, (int)spindle), Accessories = "" } : null,
                ["A", var text] => next with { Accessories = text },
                ["Pn", var text] => next with { Pins = text },
                _ => next,
            };
            if (next is null)
                return null;
        }

        return next.Kind == MachineState.Lost || (machine ?? work) is null ? null
            : next with { Machine = machine ?? (next.KnowsOffset ? work + next.Offset : null) };
    }
}
