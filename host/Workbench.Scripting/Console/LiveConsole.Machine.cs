namespace Workbench.Scripting;

// With a machine connected: what has moved cannot be taken back, so the interpreter follows the machine instead.
internal sealed partial class LiveConsole
{
    // The machine's place may differ from the interpreter's by a step's rounding. That is not taken up, or it would add
    // up.
    private const double StepRounding = 0.02;

    private Connection Connected =>
        drive?.Connection ?? throw Misuse("no machine is connected. Start the console with --driver.");

    /// <summary>
    /// Brings the machine and the interpreter to the same place after an entry. False if what was still held back is
    /// refused.
    /// </summary>
    private bool Settle(SourcePlace place)
    {
        if (drive is null)
            return true;
        var machine = session.Interpreter.Machine;
        if (isMachineCommand)
        {
            var tip = drive.Connection.Status.Position - machine.Coordinates.ToolOffset;
            if (tip.DistanceTo(machine.Tip) + Math.Abs(tip.A - machine.Tip.A) > StepRounding)
                machine.Arrive(tip);
            return true;
        }

        if (!session.Interpreter.Do(place, _ => machine.Settle()))
            return false;
        drive.Connection.Drain();
        return true;
    }

    private void StopMachine(Connection connection)
    {
        var machine = session.Interpreter.Machine;
        connection.Stop();
        var setup = machine.Setup;
        var stopped = setup.Spindle with { Turn = Turn.Off };
        machine.Setup = setup with
        {
            Spindle = stopped,
            Outputs = [],
            Compensation = new() { Rules = setup.Compensation.Rules },
        };
        machine.Arrive(connection.Status.Position - machine.Coordinates.ToolOffset);
        session.Rewind(session.Interpreter.Checkpoint());
    }

    /// <summary>A program is checked whole before a machine runs any of it.</summary>
    private string Checked(string file)
    {
        if (drive is null)
            return file;
        var trial = new JobRequest(JobSource.FromProgramFile(file), plugins)
        {
            Machine = session.Profile.For(Dialect),
            StartingState = session.Interpreter.Machine.Save(),
            KeepsGoing = true,
            WantsFigures = false,
            Report = ReportError,
        };
        LiveMachine.StopUnless(JobPipeline.Run(trial, cancellation: session.Interpreter.Cancellation).RanToEnd);
        return file;
    }

    // Warnings come with the real run.
    private void ReportError(Diagnostic said)
    {
        if (said.Severity == Severity.Error)
            session.Report(said);
    }
}
