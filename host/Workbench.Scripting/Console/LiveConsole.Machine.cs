namespace Workbench.Scripting;

// With a machine connected: what has moved cannot be taken back, so the interpreter follows the machine instead.
internal sealed partial class LiveConsole
{
    private Connection Connected => drive?.Connection ?? throw Misuse("no machine is connected. Start the console with --driver.");

    private bool Settle(SourcePlace place)
    {
        if (drive is null)
            return true;
        var machine = session.Interpreter.Machine;
        if (!isMachineCommand)
        {
            if (!session.Interpreter.Do(place, _ => machine.Settle()))
                return false;
            drive.Connection.Drain();
        }

        // A step's rounding is not taken up, or it would add up.
        if (drive.Connection.Status.Position - machine.Coordinates.ToolOffset is var tip && isMachineCommand
            && tip.DistanceTo(machine.Tip) + Math.Abs(tip.A - machine.Tip.A) > 0.02)
            machine.Arrive(tip);
        return true;
    }

    private void StopMachine(Connection connection)
    {
        var machine = session.Interpreter.Machine;
        connection.Stop();
        machine.Setup = machine.Setup
            with
        { Spindle = machine.Setup.Spindle with { Turn = Turn.Off }, Outputs = [], Compensation = new() { Rules = machine.Setup.Compensation.Rules } };
        machine.Arrive(connection.Status.Position - machine.Coordinates.ToolOffset);
        session.Rewind(session.Interpreter.Checkpoint());
    }

    /// <summary>A program is checked whole before a machine runs any of it.</summary>
    private string Checked(string file)
    {
        if (drive is null)
            return file;
        var (interpreter, machine) = (session.Interpreter, session.Interpreter.Machine);
        using var trial =
            new Session(plugins, session.Profile, interpreter.Dialect, said => (said.Severity == Severity.Error ? session.Report : null)?.Invoke(said));
        using var program = ProgramText.Open(file);
        trial.Interpreter.Machine.Restore(machine.Save());
        trial.Interpreter.KeepsGoing = true;
        LiveMachine.StopUnless(trial.Run(program));
        return file;
    }
}
