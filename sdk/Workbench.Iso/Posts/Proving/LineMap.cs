namespace Workbench.Iso;

/// <summary>
/// Which line of the source each line of a posted file was written for. It waits in a temporary file.
/// </summary>
internal sealed class LineMap : IDisposable
{
    private readonly BinaryWriter pairs = new(Disk.Scratch());
    private int latest;

    public void Add(int fileLine, int sourceLine)
    {
        if (sourceLine == latest)
            return;
        latest = sourceLine;
        pairs.Write(fileLine);
        pairs.Write(sourceLine);
    }

    /// <summary>0 for a line that comes before or after all of the source's.</summary>
    public int SourceLineOf(int fileLine)
    {
        pairs.Flush();
        var file = pairs.BaseStream;
        using var reader = new BinaryReader(file, System.Text.Encoding.ASCII, leaveOpen: true);
        var line = 0;
        file.Position = 0;
        for (var left = file.Length / (2 * sizeof(int)); left > 0 && reader.ReadInt32() <= fileLine; left--)
            line = reader.ReadInt32();
        return line;
    }

    public void Dispose() => pairs.Dispose();
}
