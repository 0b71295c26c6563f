namespace Workbench.Stock;

/// <summary>
/// The stock under a running job. It is cut only when someone asks, as a probe does that touches what is left of it.
/// </summary>
public sealed class Workpiece(MachineProfile profile, StockOptions options, string file, Action<Diagnostic> report)
    : IEventSink,
        IFeedback
{
    private const double Finest = 1e-4;

    /// <summary>
    /// The directions in which the stylus feels: straight down, and then six rings of 48 up to its equator.
    /// </summary>
    private static readonly Vector3[] LowerHalf =
    [
        -Vector3.UnitZ,
        .. Enumerable.Range(0, 6 * 48).Select(i => OnBall((1 + i / 48) / 12f, i % 48 / 24f)),
    ];

    public CutList Cuts { get; } = new(profile);

    /// <summary>
    /// Made when it is first asked for, so that what has to be guessed is guessed from as much of the job as can be.
    /// </summary>
    public Simulation Simulation => field ??= new(Cuts, options, file, report);

    public void Accept(in MachineEvent e) => Cuts.Accept(e);

    /// <summary>
    /// The stylus is a ball of the loaded tool's diameter, or a point. With no stock given or declared there is nothing
    /// to touch.
    /// </summary>
    public ProbeResult? Probe(in MachineEvent move)
    {
        if ((options.Stock ?? Cuts.Declared ?? profile.Stock ?? Cuts.Noted) is null)
            return null;
        Simulation.Advance();
        var from = move.From;
        var to = move.To;
        var towards = ((Probing)move.Detail!).Towards;
        var radius = (float)(move.Setup.Tools[move.Setup.Tool]?.Diameter / 2 ?? 0);
        var step = Math.Min(1, Simulation.Resolution / 2 / move.Length);
        bool Trips(double fraction) => Touches(from + (to - from) * fraction - Simulation.Zero, radius) == towards;
        if (Trips(0))
            throw RefusalException.Fatal(
                "PRB003",
                "the probe has tripped before it moves. Start it clear of the work."
            );
        var tripped = step;
        while (tripped < 1 + step && !Trips(Math.Min(tripped, 1)))
            tripped += step;
        if (tripped >= 1 + step)
            return new(false, to, to);
        var clear = tripped - step;
        while ((tripped - clear) * move.Length > Finest)
        {
            var middle = (clear + tripped) / 2;
            if (Trips(middle))
                tripped = middle;
            else
                clear = middle;
        }
        var touch = from + (to - from) * tripped;
        return new(true, touch, touch);
    }

    private bool Touches(in Position tip, float radius)
    {
        var center = new Vector3((float)tip.X, (float)tip.Y, (float)tip.Z + radius);
        foreach (var direction in radius > 0 ? LowerHalf : LowerHalf.AsSpan(0, 1))
            if (Simulation.Contains(center + radius * direction))
                return true;
        return false;
    }

    private static Vector3 OnBall(float tilt, float turn) =>
        new(float.SinPi(tilt) * float.CosPi(turn), float.SinPi(tilt) * float.SinPi(turn), -float.CosPi(tilt));
}
