using System.Collections.ObjectModel;

namespace Workbench.Desktop;

/// <summary>What the command line asks the window to start with.</summary>
public sealed record Launch(
    IReadOnlyList<string> Files,
    string? Dialect,
    string? Machine,
    IReadOnlyList<string> Settings,
    IReadOnlyList<string> PluginFolders
);

/// <summary>
/// The open files, the machine, and what the active file makes on it. Any change reads it again, off the window's
/// thread.
/// </summary>
internal sealed partial class Workspace : ObservableObject, IDisposable
{
    // In milliseconds.
    private const int TypingPause = 250,
        DrawingPause = 500;
    private const int LongProgramBytes = 2_000_000,
        ManyMoves = 100_000;
    private readonly Launch launch;
    private readonly Recovery recovery = new();
    private readonly Latest reading;
    private readonly List<Diagnostic> pluginFaults = [];
    private readonly Dictionary<Document, int> keptVersions = [];
    private readonly SemaphoreSlim worker = new(1);
    private readonly Lazy<PluginCatalog> plugins;
    private string? ownMachine;

    /// <summary>
    /// What is shown is the active file as it now stands, on the machine and in the dialect that are now chosen.
    /// </summary>
    private bool isCurrent;

    public Workspace(Launch launch)
    {
        this.launch = launch;
        reading = new(Complain);
        plugins = new(() => NewCatalog(pluginFaults.Add));
        Changes.AddRange(launch.Settings.Select(Setting.Parse));
        var last = Preferences.Values.GetValueOrDefault("machine");
        Machine = launch.Machine ?? Machines.Names.FirstOrDefault(name => name == last);
        this.On(() => Read(), nameof(Active), nameof(Machine), nameof(Compared));
    }

    public Preferences Preferences { get; } = new();

    public Playback Playback { get; } = new();

    public ObservableCollection<Document> Documents { get; } = [];

    /// <summary>Keys that the tables have changed in the profile.</summary>
    public List<Setting> Changes { get; } = [];

    [ObservableProperty]
    public partial Document? Active { get; set; }

    /// <summary>A profile's name or file; null for none.</summary>
    [ObservableProperty]
    public partial string? Machine { get; set; }

    /// <summary>A second dialect, shown beside the first.</summary>
    [ObservableProperty]
    public partial string? Compared { get; set; }

    [ObservableProperty]
    public partial MachineProfile Profile { get; private set; } = new();

    [ObservableProperty]
    public partial Installed Installed { get; private set; } = new([], [], [], []);

    [ObservableProperty]
    public partial (Analysis? First, Analysis? Second) Shown { get; private set; }

    [ObservableProperty]
    public partial bool IsBusy { get; private set; }

    /// <summary>The editor's line, whose moves stand out.</summary>
    [ObservableProperty]
    public partial int Line { get; set; } = 1;

    [ObservableProperty]
    public partial string Notice { get; set; } = "";

    /// <summary>Done when all that was asked for so far has been read.</summary>
    public Task Settled => reading.Running;

    public PluginCatalog NewCatalog(Action<Diagnostic> report) =>
        new(PluginCatalog.StandardFolders(launch.PluginFolders), report, opensScripts: true, reloadable: true);

    public async Task Start()
    {
        Read();
        foreach (var (id, path, text) in await Task.Run(recovery.Adopt))
            await Add(new(path) { Id = id }, text);
        if (Documents.Count > 0)
            Notice = "Text that was not saved has been brought back.";
        foreach (var file in launch.Files)
            await Open(file);
    }

    public async Task Open(string file)
    {
        var path = Path.GetFullPath(file);
        if (!File.Exists(path))
            throw new UsageException("FIL001", $"{file} does not exist.");
        Preferences.Opened(path);
        if (Lessons.ProfileOf(path) is not null)
            await UseLessonPlugins();
        if (Documents.FirstOrDefault(open => open.Path == path) is { } known)
            Active = known;
        else
            await Add(new(path) { Dialect = launch.Dialect }, null);
    }

    public Task New(string extension) =>
        Add(new($"untitled{extension}") { Dialect = Shown.First?.Profile.Dialect ?? Installed.Starting }, null);

    public void Close(Document document)
    {
        var at = Documents.IndexOf(document);
        Documents.Remove(document);
        keptVersions.Remove(document);
        recovery.Keep(document.Id, document.Path, null);
        if (Active == document)
            Active = Documents.ElementAtOrDefault(Math.Min(at, Documents.Count - 1));
    }

    public void SetDialect(string? id)
    {
        Active?.Dialect = id;
        Read();
    }

    public void RunScript()
    {
        Active?.RunVersion = Active.Version;
        Read();
    }

    /// <summary>The part is drawn again only if the script has been run as it stands.</summary>
    public void SetValue(string name, string value)
    {
        Active?.Values[name] = value;
        Read(TypingPause / 2);
    }

    /// <summary>Changes a key of the profile. A value that it cannot take is refused, and changes nothing.</summary>
    public void Set(string key, string value)
    {
        Profile = Profile.With([new(key, value)]);
        Changes.RemoveAll(old => old.Key == key);
        Changes.Add(new(key, value));
        Read();
    }

    public async Task SaveProfile(string name)
    {
        await Work(catalog => Machines.Save(catalog, name, Machine, Changes), default);
        Changes.Clear();
        Machine = name;
        Notice = $"Saved the profile {name} in {UserFolders.Machines}";
    }

