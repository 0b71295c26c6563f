using System.Text;

namespace Workbench.Gve;

/// <summary>
/// Checks a job against the unit, posts and proves it, and then places it for Armote or plays it on the simulator.
/// </summary>
internal sealed class HandOff(DriverContext context, Unit unit, bool isRehearsal = false) : Connection
{
    private readonly ToolSheet sheet = new();
    private Posting? posting;
    private volatile Connection? playing;
    private volatile Diagnostic? fault;
    private volatile bool stopped;

    public override MachineStatus Status => playing?.Status ?? new(MachineState.Idle, context.Profile.Start);

    public override bool IsLive => false;

    public override bool NeedsOperator => false;

    public override MachineProfile Describe(MachineProfile given) =>
        given with
        {
            Fitted = unit.Axes == 4 ? Axes.Xyz | Axes.A : Axes.Xyz,
        };

    public override Connection Rehearsal(MachineProfile profile) => new HandOff(context, unit, isRehearsal: true);

    public override void Begin(MachineProfile profile)
    {
        if (context.Run is { FromLine: > 0 } or { Heights: not null } or { SingleBlock: true })
            throw new RefusalException(
                "DRV002",
                "Armote runs the job, so a late start, single blocks and a height map cannot be had here. "
                    + "Use Armote's own."
            );
        posting?.Dispose();
        posting = new(
            new(context.Features, unit.Armote, profile with { Post = profile.Post with { FilePerTool = false } }),
            Note
        );
        sheet.Start(profile);
    }

    public override void Accept(in MachineEvent e)
    {
        if (!unit.HasBoard && NeedsBoard(e) is { } output)
            throw RefusalException.Fatal(
                "DRV050",
                $"{output} needs a GVE67 board. If one is fitted, say so with --option gve67=true."
            );
        sheet.Accept(e);
        posting!.Accept(e);
        Drain();
    }

    public override void Drain()
    {
        if (stopped)
            throw Stopped();
        if (fault is { } error)
            throw new RefusalException(error.Code, error.Message) { Diagnostic = error, IsFatal = true };
    }

    public override void Finish()
    {
        posting!.Finish();
        Drain();
        if (isRehearsal)
            return;
        if (context.Run.DryRun)
            Play(posting.Files[0]);
        else
            Place(posting.Files[0]);
    }

    public override void Stop()
    {
        stopped = true;
        playing?.Stop();
    }

    public override void Hold() => playing?.Hold();

    public override void Resume() => playing?.Resume();

    protected override void Dispose(bool disposing)
    {
        posting?.Dispose();
        playing?.Dispose();
        base.Dispose(disposing);
    }

    private static string? NeedsBoard(in MachineEvent e) =>
        e switch
        {
            {
                Kind: EventKind.Output,
                Flag: true,
                Text: "clamp" or "user1" or "user2" or "user3" or "user4" or "user5"
            } => $"the output {e.Text}",
            { Kind: EventKind.Spindle, Setup.Spindle.Turn: Turn.CounterClockwise } => "turning the spindle backwards",
            _ => null,
        };

    private void Note(Diagnostic said)
    {
        if (said.Severity == Severity.Error)
            fault ??= said;
        else if (isRehearsal)
            context.Operator.Tell(said.ToString());
    }

    private void Place(PostedFile proven)
    {
        var name = Path.Combine(context.Port!, Path.GetFileNameWithoutExtension(context.Job));
        if (
            string.Equals(
                Path.GetFullPath(name + ".nc"),
                Path.GetFullPath(context.Job),
                StringComparison.OrdinalIgnoreCase
            )
        )
            throw new RefusalException(
                "DRV051",
                "the job would replace its own source. Keep the source in another folder than Armote's."
            );
        // The sheet goes first, so that it is there when the program appears.
        AtomicFile.WriteText(name + ".tools.txt", text => sheet.Write(text, Path.GetFileName(name) + ".nc"));
        AtomicFile.Write(name + ".nc", proven.CopyTo);
        context.Operator.Tell(
            $"Placed {name}.nc and its tool sheet, proven to {Numbers.Format(proven.Deviation)} mm. "
                + "Load it in Armote; nothing has moved."
        );
    }

    // What Armote does by itself, at M1, M6 and the end, is in its dialect; so the posted text is read back and played.
    private void Play(PostedFile proven)
    {
        using var text = new MemoryStream();
        proven.CopyTo(text);
        var profile = posting!.Target.Profile;
        var options = new Dictionary<string, Setting>();
        if (unit.Speed is not null)
            options["speed"] = unit.Speed;
        playing = context
            .Features.Need<IDriver>("driver", "simulator")
            .Connect(context with { Profile = profile, Port = null, Options = new(options) });
        var drive = new Drive(playing, new(), context.Operator);
        using var armote = new Interpreter(
            context.Features.Need<IDialect>("dialect", unit.Armote),
            profile,
            context.Features,
            drive,
            Note
        );
        drive.Attach(armote);
        drive.Begin();
        armote.Run(
            ProgramText.FromString(
                Path.GetFileNameWithoutExtension(context.Job) + ".nc",
                Encoding.ASCII.GetString(text.ToArray())
            )
        );
        Drain();
        drive.Finish();
    }
}
