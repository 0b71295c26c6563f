namespace Workbench;

/// <summary>Keeps the tests away from the user's own plugins, profiles and cache.</summary>
[SetUpFixture]
public sealed class OwnHome
{
    private Scratch home = null!;

    [OneTimeSetUp]
    public void Make() => Environment.SetEnvironmentVariable("WORKBENCH_HOME", (home = new()).Folder);

    [OneTimeTearDown]
    public void Remove() => home.Dispose();
}
