using System.Runtime.Loader;

namespace Workbench.Scripting;

/// <summary>A .csx file that drives a session.</summary>
internal sealed class Script : IScript
{
    private readonly string file;
    private readonly CompiledScript compiled;

    private Script(string file, CompiledScript compiled)
    {
        this.file = file;
        this.compiled = compiled;
    }

    public IReadOnlyList<ScriptParameter> Parameters => compiled.Parameters;

    public string? SideEffect => SideEffects.Of(compiled.Image);

    /// <summary>The comment lines at its top.</summary>
    public IEnumerable<string> Description =>
        compiled
            .Sources[Path.GetFullPath(file)]
            .Split('\n')
            .TakeWhile(line => line.StartsWith("//", StringComparison.Ordinal))
            .Select(line => line.TrimStart('/').Trim());

    /// <summary>Compiles it, and runs nothing. Null if it has errors, which are reported.</summary>
    public static Script? Open(string file, Action<Diagnostic> report) =>
        CompiledScript.Get(file, typeof(ScriptGlobals), report) is { } compiled ? new(file, compiled) : null;

    /// <summary>As <see cref="Open"/>, for a text that is being edited.</summary>
    public static Script? FromText(string file, string text, Action<Diagnostic> report) =>
        ScriptCompiler.Compile(file, text.ReplaceLineEndings("\n"), typeof(ScriptGlobals), report) is { } compiled
            ? new(file, compiled)
            : null;

    public bool Run(Session session, IReadOnlyList<Setting> values, TextWriter output)
    {
        var parameters = new Parameters(values);
        var names = Parameters.Select(parameter => parameter.Name).ToList();
        // If the script computes a name, what it takes is known only after the run.
        if (!names.Contains(null))
            parameters.RefuseUnknown(names.OfType<string>());
        var context = new AssemblyLoadContext(file, isCollectible: true);
        var globals = new ScriptGlobals(session, parameters);
        try
        {
            var start = compiled.Load(context);
            var whole = globals.Run(file, output, () => start(globals));
            if (whole)
                parameters.RefuseUnknown(parameters.Asked.Union(names.OfType<string>()));
            return session.Finish(whole);
        }
        finally
        {
            context.Unload();
        }
    }
}
