namespace Workbench.Scripting;

/// <summary>A session's state in a few lines.</summary>
internal static class LiveState
{
    public static IEnumerable<string> Describe(Session session) =>
        Rows(session).Where(row => row.Value != "").Select(row => $"{row.Name, -11}{row.Value}");

    private static IEnumerable<(string Name, string Value)> Rows(Session session)
    {
        var interpreter = session.Interpreter;
        var profile = session.Profile;
        var machine = interpreter.Machine;
        var setup = machine.Setup;
        var coordinates = machine.Coordinates;
        var shift = coordinates.Shift + coordinates.LocalShift;
        var axes = Enum.GetValues<Axis>()
            .Where(axis => axis <= Axis.Z ? profile.Fitted.Has(axis) : profile.Described.Has(axis));
        return
        [
            ("Dialect", interpreter.Dialect.Id),
            ("Position", $"{machine.Position}   (machine {machine.Tip + coordinates.ToolOffset})"),
            ("Modes", $"{string.Join(' ', interpreter.Language.ActiveModes(machine))} F{Numbers.Format(machine.Feed)}"),
            ("Spindle", Describe(setup.Spindle)),
            ("Outputs", string.Join(", ", setup.Outputs)),
            .. Zeros(coordinates),
            ("Shift", shift == default ? "" : shift.ToString()),
            .. Tools(setup),
            ("Variables", new MacroVariables(interpreter).ToString()),
            .. axes.Select(axis => ($"Axis {axis}", Describe(profile[axis]))),
            ("Time", Duration.Format(session.Planner.Seconds)),
        ];
    }

    // The active zero is shown even if nothing is stored for it.
    private static IEnumerable<(string, string)> Zeros(Coordinates coordinates) =>
        coordinates
            .WorkOffsets.With(coordinates.WorkSystem, coordinates.WorkOffset)
            .Systems.Select(name =>
                (name, coordinates.WorkOffsets[name].Origin + (name == coordinates.WorkSystem ? "   (active)" : ""))
            );

    private static IEnumerable<(string, string)> Tools(Setup setup)
    {
        foreach (
            var (number, tool) in setup.Tool == 0
                ? setup.Tools
                : setup.Tools.With(setup.Tool, setup.Tools[setup.Tool] ?? new())
        )
            yield return ($"Tool {number}", Describe(tool) + (number == setup.Tool ? "   (loaded)" : ""));
    }

    private static string Describe(Spindle spindle) =>
        spindle switch
        {
            { Turn: Turn.Off } => "off",
            { SurfaceSpeed: { } speed } => $"{spindle.Turn} at {Numbers.Format(speed)} m/min",
            _ => $"{spindle.Turn} at {Numbers.Format(spindle.Rpm)} rpm",
        };

    private static string Describe(Tool tool)
    {
        var diameter = tool.Diameter is { } known ? Numbers.Format(known) : "unknown";
        var name = tool.Name is null ? "" : $", {tool.Name}";
        return $"diameter {diameter}, length {Numbers.Format(tool.Offset.Z)}{name}";
    }

    private static string Describe(AxisProfile axis)
    {
        var travel = double.IsFinite(axis.Max - axis.Min)
            ? $", travel {Numbers.Format(axis.Min)} to {Numbers.Format(axis.Max)}"
            : "";
        return $"rate {Numbers.Format(axis.Rate)}, acceleration {Numbers.Format(axis.Acceleration)}{travel}";
    }
}
