using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Workbench.Scripting;

/// <summary>
/// Reads a script's calls of <c>Param</c> from its source, so that they can be listed without running it.
/// </summary>
internal static class ParameterFinder
{
    public static IEnumerable<ScriptParameter> Find(Compilation compilation) =>
        from tree in compilation.SyntaxTrees
        let model = compilation.GetSemanticModel(tree)
        from call in tree.GetRoot().DescendantNodes().OfType<InvocationExpressionSyntax>()
        where call.Expression is SimpleNameSyntax { Identifier.Text: nameof(ScriptGlobals.Param) }
        let operation = model.GetOperation(call) as IInvocationOperation
        where operation?.TargetMethod.ContainingType.Name == nameof(ScriptGlobals)
        select Describe(operation);

    private static ScriptParameter Describe(IInvocationOperation call)
    {
        var type = call.Type!;
        var choices =
            type.TypeKind == TypeKind.Enum
                ? string.Join('|', type.GetMembers().OfType<IFieldSymbol>().Select(field => field.Name))
                : null;
        var kind = choices
            ?? type.SpecialType switch
            {
                SpecialType.System_Boolean => "true|false",
                SpecialType.System_String => "text",
                SpecialType.System_Int32 or SpecialType.System_Int64 => "whole number",
                _ => "number",
            };
        var fallback = Argument("fallback")!;
        var shown = choices is null ? Text(fallback) : (fallback as IFieldReferenceOperation)?.Field.Name;
        return new(
            Argument("name")!.ConstantValue.Value as string,
            kind,
            shown ?? fallback.Syntax.ToString(),
            Text(Argument("min")),
            Text(Argument("max")),
            Text(Argument("unit")),
            Text(Argument("description"))
        );

        IOperation? Argument(string name) =>
            call
                .Arguments.FirstOrDefault(argument =>
                    argument.Parameter?.Name == name && argument.ArgumentKind == ArgumentKind.Explicit
                )
                ?.Value;
    }

    private static string? Text(IOperation? value) =>
        value switch
        {
            null => null,
            IConversionOperation conversion => Text(conversion.Operand),
            { ConstantValue: { HasValue: true, Value: var constant } } => constant is null
                ? null
                : Parameters.Text(constant),
            _ => value.Syntax.ToString(),
        };
}
