namespace Workbench.Stock;

/// <summary>
/// Cuts a job out of its stock, as far as it is told to go. Coordinates count from the job's work zero.
/// </summary>
public sealed class Simulation
{
    private const int Batch = 4096,
        RoundBatch = 16,
        CrashesKept = 100,
        Colors = 15;

    /// <summary>How far from the stock a start or home point of no known place is put, in mm.</summary>
    private const float FarAway = 100;

    private readonly CutList job;
    private readonly Action<Diagnostic> report;
    private readonly Dictionary<int, ToolSolid> cutters = [];
    private readonly SortedDictionary<int, double> removed = [];
    private readonly List<Crash> crashes = [];
    private readonly IMaterial material;
    private readonly Pass[] passes = new Pass[Batch];
    private readonly Vector4 zero;
    private readonly string file;
    private bool saidUndercut,
        saidTilt;

    /// <param name="file">The program's name, for diagnostics.</param>
    public Simulation(CutList job, StockOptions options, string file, Action<Diagnostic> report)
    {
        this.job = job;
        this.file = file;
        this.report = report;
        zero = new((float)job.Zero.X, (float)job.Zero.Y, (float)job.Zero.Z, (float)(job.Zero.A + job.Zero.C));
        var given = options.Stock ?? job.Declared?.Shifted(job.Zero * -1) ?? job.Profile.Stock;
        var (min, max) = (job.Cuts.Min, job.Cuts.Max);
        var turnsA = !job.Cuts.IsEmpty && (min.A != job.Zero.A || max.A != job.Zero.A);
        var isBar = given?.Round == Axis.Z;
        IsTurned = job.IsTurned ? given is null || isBar : isBar && min.Y == max.Y && !turnsA;
        var hasModel = IsTurned ? !turnsA : min.C == max.C && job.Profile.Kind != MachineKind.Lathe;
        if (!hasModel || job.Profile.Kind == MachineKind.Laser)
            throw new UsageException(
                "STK004",
                "this is not simulated: only three-axis milling, work on the A axis, and bar stock on a lathe are. "
                    + "Use render to see the path."
            );
        var used = job.Tools.Where(tool => tool.Value.Cuts).Select(tool => CutterFor(tool.Key)).ToList();
        IsGuessed = given is null;
        Stock = given ?? StockChoice.Guess(job, used);
        if (turnsA && (Stock.Min.Z > 0 || Stock.Max.Z <= 0))
            throw new UsageException(
                "STK004",
                "A turns about a line along X through the work zero, and that misses the stock. "
                    + "Put Z0 on the centre line, or give --stock rod:DIAMETER,X0,X1."
            );
        material =
            IsTurned || turnsA || Stock.Round == Axis.X ? RoundMaterial(options, used) : FlatMaterial(options, used);
    }

    public Solid Stock { get; }

    /// <summary>The machine coordinates that everything here counts from.</summary>
    public Position Zero => new(zero.X, zero.Y, zero.Z);

    public bool IsGuessed { get; }

    public bool IsTurned { get; }

    public double Resolution => material.Resolution;

    /// <summary>How many of the job's pieces have been cut.</summary>
    public int Done { get; private set; }

    /// <summary>The first hundred, with one of each kind for a line.</summary>
    public IReadOnlyList<Crash> Crashes => crashes;

    /// <summary>In mm³, by tool number.</summary>
    public IReadOnlyDictionary<int, double> Removed => removed;

    /// <summary>The tools' numbers and names, in the order that colours them.</summary>
    public IEnumerable<(int Color, int Number, string? Name)> Tools =>
        cutters
            .Values.Where(cutter => removed.GetValueOrDefault(cutter.Number) > 0)
            .OrderBy(cutter => cutter.Color)
            .Select(cutter => (cutter.Color, cutter.Number, cutter.Tool.Name));

    /// <summary>Cuts on, up to a number of pieces from the start; all of them by default.</summary>
    /// <param name="progress">Is told <see cref="Done"/> now and then.</param>
    public void Advance(int upTo = int.MaxValue, Action<int>? progress = null, CancellationToken cancellation = default)
    {
        if (job.Tilted is { } tilted && !saidTilt)
            report(
                new(
                    Severity.Warning,
                    "STK005",
                    "work in a tilted plane or with the B axis cannot be simulated. "
                        + "Those moves are neither cut nor checked.",
                    tilted
                )
            );
        saidTilt = job.Tilted is not null;
        var fixtures = job
            .Profile.Fixtures.Concat(
                job.Fixtures.Select(fixture => fixture with { Solid = fixture.Solid.Shifted(Zero * -1) })
            )
            .ToList();
        upTo = Math.Min(upTo, job.Count);
        // A pass over round stock takes far longer, and progress and cancelling wait for a batch.
        var most = material is HeightField ? Batch : RoundBatch;
        while (Done < upTo)
        {
            cancellation.ThrowIfCancellationRequested();
            var count = 0;
            for (; Done < upTo && count < most; Done++)
                if (job[Done].Kind != PieceKind.Skipped)
                    passes[count++] = PassAt(Done);
            material.Cut(passes.AsSpan(0, count));
            foreach (ref var pass in passes.AsSpan(0, count))
                Book(pass, (CrashKind)pass.Hits | Fixtures.Hit(fixtures, pass, IsTurned));
            progress?.Invoke(Done);
        }
    }

