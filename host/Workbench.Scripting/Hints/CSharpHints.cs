using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Workbench.Scripting;

/// <summary>Hints from the compiler's own model of the text.</summary>
internal sealed class CSharpHints(Compilation compilation) : CodeHints
{
    private static readonly string[] Keywords =
        ["var", "new", "for", "foreach", "while", "if", "else", "using", "return", "true", "false", "null", "double", "int", "with", "in"];
    private readonly SyntaxNode root = compilation.SyntaxTrees.Last().GetRoot();
    private readonly SemanticModel model = compilation.GetSemanticModel(compilation.SyntaxTrees.Last());

    public static IEnumerable<Token> Lexed(string line) => Colored(ScriptCompiler.Parse(line).GetRoot(), Spelling);

    public override IEnumerable<Token> Tokens() => Colored(root, KindOf);

    public override string? Help(int at) => root.FindToken(at) is { Parent: { } node } token && token.Span.Contains(at) && model.GetSymbolInfo(node) is var info
        && (info.Symbol ?? info.CandidateSymbols.FirstOrDefault() ?? model.GetDeclaredSymbol(node)) is { } symbol ? Described(symbol) : null;

    public override IEnumerable<Suggestion> Complete(int caret)
    {
        var token = root.FindToken(Math.Max(0, caret - 1));
        if (KindOf(token) is TokenKind.Text or TokenKind.Number || token.Parent is VariableDeclaratorSyntax or ParameterSyntax
            || root.FindTrivia(Math.Max(0, caret - 1)).IsKind(SyntaxKind.SingleLineCommentTrivia))
            return [];
        var dot = token.IsKind(SyntaxKind.DotToken) ? token : token.GetPreviousToken();
        var left = !dot.IsKind(SyntaxKind.DotToken) || token.Span.End < caret ? null : (dot.Parent as MemberAccessExpressionSyntax)?.Expression
            ?? (dot.Parent as QualifiedNameSyntax)?.Left;
        var names = (left is null ? model.LookupSymbols(caret) : Members(left, caret))
            .Where(symbol => symbol.CanBeReferencedByName && !symbol.Name.StartsWith("__", StringComparison.Ordinal))
            .DistinctBy(symbol => symbol.Name).Select(symbol => new Suggestion(symbol.Name, Described(symbol)));
        return left is not null ? names
            : Call(caret).Overloads.SelectMany(overload => overload.Parameters).DistinctBy(parameter => parameter.Name).Concat(names)
            .Concat(Keywords.Select(word => new Suggestion(word, "")));
    }

    public override (IReadOnlyList<Signature> Overloads, int Argument) Call(int caret)
    {
        var list = root.FindToken(Math.Max(0, caret - 1)).Parent?.AncestorsAndSelf().OfType<ArgumentListSyntax>()
            .FirstOrDefault(list => list.SpanStart < caret && (list.CloseParenToken.IsMissing || caret <= list.CloseParenToken.SpanStart));
        var methods = list?.Parent switch
        {
            InvocationExpressionSyntax call => model.GetMemberGroup(call.Expression).OfType<IMethodSymbol>(),
            ObjectCreationExpressionSyntax creation => (model.GetSymbolInfo(creation.Type).Symbol as INamedTypeSymbol)?.InstanceConstructors ?? [],
            _ => [],
        };
        return ([.. methods.Select(method => new Signature(
            method.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat.RemoveMemberOptions(SymbolDisplayMemberOptions.IncludeContainingType)),
            XmlDocs.Summary(method),
            [.. method.Parameters.Select(parameter => new Suggestion(parameter.Name, XmlDocs.Parameter(parameter)))]))],
            list?.Arguments.GetSeparators().Count(comma => comma.SpanStart < caret) ?? 0);
    }

    private IEnumerable<ISymbol> Members(ExpressionSyntax left, int caret) =>
        model.GetSpeculativeSymbolInfo(left.SpanStart, SyntaxFactory.ParseExpression(left.ToString()),
            SpeculativeBindingOption.BindAsExpression).Symbol is INamespaceOrTypeSymbol container
            ? model.LookupStaticMembers(caret, container)
            : model.GetSpeculativeTypeInfo(left.SpanStart, SyntaxFactory.ParseExpression(left.ToString()),
            SpeculativeBindingOption.BindAsExpression).Type is { } type
                ? model.LookupSymbols(caret, type, includeReducedExtensionMethods: true).Where(member => !member.IsStatic && member is not ITypeSymbol)
                .OrderBy(member => member is IMethodSymbol)
                : [];

    private static string Described(ISymbol symbol) =>
        $"{symbol.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat)}\n{XmlDocs.Summary(symbol)}".Trim();

    private static IEnumerable<Token> Colored(SyntaxNode tree, Func<SyntaxToken, TokenKind?> kindOf) =>
        tree.DescendantTokens(descendIntoTrivia: true).Where(token => token.Span.Length > 0).Select(token => (token.Span, Kind: kindOf(token)))
            .Concat(tree.DescendantTrivia().Where(trivia => trivia.Kind() is SyntaxKind.SingleLineCommentTrivia or SyntaxKind.MultiLineCommentTrivia)
                .Select(trivia => (trivia.Span, Kind: (TokenKind?)TokenKind.Comment)))
            .Where(part => part.Kind is not null).Select(part => new Token(part.Span.Start, part.Span.Length, part.Kind!.Value));

    private static TokenKind? Spelling(SyntaxToken token) => token.Kind() switch
    {
        _ when token.IsKeyword() || token.Text == "var" => TokenKind.Keyword,
        SyntaxKind.NumericLiteralToken => TokenKind.Number,
        SyntaxKind.StringLiteralToken or SyntaxKind.CharacterLiteralToken or SyntaxKind.InterpolatedStringTextToken or SyntaxKind.InterpolatedStringStartToken
            or SyntaxKind.InterpolatedStringEndToken or SyntaxKind.MultiLineRawStringLiteralToken or SyntaxKind.SingleLineRawStringLiteralToken =>
                TokenKind.Text,
        SyntaxKind.IdentifierToken when token.GetNextToken().IsKind(SyntaxKind.OpenParenToken) => TokenKind.Method,
        _ => null,
    };

    private TokenKind? KindOf(SyntaxToken token) =>
        Spelling(token) ?? (token.Parent is SimpleNameSyntax name && model.GetSymbolInfo(name).Symbol is ITypeSymbol ? TokenKind.Type : null);
}
