namespace Workbench.Desktop;

/// <summary>The parts and lessons that come with the program.</summary>
internal static class Lessons
{
    /// <summary>It holds the lessons, their profiles and their own dialects.</summary>
    public static string Folder => Path.Combine(Scripts, "lessons");

    public static IEnumerable<string> Parts => Directory.GetFiles(Scripts, "*.csx").Order(StringComparer.Ordinal);

    public static IEnumerable<string> Programs =>
        Directory
            .GetFiles(Folder)
            .Where(file => Path.GetExtension(file) is not (".csx" or ".json"))
            .Order(StringComparer.Ordinal);

    private static string Scripts => Path.Combine(AppContext.BaseDirectory, "scripts");

    /// <summary>What a file says of itself: the first comment near its top that is more than a title.</summary>
    public static string About(string file) =>
        File.ReadLines(file).Take(4).Select(Comment).FirstOrDefault(comment => comment.Count(' ') >= 3, "");

    /// <summary>
    /// The profile that a bundled lesson is written for; null if it has none, or is no bundled lesson.
    /// </summary>
    public static string? ProfileOf(string file)
    {
        var profile = Path.ChangeExtension(file, ".json");
        return file.StartsWith(Scripts, StringComparison.Ordinal) && File.Exists(profile) ? profile : null;
    }

    private static string Comment(string line) =>
        line.IndexOfAny(['/', '(', ';']) is >= 0 and var start ? line[start..].Trim('/', '(', ')', ';', ' ') : "";
}