    public void Complain(string message) =>
        Notice = message is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : message;

    /// <summary>
    /// The active file once it has been read; null if there is none, or its profile is refused. Until then another may
    /// be on show.
    /// </summary>
    public async Task<Analysis?> Current()
    {
        while (!isCurrent && !Settled.IsCompleted)
            await Task.Delay(20);
        return isCurrent ? Shown.First : null;
    }

    /// <summary>Runs something with the plugins on a worker thread, one thing at a time.</summary>
    public async Task Work(Action<PluginCatalog> work, CancellationToken stop)
    {
        await worker.WaitAsync(stop);
        try
        {
            await Task.Run(() => work(plugins.Value), stop);
        }
        finally
        {
            worker.Release();
        }
    }

    /// <summary>Once a second: keeps unsaved text, and takes up changed files and plugins.</summary>
    public async Task DoUpkeep()
    {
        foreach (var document in Documents.ToList())
        {
            await KeepUnsaved(document);
            await document.LookAtDisk();
        }

        var changed = false;
        var faults = pluginFaults.Count;
        if (!IsBusy)
            await Work(catalog => changed = catalog.Refresh(() => { }).Count > 0, default);
        if (changed || faults != pluginFaults.Count)
            Read();
    }

    /// <param name="pause">Milliseconds to wait first, in case more changes follow.</param>
    public void Read(int pause = 0) =>
        reading.Start(async stop =>
        {
            isCurrent = false;
            await Task.Delay(pause, stop);
            IsBusy = true;
            try
            {
                await Analyse(stop);
                await MakeFilm(Shown.First, stop);
            }
            finally
            {
                // If it was cancelled, a later reading is under way.
                if (!stop.IsCancellationRequested)
                    IsBusy = false;
            }
        });

    public void Dispose()
    {
        reading.Dispose();
        foreach (var document in Documents)
            recovery.Keep(document.Id, document.Path, document.IsDirty ? document.Text?.Text : null);
        recovery.Dispose();
        Preferences.Values["machine"] = Machine ?? "";
        Preferences.Save();
    }

    // A lesson brings its own machine, and takes it away again.
    partial void OnActiveChanged(Document? oldValue, Document? newValue)
    {
        if (oldValue is not null && Machine is not null && Machine == Lessons.ProfileOf(oldValue.Path))
            Machine = ownMachine;
        if (newValue is not null && Lessons.ProfileOf(newValue.Path) is { } profile)
        {
            ownMachine = Machine;
            Machine = profile;
        }
    }

    private async Task Analyse(CancellationToken stop)
    {
        var source = Active?.Snapshot();
        var dialect = Active?.Dialect;
        var machine = Machine;
        var compared = Compared;
        var changes = Changes.ConvertAll(change => $"{change.Key}={change.Value}");
        var wasLong = Shown.First?.Moves.Count > ManyMoves;
        if (wasLong)
            Playback.Load(null, null);
        var installed = Installed;
        var profile = Profile;
        Analysis? first = null,
            second = null;
        await Work(
            catalog =>
            {
                // Left to itself, the collector lets the arrays of several long paths pile up.
                if (wasLong)
                    GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
                installed = Installed.In(catalog, pluginFaults);
                profile = Machines.Load(catalog, machine, dialect, changes);
                first = source is null ? null : Analysis.Of(source, profile, catalog, compared is not null, stop);
                second =
                    source is null || compared is null
                        ? null
                        : Analysis.Of(source, profile.For(compared), catalog, true, stop);
            },
            stop
        );
        stop.ThrowIfCancellationRequested();
        Playback.Load(null, null);
        isCurrent = true;
        Installed = installed;
        Profile = profile;
        Shown = (first, second);
    }

    private async Task MakeFilm(Analysis? shown, CancellationToken stop)
    {
        // A long path is drawn first.
        if (shown?.Moves.Count > ManyMoves)
            await Task.Delay(DrawingPause, stop);
        SampledJob? sampled = null;
        if (shown is { Moves.Count: > 0 })
            await Work(_ => sampled = SampledJob.Of(shown, stop), stop);
        stop.ThrowIfCancellationRequested();
        Playback.Load(shown, sampled);
    }

    private async Task Add(Document document, string? unsaved)
    {
        document.On(
            () =>
            {
                if (document == Active)
                    Read(TypingPause);
            },
            nameof(Document.Version)
        );
        Documents.Add(document);
        // A long program's text takes longer to reach the editor than its picture to be drawn, so the picture comes
        // first.
        if (
            unsaved is null
            && document is { IsOnDisk: true, IsScript: false }
            && new FileInfo(document.Path).Length > LongProgramBytes
        )
        {
            Active = document;
            await Current();
            await Task.Delay(DrawingPause);
        }

        await document.Load(unsaved);
        if (Documents.Contains(document))
            Active = document;
    }

    // They are scripts, and so cost a compilation that only a lesson should pay for.
    private Task UseLessonPlugins() => Work(catalog => catalog.AddFolder(Lessons.Folder), default);

    private async Task KeepUnsaved(Document document)
    {
        const int Saved = -1;
        var version = document.IsDirty ? document.Version : Saved;
        if (document.Text is null || (keptVersions.TryGetValue(document, out var kept) && kept == version))
            return;
        var snapshot = document.IsDirty ? document.Text.CreateSnapshot() : null;
        keptVersions[document] = version;
        await Task.Run(() => recovery.Keep(document.Id, document.Path, snapshot?.Text));
    }
}
