namespace Workbench.Cli;

/// <summary>
/// The operator at a terminal. While the machine waits for a tool, they can jog, probe and set the zero.
/// </summary>
internal sealed class TerminalOperator(Terminal terminal) : IOperator
{
    private const string HandsHelp =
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
        lock (Attention)
        {
            Tell(IsAway ? text : $"{text} {(hands is null ? "Enter to go on; 'stop' to stop." : HandsHelp)}");
            while (!IsAway && Read() is { } line && line != "stop")
            {
                if (line == "")
                    return true;
                Tell(
                    hands is null
                        ? "Enter, or 'stop'."
                        : Obey(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), hands)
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

    private string Obey(string[] words, Hands hands)
    {
        try
        {
            double Number(int at) => at < words.Length ? new Setting(words[0], words[at]).Number(-1e4, 1e4) : 0;
            if (words is ["jog", _, ..] && MachineCommands.ReadJog(string.Join(' ', words[1..])) is var (by, feed))
                hands.Jog(by, feed, Cancellation);
            else if (words is ["probe", _] or ["probe", _, _])
                hands.ZeroZ(Number(1), Number(2));
            else if (words is ["zero"] or ["zero", _])
                hands.Zero(new(z: Number(1)));
            else
                return HandsHelp;
            return hands.Position.ToString();
        }
        catch (Exception error)
            when (error is UsageException or RefusalException { Code: "PRB001" or "PRB004" or "DRV032" })
        {
            return error.Message;
        }
    }
}
