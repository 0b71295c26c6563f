namespace Workbench.Plugins.Tests.BadInput;

[Parallelizable(ParallelScope.All)]
public sealed class FuzzTests
{
    private static readonly string[] Tight =
    [
        "limits.blocks=2000",
        "limits.idleBlocks=2000",
        "limits.eventsPerBlock=2000",
        "limits.errors=20",
    ];

    private static readonly string[] Formulas =
    [
        "#1=[2+3*4/5-1]\nG1 X#1 F100",
        "#1=2\n#2=[#1**3 MOD 5]\n#[#1+1]=##1\nG0 X[-#2]",
        "G0 X[SIN[30]+COS[60]*TAN[45]] Z[ATAN[1]/[2]]",
        "G0 X[SQRT[4]+LN[2]+EXP[1]+ASIN[1]+ACOS[0]]",
        "#1=[FIX[1.5]+FUP[1.5]+ROUND[2.5]+ABS[-1]]",
        "#1=[[1 LT 2] AND [3 XOR 4] OR [5 NE 6]]",
        "#<a>=1\no1 while [#<a> LE 3]\n#<a>=[#<a>+EXISTS[#<a>]]\no1 endwhile",
        "o1 sub\nG0 X#1\no1 endsub [1]\no1 call [2]\n(DEBUG, #<_value> #5420)",
        "o1 repeat [3]\no2 if [#1 EQ 0]\no1 continue\no2 else\no1 break\no2 endif\no1 endrepeat",
        "N5 #1=#1+1\nIF[#1LT3]GOTO5\nIF[#1EQ#0]THEN#2=BIN[BCD[12]]",
        "WHILE[#1LT3]DO1\n#1=POW[2,#1]+#5001\n#2001=#4001\nEND1",
        "G65 P1 A1. B2.\nM30\nO1\nG0 X#1\nM99",
        "R1=2\nR2=(R1+3)*SIN(30)/2^2\nG0 X=R2 Z(R1)",
    ];

    [TestCaseSource(typeof(Samples), nameof(Samples.Dialects))]
    public void A_damaged_program_is_run_or_refused(string dialect) => Fuzz(Samples.Of(dialect), Damage.Rounds(100));

    [TestCaseSource(typeof(Samples), nameof(Samples.Dialects))]
    public void A_damaged_formula_is_worked_out_or_refused(string dialect) =>
        Fuzz([.. Formulas.Select(text => (Installed.Bench(dialect), text))], Damage.Rounds(40));

    private static void Fuzz(List<(Bench Bench, string Text)> samples, int rounds)
    {
        var texts = samples.ConvertAll(sample => sample.Text);
        var finds = new List<(string Fault, string Program)>();
        for (var seed = 1; seed <= rounds; seed++)
        {
            var damage = new Damage(seed);
            var (bench, text) = damage.Pick(samples);
            var program = damage.To(text, texts);
            if (FaultOf(bench.Set(Tight), program) is { } fault)
                finds.Add((fault, $"seed {seed}:\n{program}"));
        }
        var shortest = finds.OrderBy(find => find.Program.Length).DistinctBy(find => find.Fault).Take(8);
        Assert.That(
            finds.Count,
            Is.Zero,
            string.Join("\n\n", shortest.Select(find => $"{find.Fault}\n{find.Program}"))
        );
    }

    private static void PlanAndPost(Bench bench, string program, Outcome outcome)
    {
        var planner = new Planner(bench.Profile);
        foreach (var e in outcome.Events)
            planner.Accept(e);
        if (!(planner.Seconds >= 0))
            throw new InvalidOperationException("Its time is no number.");
        if (Installed.Plugins.Ids<Iso.IPost>().Contains(bench.Dialect))
            bench.Post(bench.Dialect, program);
    }

    private static string? FaultOf(Bench bench, string program)
    {
        // The limit only keeps a failure from hanging.
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        var before = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            var outcome = bench.Drive(interpreter =>
            {
                interpreter.Cancellation = patience.Token;
                interpreter.Run(ProgramText.FromString("test.nc", program));
            });
            if (outcome.Errors.Count == 0 && outcome.Moves.Sum(move => Math.Abs(move.Sweep)) < 1e5)
                PlanAndPost(bench, program, outcome);
            if (outcome.Errors.FirstOrDefault(error => error.Code == "PLG010") is { } crash)
                return crash.Message;
            if (
                outcome.Moves.Any(move =>
                    !double.IsFinite(move.To.DistanceTo(default) + move.Feed + move.Sweep + move.Center.Length)
                )
            )
                return "a move is no number";
            return GC.GetAllocatedBytesForCurrentThread() - before > 1L << 30 ? "it takes a gigabyte" : null;
        }
        catch (Exception error)
        {
            return error.ToString();
        }
    }
}
