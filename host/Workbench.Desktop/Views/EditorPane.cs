using Avalonia.Controls;
using Avalonia.Media;
using AvaloniaEdit;
using static Workbench.Desktop.Ui;

namespace Workbench.Desktop;

/// <summary>The tabs, the editor, and in its place the parts and lessons when no file is open.</summary>
internal sealed class EditorPane : UserControl
{
    private readonly Workspace workspace;
    private readonly WrapPanel tabs = Row();
    private readonly ContentControl bar = new(), start = new();
    private readonly HashSet<Document> watched = [];
    private readonly Dictionary<Document, int> carets = [];
    private Document? shown, closing;

    public EditorPane(Workspace workspace)
    {
        this.workspace = workspace;
        Text = Code(isReadOnly: false);
        Text.Options.HighlightCurrentLine = true;
        (Text.TextArea.TextView.CurrentLineBackground, Text.TextArea.TextView.CurrentLineBorder) =
            (new SolidColorBrush(0x1A808890), new Pen(Brushes.Transparent));
        _ = new EditorHelp(Text, workspace);
        Text.TextArea.Caret.PositionChanged += (_, _) => workspace.Line = Text.TextArea.Caret.Line;
        Content = Docks(Strip(tabs, Dock.Top), bar.Docked(Dock.Top), new Panel { Children = { Text, start } });
        workspace.Documents.CollectionChanged += (_, _) => Refresh();
        workspace.Show(Refresh, nameof(Workspace.Active));
    }

    public TextEditor Text { get; }

    public void GoTo(int line, int column = 1)
    {
        if (line < 1 || line > Text.Document?.LineCount || Text.Document is null)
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
        Avalonia.Threading.Dispatcher.UIThread.Post(Text.SearchPanel.Reactivate, Avalonia.Threading.DispatcherPriority.Input);
    }

    /// <summary>Asks first if there is something to lose.</summary>
    public void Close(Document? document)
    {
        if (document is { IsDirty: false })
            workspace.Close(document);
        else if (document is not null)
            (closing, workspace.Active) = (document, document);
        Refresh();
    }

    private void Refresh()
    {
        foreach (var document in workspace.Documents.Where(watched.Add))
            document.On(Refresh, nameof(Document.Text), nameof(Document.IsDirty), nameof(Document.IsInConflict), nameof(Document.Name));
        watched.IntersectWith(workspace.Documents);
        var active = workspace.Active;
        tabs.Children.Clear();
        tabs.Children.AddRange(workspace.Documents.Select(Tab).DefaultIfEmpty<Control>(Label("No file is open.")));
        bar.Content = active is { IsInConflict: true }
            ? Bar("Another program has changed this file.", Button("Take theirs", () => active.Load()), Button("Keep mine", active.KeepMine))
            : active is { IsDirty: true } && active == closing ? Bar("It has changes that are not saved.",
            Button("Discard them", () => workspace.Close(active)), Button("Keep it open", () => Close(closing = null)))
            : null;
        (start.Content, Text.IsVisible) = (active is null ? Welcome() : null, active?.Text is not null);
        if (active?.Text is null || Text.Document == active.Text)
            return;
        if (shown is not null)
            carets[shown] = Text.TextArea.Caret.Line;
        (shown, Text.Document) = (active, active.Text);
        GoTo(carets.GetValueOrDefault(active, 1));
    }

    private static Border Bar(string text, params Control[] answers) => Strip(Row([Label(text, Caution), .. answers]), Dock.Top);

    private Control Tab(Document document)
    {
        Button name = Button(document.Name + (document.IsDirty ? " •" : ""), () => { workspace.Active = document; }, document.Path),
            close = Button("×", () => Close(document), "Close");
        (name.Content, name.Background, close.Background, close.Padding) =
            (new TextBlock { Text = (string)name.Content! }, Brushes.Transparent, Brushes.Transparent, new(4, 3));
        var tab = new Border { Child = new StackPanel { Orientation = Orientation.Horizontal, Children = { name, close } }, BorderThickness = new(0, 0, 0, 2) };
        return tab.Tinted(Border.BorderBrushProperty, document == workspace.Active ? Accent : Chrome);
    }

    private ScrollViewer Welcome()
    {
        IEnumerable<Control> Section(string name, IEnumerable<string> files, Func<string, string> about) => files.Select(file =>
        {
            var open = Button(Path.GetFileName(file), () => workspace.Open(file));
            (open.Background, open.Padding, open.HorizontalAlignment, open.HorizontalContentAlignment) =
                (Brushes.Transparent, new(4, 2), HorizontalAlignment.Stretch, HorizontalAlignment.Left);
            var detail = Label(about(file));
            (detail.TextTrimming, detail.Margin) = (TextTrimming.CharacterEllipsis, new(8, 0, 0, 0));
            open.Content = Docks(Label(Path.GetFileName(file), Accent), detail);
            return (Control)open;
        }).ToList() is [_, ..] buttons ? buttons.Prepend(Heading(name)) : [];
        var page = Column(
        [
            new TextBlock { Text = "Workbench", FontSize = 20, Margin = new(0, 10, 0, 0) },
            Label("Open a program with Ctrl+O, drop one here, or start from these."),
            .. Section("Recent", workspace.Preferences.Recent.Where(File.Exists).Take(4), file => Path.GetDirectoryName(file)!),
            .. Section("Parts", Lessons.Parts, Lessons.About), .. Section("Lessons", Lessons.Programs, Lessons.About),
        ]);
        page.Spacing = 1;
        return Scrolled(page);
    }
}
