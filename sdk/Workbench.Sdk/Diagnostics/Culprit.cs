using System.Diagnostics;
using System.Runtime.Loader;

namespace Workbench.Sdk;

/// <summary>Says whose code an unexpected exception came from.</summary>
internal static class Culprit
{
    /// <summary>
    /// The innermost plugin's assembly on its stack, since the throw itself is often in a library; else the innermost
    /// that is not .NET's.
    /// </summary>
    public static string Of(Exception error)
    {
        var stack = new StackTrace(error)
            .GetFrames()
            .Select(frame => frame.GetMethod()?.Module.Assembly)
            .Where(assembly => assembly is not null)
            .ToList();
        var found = stack.Find(assembly => AssemblyLoadContext.GetLoadContext(assembly!) != AssemblyLoadContext.Default)
            ?? stack.Find(assembly => !assembly!.FullName!.StartsWith("System.", StringComparison.Ordinal));
        return found?.GetName().Name ?? "a plugin";
    }
}
