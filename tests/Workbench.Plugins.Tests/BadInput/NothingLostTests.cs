namespace Workbench.Plugins.Tests.BadInput;

/// <summary>What cannot be carried out is refused or warned of.</summary>
public sealed class NothingLostTests
{
    [TestCase("fanuc-mill", "G4 X1. Y2.", "Y")]
    [TestCase("fanuc-mill", "G1 G4 X1. Z2. F100.", "Z")]
    [TestCase("fanuc-mill", "G2 G92 X1. I2.", "I")]
    [TestCase("fanuc-31i", "G4 X1. Z2.", "Z")]
    [TestCase("fanuc-0tc", "G4 U1. W2.", "W")]
    public void A_word_of_a_motion_that_yields_is_refused(string dialect, string block, string word) =>
        Assert.That(
            Installed.Bench(dialect).Run($"G0 X5.\n{block}\nM30").Errors.Single().Message,
            Does.Contain($"has no use for {word}.")
        );

    [Test]
    public void A_motion_with_no_word_of_its_own_still_yields() =>
        Assert.That(
            Installed.Bench("fanuc-mill").Run("G1 G4 X1. F100.\nX3.\nM30").Path,
            Is.EqualTo(["dwell 1", "line X3 Y0 Z0 F100"])
        );

    [TestCase("rs274ngc", "G92 X-20 Y10\nG10 L2 P0 R90", "NGC038")]
    public void What_is_not_kept_is_warned_of(string dialect, string program, string code) =>
        Assert.That(
            Installed.Bench(dialect).Run($"{program}\nM30").Diagnostics.Select(said => said.Code),
            Is.EqualTo([code])
        );

    // LinuxCNC ends at X10 Y0 in the rotated system.
    [Test]
    public void One_axis_goes_home_along_the_rotated_system([Values("G28", "G30")] string code) =>
        Assert.That(
            Installed.Bench("rs274ngc").Run($"G10 L2 P0 R30\nG0 X10 Y20\n{code} Y5\nM2").Path[^1],
            Is.EqualTo("rapid X8.6603 Y5 Z0")
        );

    [Test]
    public void Each_program_reads_a_subprogram_s_file_as_it_is_then()
    {
        using var scratch = new Scratch();
        var outcome = Installed
            .Bench("rs274ngc")
            .Drive(interpreter =>
            {
                foreach (var x in (int?[])[null, 1, 22])
                {
                    if (x is not null)
                        scratch.Write("go.ngc", $"o<go> sub\nG0 X{x}\no<go> endsub\n");
                    using var main = ProgramText.Open(scratch.Write("main.ngc", "o<go> call\nM2\n"));
                    interpreter.Run(main);
                }
            });
        Assert.That(
            (outcome.Errors.Single().Code, string.Join(' ', outcome.Moves.Select(move => move.To.X))),
            Is.EqualTo(("FLO003", "1 22"))
        );
    }
}
