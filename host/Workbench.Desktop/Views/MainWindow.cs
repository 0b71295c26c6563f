using Avalonia;
using Avalonia.Controls;
using Avalonia.Input;
using Avalonia.Interactivity;
using Avalonia.Media;
using Avalonia.Platform.Storage;
using Avalonia.Styling;
using Avalonia.Threading;
using static Workbench.Desktop.Ui;

namespace Workbench.Desktop;

/// <summary>The one window: the editor on the left, the view in the middle, and the job and the machine on the right.</summary>
internal sealed class MainWindow : Window
{
    private const string Detect = "(detect)", None = "(none)";
    private readonly Workspace workspace;
    private readonly Grid columns, left;
    private readonly DispatcherTimer tending = new() { Interval = TimeSpan.FromSeconds(1) };
    private Task tended = Task.CompletedTask;

    public MainWindow(Workspace workspace)
    {
        var preferences = workspace.Preferences;
        (this.workspace, Bench) = (workspace, new(workspace));
        (Viewer, Editor) = (new(workspace, Bench), new(workspace));
        (Width, Height, MinWidth, MinHeight, FontSize) = (preferences.Number("width", 1340, 900, 8000), preferences.Number("height", 720, 560, 8000), 900, 560, 12.5);
        Application.Current!.RequestedThemeVariant = preferences.Values.GetValueOrDefault("theme") switch { "dark" => ThemeVariant.Dark, "light" => ThemeVariant.Light, _ => ThemeVariant.Default };
        var lower = Tabs(("Problems", new ProblemsPane(workspace, Viewer.Stock, Editor)), ("Console", new ConsolePane(Bench)), ("Controller", new LogView(Bench.Conversation, "What is said to a controller, and what it answers.")), ("Plugins", Plugins()));
        left = new() { RowDefinitions = [new(GridLength.Star), new(GridLength.Auto), new(new GridLength(preferences.Number("lower", 190, 60, 2000)))], Children = { Editor, Splitter().At(0, 1), lower.At(0, 2) } };
        var right = Tabs(("Job", new JobPane(workspace)), ("Machine", new MachinePane(workspace, Bench, Viewer)), ("Tables", new TablesPane(workspace))).Tinted(BackgroundProperty, Ui.Panel);
        columns = new()
        {
            ColumnDefinitions = [new(new GridLength(preferences.Number("left", 450, 200, 4000))), new(GridLength.Auto), new(GridLength.Star) { MinWidth = 300 }, new(GridLength.Auto), new(new GridLength(preferences.Number("right", 310, 240, 2000)))],
            Children = { left, Splitter().At(1), new ViewPane(workspace, Viewer, Editor).At(2), Splitter().At(3), right.At(4) },
        };
        Content = Docks(Strip(Toolbar(), Dock.Top), Question(), Strip(StatusBar(), Dock.Bottom), columns).Tinted(Avalonia.Controls.Panel.BackgroundProperty, Paper);
        DragDrop.SetAllowDrop(this, true);
        AddHandler(DragDrop.DropEvent, (_, drop) => Fire(OpenAll(drop.DataTransfer.TryGetFiles() ?? [])));
        // The stop must be had from wherever the focus is.
        AddHandler(KeyDownEvent, (_, key) => Fire(key.Key == Key.Escape && Bench.IsBusy ? Bench.Stop() : Task.CompletedTask), RoutingStrategies.Tunnel);
        ActualThemeVariantChanged += (_, _) => Viewer.IsDark = ActualThemeVariant == ThemeVariant.Dark;
        tending.Tick += (_, _) => Fire(tended.IsCompleted ? tended = workspace.Tend() : Task.CompletedTask);
        workspace.Show(() => Title = workspace.Active is { } active ? $"{active.Name} - Workbench" : "Workbench", nameof(Workspace.Active));
    }

    public LiveBench Bench { get; }

    public Viewer Viewer { get; }

    public EditorPane Editor { get; }

    public Task Started { get; private set; } = Task.CompletedTask;

    protected override void OnOpened(EventArgs e)
    {
        base.OnOpened(e);
        Viewer.IsDark = ActualThemeVariant == ThemeVariant.Dark;
        Fire(Started = workspace.Start());
        tending.Start();
    }

