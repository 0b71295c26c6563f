using Workbench.Iso;

namespace Workbench.Hosting;

/// <summary>Puts a proven program where the user asked for it, and says what the proof found.</summary>
internal static class PostOutput
{
    /// <summary>Refuses, before any work is done, a destination that could not be written afterwards.</summary>
    public static void CheckDestinations(PostRequest request, params IEnumerable<string> sources)
    {
        if (request.Text is not null && request.Target.Profile.Post.FilePerTool)
            throw new UsageException("USE002", "a file for each tool needs a name to number. Give the output's name.");
        foreach (var file in request.Files)
        {
            RefuseToReplace(file, sources);
            if (!request.Target.Profile.Post.FilePerTool)
                AtomicFile.CheckDestination(file);
        }
    }

    /// <summary>Ends a posting. Returns whether its proof holds, on the stock too where that is known.</summary>
    public static bool Prove(
        Posting posting,
        IFeatures plugins,
        string source,
        Action<Diagnostic> report,
        CancellationToken cancellation
    ) =>
        posting.Finish() && posting.Files.All(file => new PostedRun(file, plugins, source, report).Holds(cancellation));

    /// <param name="sources">Files that must not be replaced, beside those that the events came from.</param>
    public static IReadOnlyList<PostedProgram> Write(
        Posting posting,
        PostRequest request,
        params IEnumerable<string> sources
    )
    {
        var files = request.Files.SelectMany(path => Named(posting, path)).ToList();
        foreach (var (name, _) in files)
            RefuseToReplace(name, sources.Concat(posting.Sources));
        AtomicFile.WriteAll([.. files.Select(each => (each.Name, (Action<Stream>)each.File.CopyTo))]);

        var written = files.ConvertAll(each => new PostedProgram(each.Name, Verdict(posting, each.File))
        {
            Remarks = each.File.Remarks,
        });

        if (request.Text is { } text)
        {
            var file = posting.Files.Single();
            file.CopyTo(text);
            text.Flush();
            written.Add(new(null, Verdict(posting, file)) { Remarks = file.Remarks });
        }

        return written;
    }

    public static void RefuseToReplace(string output, IEnumerable<string> sources)
    {
        if (
            ScriptName.Fits(output)
            || (File.Exists(output) && sources.Where(File.Exists).Any(source => Disk.IsSameFile(source, output)))
        )
            throw new UsageException(
                "USE004",
                $"'{output}' is {(ScriptName.Fits(output) ? "a script's name" : "a source of this job")}, "
                    + "and would be lost. Choose another name."
            );
    }

    private static IEnumerable<(string Name, PostedFile File)> Named(Posting posting, string path)
    {
        foreach (var (index, file) in posting.Files.Index())
        {
            var tool = file.Tool is { } number ? $"-T{number}" : "";
            var numbered = $"{Path.ChangeExtension(path, null)}-{index + 1}{tool}{Path.GetExtension(path)}";
            yield return (posting.Target.Profile.Post.FilePerTool ? numbered : path, file);
        }
    }

    private static string Verdict(Posting posting, PostedFile file)
    {
        var deviation = Numbers.Format(file.Deviation);
        var where = deviation == "0" ? "" : $" at line {file.DeviationLine}";
        return $"{file.Lines} lines for {posting.Target.Id}. The proof holds over {file.Moves} moves: "
            + $"largest deviation {deviation} mm{where}, tolerance {Numbers.Format(posting.Target.Tolerance)} mm.";
    }
}
