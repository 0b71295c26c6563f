namespace Workbench.Sdk;

/// <summary>
/// Marks where a program read a value that only a real machine knows. The path from here on rests on an assumed value.
/// </summary>
/// <param name="What">As in "the probe's result".</param>
public sealed record MachineDependent(string What);

/// <summary>
/// Marks where a program read a position, a zero or a tool length. That is harmless unless the path then differs from
/// machine to machine, and a post that finds so names this as the cause.
/// </summary>
/// <param name="What">As in "#5003".</param>
public sealed record MachineValue(string What, double Value);

/// <summary>
/// Marks that the values which this block has just read from the machine only decide whether it raises an alarm, and so
/// shape no path.
/// </summary>
public sealed record AlarmCheck;
