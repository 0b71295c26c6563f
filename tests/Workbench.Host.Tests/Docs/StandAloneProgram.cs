using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Workbench.Host.Tests.Docs;

/// <summary>Compiles a text as a console program of its own, which sees only what is public, and runs it.</summary>
internal static class StandAloneProgram
{
    /// <summary>Returns what it prints.</summary>
    public static string Run(string source)
    {
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
        var compilation = CSharpCompilation.Create(
            "AnotherProgram",
            [CSharpSyntaxTree.ParseText("global using System;"), CSharpSyntaxTree.ParseText(source)],
            libraries.Select(library => MetadataReference.CreateFromFile(library)),
            new(OutputKind.ConsoleApplication)
        );
        using var image = new MemoryStream();
        var compiled = compilation.Emit(image);
        Assert.That(compiled.Success, string.Join('\n', compiled.Diagnostics));

        using var printed = new StringWriter();
        using (Workbench.Scripting.ScriptOutput.SendTo(printed))
            Assembly.Load(image.ToArray()).EntryPoint!.Invoke(null, [Array.Empty<string>()]);
        return printed.ToString();
    }
}
