using System.Runtime;

namespace Workbench.Cli;

/// <summary>Lets the second core prepare the code that the same command needed the last time.</summary>
internal sealed class HeadStart : IDisposable
{
    private readonly string kept = "", own = "";

    public HeadStart(string command)
    {
        try
        {
            // The runtime rewrites its record in place, so each process works on a copy.
            var folder = Directory.CreateDirectory(Path.Combine(UserFolders.Cache, "start")).FullName;
            (kept, own) = (Path.Combine(folder, command), Path.Combine(folder, string.Concat(command, ".", Path.GetRandomFileName())));
            if (File.Exists(kept))
                File.Copy(kept, own);
            ProfileOptimization.SetProfileRoot(folder);
            ProfileOptimization.StartProfile(Path.GetFileName(own));
            File.Delete(own);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Without a cache it only starts more slowly.
        }
    }

    public void Dispose()
    {
        try
        {
            ProfileOptimization.StartProfile(null);
            if (File.Exists(own))
                File.Move(own, kept, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // As above.
        }
    }
}
