namespace Workbench.Sdk;

/// <summary>
/// Marks the first event of a code whose plugin says what some posts should write in place of its events.
/// </summary>
/// <param name="ByPost">The lines to write, by the post's id.</param>
public sealed record PostText(string Code, IReadOnlyDictionary<string, string> ByPost);

/// <summary>Marks the end of the code that <paramref name="Start"/> began.</summary>
public sealed record PostTextEnd(PostText Start);
