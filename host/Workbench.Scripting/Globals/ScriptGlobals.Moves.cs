using Workbench.Iso;

namespace Workbench.Scripting;

// Moving the machine.
public sealed partial class ScriptGlobals
{
    /// <summary>A rapid move in a straight line. An axis that is left out stays.</summary>
    public void Rapid(
        double? x = null,
        double? y = null,
        double? z = null,
        double? a = null,
        double? b = null,
        double? c = null
    ) => live.Rapid(new(x, y, z, a, b, c));

    /// <summary>A straight cut. The feed is in mm/min unless G-code has set another mode, and stays in force.</summary>
    public void Feed(
        double? x = null,
        double? y = null,
        double? z = null,
        double? a = null,
        double? b = null,
        double? c = null,
        double? feed = null
    ) =>
        live.Do(machine =>
        {
            machine.Feed = feed ?? machine.Feed;
            if (new Target(x, y, z, a, b, c) is { Named: not Axes.None } target)
                machine.Line(target);
        });

    /// <summary>An arc from here round a centre in the active plane, counter-clockwise for positive degrees.</summary>
    /// <param name="rise">How far the axis square to the plane moves, for a helix.</param>
    public void Arc(Point center, double degrees, double rise = 0, double? feed = null) =>
        live.Do(machine =>
        {
            var plane = machine.Setup.Plane;
            var start = machine.Position.In(plane) - center;
            if (start.Length < Arcs.SamePoint || degrees == 0)
                throw new RefusalException(
                    "ARC007",
                    "the arc has no radius or no angle. Move to its start first, and give its degrees."
                );
            var target = Target.In(plane, center + start.Rotated(degrees));
            if (rise != 0)
                target.Set(plane.Normal(), machine.Position[plane.Normal()] + rise);
            machine.Feed = feed ?? machine.Feed;
            machine.Arc(target, center, degrees);
        });

    public void Dwell(double seconds) => live.Dwell(seconds);

    /// <summary>Starts the spindle; 0 stops it.</summary>
    public void Spindle(double rpm, Turn turn = Turn.Clockwise) =>
        live.SetSpindle(new(rpm == 0 ? Turn.Off : turn, rpm));

    /// <summary>Switches an output, such as <c>flood</c>, <c>mist</c> or <c>user1</c>.</summary>
    public void Output(string name, bool on = true) => live.SetOutput(name, on);

    /// <summary>
    /// Stops the spindle, loads a tool and applies its length. A size that is given goes into the tool table.
    /// </summary>
    public void ChangeTool(int number, double? diameter = null, ToolShape? shape = null, string? name = null) =>
        live.Do(machine =>
        {
            if (diameter is not (null or (> 0 and < 1e5)))
                throw new RefusalException("TOL010", "a tool's diameter must be above zero.");
            var old = ToolCodes.Entry(machine, number);
            var tool = old with { Diameter = diameter ?? old.Diameter, Shape = shape ?? old.Shape };
            var isResized = tool.Diameter != old.Diameter;
            if (isResized && old.Diameter is { } listed)
                machine.Warn(
                    "TOL011",
                    $"the tool table has tool {number} at {Numbers.Format(listed)} mm, and the script cuts with "
                        + $"{Numbers.Format(diameter!.Value)} mm. Check what is loaded."
                );
            // The table's name would be a false label on a tool of another size.
            StoreAndLoad(machine, number, tool with { Name = name ?? (isResized ? null : old.Name) });
        });

    /// <summary>
    /// Says what the part is cut from, for the simulation: <c>Stock(Solid.Box(0, 0, -10, 80, 50, 0))</c>.
    /// </summary>
    public void Stock(Solid solid) =>
        live.Do(machine =>
        {
            machine.Mark(new Blank(solid));
            machine.Setup = machine.Setup.WithMaterialUpTo(solid.Max.Z);
        });

    /// <summary>
    /// Places something that the tool must not touch. <c>table</c> and <c>chuck</c> are those, and any other name is a
    /// clamp.
    /// </summary>
    public void Fixture(string name, Solid solid) => live.Do(machine => machine.Mark(new Fixture(name, solid)));

    /// <summary>Waits for the operator.</summary>
    public void Pause(bool optional = false) => live.Pause(optional);

    /// <summary>Shows the operator a text.</summary>
    public void Message(string text) => live.Do(machine => machine.Message(text));

    /// <summary>A comment in the posted program.</summary>
    public void Comment(string text) => live.Do(machine => machine.Comment(text));

    /// <summary>Switches the spindle and the outputs off, and ends the program.</summary>
    public void End() =>
        live.Do(machine =>
        {
            MachineCodes.StopSpindle(machine);
            foreach (var output in machine.Setup.Outputs)
                machine.SetOutput(output, false);
            machine.End();
        });

    /// <summary>
    /// Runs an installed cycle where the tool stands: <c>Cycle("drill", new { bottom = -5, retract = 2 })</c>.
    /// </summary>
    public void Cycle(string id, object? arguments = null)
    {
        var given = arguments
            ?.GetType()
            .GetProperties()
            .Select(property => (property.Name, Value: property.GetValue(arguments)!))
            .Where(pair => pair.Value is not null);
        live.Do(machine => machine.Cycle(id, [.. given ?? []]));
    }

    private static void StoreAndLoad(Machine machine, int number, Tool tool)
    {
        ToolCodes.Store(machine, number, tool);
        machine.Setup = machine.Setup with { NextTool = number };
        LoadTool(machine, number, tool.Name);
    }

    private static void LoadTool(Machine machine, int number, string? note)
    {
        MachineCodes.StopSpindle(machine);
        machine.ChangeTool(number, note);
        ToolCodes.Apply(machine, number);
    }
}