    protected override void OnClosing(WindowClosingEventArgs e)
    {
        e.Cancel = Bench is { Connection: not null, IsBusy: true };
        workspace.Notice = e.Cancel ? "The machine is running. Stop it before you close the window." : workspace.Notice;
        base.OnClosing(e);
    }

    protected override void OnClosed(EventArgs e)
    {
        (string, double)[] sizes = [("width", Width), ("height", Height), ("left", columns.ColumnDefinitions[0].ActualWidth), ("right", columns.ColumnDefinitions[4].ActualWidth), ("lower", left.RowDefinitions[2].ActualHeight)];
        foreach (var (key, size) in sizes)
            workspace.Preferences.Values[key] = Numbers.Format(size, 0);
        tending.Stop();
        foreach (var part in (IDisposable[])[Bench, Viewer, workspace])
            part.Dispose();
        base.OnClosed(e);
    }

    private static GridSplitter Splitter() => new GridSplitter { MinWidth = 2, MinHeight = 2 }.Tinted(BackgroundProperty, Rule);

    private DockPanel Toolbar()
    {
        var dialect = new Picker("Dialect", id => workspace.SetDialect(id == Detect ? null : id));
        var machine = new Picker("Profile", name => workspace.Machine = name == None ? null : Machines.Names.Contains(name) ? name : workspace.Machine);
        var compared = new Picker("Beside", id => workspace.Compared = id == None ? null : id);
        var run = Button("Run", workspace.RunScript, "Runs the script (F5). It is code, and runs with your rights.");
        run.Classes.Add("accent");
        workspace.Show(() =>
        {
            dialect.Fill([Detect, .. workspace.Installed.Dialects], workspace.Active?.Dialect ?? Detect);
            machine.Fill(Machines.Names.Prepend(None).Union([Path.GetFileName(workspace.Machine) ?? None]), Path.GetFileName(workspace.Machine) ?? None);
            compared.Fill([None, .. workspace.Installed.Dialects], workspace.Compared ?? None);
            run.IsVisible = workspace.Active?.IsScript == true;
        }, nameof(Workspace.Installed), nameof(Workspace.Active));
        var stop = Button("STOP", Bench.Stop, "Brakes and stops the machine, or a script in the console (Esc).");
        (stop.Background, stop.Foreground, stop.FontWeight, stop.Padding) = (new SolidColorBrush(0xFFC62839), Brushes.White, FontWeight.Bold, new(22, 4));
        return Docks(stop.Docked(Dock.Right), Row(Menus(), Label("Dialect"), dialect, Label("Machine"), machine, Label("Beside"), compared, run, Button("Post...", Post, "Translates for another controller (Ctrl+P).")));
    }

    private Menu Menus()
    {
        var (recent, control) = (new MenuItem { Header = "Open recent" }, OperatingSystem.IsMacOS() ? "Cmd" : "Ctrl");
        workspace.Show(() => recent.ItemsSource = workspace.Preferences.Recent.Select(file => Item(file, null, () => workspace.Open(file))).ToList(), nameof(Workspace.Active));
        Func<Task> Now(Action action) => () =>
        {
            action();
            return Task.CompletedTask;
        };
        MenuItem Sub(string name, params MenuItem[] items) => new() { Header = name, ItemsSource = items };
        return new()
        {
            ItemsSource = new[]
            {
                Sub("_File", Item("New program", $"{control}+N", () => workspace.New(".nc")), Item("New script", $"{control}+Shift+N", () => workspace.New(".csx")),
                    Item("Open...", $"{control}+O", async () => await OpenAll(await StorageProvider.OpenFilePickerAsync(new() { AllowMultiple = true }))), recent,
                    Item("Save", $"{control}+S", () => Save(ask: false)), Item("Save as...", $"{control}+Shift+S", () => Save(ask: true)), Item("Close", $"{control}+W", Now(() => Editor.Close(workspace.Active)))),
                Sub("_Edit", Item("Undo", null, Now(() => Editor.Text.Undo())), Item("Redo", null, Now(() => Editor.Text.Redo())),
                    Item("Find", $"{control}+F", Now(() => Editor.Search(replace: false))), Item("Replace", $"{control}+H", Now(() => Editor.Search(replace: true)))),
                Sub("_Job", Item("Run the script", "F5", Now(workspace.RunScript)), Item("Play or pause", "F6", Now(workspace.Playback.PlayOrPause)),
                    Item("Single block", "F7", Now(workspace.Playback.Step)), Item("Post...", $"{control}+P", Now(Post))),
                Sub("_View", Item("Fit", "F4", Now(Viewer.Fit)), Item("Light or dark", $"{control}+T", Now(SwapTheme)), Item("Parts and lessons", "F1", Now(() => workspace.Active = null))),
            },
        };
    }

