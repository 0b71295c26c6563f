using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Workbench.Scripting;

/// <summary>Hints from the compiler's own model of the text.</summary>
internal sealed class CSharpHints(Compilation compilation) : CodeHints
{
    private static readonly string[] Keywords =
    [
        "var",
        "new",
        "for",
        "foreach",
        "while",
        "if",
        "else",
        "using",
        "return",
        "true",
        "false",
        "null",
        "double",
        "int",
        "with",
        "in",
    ];

    private readonly SyntaxNode root = compilation.SyntaxTrees.Last().GetRoot();
    private readonly SemanticModel model = compilation.GetSemanticModel(compilation.SyntaxTrees.Last());

    public static IEnumerable<Token> Lexed(string line) => Colored(ScriptCompiler.Parse(line).GetRoot(), Spelling);

    public override IEnumerable<Token> Tokens() => Colored(root, KindOf);

    public override string? Help(int at)
    {
        var token = root.FindToken(at);
        if (token.Parent is not { } node || !token.Span.Contains(at))
            return null;
        var info = model.GetSymbolInfo(node);
        var symbol = info.Symbol ?? info.CandidateSymbols.FirstOrDefault() ?? model.GetDeclaredSymbol(node);
        return symbol is null ? null : Described(symbol);
    }

    public override IEnumerable<Suggestion> Complete(int caret)
    {
        var before = Math.Max(0, caret - 1);
        var token = root.FindToken(before);
        var isNewName = token.Parent is VariableDeclaratorSyntax or ParameterSyntax;
        var inComment = root.FindTrivia(before).IsKind(SyntaxKind.SingleLineCommentTrivia);
        if (isNewName || inComment || KindOf(token) is TokenKind.Text or TokenKind.Number)
            return [];
        if (token.Span.End >= caret && LeftOfDot(token) is { } left)
            return Suggestions(Members(left, caret));
        var parameters = Call(caret)
            .Overloads.SelectMany(overload => overload.Parameters)
            .DistinctBy(parameter => parameter.Name);
        return parameters
            .Concat(Suggestions(model.LookupSymbols(caret)))
            .Concat(Keywords.Select(word => new Suggestion(word, "")));
    }

    public override (IReadOnlyList<Signature> Overloads, int Argument) Call(int caret)
    {
        bool HoldsCaret(ArgumentListSyntax list) =>
            list.SpanStart < caret && (list.CloseParenToken.IsMissing || caret <= list.CloseParenToken.SpanStart);
        if (
            root.FindToken(Math.Max(0, caret - 1))
                .Parent?.AncestorsAndSelf()
                .OfType<ArgumentListSyntax>()
                .FirstOrDefault(HoldsCaret)
            is not { } arguments
        )
            return ([], 0);
        var methods = arguments.Parent switch
        {
            InvocationExpressionSyntax call => model.GetMemberGroup(call.Expression).OfType<IMethodSymbol>(),
            ObjectCreationExpressionSyntax creation => (
                model.GetSymbolInfo(creation.Type).Symbol as INamedTypeSymbol
            )?.InstanceConstructors
                ?? [],
            _ => [],
        };
        return (
            [.. methods.Select(SignatureOf)],
            arguments.Arguments.GetSeparators().Count(comma => comma.SpanStart < caret)
        );
    }

    /// <summary>What stands before the dot, if a token is a dot or the name after one.</summary>
    private static ExpressionSyntax? LeftOfDot(SyntaxToken token)
    {
        var dot = token.IsKind(SyntaxKind.DotToken) ? token : token.GetPreviousToken();
        if (!dot.IsKind(SyntaxKind.DotToken))
            return null;
        return (dot.Parent as MemberAccessExpressionSyntax)?.Expression ?? (dot.Parent as QualifiedNameSyntax)?.Left;
    }

    private IEnumerable<ISymbol> Members(ExpressionSyntax left, int caret)
    {
        // Unfinished text may have been parsed as a type's name, so it is bound afresh as an expression.
        const SpeculativeBindingOption AsExpression = SpeculativeBindingOption.BindAsExpression;
        var expression = SyntaxFactory.ParseExpression(left.ToString());
        if (
            model.GetSpeculativeSymbolInfo(left.SpanStart, expression, AsExpression).Symbol
            is INamespaceOrTypeSymbol container
        )
            return model.LookupStaticMembers(caret, container);
        if (model.GetSpeculativeTypeInfo(left.SpanStart, expression, AsExpression).Type is not { } type)
            return [];
        return model
            .LookupSymbols(caret, type, includeReducedExtensionMethods: true)
            .Where(member => !member.IsStatic && member is not ITypeSymbol)
            .OrderBy(member => member is IMethodSymbol);
    }

    private static IEnumerable<Suggestion> Suggestions(IEnumerable<ISymbol> symbols) =>
        symbols
            .Where(symbol => symbol.CanBeReferencedByName && !symbol.Name.StartsWith("__", StringComparison.Ordinal))
            .DistinctBy(symbol => symbol.Name)
            .Select(symbol => new Suggestion(symbol.Name, Described(symbol)));

    private static Signature SignatureOf(IMethodSymbol method) =>
        new(
            method.ToDisplayString(
                SymbolDisplayFormat.MinimallyQualifiedFormat.RemoveMemberOptions(
                    SymbolDisplayMemberOptions.IncludeContainingType
                )
            ),
            XmlDocs.Summary(method),
            [.. method.Parameters.Select(parameter => new Suggestion(parameter.Name, XmlDocs.Parameter(parameter)))]
        );

    private static string Described(ISymbol symbol) =>
        $"{symbol.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat)}\n{XmlDocs.Summary(symbol)}".Trim();

    private static IEnumerable<Token> Colored(SyntaxNode tree, Func<SyntaxToken, TokenKind?> kindOf)
    {
        foreach (var token in tree.DescendantTokens(descendIntoTrivia: true))
            if (token.Span.Length > 0 && kindOf(token) is { } kind)
                yield return new(token.SpanStart, token.Span.Length, kind);
        foreach (var trivia in tree.DescendantTrivia())
            if (trivia.Kind() is SyntaxKind.SingleLineCommentTrivia or SyntaxKind.MultiLineCommentTrivia)
                yield return new(trivia.SpanStart, trivia.Span.Length, TokenKind.Comment);
    }

    private static TokenKind? Spelling(SyntaxToken token) =>
        token.Kind() switch
        {
            _ when token.IsKeyword() || token.Text == "var" => TokenKind.Keyword,
            SyntaxKind.NumericLiteralToken => TokenKind.Number,
            SyntaxKind.StringLiteralToken or SyntaxKind.CharacterLiteralToken => TokenKind.Text,
            SyntaxKind.InterpolatedStringStartToken
            or SyntaxKind.InterpolatedStringTextToken
            or SyntaxKind.InterpolatedStringEndToken => TokenKind.Text,
            SyntaxKind.SingleLineRawStringLiteralToken or SyntaxKind.MultiLineRawStringLiteralToken => TokenKind.Text,
            SyntaxKind.IdentifierToken when token.GetNextToken().IsKind(SyntaxKind.OpenParenToken) => TokenKind.Method,
            _ => null,
        };

    private TokenKind? KindOf(SyntaxToken token) =>
        Spelling(token)
        ?? (
            token.Parent is SimpleNameSyntax name && model.GetSymbolInfo(name).Symbol is ITypeSymbol
                ? TokenKind.Type
                : null
        );
}
