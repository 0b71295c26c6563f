using Workbench.Iso;
using Workbench.Stock;

namespace Workbench.Hosting;

/// <summary>
/// Runs a proven program once more as a job of its own, with the real sizes of its tools: to cut it from the stock, and
/// to see that the control accepts the contours that it is to compensate.
/// </summary>
internal sealed class PostedRun(PostedFile file, IFeatures plugins, string source, Action<Diagnostic> report)
{
    private const int MostShown = 10;

    private readonly JobOutline outline = file.Context.Outline;
    private readonly PostProfile settings = file.Context.Target.Profile.Post;
    private readonly Remarks remarks = file.Context.Remarks;

    /// <summary>Returns false if it finds an error, which is reported at the source's line.</summary>
    public bool Holds(CancellationToken cancellation)
    {
        var cuts = CanBeCut();
        var compensates =
            outline is { KeepsCompensation: true, HasUnsizedTool: false }
            && settings.Compensation == CompensationKind.Control;
        if (!cuts && !compensates)
            return true;

        var machine = OtherMachine.FarFromHome(file.Context.Target.Profile) with { Compensates = compensates };
        foreach (var tool in outline.Tools)
            machine = machine with { Tools = machine.Tools.With(tool.Number, tool.Described) };
        var request = new JobRequest(new(source, file.Proof.Open) { IsScript = false }, plugins)
        {
            Machine = machine,
            WantsFigures = false,
            IsOnlyRead = true,
            Simulation = cuts ? new() { Stock = outline.Work.Stock } : null,
        };
        try
        {
            return Judge(JobPipeline.Run(request, cancellation: cancellation));
        }
        catch (UsageException error) when (error.Diagnostic.Code is ['S', 'T', 'K', ..])
        {
            remarks.LeaveOut("the stock, which cannot be simulated for this job");
            return true;
        }
    }

    private bool CanBeCut()
    {
        if (outline.Work.Stock is null || !outline.Work.HasCut)
            return false;
        if (!settings.Simulates)
            remarks.LeaveOut("the stock, since post.simulate is off");
        else if (outline.HasUnsizedTool)
            remarks.LeaveOut("the stock, since the radius that the control will take is not known");
        else if (settings.FilePerTool)
            remarks.LeaveOut("the stock, since each file starts from what the one before has left");
        else
            return true;
        return false;
    }

    private bool Judge(JobResult run)
    {
        SourcePlace Place(int postedLine) => new(source, file.Proof.SourceLineOf(postedLine));
        if (
            run.Diagnostics.FirstOrDefault(said =>
                said.Severity == Severity.Error && said.Code is not ['S', 'T', 'K', ..]
            ) is
            { } refusal
        )
        {
            report(
                new(
                    Severity.Error,
                    "PST013",
                    $"{file.Context.Target.Id} cannot compensate this with the tool's real radius: {refusal.Message} "
                        + "Or set post.compensation=wear.",
                    Place(refusal.Place.MainLine)
                )
            );
            return false;
        }
        if (run.Stock is not { } stock)
        {
            if (outline.Work.Stock is not null && !run.Ok)
                remarks.LeaveOut("the stock, since the job is too long to simulate");
            return true;
        }

        // A cut with the spindle stopped is the rules' affair.
        var holds = true;
        var crashes = stock
            .Crashes.Select(crash => (crash, IsCertain: !outline.IsStockNoted && stock.Guesses.Count == 0))
            .Concat(stock.PossibleCrashes.Select(crash => (crash, IsCertain: false)));
        foreach (
            var (crash, isCertain) in crashes
                .Where(each => each.crash.Kind != CrashKind.SpindleOff)
                .DistinctBy(each => (Place(each.crash.Line), each.crash.Kind))
                .Take(MostShown)
        )
        {
            var doubt = isCertain
                ? "If the stock is not as given, set post.simulate=false."
                : "This rests on a guess, or on a comment, about the stock or the tool.";
            report(
                new(
                    isCertain ? Severity.Error : Severity.Warning,
                    isCertain ? "STK010" : "STK011",
                    $"in the posted program, {crash.Message} {doubt}",
                    Place(crash.Line)
                )
            );
            holds &= !isCertain;
            remarks.Crashes++;
        }
        remarks.IsCut = true;
        return holds;
    }
}
