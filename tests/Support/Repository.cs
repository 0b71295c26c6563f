namespace Workbench.Tests;

/// <summary>The checkout that the tests were built from.</summary>
internal static class Repository
{
    public static string Root { get; } = Find(AppContext.BaseDirectory);

    public static string File(string relative) => Path.GetFullPath(relative, Root);

    private static string Find(string folder) =>
        System.IO.File.Exists(Path.Combine(folder, "Workbench.sln")) ? folder : Find(Path.GetDirectoryName(folder)!);
}
