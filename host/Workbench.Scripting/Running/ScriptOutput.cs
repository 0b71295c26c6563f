using System.Text;

namespace Workbench.Scripting;

/// <summary>
/// Gives each running script its own <see cref="Console.Out"/>. The process has only one, so while any script runs,
/// this writer stands in for it and passes each write on to the output of the script that made it. The choice is kept
/// in the async context, which follows a script into the tasks and threads that it starts. Writes from anywhere else go
/// where they went before.
/// </summary>
internal sealed class ScriptOutput(TextWriter usual) : TextWriter
{
    private static readonly AsyncLocal<TextWriter?> Current = new();
    private static readonly Lock Swapping = new();
    private static TextWriter? replaced;
    private static int scriptsRunning;

    public override Encoding Encoding => Target.Encoding;

    public override IFormatProvider FormatProvider => System.Globalization.CultureInfo.CurrentCulture;

    private TextWriter Target => Current.Value ?? usual;

    /// <summary>
    /// Sends what the calling script prints to <paramref name="output"/>, until the result is disposed.
    /// </summary>
    public static IDisposable SendTo(TextWriter output)
    {
        lock (Swapping)
        {
            if (scriptsRunning++ == 0)
            {
                replaced = Console.Out;
                Console.SetOut(new ScriptOutput(replaced));
            }

            // A caller that hands over Console.Out while another script runs has got this writer, which must not write
            // to itself.
            var outer = Current.Value;
            Current.Value = output == Console.Out ? outer : output;
            return new Redirection(outer);
        }
    }

    public override void Write(char value) => Target.Write(value);

    public override void Write(string? value) => Target.Write(value);

    public override void Write(char[] buffer, int index, int count) => Target.Write(buffer, index, count);

    public override void WriteLine() => Target.WriteLine();

    public override void WriteLine(string? value) => Target.WriteLine(value);

    public override void Flush() => Target.Flush();

    private sealed class Redirection(TextWriter? outer) : IDisposable
    {
        public void Dispose()
        {
            Current.Value = outer;
            lock (Swapping)
            {
                if (--scriptsRunning == 0)
                    Console.SetOut(replaced!);
            }
        }
    }
}
