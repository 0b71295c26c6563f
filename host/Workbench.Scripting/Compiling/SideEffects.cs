using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Workbench.Scripting;

/// <summary>
/// Tells from what a compiled script calls whether it may change anything outside the job. Such a script is run only
/// once, where a post would run another on several machines.
/// </summary>
internal static class SideEffects
{
    private static readonly string[] ReadingTypes =
    [
        "Path",
        "StreamReader",
        "StringReader",
        "StringWriter",
        "TextReader",
        "TextWriter",
        "MemoryStream",
    ];
    private static readonly string[] ReadingVerbs =
    [
        "Read",
        "Exists",
        "Get",
        "Enumerate",
        "OpenRead",
        "OpenText",
        "get_",
    ];

    /// <summary>As in "writes files"; null if it has none.</summary>
    public static string? Of(byte[] image)
    {
        using var file = new PEReader(new MemoryStream(image));
        var metadata = file.GetMetadataReader();
        foreach (var call in metadata.MemberReferences.Select(metadata.GetMemberReference))
        {
            if (call.Parent.Kind != HandleKind.TypeReference)
                continue;
            var type = metadata.GetTypeReference((TypeReferenceHandle)call.Parent);
            if (
                Of(metadata.GetString(type.Namespace), metadata.GetString(type.Name), metadata.GetString(call.Name)) is
                { } effect
            )
                return effect;
        }
        return null;
    }

    private static string? Of(string space, string type, string member)
    {
        bool Starts(string text, string start) => text.StartsWith(start, StringComparison.Ordinal);
        if (
            Starts(space, "System.IO")
            && !ReadingTypes.Contains(type)
            && !ReadingVerbs.Any(verb => Starts(member, verb))
        )
            return "may write files";
        if (Starts(space, "System.Net") || type == "Process")
            return "talks to other programs";
        return type == "Console" && (Starts(member, "Read") || member == "get_In") ? "reads the keyboard" : null;
    }
}
