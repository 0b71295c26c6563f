using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Workbench.Engine;

/// <summary>Works out how a file was saved.</summary>
public static class TextEncoding
{
    private const int LargestFile = 1 << 24;

    /// <summary>Reads a small text file in whichever encoding it has.</summary>
    public static string ReadAllText(string path)
    {
        using var text = ProgramText.Open(path);
        using var all = new MemoryStream();
        var cursor = text.Start;
        try
        {
            while (text.TryRead(ref cursor, out var line))
            {
                all.Write(line);
                all.WriteByte((byte)'\n');
                if (all.Length > LargestFile)
                    throw new RefusalException(
                        "TXT003",
                        $"the file is over {LargestFile >> 20} MB, too large for a profile, table or script. "
                            + "Check that it is the right one."
                    );
            }
        }
        catch (RefusalException refusal)
        {
            throw new UsageException(refusal.Code, refusal.Message, new(path, cursor.Line));
        }
        ReadOnlySpan<byte> bytes = all.GetBuffer().AsSpan(0, (int)all.Length);
        if (!Utf8.IsValid(bytes))
            RefuseStrayBytes(path, bytes, isMarked: text.Start.Offset > 0);
        return Decode(bytes);
    }

    /// <summary>
    /// UTF-8 if the bytes are valid as that, else Windows-1250 or Windows-1252, whichever gives the likelier letters.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes) => Narrow(bytes).GetString(bytes);

    /// <summary>The encoding of a whole file, and the length of its mark, for saving it again as it was.</summary>
    internal static (Encoding Encoding, int Mark) Of(ReadOnlySpan<byte> file)
    {
        var (wide, mark) = Sniff(file[..Math.Min(file.Length, 4096)]);
        return (wide ?? Narrow(file), mark);
    }

    // Read in a code page, a UTF-8 file with a stray byte would have all of its accented letters garbled.
    private static void RefuseStrayBytes(string path, ReadOnlySpan<byte> bytes, bool isMarked)
    {
        int letters = 0,
            strays = 0,
            first = -1;
        for (int at = 0, length; at < bytes.Length; at += length)
        {
            if (Rune.DecodeFromUtf8(bytes[at..], out _, out length) == OperationStatus.Done)
                letters += length > 1 ? 1 : 0;
            else if (strays++ == 0)
                first = at;
        }
        if (isMarked || letters >= strays)
            throw new UsageException(
                "TXT004",
                $"the file is UTF-8, but this line has the byte 0x{bytes[first]:X2}, which is not. "
                    + "Retype that character.",
                new(path, bytes[..first].Count((byte)'\n') + 1)
            );
    }

    private static Encoding Narrow(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8;
        // The two agree on á é í ä ö ü ß and °. Of the bytes where they differ, these are everyday letters only in the
        // west (à å æ ñ and so on)...
        ReadOnlySpan<byte> western = [0xC0, 0xC5, 0xC6, 0xD1, 0xE0, 0xE3, 0xE5, 0xF5, 0xB2, 0xBC, 0xBD];
        var eastern = !bytes.ContainsAny(western) && !HasDiameterSign(bytes);
        return CodePagesEncodingProvider.Instance.GetEncoding(eastern ? 1250 : 1252)!;
    }

    /// <summary>The two- or four-byte encoding that a file's first bytes show, and the length of its mark.</summary>
    internal static (Encoding? Wide, int Mark) Sniff(ReadOnlySpan<byte> head) =>
        head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0] or [0xFF, 0xFE, 0, 0, not 0, _, _, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ when MostlyAsciiPairs(head, zeroAt: 1) => (Encoding.Unicode, 0),
            _ when MostlyAsciiPairs(head, zeroAt: 0) => (Encoding.BigEndianUnicode, 0),
            _ => (null, 0),
        };

    /// <summary>
    /// The first byte that no text has, or -1. Tape leaders pad with NUL and flow-control bytes, so those pass at
    /// either end.
    /// </summary>
    internal static int FirstBinaryByte(ReadOnlySpan<byte> head)
    {
        var lead = head.IndexOfAnyExcept((byte)0);
        if (lead < 0)
            return head.IsEmpty ? -1 : 0;
        var body = head[lead..];
        while (body is [.., 0 or 0x1A or (byte)'\r' or (byte)'\n'])
            body = body[..^1];
        var first = -1;
        var count = 0;
        for (var i = 0; i < body.Length; i++)
            if (body[i] < 0x20 && body[i] is not ((>= 9 and <= 13) or (>= 0x11 and <= 0x14)) && count++ == 0)
                first = lead + i;
        // A stray byte or two in a real program is left for the dialect to point at.
        return count > 2 && count * 100 > body.Length ? first : -1;
    }

    // ...and Ø before a number is a diameter, not the Czech Ř.
    private static bool HasDiameterSign(ReadOnlySpan<byte> bytes)
    {
        for (var i = 0; i < bytes.Length - 1; i++)
            if (
                bytes[i] is 0xD8 or 0xF8
                && (i == 0 || !char.IsAsciiLetter((char)bytes[i - 1]))
                && bytes[(i + 1)..].TrimStart((byte)' ') is [>= (byte)'0' and <= (byte)'9', ..]
            )
                return true;
        return false;
    }

    private static bool MostlyAsciiPairs(ReadOnlySpan<byte> head, int zeroAt)
    {
        var pairs = head.Length / 2;
        var ascii = 0;
        for (var i = 0; i < pairs; i++)
            ascii += head[2 * i + zeroAt] == 0 && head[2 * i + 1 - zeroAt] >= 9 ? 1 : 0;
        return pairs >= 2 && ascii > 0.7 * pairs;
    }
}
