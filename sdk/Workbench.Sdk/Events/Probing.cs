namespace Workbench.Sdk;

/// <summary>
/// How a probe move ends: on touching or on losing contact, and whether the machine stops with an alarm if neither
/// happens.
/// </summary>
public sealed record Probing(bool Towards = true, bool MustTrip = true);
