using Avalonia;
using Avalonia.Controls;
using Avalonia.Input;
using Avalonia.Interactivity;
using Avalonia.Media;
using Avalonia.Styling;
using Avalonia.Threading;
using static Workbench.Desktop.Ui;

namespace Workbench.Desktop;

/// <summary>
/// The one window: the editor on the left, the view in the middle, and the job and the machine on the right.
/// </summary>
internal sealed partial class MainWindow : Window
{
    private const string Detect = "(detect)",
        None = "(none)";
    private readonly Workspace workspace;
    private readonly Grid columns,
        left;
    private readonly DispatcherTimer tending;
    private Task tended = Task.CompletedTask;

    public MainWindow(Workspace workspace)
    {
        var preferences = workspace.Preferences;
        this.workspace = workspace;
        Bench = new(workspace);
        Viewer = new(workspace, Bench);
        Editor = new(workspace);
        MinWidth = 900;
        MinHeight = 560;
        Width = preferences.Number("width", 1340, MinWidth, 8000);
        Height = preferences.Number("height", 720, MinHeight, 8000);
        FontSize = TextSize;
        Application.Current!.RequestedThemeVariant = preferences.Values.GetValueOrDefault("theme") switch
        {
            "dark" => ThemeVariant.Dark,
            "light" => ThemeVariant.Light,
            _ => ThemeVariant.Default,
        };
        var lower = Tabs(
            ("Problems", new ProblemsPane(workspace, Viewer.Stock, Editor)),
            ("Console", new ConsolePane(Bench)),
            ("Controller", new LogView(Bench.Conversation, "What is said to a controller, and what it answers.")),
            ("Plugins", Plugins())
        );
        var right = Tabs(
            ("Job", new JobPane(workspace)),
            ("Machine", new MachinePane(workspace, Bench, Viewer)),
            ("Tables", new TablesPane(workspace))
        );
        GridLength Kept(string name, double usual, double least) => new(preferences.Number(name, usual, least, 3000));
        left = new()
        {
            RowDefinitions = [new(GridLength.Star), new(GridLength.Auto), new(Kept("lower", 190, 60))],
            Children = { Editor, Splitter().At(0, 1), lower.At(0, 2) },
        };
        columns = new()
        {
            ColumnDefinitions =
            [
                new(Kept("left", 430, 200)),
                new(GridLength.Auto),
                new(GridLength.Star) { MinWidth = 300 },
                new(GridLength.Auto),
                new(Kept("right", 310, 240)),
            ],
            Children =
            {
                left,
                Splitter().At(1),
                new ViewPane(workspace, Viewer, Editor).At(2),
                Splitter().At(3),
                right.Tinted(BackgroundProperty, Chrome).At(4),
            },
        };
        Content = Docks(Strip(Toolbar(), Dock.Top), Question(), Strip(StatusBar(), Dock.Bottom), columns)
            .Tinted(Panel.BackgroundProperty, Paper);
        DragDrop.SetAllowDrop(this, true);
        AddHandler(DragDrop.DropEvent, (_, drop) => Fire(OpenAll(drop.DataTransfer.TryGetFiles() ?? [])));
        // The stop must be had from wherever the focus is.
        AddHandler(KeyDownEvent, StopOnEscape, RoutingStrategies.Tunnel);
        ActualThemeVariantChanged += (_, _) => Viewer.IsDark = ActualThemeVariant == ThemeVariant.Dark;
        tending = Every(milliseconds: 1000, DoUpkeep);
        workspace.Show(
            () => Title = workspace.Active is { } active ? $"{active.Name} - Workbench" : "Workbench",
            nameof(Workspace.Active)
        );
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
        if (e.Cancel)
            workspace.Notice = "The machine is running. Stop it before you close the window.";
        base.OnClosing(e);
    }

    protected override void OnClosed(EventArgs e)
    {
        void Keep(string name, double size) => workspace.Preferences.Values[name] = Numbers.Format(size, 0);
        Keep("width", Width);
        Keep("height", Height);
        Keep("left", columns.ColumnDefinitions[0].ActualWidth);
        Keep("right", columns.ColumnDefinitions[^1].ActualWidth);
        Keep("lower", left.RowDefinitions[^1].ActualHeight);
        tending.Stop();
        foreach (var part in (IDisposable[])[Bench, Viewer, workspace])
            part.Dispose();
        base.OnClosed(e);
    }

