namespace Workbench.Sdk.Tests.Planning;

/// <summary>Events on a machine whose axes do 100 mm/s and 100 mm/s², unless settings say otherwise.</summary>
internal sealed record Job(MachineProfile Profile, IReadOnlyList<MachineEvent> Events)
{
    private static readonly string[] Usual =
    [
        .. "xyza".SelectMany(axis => new[] { $"axes.{axis}.rate=6000", $"axes.{axis}.acceleration=100" }),
    ];

    public Planner Planner
    {
        get
        {
            var planner = new Planner(Profile);
            foreach (var e in Events)
                planner.Accept(e);
            return planner;
        }
    }

    public static Job Of(string program, string settings = "") => Of(bench => bench.Run(program), settings);

    public static Job Of(Action<Machine> moves, string settings = "") => Of(bench => bench.Do(moves), settings);

    public static List<Sample> Run(Interpolator interpolator, Func<Sample, bool>? until = null)
    {
        var samples = new List<Sample>();
        while ((samples.Count == 0 || until?.Invoke(samples[^1]) != true) && interpolator.Next())
        {
            samples.Add(interpolator.Current);
            if (samples.Count > 2_000_000)
                Assert.Fail("The interpolator never ends.");
        }

        return samples;
    }

    public Interpolator Start(double period = 0.001) => new(Profile, Events, period);

    public List<Sample> Samples(double period = 0.001) => Run(Start(period));

    private static Job Of(Func<Bench, Outcome> run, string settings)
    {
        var bench = Plain.Bench().Set([.. Usual, .. settings.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        var outcome = run(bench);
        Assert.That(outcome.Errors, Is.Empty);
        return new(bench.Profile, outcome.Events);
    }
}
