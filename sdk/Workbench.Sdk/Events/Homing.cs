namespace Workbench.Sdk;

/// <summary>
/// Marks that the moves of this block stand for a homing cycle. Where they end is the profile's guess, and no position
/// of the program's.
/// </summary>
public sealed record Homing;
