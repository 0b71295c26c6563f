using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Scripting;
using Diagnostic = Workbench.Sdk.Diagnostic;

namespace Workbench.Scripting;

/// <summary>
/// The C# that the console has run so far, with its variables. It never changes: running an entry gives a new one.
/// </summary>
internal sealed class CSharpEntries
{
    private readonly ScriptState? state;
    private readonly (ScriptVariable Variable, object Value)[] values;

    public CSharpEntries() => values = [];

    private CSharpEntries(ScriptState state)
    {
        this.state = state;
        values =
        [
            .. state.Variables.Where(variable => !variable.IsReadOnly).Select(variable => (variable, variable.Value)),
        ];
    }

    /// <summary>What the last entry came to.</summary>
    public object? Result => state?.ReturnValue;

    public static bool IsComplete(string text) => SyntaxFactory.IsCompleteSubmission(ScriptCompiler.Parse(text));

    /// <summary>
    /// An entry with its last semicolon, if only that was missing. One that would be an empty body is not added.
    /// </summary>
    public static string Finished(string entry)
    {
        var closed = entry + ";";
        if (IsComplete(entry) || !IsComplete(closed))
            return entry;
        var owner = ScriptCompiler.Parse(closed).GetRoot().GetLastToken().Parent;
        return
            owner is EmptyStatementSyntax or MethodDeclarationSyntax { ExpressionBody: null } or TypeDeclarationSyntax
            ? entry
            : closed;
    }

    public bool Declares(string name) => state is not null && Names(state.Script).Contains(name);

    /// <summary>An entry as it would be compiled next.</summary>
    public Compilation Compile(string text) => Next(text, marks: false).GetCompilation();

    /// <summary>Null if it does not compile, which is reported, or fails.</summary>
    public CSharpEntries? Run(
        string text,
        SourcePlace place,
        ScriptGlobals globals,
        TextWriter output,
        Action<Diagnostic> report
    )
    {
        var script = Next(LineMarks.Add(text, place.File, place.Line), marks: true);
        var found = script.Compile();
        if (found.Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error))
        {
            ScriptCompiler.Report(Compile(text).GetDiagnostics(), found, "", place.File, place.Line, report);
            return null;
        }

        ScriptState? after = null;
        async Task RunEntry() => after = await (state is null ? script.RunAsync(globals) : script.RunFromAsync(state));
        return globals.Run(place.File, output, RunEntry) ? new(after!) : null;
    }

    /// <summary>Gives the variables the values that they had after this entry.</summary>
    public void RestoreVariables()
    {
        foreach (var (variable, value) in values)
            variable.Value = value;
    }

    private static IEnumerable<string> Names(Microsoft.CodeAnalysis.Scripting.Script? script) =>
        script is null
            ? []
            : script
                .GetCompilation()
                .ScriptClass!.GetMembers()
                .Select(member => member.Name)
                .Concat(Names(script.Previous));

    private Script<object> Next(string text, bool marks)
    {
        var options = ScriptCompiler.Options.WithSourceResolver(new LoadResolver(marks));
        return state?.Script.ContinueWith(text, options) ?? CSharpScript.Create(text, options, typeof(ScriptGlobals));
    }
}
