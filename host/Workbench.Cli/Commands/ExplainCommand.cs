namespace Workbench.Cli;

internal static class ExplainCommand
{
    private const int EffectsShown = 12;

    public static Command Create(Terminal terminal)
    {
        var text = Syntax.Argument<string[]>(
            "CODE|BLOCK",
            "As in G83, \"G2 X10 I5 F300\" or ARC001. With none, all of the dialect's codes, as Markdown."
        );
        var diagnostics = new Option<bool>("--diagnostics")
        {
            Description = "List every diagnostic code with its cause and cure, as Markdown.",
        };
        var command = new Command(
            "explain",
            "Say what a code, a block or a diagnostic means, in one dialect or in all."
        )
        {
            text,
            diagnostics,
        };
        var options = new JobOptions(command, scripts: false);
        command.SetAction(parsed =>
        {
            var job = options.Read(parsed, terminal);
            var asked = string.Join(' ', parsed.GetValue(text) ?? []);
            if (parsed.GetValue(diagnostics))
            {
                terminal.Out.Write(new DiagnosticCatalog(job.Catalog, terminal.Report).Reference());
                return App.Done;
            }
            if (DiagnosticCatalog.IsCode(asked) && Diagnostic(terminal, asked, job.Catalog) is { } status)
                return status;
            var ids = job.Profile.Dialect is { } one ? [one] : job.Catalog.Ids<IDialect>();
            var explainers = ids.SelectMany(job.Catalog.Find<IDialect>)
                .ToDictionary(dialect => dialect.Id, dialect => new Explainer(job.Catalog, job.Profile, dialect));
            if (asked != "")
                return Explainer.CodeName(asked) is { } name
                    ? Code(terminal, name, explainers)
                    : Block(terminal, asked, explainers);
            if (job.Profile.Dialect is null)
                throw new UsageException("USE001", "give a code, a block, or --dialect for all of its codes.");
            terminal.Out.Write(explainers[ids[0]].Reference());
            return App.Done;
        });
        return command;
    }

    /// <summary>Returns null for a text that only looks like a diagnostic's code, and may be a block.</summary>
    private static int? Diagnostic(Terminal terminal, string code, PluginCatalog plugins)
    {
        var catalog = new DiagnosticCatalog(plugins, terminal.Report);
        var subject = catalog.SubjectOf(code);
        if (catalog.Find(code) is { } help)
        {
            Write(
                terminal,
                subject is null ? help.Code : $"{help.Code}: {subject}",
                [$"Cause: {help.Cause}", $"Cure:  {help.Cure}"]
            );
            return App.Done;
        }
        if (subject is null)
            return null;
        terminal.Report(
            App.Error("USE001", $"there is no diagnostic {code}. 'workbench explain --diagnostics' lists them all.")
        );
        return App.Failed;
    }

    private static int Code(Terminal terminal, string name, Dictionary<string, Explainer> explainers)
    {
        var rows = explainers.Select(dialect => (Id: dialect.Key, Code: dialect.Value.Code(name))).ToList();
        if (rows.TrueForAll(row => row.Code is null))
        {
            var cause = rows is [var only]
                ? $"the dialect {only.Id} has no {name}. Leave out --dialect to see which have."
                : $"no installed dialect has {name}.";
            terminal.Report(App.Error("COD001", cause));
            return App.Failed;
        }

        // Dialects that agree are told together.
        foreach (
            var same in rows.GroupBy(row => row.Code is null ? "" : string.Join('\n', Lines(row.Code)))
                .OrderBy(same => same.Key == "")
        )
        {
            var heading =
                $"{name} {(same.Key == "" ? "is not in" : "in")} {string.Join(", ", same.Select(row => row.Id))}";
            Write(terminal, heading, same.Key.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        }
        return App.Done;
    }

    private static IEnumerable<string> Lines(CodeInfo code)
    {
        yield return code.Help;
        yield return $"Group: {code.Group}";
        if (code.Words.Count > 0)
            yield return $"Words: {string.Join(' ', code.Words.Select(word => word.Word))}";
        foreach (
            var word in code.Words.Where(word => word.Meaning is not null && word.Meaning != $"the {word.Word} axis")
        )
            yield return $"  {word.Word}: {word.Meaning}";
        if ((code.Example ?? (code.Words.Count == 0 ? code.Name : null)) is { } example)
            yield return $"Example: {example.Replace("\n", "\n         ", StringComparison.Ordinal)}";
    }

    private static int Block(Terminal terminal, string block, Dictionary<string, Explainer> explainers)
    {
        var readings = explainers
            .Select(dialect => (Id: dialect.Key, Explanation: dialect.Value.Block(block)))
            .ToList();
        foreach (var same in readings.GroupBy(reading => string.Join('\n', Lines(reading.Explanation))))
            Write(terminal, $"In {string.Join(", ", same.Select(reading => reading.Id))}", same.Key.Split('\n'));
        return App.StatusOf(readings.Exists(reading => reading.Explanation.Words.Count > 0));
    }

    private static IEnumerable<string> Lines(Explanation explanation)
    {
        var (words, effects, faults) = explanation;
        foreach (var word in words)
            yield return $"{word.Word.PadRight(words.Max(other => other.Word.Length))}  {word.Meaning}";
        foreach (var (i, effect) in effects.Take(EffectsShown).Index())
            yield return i == 0 ? $"From zero, it {effect}" : $"  then {effect}";
        if (effects.Count > EffectsShown)
            yield return "  and so on";
        var refusal = words.Count > 0 ? "By itself it is refused" : "It cannot be read";
        foreach (var fault in faults)
            yield return $"{(fault.Severity == Severity.Error ? refusal : "Warning")}: {fault.Message}";
    }

    private static void Write(Terminal terminal, string heading, string[] lines)
    {
        terminal.Out.WriteLine(heading);
        foreach (var line in lines)
            terminal.Out.WriteLine($"  {Terminal.Printable(line)}");
        terminal.Out.WriteLine();
    }
}
