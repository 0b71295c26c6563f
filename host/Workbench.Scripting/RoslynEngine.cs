namespace Workbench.Scripting;

/// <summary>What this library does for the job pipeline and the plugin catalogue, which find it by its name.</summary>
internal sealed class RoslynEngine : ScriptEngine
{
    public override IScript? CompileFile(string file, Action<Diagnostic> report) => Script.Open(file, report);

    public override IScript? CompileText(string file, string text, Action<Diagnostic> report) =>
        Script.FromText(file, text, report);

    public override InstalledPlugin OpenPlugin(string file) => ScriptPlugin.Open(file);
}
