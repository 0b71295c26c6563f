namespace Workbench.Host.Tests.Commands;

public sealed class TeachingTests
{
    [Test]
    public void A_code_is_explained_in_every_dialect() =>
        Assert.That(
            Cli.Run("explain", "g04").Out,
            Does.Match(@"G4 in armote[^\n]*\n  Dwells for X seconds\.")
                .And.Match(@"G4 in [^\n]*grbl[^\n]*\n  Dwells for P seconds\.(?s).*Example: G4 P0.5")
        );

    [Test]
    public void A_code_that_the_dialect_lacks_is_an_error() =>
        Assert.That(
            Cli.Run("explain", "G81", "--dialect", "grbl"),
            Has.Property("Status").EqualTo(1).And.Property("Error").Contains("grbl has no G81")
        );

    [Test]
    public void A_block_is_explained_word_by_word() =>
        Assert.That(
            Cli.Run("explain", "N5 G1 X10 F300 (in)", "--dialect", "grbl").Out.Split('\n'),
            Is.EqualTo([
                "In grbl",
                "  N5    The block's number.",
                "  G1    Straight move at the feed.",
                "  X10   For G1: the X axis.",
                "  F300  The feed.",
                "  (in)  A comment.",
                "  From zero, it cuts to X10 Y0 Z0 at 300 mm/min",
                "",
                "",
            ])
        );

    [Test]
    public void Compare_finds_the_line_where_the_paths_part_and_draws_both()
    {
        using var scratch = new Scratch();
        var run = Cli.Pipe(
            "T1 M6\nG0 X0 Y0 Z0\nG1 X10 F100\nG0 X20 Z5\nM30\n",
            "compare",
            "-",
            "--dialect",
            "rs274ngc",
            "--dialect",
            "armote",
            "-o",
            scratch["both.svg"]
        );
        Assert.That(
            run.Out,
            Is.EqualTo(
                "The paths part at line 4: G0 X20 Z5\n  rs274ngc  rapids to X20 Y0 Z5\n"
                    + "  armote    rapids to X10 Y0 Z5\n"
            )
        );
        Assert.That(File.ReadAllText(scratch["both.svg"]), Does.Contain(">rs274ngc<").And.Contain(">armote<"));
    }

    [Test]
    public void Compare_shows_a_line_that_only_one_refuses() =>
        Assert.That(
            Cli.Pipe("G0 X1\nG81 Z-1 R1 F100\nM2\n", "compare", "-", "--dialect", "rs274ngc", "--dialect", "grbl"),
            Has.Property("Status").EqualTo(1).And.Property("Out").Match("(?s)part at line 2.*grbl +refuses line 2")
        );

    [Test]
    public void Compare_says_when_the_paths_are_the_same() =>
        Assert.That(
            Cli.Pipe("G1 X1 F10\nM2\n", "compare", "-", "--dialect", "rs274ngc", "--dialect", "grbl").Out,
            Does.StartWith("The paths are the same")
        );
}
