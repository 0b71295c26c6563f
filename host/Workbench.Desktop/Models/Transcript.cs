using System.Text;

namespace Workbench.Desktop;

/// <summary>
/// The last lines of some output. Any thread may write to it, and the window reads it when it has changed.
/// </summary>
internal sealed class Transcript : TextWriter
{
    private const int Kept = 30_000;
    private readonly StringBuilder text = new();

    public override Encoding Encoding => Encoding.UTF8;

    public int Version { get; private set; }

    public override void Write(char value) => Write(value.ToString());

    public override void WriteLine(string? value) => Write(value + "\n");

    public override void Write(string? value)
    {
        lock (text)
        {
            text.Append(value);
            if (text.Length > 2 * Kept)
                text.Remove(0, text.Length - Kept);
            Version++;
        }
    }

    public override string ToString()
    {
        lock (text)
            return text.ToString().TrimEnd();
    }
}
