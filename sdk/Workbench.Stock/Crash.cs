namespace Workbench.Stock;

[Flags]
public enum CrashKind
{
    None = 0,
    Rapid = 1,
    SpindleOff = 2,
    Shank = 4,
    Holder = 8,
    Clamp = 16,
    Table = 32,
    Chuck = 64,
}

/// <param name="Line">Of the main program.</param>
public sealed record Crash(int Line, CrashKind Kind)
{
    /// <summary>The cause, then the cure.</summary>
    internal string Message =>
        Kind switch
        {
            CrashKind.Rapid => "this rapid runs through material. Lift first, or make it a feed move.",
            CrashKind.SpindleOff => "this move cuts with the spindle off. Start the spindle before it.",
            CrashKind.Shank => "the tool's shank touches the work. Cut less deep at a time, or use longer flutes.",
            CrashKind.Holder => "the holder touches the work. Let the tool stick out further.",
            CrashKind.Table => Touches("the table"),
            CrashKind.Chuck => Touches("the chuck"),
            _ => Touches("a clamp"),
        };

    private static string Touches(string fixture) =>
        $"the tool or its holder touches {fixture}. Move the path or the work clear of it.";
}
