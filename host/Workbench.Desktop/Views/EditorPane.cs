using Avalonia.Controls;
using Avalonia.Media;
using Avalonia.Threading;
using AvaloniaEdit;
using static Workbench.Desktop.Ui;

namespace Workbench.Desktop;

/// <summary>The tabs, the editor, and in its place the parts and lessons when no file is open.</summary>
internal sealed class EditorPane : UserControl
{
    private readonly Workspace workspace;
    private readonly WrapPanel tabs = Row();
    private readonly ContentControl bar = new(),
        start = new();
    private readonly HashSet<Document> watched = [];
    private readonly Dictionary<Document, int> carets = [];
    private Document? shown,
        closing;

    public EditorPane(Workspace workspace)
    {
        this.workspace = workspace;
        Text = Code(isReadOnly: false);
        Text.Options.HighlightCurrentLine = true;
        Text.TextArea.TextView.CurrentLineBackground = new SolidColorBrush(0x1A808890);
        Text.TextArea.TextView.CurrentLineBorder = new Avalonia.Media.Pen(Brushes.Transparent);
        _ = new EditorHelp(Text, workspace);
        Text.TextArea.Caret.PositionChanged += (_, _) => workspace.Line = Text.TextArea.Caret.Line;
        Content = Docks(Strip(tabs, Dock.Top), bar.Docked(Dock.Top), new Panel { Children = { Text, start } });
        workspace.Documents.CollectionChanged += (_, _) => Refresh();
        workspace.Show(Refresh, nameof(Workspace.Active));
    }

    public TextEditor Text { get; }

    public void GoTo(int line, int column = 1)
    {
        if (Text.Document is null || line < 1 || line > Text.Document.LineCount)
            return;
        Text.TextArea.Caret.Location = new(line, column);
        if (line == 1)
            Text.ScrollToHome();
        else
            Text.ScrollToLine(line);
    }

    public void Search(bool replace)
    {
        Text.SearchPanel.IsReplaceMode = replace;
        Text.SearchPanel.Open();
        Dispatcher.UIThread.Post(Text.SearchPanel.Reactivate, DispatcherPriority.Input);
    }

    /// <summary>Asks first if there is something to lose.</summary>
    public void Close(Document? document)
    {
        if (document is { IsDirty: false })
            workspace.Close(document);
        else if (document is not null)
        {
            closing = document;
            workspace.Active = document;
        }
        Refresh();
    }

    private void Refresh()
    {
        foreach (var document in workspace.Documents.Where(watched.Add))
            document.On(
                Refresh,
                nameof(Document.Text),
                nameof(Document.IsDirty),
                nameof(Document.IsInConflict),
                nameof(Document.Name)
            );
        watched.IntersectWith(workspace.Documents);
        var active = workspace.Active;
        tabs.Children.Clear();
        tabs.Children.AddRange(workspace.Documents.Select(Tab).DefaultIfEmpty<Control>(Label("No file is open.")));
        bar.Content = Question(active);
        start.Content = active is null ? WelcomePage.For(workspace) : null;
        Text.IsVisible = active?.Text is not null;
        if (active?.Text is null || Text.Document == active.Text)
            return;
        if (shown is not null)
            carets[shown] = Text.TextArea.Caret.Line;
        shown = active;
        Text.Document = active.Text;
        GoTo(carets.GetValueOrDefault(active, 1));
    }

    private static Border Bar(string text, params Control[] answers) =>
        Strip(Row([Label(text, Caution), .. answers]), Dock.Top);

    private Border? Question(Document? active) =>
        active switch
        {
            { IsInConflict: true } => Bar(
                "Another program has changed this file.",
                Button("Take theirs", () => active.Load()),
                Button("Keep mine", active.KeepMine)
            ),
            { IsDirty: true } when active == closing => Bar(
                "It has changes that are not saved.",
                Button("Discard them", () => workspace.Close(active)),
                Button("Keep it open", KeepOpen)
            ),
            _ => null,
        };

    private void KeepOpen()
    {
        closing = null;
        Refresh();
    }

    private Control Tab(Document document)
    {
        var title = document.IsDirty ? $"{document.Name} •" : document.Name;
        var name = Button(
            title,
            () =>
            {
                workspace.Active = document;
            },
            document.Path
        );
        // As plain content, an underscore in the name would mark an access key.
        name.Content = new TextBlock { Text = title };
        var close = Button("×", () => Close(document), "Close");
        close.Padding = new(4, 3);
        name.Background = close.Background = Brushes.Transparent;
        var tab = new Border
        {
            Child = new StackPanel { Orientation = Orientation.Horizontal, Children = { name, close } },
            BorderThickness = new(0, 0, 0, 2),
        };
        return tab.Tinted(Border.BorderBrushProperty, document == workspace.Active ? Accent : Chrome);
    }
}
