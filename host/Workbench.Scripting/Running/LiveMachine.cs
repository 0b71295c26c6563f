namespace Workbench.Scripting;

/// <summary>
/// The interpreter's machine as a script drives it: each call is a block of its own, on the script's running line.
/// </summary>
internal sealed class LiveMachine(Interpreter interpreter) : IMachine
{
    public Position Position => interpreter.Machine.Position;

    public Axes Placed => interpreter.Machine.Placed;

    public Setup Setup
    {
        get => interpreter.Machine.Setup;
        set => interpreter.Machine.Setup = value;
    }

    public double Feed
    {
        get => interpreter.Machine.Feed;
        set => interpreter.Machine.Feed = value;
    }

    public static SourcePlace Place => Watch.Current?.Place ?? new("script", 0);

    /// <summary>A handler is being shown an event, so the block that made it is still being committed.</summary>
    public bool IsWatched { get; set; }

    /// <summary>The interpreter, for running blocks.</summary>
    public Interpreter Driven =>
        IsWatched
            ? throw new RefusalException(
                "SCR010",
                "an OnEvent handler can only look. Move from BeforeToolChange or AfterToolChange."
            )
            : interpreter;

    public static void StopUnless(bool done)
    {
        if (!done)
            throw new ScriptStoppedException();
    }

    public void Do(Action<Machine> block) => StopUnless(Driven.Do(Place, block));

    public void Rapid(in Target target) => Move(target, (machine, to) => machine.Rapid(to));

    public void Line(in Target target) => Move(target, (machine, to) => machine.Line(to));

    public void Arc(in Target target, Point center, double sweep) =>
        Move(target, (machine, to) => machine.Arc(to, center, sweep));

    public void Thread(in Target target, double pitch) => Move(target, (machine, to) => machine.Thread(to, pitch));

    public void Dwell(double seconds) => Do(machine => machine.Dwell(seconds));

    public void SetSpindle(Spindle spindle) => Do(machine => machine.SetSpindle(spindle));

    public void SetOutput(string name, bool on) => Do(machine => machine.SetOutput(name, on));

    public void Pause(bool optional = false) => Do(machine => machine.Pause(optional));

    public void Warn(string code, string message) => Do(machine => machine.Warn(code, message));

    public void Mark(object detail) => Do(machine => machine.Mark(detail));

    public void Cycle(string id, params ReadOnlySpan<(string Name, object Value)> arguments)
    {
        var given = arguments.ToArray();
        Do(machine => machine.Cycle(id, given));
    }

    private void Move(Target target, Action<Machine, Target> move) => Do(machine => move(machine, target));
}

/// <summary>Ends a script whose fault has already been reported.</summary>
internal sealed class ScriptStoppedException() : Exception("a block was refused.");
