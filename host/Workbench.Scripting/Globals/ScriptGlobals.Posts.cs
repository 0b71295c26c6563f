using Workbench.Iso;

namespace Workbench.Scripting;

// Writing what has been made as a program.
public sealed partial class ScriptGlobals
{
    /// <summary>
    /// Writes what has been made so far for a controller, with proof. The keys under <c>post.</c> shape it; see
    /// <see cref="Set"/>.
    /// </summary>
    /// <param name="to">The post's id, as in "grbl".</param>
    /// <param name="file">Without one, the program is printed.</param>
    public void Post(string to, string? file = null) => Post(to, file, Console.Out);

    internal void Post(string to, string? file, TextWriter output)
    {
        var target = new PostTarget(Interpreter.Features, to, Profile.For(Profile.Dialect ?? Dialect));
        var request = file is null ? new PostRequest(target) { Text = output } : new(target) { Files = [file] };
        PostOutput.CheckDestinations(request);
        using var posting = new Posting(target, session.Report);
        Interpreter.Replay(posting);
        LiveMachine.StopUnless(posting.Finish());
        foreach (var program in PostOutput.Write(posting, request))
            output.WriteLine(program);
    }
}
