using static Workbench.Sdk.Tests.Stages.StageBench;

namespace Workbench.Sdk.Tests.Stages;

public sealed class CornerTests
{
    [TestCase("X20 Q5|Y20", "15,0 20,5@90 20,20")]
    [TestCase("X20 E3|G91 Y-20 Q2|X-10", "17,0 20,-3 20,-18 18,-20@-90 10,-20")]
    [TestCase("X20 Q5|Z-1|M8|Y20", "15,0 20,5@90 20,5,-1 20,20,-1")]
    [TestCase("X20 Q5|Y10 Q5|X0", "15,0 20,5@90 20,5 15,10@90 0,10")]
    [TestCase("X20 Q5|G2 X30 Y10 I10", "15.858,0 20.572,3.333@70.5 30,10@-70.5")]
    [TestCase("G2 X20 I10 E1|G1 X40", "19.95,0.998@-174.3 21,0 40,0")]
    [TestCase("G19 Y20 Q5|Z20", "0,15 0,20,5@90 0,20,20")]
    [TestCase("X20 Q5|X40", "20,0 40,0")]
    [TestCase("G41 D2 X10|X30 Q5|Y-20", "10,2 25,2 32,-5@-90 32,-20")]
    public void A_corner_is_rounded_or_chamfered(string program, string path) =>
        Assert.That(Run(new(), program).Brief(), Is.EqualTo(path));

    [TestCase("X20 Q5|M2", "COR001:1")]
    [TestCase("X20|Z5 Q5|Y20", "COR001:2")]
    [TestCase("X20 Q5|Y4", "COR002:1")]
    [TestCase("X20 Q5|Y9 E5|X0", "COR002:2")]
    [TestCase("X20 Q5|X0", "COR002:1")]
    [TestCase("X20 Q5|G18 G2 X40 I10", "COR003:1")]
    public void A_corner_that_cannot_be_made_is_refused(string program, string error) =>
        Assert.That(Run(new(), program).Brief(), Does.StartWith(error));

    [Test]
    public void The_piece_has_its_own_feed_and_the_line_of_its_block_and_follows_the_frame()
    {
        var moves = With(new())
            .Drive(interpreter =>
            {
                interpreter.Do(new("t", 1), machine =>
                {
                    machine.Coordinates = new() { Transform = Transform.Scale(-2, 2, 2) };
                    machine.Feed = 100;
                    machine.Mark(new Corner(CornerKind.Rounding, 5) { Feed = 40 });
                    machine.Line(new(x: 20));
                });
                interpreter.Do(new("t", 2), machine => machine.Line(new(y: 20)));
            });
        Assert.That(moves.Brief(), Is.EqualTo("-30,0 -40,10@-90 -40,40"));
        Assert.That(
            moves.Moves.Select(move => (move.Line, move.Feed)),
            Is.EqualTo(new[] { (1, 100.0), (1, 40.0), (2, 100.0) })
        );
    }
}
