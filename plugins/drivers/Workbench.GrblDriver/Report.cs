namespace Workbench.GrblDriver;

/// <summary>
/// A status report, in the controller's own units. What a report leaves out is kept from the one before.
/// </summary>
internal sealed record Report
{
    public string State { get; private init; } = "";

    /// <summary>Null while the controller gives work positions and has not yet said its offset.</summary>
    public Position? Machine { get; private init; }

    public double Feed { get; private init; }

    public double Rpm { get; private init; }

    public (int Feed, int Rapid, int Spindle) Overrides { get; private init; } = (100, 100, 100);

    public string Pins { get; private init; } = "";

    public string Accessories { get; private init; } = "";

    public bool IsAtRest =>
        State is "Idle" or "Hold:0" or "Door:0" or "Door:1" or "Check" or "Sleep"
        || State.StartsWith("Alarm", StringComparison.Ordinal);

    public MachineState Kind =>
        State.Split(':')[0] switch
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

    /// <summary>From work to machine positions; null until the controller has said it.</summary>
    private Position? Offset { get; init; }

    public static Position? Point(string text) =>
        Values(text) is [var x, var y, var z, .. var more] ? new(x, y, z, more.FirstOrDefault()) : null;

    /// <summary>The report that a line gives; null if the line is garbled.</summary>
    public Report? Then(string line)
    {
        if (line is not ['<', .. var body, '>'])
            return null;
        var fields = body.Split('|');
        var next = this with { State = fields[0], Pins = "" };
        Position? machine = null,
            work = null;
        foreach (var field in fields.Skip(1))
        {
            if (field.Split(':', 2) is not [var name, var text])
                continue;
            if (name == "MPos")
                machine = Point(text);
            else if (name == "WPos")
                work = Point(text);
            else if (next.With(name, text) is { } changed)
                next = changed;
            else
                return null;
        }

        if (next.Kind == MachineState.Lost || (machine ?? work) is null)
            return null;
        return next with { Machine = machine ?? work + next.Offset };
    }

    /// <summary>Numbers with commas between; null if any is not one.</summary>
    private static List<double>? Values(string text)
    {
        var values = new List<double>();
        foreach (var part in text.Split(','))
        {
            if (!Numbers.TryParse(part, out var value) || Math.Abs(value) >= 1e9)
                return null;
            values.Add(value);
        }

        return values;
    }

    /// <summary>This report with one more field; null if that is garbled.</summary>
    private Report? With(string name, string text) =>
        name switch
        {
            "WCO" when Point(text) is { } offset => this with { Offset = offset },
            "FS" or "F" when Values(text) is [var feed, .. var rest] => this with
            {
                Feed = feed,
                Rpm = rest.FirstOrDefault(),
            },
            // The accessories follow the overrides, and are left out if none is on.
            "Ov" when Values(text) is [var feed, var rapid, var spindle] => this with
            {
                Overrides = ((int)feed, (int)rapid, (int)spindle),
                Accessories = "",
            },
            "WCO" or "FS" or "F" or "Ov" => null,
            "A" => this with { Accessories = text },
            "Pn" => this with { Pins = text },
            _ => this,
        };
}
