using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Workbench.Scripting;

/// <summary>Writes the calls to <see cref="Watch"/> into a script's text, on the lines that they mark.</summary>
internal sealed class LineMarks(string file, int firstLine)
{
    private const string Class = "global::Workbench.Scripting.Watch";
    private readonly List<(int At, int Skip, string Text)> edits = [];

    public static string Add(string text, string file, int firstLine = 1)
    {
        var marks = new LineMarks(file, firstLine);
        marks.Visit(ScriptCompiler.Parse(text).GetRoot());
        var marked = new StringBuilder();
        var done = 0;
        foreach (var (at, skip, insert) in marks.edits.OrderBy(edit => edit.At))
        {
            marked.Append(text, done, at - done).Append(insert);
            done = at + skip;
        }

        return marked.Append(text, done, text.Length - done).ToString();
    }

    private void Visit(SyntaxNode node)
    {
        var needsBraces = IsBareBody(node);
        if (needsBraces)
            Insert(node.SpanStart, "{");
        if (needsBraces || IsStep(node))
            Insert(node.SpanStart, Mark(node));
        if (node is BlockSyntax block)
            MarkBlock(block);
        var unfolds = node is ArrowExpressionClauseSyntax arrow && Unfold(arrow);
        foreach (var child in node.ChildNodes())
            Visit(child);
        if (needsBraces)
            Insert(node.Span.End, "}");
        else if (unfolds)
            Insert(node.Parent!.Span.End, "}");
    }

    private void Insert(int at, string text) => edits.Add((at, 0, text));

    /// <summary>Whether it is the one statement of an <c>if</c> or a loop that has no braces.</summary>
    private static bool IsBareBody(SyntaxNode node) =>
        node is StatementSyntax and not BlockSyntax
        && node.Parent is (StatementSyntax and not (BlockSyntax or LabeledStatementSyntax)) or ElseClauseSyntax;

    // A script's own variables are fields.
    private static bool IsStep(SyntaxNode node) =>
        node
            is (StatementSyntax and not (BlockSyntax or LocalFunctionStatementSyntax))
                or FieldDeclarationSyntax { Parent: CompilationUnitSyntax };

    private void MarkBlock(BlockSyntax block)
    {
        if (IsFunctionBody(block))
            Insert(block.OpenBraceToken.Span.End, Enter(block));
        // An empty loop must be stoppable too.
        if (block.Statements.Count == 0)
            Insert(block.OpenBraceToken.Span.End, Mark(block));
    }

    // `int F() => x;` becomes a block, so that it can hold the marks.
    private bool Unfold(ArrowExpressionClauseSyntax arrow)
    {
        var (returns, modifiers) = arrow.Parent switch
        {
            MethodDeclarationSyntax method => (method.ReturnType, method.Modifiers),
            LocalFunctionStatementSyntax local => (local.ReturnType, local.Modifiers),
            _ => (null, default),
        };
        if (returns is null || modifiers.Any(SyntaxKind.AsyncKeyword) || arrow.Expression is ThrowExpressionSyntax)
            return false;
        var opening = "{" + Enter(arrow) + Mark(arrow.Expression) + (returns.ToString() == "void" ? "" : "return ");
        edits.Add((arrow.SpanStart, arrow.ArrowToken.Span.Length, opening));
        return true;
    }

    // An iterator or an async function is left and entered again, so it has no place in a chain of calls.
    private static bool IsFunctionBody(BlockSyntax block) =>
        block.Parent is BaseMethodDeclarationSyntax or LocalFunctionStatementSyntax or AnonymousFunctionExpressionSyntax
        && !block.Parent.ChildTokens().Any(token => token.IsKind(SyntaxKind.AsyncKeyword))
        && !block.DescendantNodes().OfType<YieldStatementSyntax>().Any();

    private static string Enter(SyntaxNode body) =>
        $"using var __call{body.SpanStart} = {Class}.{nameof(Watch.Enter)}();";

    private string Mark(SyntaxNode node) =>
        $"{Class}.{nameof(Watch.At)}({SymbolDisplay.FormatLiteral(file, quote: true)}, "
        + $"{firstLine + node.GetLocation().GetLineSpan().StartLinePosition.Line});";
}
