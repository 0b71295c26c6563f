using AvaloniaEdit.Document;

namespace Workbench.Desktop;

/// <summary>A document as it was at one moment, to be run on another thread.</summary>
/// <param name="Text">Null if the file on disk is the same.</param>
/// <param name="MayRun">The user has asked for a script to run.</param>
internal sealed record Source(string Path, ITextSource? Text, IReadOnlyList<Setting> Values, bool MayRun)
{
    private JobSource? job;
    private ArraySegment<byte>? bytes;

    public bool IsScript => ScriptName.Fits(Path);

    /// <summary>Null until a script has been compiled.</summary>
    public IReadOnlyList<ScriptParameter>? Parameters => job?.Script?.Parameters;

    /// <summary>A request to run this. A script that may not run is only compiled.</summary>
    public JobRequest Request(MachineProfile profile, IFeatures features) =>
        new(job ??= new(Path, Open, () => Text?.Text ?? TextEncoding.ReadAllText(Path)), features)
        {
            Machine = profile,
            Parameters = IsScript ? Values : [],
            DropsStaleParameters = true,
            OnlyCompiles = !MayRun,
            DialectChooser = "the toolbar",
        };

    private ProgramText Open()
    {
        if (Text is null)
            return ProgramText.Open(Path);
        bytes ??= Encoded(Text);
        var folder = System.IO.Path.IsPathRooted(Path) ? System.IO.Path.GetDirectoryName(Path) : null;
        return ProgramText.FromStream(Path, new MemoryStream(bytes.Value.Array!, 0, bytes.Value.Count), folder);
    }

    // Piece by piece, since a long text as one string would take twice the memory again.
    private static ArraySegment<byte> Encoded(ITextSource text)
    {
        using var stream = new MemoryStream(text.TextLength + 4096);
        using (var writer = new StreamWriter(stream, leaveOpen: true))
            text.WriteTextTo(writer);
        return new(stream.GetBuffer(), 0, (int)stream.Length);
    }
}
