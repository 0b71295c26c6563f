using Workbench.Stock;

namespace Workbench.Hosting;

/// <summary>The report of one checked file, as one line of JSON.</summary>
internal static class CheckJson
{
    public static void Write(JsonLines json, JobResult job)
    {
        json.WriteStartObject();
        json.Write("file", job.Name);
        json.Write("dialect", job.Dialect);
        json.Write("ok", job.Count(Severity.Error) == 0);
        json.Write("units", job.IsInInches ? "inch" : "mm");
        json.Write("diagnostics", job.Diagnostics, diagnostic => Write(json, job.Name, diagnostic));
        json.Write("assumptions", job.Assumptions, fact => Write(json, fact));
        json.Write("facts", job.Facts, fact => Write(json, fact));
        json.Write("operations", job.Operations, operation => Write(json, operation, job));
        WriteHoles(json, job.Holes);
        if (job.Figures is not null)
            WriteFigures(json, job.Figures);
        if (job.Stock is not null)
            WriteStock(json, job.Stock);
        json.EndLine();
    }

    private static void Write(JsonLines json, string file, Diagnostic diagnostic)
    {
        json.WriteStartObject();
        json.Write("severity", diagnostic.Severity.ToString().ToLowerInvariant());
        json.Write("code", diagnostic.Code);
        if (diagnostic.Place.File != file)
            json.Write("file", diagnostic.Place.File);
        json.Write("line", diagnostic.Place.Line);
        json.Write("column", diagnostic.Column);
        if (diagnostic.EndColumn is { } endColumn)
            json.Write("endColumn", endColumn);
        json.Write("message", diagnostic.Message);
        if (diagnostic.Operation is { } operation)
            json.Write("operation", operation);
        json.WriteEndObject();
    }

    private static void Write(JsonLines json, Fact fact)
    {
        json.WriteStartObject();
        json.Write("what", fact.What);
        json.Write("value", fact.Value);
        json.Write(
            "from",
            fact.Origin switch
            {
                FactOrigin.Given => "given",
                FactOrigin.Declared => "declared",
                FactOrigin.Comment => "comment",
                _ => "guessed",
            }
        );
        json.Write("reason", fact.Reason);
        if (fact.Line is { } line)
            json.Write("line", line);
        json.WriteEndObject();
    }

    private static void Write(JsonLines json, JobOperation operation, JobResult job)
    {
        json.WriteStartObject();
        json.Write("name", operation.Name);
        json.Write("line", operation.Line);
        json.Write("tools", operation.Tools, json.WriteValue);
        if (operation.Seconds is { } seconds)
            json.Write("seconds", seconds);
        if (operation.CutLength is { } length)
            json.Write("cutLength", length);
        if (operation.RemovedVolume is { } volume)
            json.Write("removedVolume", volume);
        json.Write("holes", operation.Holes);
        json.Write("findings", job.FindingsIn(operation).Select(finding => finding.Code), json.WriteValue);
        json.WriteEndObject();
    }

    private static void WriteHoles(JsonLines json, long[] counts)
    {
        json.Open("holes");
        for (var kind = 0; kind < counts.Length; kind++)
        {
            if (counts[kind] > 0)
                json.Write(JsonLines.Name((HoleKind)kind), counts[kind]);
        }
        json.WriteEndObject();
    }

    private static void WriteFigures(JsonLines json, JobFigures figures)
    {
        var statistics = figures.Statistics;
        WriteExtents(json, "bounds", statistics.Extents);
        json.Open("length");
        json.Write("cut", statistics.CutLength);
        json.Write("rapid", statistics.RapidLength);
        json.WriteEndObject();
        json.Write("seconds", figures.Seconds);
        json.Write("tools", statistics.Tools, json.WriteValue);
        json.Open("secondsByTool");
        foreach (var (tool, seconds) in figures.SecondsByTool)
            json.Write(Numbers.Format(tool), seconds);
        json.WriteEndObject();
        json.Open("count");
        json.Write("cuts", statistics.Cuts);
        json.Write("rapids", statistics.Rapids);
        json.WriteEndObject();
        json.Write("lossByLine", figures.Losses.ByLine, loss => Write(json, loss));
        json.Write("lossByCause", figures.Losses.ByCause, loss => Write(json, loss));
        if (statistics.CutExtents.IsEmpty)
            return;
        WriteExtents(json, "cutBounds", statistics.CutExtents);
        WriteExtents(json, "programmedBounds", figures.ProgrammedExtents);
    }

    private static void WriteStock(JsonLines json, Simulation simulation)
    {
        json.Write("stock", simulation.Stock.ToString());
        json.Write("stockGuessed", simulation.IsGuessed);
        json.Write("resolution", simulation.Resolution);
        json.Open("removedByTool");
        foreach (var (tool, volume) in simulation.Removed)
            json.Write(Numbers.Format(tool), volume);
        json.WriteEndObject();
        json.Write("removedVolume", simulation.Removed.Values.Sum());
        json.Write("collisions", simulation.Crashes, crash => Write(json, crash));
        json.Write("possibleCollisions", simulation.PossibleCrashes, crash => Write(json, crash));
    }

    private static void Write(JsonLines json, Crash crash)
    {
        json.WriteStartObject();
        json.Write("line", crash.Line);
        json.Write("kind", JsonLines.Name(crash.Kind));
        json.WriteEndObject();
    }

    private static void Write(JsonLines json, TimeLoss loss)
    {
        json.WriteStartObject();
        json.Write("line", loss.Line);
        json.Write("cause", JsonLines.Name(loss.Cause));
        json.Write("seconds", loss.Seconds);
        json.WriteEndObject();
    }

    private static void WriteExtents(JsonLines json, string name, Extents extents)
    {
        json.Open(name);
        json.Write("min", extents.Min);
        json.Write("max", extents.Max);
        json.WriteEndObject();
    }
}
