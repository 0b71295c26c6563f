using System.Reflection;
using System.Runtime.Loader;

namespace Workbench.Scripting;

/// <summary>A script as an assembly, with all that it was made from.</summary>
/// <param name="Sources">The text of the script and of each file that it loads, by full path.</param>
/// <param name="References">The libraries that <c>#r</c> names.</param>
internal sealed record CompiledScript(
    byte[] Image,
    Dictionary<string, string> Sources,
    string[] References,
    ScriptParameter[] Parameters
)
{
    /// <summary>What every script is compiled against.</summary>
    public static Assembly[] Libraries =>
        [
            typeof(IMachine).Assembly,
            typeof(Interpreter).Assembly,
            typeof(Iso.Code).Assembly,
            typeof(Cam.Shape).Assembly,
            typeof(Session).Assembly,
            typeof(Rendering.Picture).Assembly,
            typeof(Watch).Assembly,
        ];

    /// <summary>From the cache, or else from the compiler. Null if it has errors, which are reported.</summary>
    public static CompiledScript? Get(string file, Type globals, Action<Diagnostic> report)
    {
        var text = TextEncoding.ReadAllText(file);
        var cache = new ScriptCache(file, globals);
        if (cache.Read() is { } cached)
            return cached;
        var compiled = ScriptCompiler.Compile(file, text, globals, report);
        if (compiled is not null)
            cache.Write(compiled);
        return compiled;
    }

    /// <summary>
    /// Loads it into a context of its own, so that its static state starts fresh, and returns what starts it.
    /// </summary>
    public Func<object, Task> Load(AssemblyLoadContext context)
    {
        foreach (var file in Sources.Keys.Concat(References))
            JobFiles.NoteRead(file);
        context.Resolving += FindLibrary;
        // These are Roslyn's names. The factory takes the globals, and a slot for the submission itself.
        var submission = context.LoadFromStream(new MemoryStream(Image)).GetType("Submission#0")!;
        var factory = submission.GetMethod("<Factory>")!.CreateDelegate<Func<object?[], Task<object>>>();
        return globals => factory([globals, null]);
    }

    // Not a lambda of Load: sharing its closure, it would hold the script's code and keep the context from ever
    // unloading.
    private Assembly? FindLibrary(AssemblyLoadContext context, AssemblyName name)
    {
        var file = References
            .Select(path => Path.Combine(Path.GetDirectoryName(path)!, name.Name + ".dll"))
            .FirstOrDefault(File.Exists);
        return file is null ? null : context.LoadFromAssemblyPath(file);
    }
}