    private static GridSplitter Splitter() =>
        new GridSplitter { MinWidth = 2, MinHeight = 2 }.Tinted(BackgroundProperty, Rule);

    private void StopOnEscape(object? sender, KeyEventArgs key)
    {
        if (key.Key == Key.Escape && Bench.IsBusy)
            Fire(Bench.Stop());
    }

    private void DoUpkeep()
    {
        if (!tended.IsCompleted)
            return;
        tended = workspace.DoUpkeep();
        Fire(tended);
    }

    // A profile's file is listed by its name while it is in use, and picking that changes nothing.
    private void PickMachine(string name)
    {
        if (name == None)
            workspace.Machine = null;
        else if (Machines.Names.Contains(name))
            workspace.Machine = name;
    }

    private DockPanel Toolbar()
    {
        var dialect = new Picker("Dialect", id => workspace.SetDialect(id == Detect ? null : id));
        var machine = new Picker("Profile", PickMachine);
        var compared = new Picker("Beside", id => workspace.Compared = id == None ? null : id);
        var run = Button("Run", workspace.RunScript, "Runs the script (F5). It is code, and runs with your rights.");
        run.Classes.Add("accent");
        workspace.Show(
            () =>
            {
                dialect.Fill([Detect, .. workspace.Installed.Dialects], workspace.Active?.Dialect ?? Detect);
                var profile = Path.GetFileName(workspace.Machine) ?? None;
                machine.Fill(Machines.Names.Prepend(None).Union([profile]), profile);
                compared.Fill([None, .. workspace.Installed.Dialects], workspace.Compared ?? None);
                run.IsVisible = workspace.Active?.IsScript == true;
            },
            nameof(Workspace.Installed),
            nameof(Workspace.Active)
        );
        var stop = Button("STOP", Bench.Stop, "Brakes and stops the machine, or a script in the console (Esc).");
        stop.Background = new SolidColorBrush(0xFFC62839);
        stop.Foreground = Brushes.White;
        stop.FontWeight = FontWeight.Bold;
        stop.Padding = new(22, 4);
        var post = Button("Post...", Post, "Translates for another controller (Ctrl+P).");
        return Docks(
            stop.Docked(Dock.Right),
            Row(Menus(), Label("Dialect"), dialect, Label("Machine"), machine, Label("Beside"), compared, run, post)
        );
    }

    private Border Question()
    {
        var text = Label("", Caution);
        text.TextWrapping = TextWrapping.Wrap;
        text.FontWeight = FontWeight.SemiBold;
        var answers = Row(Button("Go on", () => Bench.Answer(true)), Button("Cancel", () => Bench.Answer(false)));
        var strip = Strip(Docks(answers.Docked(Dock.Right), text), Dock.Top);
        Bench.Show(
            () =>
            {
                text.Text = Bench.Question;
                strip.IsVisible = Bench.Question is not null;
            },
            nameof(LiveBench.Question)
        );
        return strip;
    }

    private DockPanel StatusBar()
    {
        TextBlock notice = new() { Name = "Notice", TextWrapping = TextWrapping.Wrap },
            state = Label("");
        workspace.Show(() => notice.Text = workspace.Notice, nameof(Workspace.Notice));
        workspace.Show(
            () =>
                state.Text = workspace switch
                {
                    { IsBusy: true } => "Reading...",
                    { Shown.First: { } shown } =>
                        $"Line {workspace.Line}   {shown.Profile.Dialect}   {Duration.Format(shown.Seconds)}",
                    _ => "",
                },
            nameof(Workspace.IsBusy),
            nameof(Workspace.Line)
        );
        return Docks(state.Docked(Dock.Right), notice);
    }

    private ScrollViewer Plugins()
    {
        var list = new ContentControl();
        workspace.Show(() => list.Content = Table("Auto,*", workspace.Installed.Plugins), nameof(Workspace.Installed));
        return Scrolled(Column(Wrapped($"A plugin that you save in {UserFolders.Plugins} is taken up at once."), list));
    }
}
