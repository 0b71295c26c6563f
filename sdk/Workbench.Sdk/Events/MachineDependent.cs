namespace Workbench.Sdk;

/// <summary>Marks where a program read a value that only a real machine knows. The path from here on rests on an assumed value.</summary>
/// <param name="What">As in "the probe's result".</param>
public sealed record MachineDependent(string What);
