using Workbench.Iso;

namespace Workbench.Cli;

/// <summary>
/// Runs a script for one set of values, and writes the files that were asked for. After an error it writes none.
/// </summary>
/// <param name="target">The post, if the part is to be written as a program.</param>
internal sealed class PartRun(Terminal terminal, JobRequest script, Picture picture, PostTarget? target)
{
    public static bool IsProgram(string file) => !Picture.IsPicture(file) && !IsReport(file) && !StockFiles.IsStl(file);

    public int Make(IReadOnlyList<Setting> values, IReadOnlyList<string> outputs)
    {
        var programs = outputs.Where(IsProgram).ToList();
        if (target is null && programs is [var unknown, ..])
            throw new UsageException(
                "USE002",
                $"'{unknown}' is not a picture (.png, .svg), a solid (.stl) or a report (.json). "
                    + "For a program, give --to."
            );

        // Standard output is the program's alone, if that goes there.
        var isPiped = target is not null && programs.Count == 0;
        using var aside = new Terminal(terminal.Error, terminal.Error, () => Stream.Null);
        var told = isPiped ? aside : terminal;

        var scene = outputs.Any(Picture.IsPicture) ? new Scene() : null;
        var request = script with
        {
            Parameters = values,
            LaterFiles = [.. outputs.Except(programs)],
            Output = told.Out,
            Listeners = scene is null ? [] : [scene],
            Post = target is null ? null : new(target) { Files = programs, Text = isPiped ? terminal.Out : null },
        };
        var job = JobDisplay.Run(request, terminal);
        if (!job.Ok)
            return App.Failed;

        Summary.Write(
            told,
            string.Join(' ', values.Select(value => $"{value.Key}={value.Value}").Prepend(job.Name)),
            job
        );
        foreach (var line in job.Posted.SelectMany(program => program.Lines))
            told.Out.WriteLine($"  {Terminal.Printable(line)}");
        foreach (var file in outputs.Except(programs))
        {
            Save(file, job, scene);
            told.Out.WriteLine($"  Wrote {Terminal.Printable(file)}");
        }

        return App.Done;
    }

    // Where the stock was cut, a .png shows the part and not the path.
    private void Save(string file, JobResult job, Scene? scene)
    {
        if (IsReport(file))
            AtomicFile.WriteText(file, text => CheckJson.Write(new(text), job));
        else if (job.Stock is not null && !file.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
            StockFiles.Save(file, job, picture);
        else
            picture.Save(file, PictureOptions.Panel(scene!, job.Name, job));
    }

    private static bool IsReport(string file) => file.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
}
