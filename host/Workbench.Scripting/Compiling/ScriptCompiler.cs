using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Scripting;
using CompilerDiagnostic = Microsoft.CodeAnalysis.Diagnostic;
using Diagnostic = Workbench.Sdk.Diagnostic;

namespace Workbench.Scripting;

/// <summary>
/// Roslyn's part in running a script. A cached script never comes here, so Roslyn is then never loaded.
/// </summary>
internal static class ScriptCompiler
{
    private const int ErrorsShown = 20;

    public static ScriptOptions Options { get; } =
        ScriptOptions
            .Default.AddReferences(
                typeof(Enumerable).Assembly,
                typeof(System.Collections.Immutable.ImmutableArray).Assembly,
                typeof(Console).Assembly
            )
            .AddReferences(CompiledScript.Libraries)
            .AddImports("System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Math")
            .AddImports(
                "Workbench.Sdk",
                "Workbench.Engine",
                "Workbench.Iso",
                "Workbench.Cam",
                "Workbench.Rendering",
                "Workbench.Scripting"
            )
            .WithMetadataResolver(ScriptMetadataResolver.Default.WithBaseDirectory(Environment.CurrentDirectory));

    public static SyntaxTree Parse(string text) =>
        CSharpSyntaxTree.ParseText(text, new CSharpParseOptions(LanguageVersion.Latest, kind: SourceCodeKind.Script));

    public static Compilation Create(string path, string code, Type globals, LoadResolver loads) =>
        CSharpScript.Create(code, Options.WithFilePath(path).WithSourceResolver(loads), globals).GetCompilation();

    /// <summary>A console entry as part of a script, where a last expression with no semicolon has no place.</summary>
    public static string AsStatements(string entry, bool hasValue)
    {
        var last = Parse(entry).GetCompilationUnitRoot().Members.LastOrDefault() as GlobalStatementSyntax;
        if (
            last?.Statement
            is not ExpressionStatementSyntax { SemicolonToken.IsMissing: true, Expression: var expression }
        )
            return entry;
        var canStandAlone =
            expression is InvocationExpressionSyntax or AssignmentExpressionSyntax or PostfixUnaryExpressionSyntax;
        return entry[..expression.SpanStart]
            + (canStandAlone && !hasValue ? $"{expression};" : $"Console.WriteLine({expression});");
    }

    /// <summary>Null if it has errors, which are reported.</summary>
    public static CompiledScript? Compile(string file, string text, Type globals, Action<Diagnostic> report)
    {
        var path = Path.GetFullPath(file);
        var loads = new LoadResolver(marks: true);
        // Roslyn makes nothing of a script with no code, and does not say why.
        var marked = LineMarks.Add(text, file) + (Parse(text).GetCompilationUnitRoot().Members.Count == 0 ? "\n;" : "");
        // The name is what errors call a plugin that fails.
        var compilation = Create(path, marked, globals, loads)
            .WithAssemblyName(
                string.Concat(Path.GetFileName(file).Select(c => char.IsLetterOrDigit(c) || c == '.' ? c : '-'))
            );
        using var image = new MemoryStream();
        if (compilation.Emit(image) is { Success: false } failed)
        {
            Report(
                Create(path, text, globals, new(marks: false)).GetDiagnostics(),
                failed.Diagnostics,
                path,
                file,
                1,
                report
            );
            return null;
        }

        var libraries = compilation
            .DirectiveReferences.OfType<PortableExecutableReference>()
            .Select(reference => reference.FilePath)
            .OfType<string>();
        return new(
            image.ToArray(),
            new(loads.Loaded) { [path] = text },
            [.. libraries],
            [.. ParameterFinder.Find(compilation)]
        );
    }

    /// <summary>
    /// Reports the errors of the text as it was written, since the marks move the columns; else those of the marked
    /// text.
    /// </summary>
    public static void Report(
        IEnumerable<CompilerDiagnostic> plain,
        IEnumerable<CompilerDiagnostic> marked,
        string path,
        string file,
        int firstLine,
        Action<Diagnostic> report
    )
    {
        static bool IsError(CompilerDiagnostic found) => found.Severity == DiagnosticSeverity.Error;
        foreach (var error in (plain.Any(IsError) ? plain : marked).Where(IsError).Take(ErrorsShown))
        {
            var span = error.Location.GetLineSpan();
            var start = span.StartLinePosition;
            var end = span.EndLinePosition;
            int? endColumn = end.Line == start.Line ? Math.Max(end.Character, start.Character + 1) + 1 : null;
            var isLoaded = !string.IsNullOrEmpty(span.Path) && span.Path != path;
            SourcePlace place = isLoaded
                ? new(LoadResolver.Shown(span.Path), start.Line + 1)
                : new(file, start.Line + firstLine);
            report(
                new(Severity.Error, error.Id, error.GetMessage(CultureInfo.InvariantCulture), place)
                {
                    Column = start.Character + 1,
                    EndColumn = endColumn,
                }
            );
        }
    }
}
