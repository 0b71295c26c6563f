namespace Workbench.Cli;

/// <summary>
/// The operator at a terminal. While the machine waits for a tool, they can jog, probe and set the zero.
/// </summary>
internal sealed class TerminalOperator(Terminal terminal) : IOperator
{
    private const string ControlsHelp =
        "Type 'jog X10 Z-2', 'probe DISTANCE [PLATE]' or 'zero [HEIGHT]' for Z; Enter to go on; 'stop' to stop.";

    /// <summary>Held while they are being asked, so that nothing else reads the keyboard or draws.</summary>
    public Lock Attention { get; } = new();

    /// <summary>Goes on by itself wherever nothing real is at stake.</summary>
    public bool IsAway { get; set; }

    public Action? ClearScreen { get; set; }

    public CancellationToken Cancellation { get; set; }

    public void Tell(string text)
    {
        lock (Attention)
        {
            ClearScreen?.Invoke();
            terminal.Out.WriteLine(Terminal.Printable(text));
        }
    }

    public bool Wait(string text, Hands? hands = null)
    {
        var controls = hands?.Controls;
        lock (Attention)
        {
            Tell(IsAway ? text : $"{text} {(controls is null ? "Enter to go on; 'stop' to stop." : ControlsHelp)}");
            while (!IsAway && Read() is { } line && line != "stop")
            {
                if (line == "")
                    return true;
                Tell(
                    controls is null
                        ? "Enter, or 'stop'."
                        : Obey(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), controls)
                );
            }

            return IsAway;
        }
    }

    public bool Agrees(string question)
    {
        terminal.Out.Write($"{question} [y/N] ");
        return Read()?.ToUpperInvariant() is "Y" or "YES";
    }

    private string? Read() =>
        Task.Run(terminal.Lines.ReadLine).WaitAsync(Cancellation).GetAwaiter().GetResult()?.Trim();

    private string Obey(string[] words, ManualControls controls)
    {
        try
        {
            double Number(int at) => at < words.Length ? new Setting(words[0], words[at]).Number(-1e4, 1e4) : 0;
            if (words is ["jog", _, ..] && MachineCommands.ReadJog(string.Join(' ', words[1..])) is var (by, feed))
                controls.Jog(by, feed, Cancellation);
            else if (words is ["probe", _] or ["probe", _, _])
                controls.ZeroZ(Number(1), Number(2));
            else if (words is ["zero"] or ["zero", _])
                controls.Zero(new(z: Number(1)));
            else
                return ControlsHelp;
            return controls.Position.ToString();
        }
        catch (Exception error)
            when (error is UsageException or RefusalException { Code: "PRB001" or "PRB004" or "DRV032" })
        {
            return error.Message;
        }
    }
}
