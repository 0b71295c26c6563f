namespace Workbench.Sdk;

/// <summary>
/// Marks where a program read a value that only a real machine knows. The path from here on rests on an assumed value.
/// </summary>
/// <param name="What">As in "the probe's result".</param>
public sealed record MachineDependent(string What);

/// <summary>
/// Marks that the values which this block has just read from the machine only decide whether it raises an alarm, and so
/// shape no path.
/// </summary>
public sealed record AlarmCheck;
