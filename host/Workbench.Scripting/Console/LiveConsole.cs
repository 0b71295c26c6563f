using System.Collections;
using System.Text.RegularExpressions;

namespace Workbench.Scripting;

internal enum EntryKind
{
    CSharp,
    Gcode,
    Command,
}

/// <summary>
/// A console on a live session, with no terminal of its own. An entry is C#, G-code or a command.
/// One that fails changes nothing, or stops the machine if one is connected.
/// </summary>
internal sealed partial class LiveConsole : IDisposable
{
    public const string Name = "console";
    private const int ItemsShown = 20;
    private readonly Session session;
    private readonly PluginCatalog plugins;
    private readonly TextWriter output;
    private readonly ScriptGlobals globals;
    private readonly Drive? drive;
    private readonly Stack<Moment> past = [];
    private CSharpEntries csharp = new();
    private bool isMachineCommand;

    /// <param name="drive">The machine that every entry runs on; null for none.</param>
    public LiveConsole(
        PluginCatalog plugins,
        MachineProfile profile,
        TextWriter output,
        Action<Diagnostic> report,
        Drive? drive = null
    )
    {
        session = new(plugins, profile, Machines.StartingDialect(plugins, profile), report);
        session.Watch();
        this.plugins = plugins;
        this.output = output;
        this.drive = drive;
        if (drive is not null)
        {
            drive.Attach(session.Interpreter);
            session.Listen(drive);
        }

        globals = new(session, new Parameters([]));
    }

    public bool HasQuit { get; private set; }

    /// <summary>The id of the dialect that G-code is read in.</summary>
    public string Dialect => session.Interpreter.Dialect.Id;

    /// <summary>The active work zero, in machine coordinates.</summary>
    public Position WorkZero => session.Interpreter.Machine.Coordinates.WorkOffset.Origin;

    /// <summary>Gives the events of all entries so far.</summary>
    public void Replay(IEventSink into) => session.Interpreter.Replay(into);

    public void Dispose() => session.Dispose();

    public EntryKind KindOf(string entry)
    {
        if (entry.TrimStart().StartsWith(':'))
            return EntryKind.Command;
        var start = GcodeStart().Match(entry);
        var isDeclared = start.Groups["name"] is { Success: true } name && csharp.Declares(name.Value);
        return start.Success && !isDeclared ? EntryKind.Gcode : EntryKind.CSharp;
    }

    /// <summary>Whether an entry can run as it stands, or with only its last semicolon added.</summary>
    public bool IsComplete(string entry) =>
        KindOf(entry) != EntryKind.CSharp
        || string.IsNullOrWhiteSpace(entry)
        || CSharpEntries.IsComplete(CSharpEntries.Finished(entry));

    /// <summary>Completion, signatures and colours for an entry that is being typed.</summary>
    public CodeHints Hints(string entry) =>
        KindOf(entry) switch
        {
            EntryKind.CSharp => new CSharpHints(csharp.Compile(entry)),
            EntryKind.Gcode => new GcodeHints(entry, session.Interpreter.Language.Codes),
            _ => new WordHints(entry, [.. Commands.Select(command => new Suggestion(command.Name, command.Help))]),
        };

    /// <summary>Runs an entry. Returns false if it failed, which is reported.</summary>
    /// <param name="line">The number of its first line among all that were entered.</param>
    public bool Enter(string entry, int line, CancellationToken stop = default)
    {
        isMachineCommand = entry.TrimStart().StartsWith(":machine", StringComparison.Ordinal);
        return string.IsNullOrWhiteSpace(entry) || Attempt(new(Name, line), place => Run(entry, place), stop);
    }

    /// <summary>Runs calls on the machine as an entry, for a button.</summary>
    public bool Enter(Action<Machine> block, CancellationToken stop = default)
    {
        isMachineCommand = false;
        return Attempt(new(Name, 0), place => session.Interpreter.Do(place, block) ? "" : null, stop);
    }

    private bool Attempt(SourcePlace place, Func<SourcePlace, string?> run, CancellationToken stop)
    {
        var interpreter = session.Interpreter;
        Moment? before = null;
        try
        {
            if (plugins.Refresh(() => session.Rewind(interpreter.Checkpoint())) is { Count: > 0 } reloaded)
                session.Report(new(Severity.Note, "PLG011", $"reloaded {string.Join(", ", reloaded)}.", new(Name, 0)));
            before = new(interpreter.Checkpoint(), csharp, globals.Hooked, "");
            interpreter.Cancellation = stop;
            using var stopping = stop.Register(() => drive?.Connection.Stop());
            if (!isMachineCommand)
                drive?.Begin();
            if (run(place) is { } asScript && Settle(place))
            {
                if (asScript != "")
                    past.Push(before with { AsScript = asScript });
                return true;
            }
        }
        catch (Exception error)
        {
            session.Report(ScriptFault.Describe(error, place));
        }
        finally
        {
            interpreter.Cancellation = default;
        }

        if (drive is not null)
            StopMachine(drive.Connection);
        else if (before is not null)
            GoBack(before);
        return false;
    }

    /// <summary>
    /// Returns the entry as a line of a script, an empty text if it changed nothing, or null if it failed.
    /// </summary>
    private string? Run(string entry, SourcePlace place) =>
        KindOf(entry) switch
        {
            EntryKind.Command => RunCommand(entry.Trim(), place),
            EntryKind.Gcode => Do(place, () => globals.Gcode(entry)) ? $"Gcode({Quoted(entry)});" : null,
            _ => RunCSharp(CSharpEntries.Finished(entry), place),
        };

    private string? RunCSharp(string text, SourcePlace place)
    {
        if (csharp.Run(text, place, globals, output, session.Report) is not { } after)
            return null;
        csharp = after;
        if (after.Result is { } result)
            output.WriteLine(Shown(result));
        return ScriptCompiler.AsStatements(text, hasValue: after.Result is not null);
    }

    private bool Do(SourcePlace place, Action action) => globals.Run(Name, output, () =>
        {
            Watch.At(Name, place.Line);
            action();
            return Task.CompletedTask;
        });

    private void GoBack(Moment moment)
    {
        session.Rewind(moment.Machine);
        csharp = moment.CSharp;
        globals.Hooked = moment.Hooks;
        csharp.RestoreVariables();
    }

    private static string Quoted(string text) => $"@\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static string Shown(object? value) =>
        value switch
        {
            null => "null",
            MachineEvent e => $"{e.Kind} {(e.IsMove ? e.To : e.Text)}".TrimEnd(),
            IEnumerable items and not string => $"[{string.Join(", ", FirstItems(items))}]",
            _ => Parameters.Text(value),
        };

    private static IEnumerable<string> FirstItems(IEnumerable items) =>
        items.Cast<object>().Take(ItemsShown + 1).Select((item, i) => i < ItemsShown ? Shown(item) : "...");

    // A letter with a value straight after it, or a mark that starts no C#. A name that the user has declared is C# all
    // the same.
    [GeneratedRegex(
        """^\s*(?:(?=(?<name>\w+))(?:[A-Za-z][-+]?(?:\.?\d|[\[#<])|[GMN] +\d)|\$[^"@]|\$$|%|;|/[^/*]|#[\d<\[#])"""
    )]
    private static partial Regex GcodeStart();

    private sealed record Moment(Checkpoint Machine, CSharpEntries CSharp, ScriptGlobals.Hooks Hooks, string AsScript);
}
