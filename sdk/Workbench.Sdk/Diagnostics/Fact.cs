namespace Workbench.Sdk;

/// <summary>Where a fact came from. If there are several answers, the first of these wins.</summary>
public enum FactOrigin
{
    /// <summary>By the user, on the command line or in the profile.</summary>
    Given,

    /// <summary>By the program or the script itself.</summary>
    Declared,

    /// <summary>From what a CAM program wrote in a comment, or in a file beside the program.</summary>
    Comment,
    Guessed,
}

/// <summary>Something that a verdict rests on.</summary>
/// <param name="What">Such as <c>dialect</c>, <c>units</c>, <c>tool 3</c> or <c>stock</c>.</param>
/// <param name="Reason">Where it was found, or why it was guessed so.</param>
public sealed record Fact(string What, string Value, FactOrigin Origin, string Reason)
{
    /// <summary>The line that it was read from, if there is one.</summary>
    public int? Line { get; init; }

    /// <summary>Neither the user nor the program has said it, so it may be wrong.</summary>
    public bool IsAssumed => Origin >= FactOrigin.Comment;
}
