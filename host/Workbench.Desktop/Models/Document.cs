using System.Text;
using AvaloniaEdit.Document;

namespace Workbench.Desktop;

/// <summary>One open file. It is saved in the encoding and with the line ends that it came with.</summary>
/// <param name="path">A full path; for a new file, only a name.</param>
internal sealed partial class Document(string path) : ObservableObject
{
    private Encoding encoding = Encoding.UTF8;
    private byte[] mark = [];
    private (long Length, DateTime Written) stamp;

    public Guid Id { get; init; } = Guid.NewGuid();

    public string Path { get; private set; } = path;

    public string Name => System.IO.Path.GetFileName(Path);

    public bool IsScript => ScriptName.Fits(Path);

    public bool IsOnDisk => System.IO.Path.IsPathRooted(Path);

    /// <summary>Null while it is being read.</summary>
    [ObservableProperty]
    public partial TextDocument? Text { get; private set; }

    [ObservableProperty]
    public partial bool IsDirty { get; private set; }

    /// <summary>Another program has changed the file while it has unsaved changes here.</summary>
    [ObservableProperty]
    public partial bool IsInConflict { get; private set; }

    /// <summary>Counts the edits.</summary>
    [ObservableProperty]
    public partial int Version { get; private set; }

    /// <summary>Null for the machine's, or else the detected one.</summary>
    public string? Dialect { get; set; }

    /// <summary>The version that the user asked to run. A script runs only as they saw it.</summary>
    public int RunVersion { get; set; } = -1;

    public Dictionary<string, string> Values { get; } = [];

    /// <summary>Reads the file; or takes a text that was not saved.</summary>
    public async Task Load(string? unsaved = null)
    {
        var text = await Task.Run(() => Read(unsaved));
        text.SetOwnerThread(Thread.CurrentThread);
        if (unsaved is not null)
            text.UndoStack.DiscardOriginalFileMarker();
        text.TextChanged += (_, _) =>
        {
            IsDirty = true;
            Version++;
        };
        text.UndoStack.PropertyChanged += (_, _) => IsDirty = !text.UndoStack.IsOriginalFile;
        var isReloaded = Text is not null;
        Text = text;
        IsDirty = unsaved is not null;
        IsInConflict = false;
        if (isReloaded || IsDirty)
            Version++;
    }

    public async Task Save(string? newPath = null)
    {
        var snapshot = Text!.CreateSnapshot();
        var version = Version;
        var target = newPath ?? Path;
        await Task.Run(() => Write(target, snapshot.Text));
        Path = target;
        stamp = Stamp();
        IsInConflict = false;
        if (version == Version)
            Text.UndoStack.MarkAsOriginalFile();
        IsDirty = version != Version;
        OnPropertyChanged(nameof(Name));
    }

    /// <summary>Takes up a change on disk, or notes the conflict if there are changes here too.</summary>
    public async Task LookAtDisk()
    {
        if (Text is null || !IsOnDisk || IsInConflict)
            return;
        // A save of our own may have ended during the first look.
        if (await Task.Run(Stamp) == stamp || Stamp() == stamp)
            return;
        IsInConflict = IsDirty || !File.Exists(Path);
        if (!IsInConflict)
            await Load();
    }

    public void KeepMine()
    {
        stamp = Stamp();
        IsInConflict = false;
        IsDirty = true;
    }

    /// <summary>What another thread can read the text from.</summary>
    public Source Snapshot() =>
        new(
            Path,
            IsDirty || !IsOnDisk || IsScript ? Text?.CreateSnapshot() : null,
            [.. Values.Select(pair => new Setting(pair.Key, pair.Value))],
            RunVersion == Version
        );

    private TextDocument Read(string? unsaved)
    {
        stamp = Stamp();
        var bytes = IsOnDisk && File.Exists(Path) ? File.ReadAllBytes(Path) : [];
        (encoding, var markLength) = TextEncoding.Of(bytes);
        mark = bytes[..markLength];
        var text = new TextDocument(unsaved ?? encoding.GetString(bytes.AsSpan(markLength)));
        text.SetOwnerThread(null);
        return text;
    }

    private void Write(string target, string text)
    {
        var strict = (Encoding)encoding.Clone();
        strict.EncoderFallback = EncoderFallback.ExceptionFallback;
        try
        {
            var bytes = strict.GetBytes(text);
            AtomicFile.Write(target, stream => stream.Write([.. mark, .. bytes]));
        }
        catch (EncoderFallbackException error)
        {
            throw new UsageException(
                "FIL003",
                $"{Name} is in {encoding.WebName}, which has no '{error.CharUnknown}'. "
                    + "Take it out, or paste the text into a new file."
            );
        }
    }

    private (long, DateTime) Stamp() =>
        new FileInfo(Path) is { Exists: true } file ? (file.Length, file.LastWriteTimeUtc) : default;
}
