using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Workbench.Host.Tests.Plugins;

/// <summary>Compiles real plugin assemblies into a folder.</summary>
internal static class Built
{
    private static readonly MetadataReference[] Platform =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Select(file => MetadataReference.CreateFromFile(file)),
    ];

    /// <summary>A plugin whose M-code, in Grbl, rapids to an X.</summary>
    /// <param name="x">A C# expression.</param>
    public static string Plugin(Scratch scratch, string id, string code, string x, params string[] libraries)
    {
        Manifest(scratch, id);
        Assembly(
            scratch,
            id,
            "Main",
            $$"""
            using Workbench.Iso; using Workbench.Sdk;
            public sealed class Plugin : IPlugin
            {
                public System.Collections.Generic.IEnumerable<IFeature> Features =>
                    [new DialectExtension("grbl", "{{id}}", dialect => dialect.Codes.Add(Row))];

                private static Code Row =>
                    new("{{code}}", Groups.Output, "", "", (_, machine) => machine.Rapid(new(x: {{x}})));
            }
            """,
            libraries
        );
        return scratch[id];
    }

    public static void Manifest(
        Scratch scratch,
        string id,
        string sdk = "0.1",
        string provides = "\"extensions\": { \"grbl\": \"\" }"
    ) =>
        scratch.Write(
            $"{id}/plugin.json",
            $$"""{ "format": 1, "id": "{{id}}", "sdk": "{{sdk}}", "assembly": "Main.dll","""
                + $$""" "provides": { {{provides}} } }"""
        );

    public static string Assembly(Scratch scratch, string folder, string name, string source, params string[] libraries)
    {
        using var image = new MemoryStream();
        var references = Platform.Concat(
            libraries.Select(file => MetadataReference.CreateFromImage(File.ReadAllBytes(file)))
        );
        var result = CSharpCompilation
            .Create(name, [CSharpSyntaxTree.ParseText(source)], references, new(OutputKind.DynamicallyLinkedLibrary))
            .Emit(image);
        return result.Success
            ? scratch.Write($"{folder}/{name}.dll", image.ToArray())
            : throw new InvalidOperationException(string.Join('\n', result.Diagnostics));
    }
}
