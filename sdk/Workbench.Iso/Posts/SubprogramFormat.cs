namespace Workbench.Iso;

/// <summary>
/// How a controller spells subprograms, each by its number from 1. They are written after the program's end code.
/// </summary>
/// <param name="Shift">The code that shifts the zero by its X and Y, until it is given again.</param>
public sealed record SubprogramFormat(
    Func<int, string> Start,
    Func<int, string> End,
    Func<int, string> Call,
    string Shift
);
