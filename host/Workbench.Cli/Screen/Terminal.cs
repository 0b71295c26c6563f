namespace Workbench.Cli;

/// <summary>The three standard streams, and how a diagnostic looks on them.</summary>
public sealed class Terminal(TextWriter output, TextWriter error, Func<Stream> openInput) : IDisposable
{
    internal const string InputName = "<stdin>";
    private const int CallsShown = 8;
    private readonly Excerpts excerpts = new();
    private ProgramText? input;

    public TextWriter Out => output;

    public TextWriter Error => error;

    /// <summary>A person is at the keyboard.</summary>
    public Func<bool> IsInteractive { get; init; } = () => false;

    /// <summary>Standard input, as typed lines.</summary>
    public TextReader Lines => field ??= IsInteractive() ? Console.In : new StreamReader(openInput());

    /// <summary>Gives excerpts a text that is no file.</summary>
    public void Show(ProgramText text) => excerpts.Keep(text);

    /// <summary>
    /// Opens a program, or with <c>-</c> standard input. It stays open, for excerpts, until the next is opened.
    /// </summary>
    public ProgramText OpenProgram(string file) =>
        file == "-"
            ? input ??= excerpts.Keep(ProgramText.FromStream(InputName, openInput()))
            : excerpts.Keep(ProgramText.Open(Examples.Find(file)));

    /// <summary>For commands whose output is watched as it comes.</summary>
    public void FlushEachLine() => (output as StreamWriter)?.AutoFlush = true;

    public string SourceLine(SourcePlace place) => Printable(excerpts.Line(place)?.Trim() ?? "");

    public void Report(Diagnostic diagnostic)
    {
        var lines = new List<string> { Printable(diagnostic.ToString()) };
        lines.AddRange(excerpts.For(diagnostic));
        var calls = 0;
        for (var caller = diagnostic.Place.Caller; caller is not null; caller = caller.Caller)
        {
            if (++calls <= CallsShown || caller.Caller is null)
                lines.Add($"  called from {Printable(caller.File)}, line {caller.Line}");
            else if (calls == CallsShown + 1)
                lines.Add("  ...");
        }
        output.Flush();
        error.WriteLine(string.Join(Environment.NewLine, lines));
    }

    /// <summary>Writes rows with their columns lined up.</summary>
    public void Table(IEnumerable<string[]> rows, string indent = "")
    {
        var all = rows.ToList();
        var widths = new List<int>();
        foreach (var row in all)
        {
            // A row's last cell may run on, so it widens no column.
            for (var column = 0; column < row.Length; column++)
            {
                if (column == widths.Count)
                    widths.Add(0);
                widths[column] = Math.Max(widths[column], column < row.Length - 1 ? row[column].Length : 0);
            }
        }

        foreach (var row in all)
            output.WriteLine(
                (
                    indent + string.Join("  ", row.Select((cell, column) => Printable(cell).PadRight(widths[column])))
                ).TrimEnd()
            );
    }

    public void Dispose()
    {
        excerpts.Dispose();
        try
        {
            output.Flush();
        }
        catch (IOException)
        {
            // Whoever was reading has gone.
        }
    }

    /// <summary>The program or script that the command line names, with <c>-</c> for standard input.</summary>
    internal JobSource SourceOf(string file) =>
        JobSource.IsProject(file)
            ? JobSource.FromFile(file)
            : new(NameOf(file), () => OpenProgram(file)) { IsBorrowed = true };

    /// <summary>What reports call a file that the command line names.</summary>
    internal static string NameOf(string file) => file == "-" ? InputName : file;

    /// <summary>A file's text must not be able to send the terminal commands.</summary>
    internal static string Printable(string text)
    {
        static char Shown(char c) =>
            c switch
            {
                '\t' => ' ',
                _ when char.IsControl(c) => '?',
                _ => c,
            };
        return text.Any(char.IsControl) ? string.Concat(text.Select(Shown)) : text;
    }
}
