using System.Text;

namespace Workbench.LinuxCnc;

/// <summary>
/// Reads names in angle brackets, where case and blanks mean nothing. Each is made once, so that a loop allocates none.
/// </summary>
internal sealed class Names
{
    private const int Longest = 255;
    private readonly HashSet<string> known = [];

    /// <summary>
    /// Reads from the <c>&lt;</c> here; null, with nothing taken, if the name is empty, too long or never closed.
    /// </summary>
    public string? TryRead(ref Scanner scan)
    {
        var end = scan.Rest.IndexOf((byte)'>');
        if (end is < 0 or > Longest)
            return null;
        Span<char> name = stackalloc char[end];
        var length = 0;
        foreach (var c in name[..Encoding.UTF8.GetChars(scan.Rest[1..end], name)])
            if (c is not (' ' or '\t'))
                name[length++] = char.ToLowerInvariant(c);
        if (length == 0)
            return null;
        scan.At += end + 1;
        if (!known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name[..length], out var found))
            known.Add(found = new(name[..length]));
        return found;
    }

    public string Read(ref Scanner scan) =>
        TryRead(ref scan)
        ?? throw scan.Refuse("NGC022", $"a name needs 1 to {Longest - 1} characters and a closing '>'. Check it.");
}
