namespace Workbench.Plugins.Tests.Posts;

/// <summary>Posts a program that is written on one line, and gives the result in the same way.</summary>
internal static class Posts
{
    /// <param name="program">With a | for each line's end.</param>
    /// <param name="settings">With spaces between them.</param>
    public static Posted Of(string dialect, string to, string program, string settings = "") =>
        Installed.Bench(dialect, ["post.summary=false", .. Split(settings)]).Post(to, Lines(program));

    public static string Lines(string program) => program.Replace('|', '\n');

    public static string[] Split(string settings) => settings.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    public static string Joined(this Posted posted) => string.Join('|', posted.Lines);

    /// <summary>As in <c>PST004@3</c>.</summary>
    public static string Said(this Posted posted, Severity severity = Severity.Error) =>
        string.Join(
            ' ',
            posted
                .Diagnostics.Where(said => said.Severity == severity)
                .Select(said => $"{said.Code}@{said.Place.MainLine}")
        );
}
