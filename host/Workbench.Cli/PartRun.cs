namespace Workbench.Cli;

/// <summary>Runs a script for one set of values, and writes the files that were asked for. After an error it writes none.</summary>
internal sealed class PartRun(Terminal terminal, Job job, string script, Picture picture)
{
    public int Make(IReadOnlyList<Setting> values, IReadOnlyList<string> outputs)
    {
        if (outputs.FirstOrDefault(file => !Picture.IsPicture(file) && !IsReport(file)) is { } unknown)
            throw new UsageException("USE002", $"'{unknown}' is not a picture (.png, .svg) or a report (.json).");
        var (diagnostics, scene) = (new List<Diagnostic>(), outputs.Any(Picture.IsPicture) ? new Scene() : null);
        (job.Values, job.Report) = (values, terminal.Report + (Action<Diagnostic>)diagnostics.Add);
        var (session, ok) = job.Run(script, session =>
        {
            if (scene is not null)
                session.Listen(scene);
        });
        if (!ok)
            return App.Failed;
        Summary.Write(terminal, string.Join(' ', values.Select(value => $"{value.Key}={value.Value}").Prepend(script)), session, diagnostics);
        foreach (var file in outputs)
        {
            if (IsReport(file))
                AtomicFile.WriteText(file, text => CheckJson.Write(new(text), script, session, diagnostics));
            else
                picture.Save(file, PictureOptions.Panel(scene!, script, session));
            terminal.Out.WriteLine($"  Wrote {Terminal.Printable(file)}");
        }

        return App.Done;
    }

    private static bool IsReport(string file) => file.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
}