    private MenuItem Item(string name, string? keys, Func<Task> act)
    {
        var item = new MenuItem { Header = new TextBlock { Text = name }, Command = new CommunityToolkit.Mvvm.Input.RelayCommand(() => Fire(act())), InputGesture = keys is null ? null : KeyGesture.Parse(keys) };
        if (item.InputGesture is { } gesture)
            KeyBindings.Add(new() { Gesture = gesture, Command = item.Command });
        return item;
    }

    private void SwapTheme()
    {
        workspace.Preferences.Values["theme"] = Viewer.IsDark ? "light" : "dark";
        Application.Current!.RequestedThemeVariant = Viewer.IsDark ? ThemeVariant.Light : ThemeVariant.Dark;
    }

    private void Post() => new PostWindow(workspace).Show(this);

    private async Task OpenAll(IEnumerable<IStorageItem> files)
    {
        foreach (var file in files.Select(file => file.TryGetLocalPath()).OfType<string>())
            await workspace.Open(file);
    }

    private async Task Save(bool ask)
    {
        if (workspace.Active is not { Text: not null } document)
            return;
        // What comes with the program is not changed in place.
        var needsName = ask || !document.IsOnDisk || document.Path.StartsWith(AppContext.BaseDirectory, StringComparison.Ordinal);
        if ((needsName ? (await StorageProvider.SaveFilePickerAsync(new() { SuggestedFileName = document.Name }))?.TryGetLocalPath() : document.Path) is not { } path)
            return;
        await document.Save(path);
        workspace.Preferences.Opened(path);
        workspace.Notice = $"Saved {path}";
    }

    private Border Question()
    {
        var text = new TextBlock { TextWrapping = TextWrapping.Wrap, FontWeight = FontWeight.SemiBold, VerticalAlignment = Avalonia.Layout.VerticalAlignment.Center }.Tinted(TextBlock.ForegroundProperty, Caution);
        var strip = Strip(Docks(Row(Button("Go on", () => Bench.Answer(true)), Button("Cancel", () => Bench.Answer(false))).Docked(Dock.Right), text), Dock.Top);
        Bench.Show(() => (text.Text, strip.IsVisible) = (Bench.Question, Bench.Question is not null), nameof(LiveBench.Question));
        return strip;
    }

    private DockPanel StatusBar()
    {
        TextBlock notice = new() { Name = "Notice", TextWrapping = TextWrapping.Wrap }, state = Label("");
        workspace.Show(() => notice.Text = workspace.Notice, nameof(Workspace.Notice));
        workspace.Show(() => state.Text = workspace.IsBusy ? "Reading..." : workspace.Shown.First is { } shown ? $"Line {workspace.Line}   {shown.Profile.Dialect}   {Duration.Format(shown.Seconds)}" : "",
            nameof(Workspace.IsBusy), nameof(Workspace.Line));
        return Docks(state.Docked(Dock.Right), notice);
    }

    private ScrollViewer Plugins()
    {
        var list = new ContentControl();
        workspace.Show(() => list.Content = Table("Auto,*", workspace.Installed.Plugins), nameof(Workspace.Installed));
        return Scrolled(Column(new TextBlock { Text = $"A plugin that you save in {UserFolders.Plugins} is taken up at once.", TextWrapping = TextWrapping.Wrap, Margin = new(0, 4) }, list));
    }
}
