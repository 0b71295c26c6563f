namespace Workbench.Sdk;

/// <summary>
/// What a cycle moves. Lengths are mm in the program's coordinates, whatever its units.
/// A call that cannot be carried out throws a <see cref="RefusalException"/>, and the whole block is then undone.
/// </summary>
public interface IMachine
{
    /// <summary>The programmed position.</summary>
    Position Position { get; }

    /// <summary>
    /// The axes that the program has moved to a position of its own. On the others <see cref="Position"/> rests on
    /// the machine's start, home, zeros or tool lengths, so a path that is to be posted must not depend on it.
    /// </summary>
    Axes Placed => Axes.All;

    /// <summary>
    /// The modes in force. Change the spindle, tool and outputs through their methods, which also tell the machine.
    /// </summary>
    Setup Setup { get; set; }

    /// <summary>
    /// In the setup's feed mode: mm/min, mm a revolution, or moves a minute. Zero until one is given.
    /// </summary>
    double Feed { get; set; }

    void Rapid(in Target target);

    void Line(in Target target);

    /// <summary>
    /// An arc in the setup's plane, of <paramref name="sweep"/> degrees counter-clockwise. If its two radii differ it
    /// is a spiral.
    /// </summary>
    void Arc(in Target target, Point center, double sweep);

    void Thread(in Target target, double pitch);

    void Dwell(double seconds);

    void SetSpindle(Spindle spindle);

    void SetOutput(string name, bool on);

    void Pause(bool optional = false);

    /// <summary>Runs a cycle that a plugin provides.</summary>
    void Cycle(string id, params ReadOnlySpan<(string Name, object Value)> arguments);

    void Warn(string code, string message);

    /// <summary>Says what the next moves are meant to do, with a record such as <see cref="PlannedTool"/>.</summary>
    void Mark(object detail) { }
}