    public bool Contains(Vector3 point) => material.Contains(point);

    /// <summary>Gives the stock's closed surface as it now is.</summary>
    /// <param name="across">About how many samples lie across its greatest size, at most.</param>
    public void Mesh(TriangleHandler take, int across = 1200) => material.Mesh(take, across);

    private HeightField FlatMaterial(StockOptions options, List<ToolSolid> used)
    {
        var size = Stock.Max - Stock.Min;
        return new(
            Stock,
            StockChoice.Resolution(
                options,
                cell => HeightField.BytesAt(Stock, cell),
                size.X * size.Y,
                finest: 0.02,
                job.Count,
                used
            )
        );
    }

    private RoundStock RoundMaterial(StockOptions options, List<ToolSolid> used)
    {
        var axis = IsTurned ? Axis.Z : Axis.X;
        var size = Stock.Max - Stock.Min;
        // Driven tools and threads make the sides of a turned part differ.
        var spoked = !IsTurned || used.Exists(cutter => cutter.Radius > 0 || cutter.Tool.Tip is 6 or 8);
        // A spoke costs as much as eight cells of a height field, and a piece on the A axis as much as 200 flat ones.
        var area = 8 * Math.PI * size.Y * size[axis];
        var (finest, pieces) = IsTurned ? (0.02, 0) : (0.1, 200.0 * job.Count);
        return new(
            Stock,
            axis,
            StockChoice.Resolution(
                options,
                cell => RoundStock.BytesAt(Stock, axis, cell, spoked),
                area,
                finest,
                pieces,
                used
            )
        );
    }

    private Pass PassAt(int index)
    {
        ref readonly var piece = ref job[index];
        return new()
        {
            From = Place(job[index - 1]),
            To = Place(piece),
            Cutter = CutterFor(piece.Tool),
            Forbidden = piece.Kind switch
            {
                PieceKind.Rapid => CrashKind.Rapid,
                PieceKind.Unspun when piece.Pitch == 0 => CrashKind.SpindleOff,
                _ => CrashKind.None,
            },
            Pitch = piece.Pitch,
            Line = piece.Line,
        };
    }

    private Vector4 Place(in Piece piece)
    {
        var point = piece.To - zero;
        var away = (Axes)piece.Away;
        if (away.Has(Axis.Z))
            point.Z = Math.Max(
                point.Z,
                (float)(IsTurned ? Stock.Max.Z : Math.Max(Stock.Max.Z, Stock.Diameter)) + FarAway
            );
        if (away.Has(Axis.X) && IsTurned)
            point.X = Math.Max(point.X, (float)Stock.Max.X + FarAway);
        return point;
    }

    private ToolSolid CutterFor(int number)
    {
        if (cutters.TryGetValue(number, out var known))
            return known;
        var use = job.Tools[number];
        var (tool, guess) = use.Complete(number, IsTurned);
        if (guess is not null && use.Cuts)
            report(
                new(
                    Severity.Warning,
                    "STK006",
                    $"tool {number} is not described, and is taken to be {guess}.",
                    use.First
                )
            );
        // A tool that is not described and never cuts is a point.
        return cutters[number] = new(
            number,
            1 + cutters.Count % Colors,
            use.Cuts || guess is null ? tool : tool with { Diameter = 0.01, Tip = 7 }
        );
    }

    private void Book(in Pass pass, CrashKind hits)
    {
        if (pass.Removed > 0)
            removed[pass.Cutter.Number] = removed.GetValueOrDefault(pass.Cutter.Number) + pass.Removed;
        if (pass.Undercuts && !saidUndercut)
            report(
                new(
                    Severity.Warning,
                    "STK007",
                    "this move undercuts, which the model cannot hold: the material above the flutes is "
                        + "shown as cut away too.",
                    new(file, pass.Line)
                )
            );
        saidUndercut |= pass.Undercuts;
        for (var kind = CrashKind.Rapid; kind <= hits; kind = (CrashKind)(2 * (int)kind))
        {
            var crash = new Crash(pass.Line, kind);
            if ((hits & kind) == 0 || crashes.Count >= CrashesKept || crashes.Contains(crash))
                continue;
            crashes.Add(crash);
            report(new(Severity.Error, "STK010", crash.Message, new(file, pass.Line)));
        }
    }
}
