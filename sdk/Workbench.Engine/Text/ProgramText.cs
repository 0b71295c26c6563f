using System.Text;

namespace Workbench.Engine;

/// <summary>
/// A program's lines as bytes, read through a small window so that memory does not grow with the file. It can be read
/// from any cursor.
/// </summary>
public sealed class ProgramText : IDisposable
{
    /// <summary>In bytes.</summary>
    public const int LongestLine = 1 << 16;

    private const byte EndOfFileMark = 0x1A;

    // Most files are small, and a whole window would be a large object.
    private const int FirstWindow = 1 << 14,
        WholeWindow = 2 * LongestLine;
    private readonly Stream? stream;
    private byte[] window;
    private long windowStart;
    private int windowLength;
    private bool windowHasEnd;

    private ProgramText(string name, byte[] bytes)
    {
        Name = name;
        window = bytes;
        windowLength = bytes.Length;
        windowHasEnd = true;
        Start = new(this, 0, 1);
    }

    private ProgramText(string name, Stream source)
    {
        Name = name;
        stream = source.CanSeek ? source : Spooled(source);
        window = new byte[FirstWindow];
        Fill(0);
        var (wide, mark) = TextEncoding.Sniff(Head);
        if (wide is not null)
        {
            stream.Position = mark;
            stream = Spooled(Encoding.CreateTranscodingStream(stream, wide, Encoding.UTF8));
            mark = 0;
            Fill(0);
        }
        Start = new(this, mark, 1);
        BinaryAt = TextEncoding.FirstBinaryByte(Head[mark..]) is >= 0 and var at ? mark + at : -1;
    }

    private ProgramText(ProgramText original)
    {
        Name = original.Name;
        Folder = original.Folder;
        BinaryAt = original.BinaryAt;
        Start = new(this, original.Start.Offset, 1);
        stream = original.stream;
        window = stream is null ? original.window : new byte[FirstWindow];
        windowLength = stream is null ? window.Length : 0;
        windowHasEnd = stream is null;
        if (stream is not null)
            Fill(0);
    }

    /// <summary>The name that diagnostics give.</summary>
    public string Name { get; }

    /// <summary>The folder that its subprograms may be in; null if it is not a file.</summary>
    public string? Folder { get; private init; }

    /// <summary>
    /// The text was given by a script or a plugin, so its faults are reported at the line that gave it.
    /// </summary>
    public bool IsInline { get; private init; }

    public Cursor Start { get; }

    /// <summary>How far into the text the last read was, from 0 to 1. Another thread may ask.</summary>
    internal double Progress => (double)windowStart / Math.Max(1, Length);

    /// <summary>In bytes.</summary>
    internal long Length => stream?.Length ?? windowLength;

    private int BinaryAt { get; } = -1;

    private ReadOnlySpan<byte> Head => window.AsSpan(0, Math.Min(windowLength, 4096));

    public static ProgramText Open(string path)
    {
        try
        {
            if (Directory.Exists(path))
                throw new IOException("It is a folder.");
            var file = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );
            JobFiles.NoteRead(path);
            return new(path, file) { Folder = Path.GetDirectoryName(Path.GetFullPath(path)) };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = error is FileNotFoundException or DirectoryNotFoundException
                ? "It does not exist; check the name and the folder."
                : error.Message;
            throw new UsageException("FIL001", $"the file cannot be read. {cause}", new(path, 0));
        }
    }

    /// <summary>Takes the stream over. One that cannot seek is first copied to a temporary file.</summary>
    public static ProgramText FromStream(string name, Stream stream, string? folder = null) =>
        new(name, stream) { Folder = folder };

    /// <param name="folder">Where its subprograms may be.</param>
    public static ProgramText FromString(string name, string text, string? folder = null) =>
        new(name, Encoding.UTF8.GetBytes(text)) { Folder = folder };

    /// <summary>The same text with a window of its own, for another thread. Only the original is disposed.</summary>
    internal ProgramText Twin() => new(this);

    internal static ProgramText Inline(string name, string text) =>
        new(name, Encoding.UTF8.GetBytes(text)) { IsInline = true };

    /// <summary>
    /// Reads the line at the cursor, without its CR, LF or CRLF, and moves the cursor on. The span lasts until the next
    /// read.
    /// </summary>
    public bool TryRead(ref Cursor cursor, out ReadOnlySpan<byte> line)
    {
        var at = cursor.Offset - windowStart;
        ReadOnlySpan<byte> rest =
            at >= 0 && at <= windowLength ? window.AsSpan((int)at, windowLength - (int)at) : default;
        var length = rest.IndexOfAny((byte)'\n', (byte)'\r');
        // The byte after a CR must be in the window too.
        if (length < 0 || length + 1 == rest.Length || length > LongestLine || BinaryAt >= 0)
            length = Refill(cursor.Offset, ref rest);
        line = rest[..length];
        var ending =
            length == rest.Length ? 0
            : rest[length] == '\r' && length + 1 < rest.Length && rest[length + 1] == '\n' ? 2
            : 1;
        if (length + ending == 0)
            return false;
        cursor = cursor with { Offset = cursor.Offset + length + ending, Line = cursor.Line + 1 };
        return true;
    }

    public void Dispose() => stream?.Dispose();

    private int Refill(long offset, ref ReadOnlySpan<byte> rest)
    {
        if (BinaryAt >= 0)
            throw RefusalException.Fatal(
                "TXT001",
                $"this is a binary file, not text: byte {BinaryAt + 1} is a control character. "
                    + "Export the program as plain text."
            );
        if (stream is not null && (!windowHasEnd || offset < windowStart))
        {
            Fill(offset);
            rest = window.AsSpan(0, windowLength);
        }
        var length = rest.IndexOfAny((byte)'\n', (byte)'\r');
        if (length < 0)
            length = (rest = rest[..(rest.LastIndexOfAnyExcept((byte)0, EndOfFileMark) + 1)]).Length;
        if (length > LongestLine)
            throw RefusalException.Fatal(
                "TXT002",
                $"the line is longer than {LongestLine} bytes. Check that this is a program and that it has line ends."
            );
        return length;
    }

    private void Fill(long offset)
    {
        lock (stream!)
        {
            stream.Position = windowStart = offset;
            windowLength = stream.ReadAtLeast(window, window.Length, throwOnEndOfStream: false);
        }
        windowHasEnd = windowLength < window.Length;
        if (windowHasEnd || window.Length == WholeWindow)
            return;
        window = new byte[WholeWindow];
        Fill(offset);
    }

    private static FileStream Spooled(Stream source)
    {
        using (source)
        {
            var copy = Disk.Scratch(bufferSize: 0);
            source.CopyTo(copy);
            return copy;
        }
    }
}
