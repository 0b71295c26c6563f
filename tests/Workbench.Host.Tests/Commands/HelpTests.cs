namespace Workbench.Host.Tests.Commands;

public sealed class HelpTests
{
    public static IEnumerable<string> Commands =>
        Complete("workbench ").Concat(Complete("workbench plugins ").Select(sub => $"plugins {sub}"));

    [TestCaseSource(nameof(Commands))]
    public void Help_ends_with_an_example_whose_options_exist(string command)
    {
        var examples = Cli.Run([.. command.Split(' '), "--help"])
            .Out.Split("Example:\n")[1]
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.That(examples, Is.Not.Empty.And.All.StartsWith($"  workbench {command}"));
        Assert.That(
            examples.SelectMany(line => line.Split(' ')).Where(word => word.StartsWith('-')).Distinct(),
            Is.SubsetOf(Complete($"workbench {command} -"))
        );
    }

    [TestCase("workbench si", "simulate")]
    [TestCase("workbench check a.nc --js", "--json")]
    [TestCase("workbench check a.nc --dialect arm", "armote armote-early")]
    [TestCase("workbench post a.nc --to gr", "grbl")]
    [TestCase("workbench send --machine rou", "router-3018")]
    [TestCase("workbench check ", "")]
    [TestCase("workbench", "")]
    public void Completion_offers_commands_options_and_installed_names(string line, string expected) =>
        Assert.That(string.Join(' ', Complete(line)), Is.EqualTo(expected));

    private static string[] Complete(string line) =>
        Cli.Run("--complete", line).Out.Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
