namespace Workbench.Scripting;

// Saying what the moves are for, and the signals that are more than on and off.
public sealed partial class ScriptGlobals
{
    /// <summary>
    /// Starts a named operation. Time, volume and findings are reported by operation, and a post names it.
    /// </summary>
    public void Operation(string name) => live.Mark(new OperationStart(name));

    /// <summary>Waits until an input is on, or off. Returns false if the time-out ran out first.</summary>
    public bool WaitFor(string input, bool on = true, double? seconds = null)
    {
        var hasCome = true;
        live.Do(machine => hasCome = machine.WaitFor(input, on, seconds));
        return hasCome;
    }

    /// <summary>Sets an analog output to a level.</summary>
    public void Analog(string name, double level) => live.Do(machine => machine.SetAnalog(name, level));

    /// <summary>Stops the spindle, and turns it to an angle in degrees.</summary>
    public void Orient(double degrees) => live.Do(machine => machine.OrientSpindle(degrees));

    /// <summary>
    /// Takes the tool some mm clear of the stock and of all that has been cut, as a tool change needs. A mill's tool
    /// rises. A lathe's goes out and then away from the chuck.
    /// </summary>
    public void GoClear(double distance = 25)
    {
        if (!(distance > 0))
            throw new RefusalException("SCR014", "the distance to go clear by must be above zero. Give it in mm.");
        var work = WorkExtents();
        var isLathe = session.Watcher?.State.IsLathe ?? Profile.Kind == MachineKind.Lathe;
        live.Do(machine =>
        {
            machine.Mark(new GoingClear());
            if (work.IsEmpty)
                return;
            if (
                isLathe
                && machine.Tip.X < work.Max.X - Negligible.Micron
                && machine.Tip.Z < work.Max.Z - Negligible.Micron
            )
                throw new RefusalException(
                    "SCR014",
                    "the tool may be in a bore or a groove, so the way out is not known. "
                        + "Move it in front of the work first."
                );
            if (isLathe)
                MoveOut(machine, Axis.X, work.Max.X + distance);
            MoveOut(machine, Axis.Z, work.Max.Z + distance);
        });
    }

    /// <summary>Moves along a machine axis to a place on it, unless the tool is further out already.</summary>
    private static void MoveOut(Machine machine, Axis axis, double to)
    {
        var way = to - machine.Tip[axis];
        var along = machine.Coordinates.ToMachine().Turn(default(Position).With(axis, 1));
        if (along[axis] == 0 || along.DistanceTo(default) - Math.Abs(along[axis]) > Negligible.Noise)
            throw new RefusalException("SCR014", "the tool cannot go clear in a tilted frame. End the frame first.");
        if (way > 0)
            machine.Rapid(Target.Along(axis, machine.Position[axis] + way / along[axis]));
    }

    private Extents WorkExtents()
    {
        var work = Statistics.CutExtents;
        if (session.Watcher?.State.Stock is { } stock)
            work.Add(stock.Max);
        return work;
    }
}
