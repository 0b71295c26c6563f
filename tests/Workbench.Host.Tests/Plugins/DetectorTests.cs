using Moq;
using Workbench.Iso;

namespace Workbench.Host.Tests.Plugins;

public class DetectorTests
{
    [TestCase("G0 X1", "plain", "plain")]
    [TestCase("G0 X1 (lathe)", "lathe", "lathe")]
    [TestCase("G0 X1\nM77", "lathe", "plain lathe")]
    [TestCase("G0 X1 (plain)\nM77", "lathe", "plain lathe")]
    public void Only_dialects_that_could_still_win_are_built(string text, string chosen, string tried)
    {
        var built = new List<string>();
        IsoDialect Dialect(string id, params Code[] own) => new(id, dialect =>
            {
                built.Add(id);
                dialect.Codes.Add([
                    new("G0", Groups.Motion, "X", "Moves.", (block, machine) =>
                        machine.Rapid(Target.Along(Axis.X, block['X']))
                    ),
                    .. own,
                ]);
            }) { Signs = opening => Signs.Names(opening, id), NeedsSign = id == "lathe" };
        IDialect[] dialects =
        [
            Dialect("lathe", new Code("M77", Groups.OneBlock, "", "Does nothing.", (_, _) => { })),
            Dialect("plain"),
        ];
        var features = new Mock<IFeatures>();
        features.Setup(all => all.Ids<IDialect>()).Returns([.. dialects.Select(dialect => dialect.Id)]);
        features
            .Setup(all => all.Find<IDialect>(It.IsAny<string>()))
            .Returns((string id) => [dialects.Single(dialect => dialect.Id == id)]);
        features.Setup(all => all.Find<DialectExtension>(It.IsAny<string>())).Returns([]);

        using var program = ProgramText.FromString("part.nc", text);
        Assert.That(DialectDetector.Detect(program, new(), features.Object).Dialect.Id, Is.EqualTo(chosen));
        Assert.That(built, Is.EqualTo(tried.Split(' ')));
    }
}
