using Workbench.Iso;

namespace Workbench.Scripting;

// Writing what has been made as a program.
public sealed partial class ScriptGlobals
{
    private int postsMade;

    /// <summary>
    /// Writes what has been made so far for a controller, with proof. The keys under <c>post.</c> shape it; see
    /// <see cref="Set"/>.
    /// </summary>
    /// <param name="to">The post's id, as in "grbl".</param>
    /// <param name="file">Without one, the program is printed.</param>
    public void Post(string to, string? file = null) => Post(to, file, Console.Out);

    internal void Post(string to, string? file, TextWriter output)
    {
        if (session.IsRerun)
        {
            // The rerun is for one of these calls, and ends there.
            if (session.PostsLeft-- == 0)
            {
                Interpreter.Flush();
                throw new ScriptStoppedException();
            }
            return;
        }

        var target = new PostTarget(Interpreter.Features, to, Profile.For(Profile.Dialect ?? Dialect));
        var request = file is null ? new PostRequest(target) { Text = output } : new(target) { Files = [file] };
        PostOutput.CheckDestinations(request);
        var job = session.DescribeJob?.Invoke(postsMade++)
            ?? new("<console>", Profile) { WhyNotTried = "it cannot be run again" };
        var compensates = target.Profile.Post.Compensation != CompensationKind.Control;
        using var posting = new Posting(
            target,
            session.Report,
            job with
            {
                Machine = job.Machine with { Compensates = compensates },
            }
        );
        Interpreter.Replay(posting, compensates);
        LiveMachine.StopUnless(
            PostOutput.Prove(posting, Interpreter.Features, job.File, session.Report, Interpreter.Cancellation)
        );
        foreach (var line in PostOutput.Write(posting, request).SelectMany(program => program.Lines))
            output.WriteLine(line);
    }
}
