namespace Workbench.Engine;

// Waits, analog outputs and the spindle's angle.
public sealed partial class Machine
{
    /// <summary>
    /// Waits until an input is on, or off. With no machine to ask, the wait is taken to succeed at once.
    /// </summary>
    /// <param name="seconds">The time-out; null to wait without end.</param>
    /// <returns>False if the time ran out.</returns>
    public bool WaitFor(string input, bool on = true, double? seconds = null) =>
        WaitFor(new InputWait(input, on, seconds)) != false;

    /// <returns>Whether the input came; null if there was no machine to ask.</returns>
    public bool? WaitFor(InputWait wait)
    {
        if (wait.Seconds is not (null or (> 0 and < 1e9)))
            throw new RefusalException(
                "DWL001",
                "the time-out of a wait must be above zero. Give it in seconds, or leave it out."
            );
        Sync();
        Mark(wait);
        if (Input(wait.Input) is not { } level)
            return null;
        var hasCome = level != 0 == wait.IsOn;
        if (!hasCome && wait.Seconds is null)
            throw RefusalException.Fatal(
                "DRV023",
                $"the input {wait.Input} is {(wait.IsOn ? "off" : "on")}, and this wait has no time-out. "
                    + "Set the input, or give the wait a time-out."
            );
        return hasCome;
    }

    /// <summary>Sets an analog output. It counts as on at any level but 0.</summary>
    /// <param name="withNextMove">The level is set as the next move starts, and not at once.</param>
    public void SetAnalog(string name, double level, bool withNextMove = false)
    {
        if (!double.IsFinite(level))
            throw new RefusalException(
                "NUM002",
                $"the level of {name} is not a number (NaN or infinite). Check what computes it."
            );
        Switch(name, level != 0, new AnalogOutput(name, level) { WaitsForMove = withNextMove });
    }

    /// <summary>
    /// Switches an output even if it is taken to be so already. Use it for one that may start either way, such as a
    /// chuck.
    /// </summary>
    public void ForceOutput(string name, bool on) => Switch(name, on, name);

    /// <summary>Stops the spindle, and turns it to an angle in degrees.</summary>
    public void OrientSpindle(double degrees)
    {
        if (!double.IsFinite(degrees))
            throw new RefusalException(
                "NUM002",
                "the spindle's angle is not a number (NaN or infinite). Check what computes it."
            );
        SetSpindle(Setup.Spindle with { Turn = Turn.Off });
        Mark(new SpindleOrientation(degrees));
    }

    /// <summary>A thread that starts when the spindle has turned so many degrees past its mark.</summary>
    public void Thread(in Target target, double pitch, double startAngle)
    {
        Thread(target, pitch);
        if (startAngle % 360 != 0)
            pending[PendingCount - 1].Detail = new ThreadAngle(startAngle);
    }

    private void Switch(string name, bool on, object detail)
    {
        if (Setup.Outputs.Contains(name) != on)
            Setup = Setup with { Outputs = on ? Setup.Outputs.Add(name) : Setup.Outputs.Remove(name) };
        Add(EventKind.Output, detail).Flag = on;
    }
}
