namespace Workbench.Scripting;

// The moves of existing programs, as data.
public sealed partial class ScriptGlobals
{
    /// <summary>The events made so far, in machine coordinates.</summary>
    public Toolpath Moves
    {
        get
        {
            var moves = new Toolpath();
            Interpreter.Replay(moves);
            return moves;
        }
    }

    /// <summary>
    /// The events of a program, from its own work zero. The machine does not move; <see cref="Replay"/> runs them.
    /// </summary>
    /// <param name="dialect">The active one, if none is given.</param>
    public Toolpath Read(string file, string? dialect = null)
    {
        var apart = Profile.Unlimited() with { Start = default, Coordinates = new(), Tools = Setup.Tools };
        var moves = new Toolpath();
        var request = new JobRequest(JobSource.FromProgramFile(Beside(file)), Interpreter.Features)
        {
            Machine = apart.For(dialect ?? Dialect),
            WantsFigures = false,
            IsOnlyRead = true,

            Listeners = [moves],
            Report = session.Report,
        };
        LiveMachine.StopUnless(JobPipeline.Run(request, cancellation: Interpreter.Cancellation).RanToEnd);
        if (
            moves.Where(e => e.IsCut).Select(e => e.Setup.Coordinates.WorkSystem).Distinct().ToList() is
            { Count: > 1 } systems
        )
            throw new RefusalException(
                "SCR007",
                $"{file} cuts from several work zeros ({string.Join(", ", systems)}), so it has no one place. "
                    + "Run it with Load."
            );
        return moves;
    }

    /// <summary>
    /// Runs events that <see cref="Read"/> gave, in the frames that are in force. The program's end is left out, and so
    /// is a change to the tool that is loaded.
    /// </summary>
    public void Replay(IEnumerable<MachineEvent> events)
    {
        var before = Setup;
        var feed = live.Feed;
        foreach (var e in events)
            live.Do(machine => Replayed.Run(machine, e, LoadTool));
        live.Setup = Setup.WithModesOf(before);
        live.Feed = feed;
    }
}
