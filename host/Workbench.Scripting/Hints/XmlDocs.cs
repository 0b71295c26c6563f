using System.Xml.Linq;
using Microsoft.CodeAnalysis;

namespace Workbench.Scripting;

/// <summary>The help texts of our own libraries, from the XML files beside them.</summary>
internal static class XmlDocs
{
    private static readonly Lazy<Dictionary<string, XElement>> Members = new(() =>
        CompiledScript
            .Libraries.Select(library => Path.ChangeExtension(library.Location, ".xml"))
            .Where(File.Exists)
            .SelectMany(file => XDocument.Load(file).Descendants("member"))
            .DistinctBy(member => (string)member.Attribute("name")!)
            .ToDictionary(member => (string)member.Attribute("name")!)
    );

    public static string Summary(ISymbol symbol) => Plain(Find(symbol)?.Element("summary"));

    public static string Parameter(IParameterSymbol parameter) =>
        Plain(
            Find(parameter.ContainingSymbol)
                ?.Elements("param")
                .FirstOrDefault(element => (string?)element.Attribute("name") == parameter.Name)
        );

    private static XElement? Find(ISymbol symbol) =>
        Members.Value.GetValueOrDefault(
            ((symbol as IMethodSymbol)?.ReducedFrom ?? symbol).OriginalDefinition.GetDocumentationCommentId() ?? ""
        );

    private static string Plain(XElement? element)
    {
        var text = string.Concat(element?.DescendantNodes().Select(TextOf) ?? []);
        return string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    private static string TextOf(XNode node) =>
        node switch
        {
            XText text => text.Value,
            // A reference such as "M:Workbench.Scripting.ScriptGlobals.Set(...)" is shown by its last name.
            XElement { IsEmpty: true, FirstAttribute.Value: var name } => name.Split('(')[0].Split('.', ':')[^1],
            _ => "",
        };
}
