using Avalonia.Controls;
using Avalonia.Input;
using Avalonia.Media;
using AvaloniaEdit;
using AvaloniaEdit.CodeCompletion;
using AvaloniaEdit.Document;
using AvaloniaEdit.Editing;
using AvaloniaEdit.Rendering;

namespace Workbench.Desktop;

/// <summary>Gives the editor its colours, its underlined errors, help under the pointer, and completion.</summary>
internal sealed class EditorHelp : DocumentColorizingTransformer
{
    private const int LongestColored = 2000;
    private readonly TextEditor editor;
    private readonly Workspace workspace;
    private ILookup<int, Diagnostic> problems = Array.Empty<Diagnostic>().ToLookup(problem => 0);
    private CompletionWindow? list;

    public EditorHelp(TextEditor editor, Workspace workspace)
    {
        this.editor = editor;
        this.workspace = workspace;
        editor.TextArea.TextView.LineTransformers.Add(this);
        editor.ActualThemeVariantChanged += (_, _) => editor.TextArea.TextView.Redraw();
        editor.PointerHover += (_, hover) => Ui.Fire(Hover(hover));
        editor.PointerHoverStopped += (_, _) => ToolTip.SetIsOpen(editor, false);
        ToolTip.SetServiceEnabled(editor, false);
        editor.TextArea.TextEntered += (_, typed) =>
        {
            if (IsScript && typed.Text == ".")
                Ui.Fire(Complete());
        };
        editor.TextArea.KeyDown += (_, key) =>
        {
            if (key is not { Key: Key.Space, KeyModifiers: KeyModifiers.Control })
                return;
            key.Handled = true;
            Ui.Fire(Complete());
        };
        workspace.On(TakeProblems, nameof(Workspace.Shown));
    }

    private bool IsScript => workspace.Active?.IsScript == true;

    protected override void ColorizeLine(DocumentLine line)
    {
        if (line.Length is 0 or > LongestColored)
            return;
        var text = CurrentContext.Document.GetText(line);
        // A script is coloured once it has been compiled, by when the compiler has been loaded on another thread.
        if (!IsScript || workspace.Shown.First?.Source.IsScript == true)
            Color(line, text);
        foreach (var problem in problems[line.LineNumber])
            Underline(line, text, problem);
    }

    private void Color(DocumentLine line, string text)
    {
        foreach (var token in IsScript ? CodeHints.Spelled(text) : CodeHints.ForProgram(text, []).Tokens())
        {
            var start = line.Offset + token.Start;
            ChangeLinePart(start, start + token.Length, part =>
                part.TextRunProperties.SetForegroundBrush(editor.Brush(token.Kind.ToString()))
            );
        }
    }

    // The word at fault, or the whole line if the problem points at its start.
    private void Underline(DocumentLine line, string text, Diagnostic problem)
    {
        var start = Math.Clamp(problem.Column - 1, 0, text.Length - 1);
        var blank = start > 0 ? text.IndexOf(' ', start + 1) : -1;
        var mark = new TextDecoration
        {
            Stroke = editor.Brush(problem.Severity == Severity.Error ? Ui.Alert : Ui.Caution),
            StrokeThickness = 2,
            StrokeThicknessUnit = TextDecorationUnit.Pixel,
            StrokeOffset = 2,
            StrokeOffsetUnit = TextDecorationUnit.Pixel,
        };
        ChangeLinePart(line.Offset + start, blank < 0 ? line.EndOffset : line.Offset + blank, part =>
            part.TextRunProperties.SetTextDecorations([mark])
        );
    }

    private void TakeProblems()
    {
        problems = (workspace.Shown.First?.Problems ?? [])
            .Where(problem => problem.Severity != Severity.Note && problem.Place.File == workspace.Active?.Path)
            .ToLookup(problem => problem.Place.Line);
        editor.TextArea.TextView.Redraw();
    }

    /// <summary>Asks about a place in the text, off the window's thread.</summary>
    private Task<T> Ask<T>(int offset, Func<CodeHints, int, T> question)
    {
        if (IsScript)
        {
            var path = workspace.Active!.Path;
            var script = editor.Text;
            return Task.Run(() => question(CodeHints.ForScript(path, script), offset));
        }

        var line = editor.Document.GetLineByOffset(offset);
        var text = editor.Document.GetText(line);
        var column = offset - line.Offset;
        var codes = workspace.Shown.First?.Codes ?? [];
        return Task.Run(() => question(CodeHints.ForProgram(text, codes), column));
    }

    private async Task Hover(PointerEventArgs hover)
    {
        if (workspace.Active is null || editor.GetPositionFromPoint(hover.GetPosition(editor)) is not { } place)
            return;
        var help = await Ask(editor.Document.GetOffset(place.Location), (hints, at) => hints.Help(at));
        var text = string.Join(
            "\n\n",
            problems[place.Line].Select(problem => problem.Message).Append(help).OfType<string>()
        );
        if (text == "" || !editor.IsPointerOver)
            return;
        ToolTip.SetTip(editor, text);
        ToolTip.SetIsOpen(editor, true);
    }

    private async Task Complete()
    {
        if (workspace.Active is null)
            return;
        var caret = editor.CaretOffset;
        var suggestions = await Ask(caret, (hints, at) => hints.Complete(at).ToList());
        var start = editor.CaretOffset;
        while (start > 0 && char.IsLetterOrDigit(editor.Document.GetCharAt(start - 1)))
            start--;
        if (suggestions.Count == 0 || start > caret)
            return;
        list?.Close();
        list = new(editor.TextArea) { StartOffset = start };
        foreach (var suggestion in suggestions)
            list.CompletionList.CompletionData.Add(new Choice(suggestion));
        list.Show();
        list.CompletionList.SelectItem(editor.Document.GetText(start, editor.CaretOffset - start));
    }

    private sealed class Choice(Suggestion suggestion) : ICompletionData
    {
        public IImage Image => null!;

        public string Text => suggestion.Name;

        public object Content => Text;

        public object Description => suggestion.Help;

        public double Priority => 0;

        public void Complete(TextArea textArea, ISegment completionSegment, EventArgs insertionRequestEventArgs) =>
            textArea.Document.Replace(completionSegment, Text);
    }
}
