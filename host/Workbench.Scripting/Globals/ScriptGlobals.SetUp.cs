namespace Workbench.Scripting;

// Setting a job up on a machine. With none to ask, a probe is taken to touch at the end of its move, with a warning.
public sealed partial class ScriptGlobals
{
    /// <summary>The connected machine, for its status and overrides; null if there is none.</summary>
    public Connection? Connection => (Interpreter.Feedback as Drive)?.Connection;

    /// <summary>Moves the active work zero so that the present point gets these values.</summary>
    public void Zero(double? x = null, double? y = null, double? z = null, double? a = null) =>
        ByHand(controls => controls.Zero(new(x, y, z, a)));

    /// <summary>Jogs a connected machine by these distances.</summary>
    public void Jog(double x = 0, double y = 0, double z = 0, double a = 0, double feed = 600) =>
        ByHand(controls => controls.Jog(new(x, y, z, a), feed, Interpreter.Cancellation));

    /// <summary>Feels along an axis for up to a distance, backs off, and returns where the tip touched.</summary>
    public double Probe(Axis axis, double distance, double feed = 100) =>
        Feel(feed, controls => controls.Touch(axis, distance));

    /// <summary>Feels down for a touch plate, and makes its underside Z0.</summary>
    public void ProbeZero(double distance, double plate = 0, double feed = 100) =>
        ByHand(controls => controls.ZeroZ(distance, plate), feed);

    /// <summary>Where a face lies that the side of the tool touches.</summary>
    public double ProbeEdge(Axis axis, double distance, double? diameter = null, double feed = 100) =>
        Feel(feed, controls => controls.Edge(axis, distance, diameter));

    /// <summary>From inside a hole, finds its centre and goes there.</summary>
    public Point ProbeCenter(double reach, double feed = 100) => Feel(feed, controls => controls.Center(reach));

    /// <summary>
    /// Probes a grid from the present height, and saves it for <c>send --height-map</c> if a file is named.
    /// </summary>
    public HeightMap ProbeHeights(
        Point from,
        Point to,
        int columns,
        int rows,
        double distance,
        string? file = null,
        double feed = 100
    )
    {
        var map = Feel(feed, controls => controls.Heights(from, to, columns, rows, distance));
        if (file is not null && Interpreter.Machine.Probed is not null)
            HeightMapFile.Save(file, map);
        return map;
    }

    /// <summary>The value of one of the machine's inputs; null if there is no machine, or no such input.</summary>
    public double? Input(string name)
    {
        double? value = null;
        live.Do(machine => value = machine.Input(name));
        return value;
    }

    private void ByHand(Action<ManualControls> action, double feed = 100) =>
        live.Do(machine => action(new(machine, Connection) { ProbeFeed = feed }));

    private T Feel<T>(double feed, Func<ManualControls, T> action)
    {
        T found = default!;
        ByHand(controls => found = action(controls), feed);
        return found;
    }
}
