namespace Workbench.Iso;

/// <summary>Helps a dialect to know its own programs by their opening lines.</summary>
public static class Signs
{
    /// <summary>"it names Grbl", if the text has one of these names in any case; else null.</summary>
    public static string? Names(string opening, params string[] names) =>
        names.FirstOrDefault(name => opening.Contains(name, StringComparison.OrdinalIgnoreCase)) is { } found
            ? $"it names {found}"
            : null;
}
