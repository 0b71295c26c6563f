namespace Workbench.Stock;

/// <summary>
/// Cuts a job out of its stock, as far as it is told to go. Coordinates count from the job's work zero.
/// </summary>
public sealed class Simulation
{
    private const int Batch = 4096,
        RoundBatch = 16,
        Colors = 15;

    /// <summary>How far from the stock a start or home point of no known place is put, in mm.</summary>
    private const float FarAway = 100;

    private readonly CutList job;
    private readonly Action<Diagnostic> report;
    private readonly Dictionary<int, ToolSolid> cutters = [];
    private readonly SortedDictionary<int, double> removed = [];
    private readonly Dictionary<string, double> removedByOperation = [];
    private readonly List<Fact> guesses = [];
    private readonly CrashBook crashes;
    private readonly StockOptions options;
    private readonly ToolGuess toolGuess;
    private readonly IMaterial material;
    private readonly Pass[] passes = new Pass[Batch];
    private readonly Vector4 zero;
    private readonly string file;
    private bool saidUndercut,
        saidTilt,
        saidTooMuch;
    private int operationsStarted;

    // The last tool that had to be guessed, in words, and the same job with other guesses for its tools.
    private string? guessedTool;
    private Simulation[]? otherGuesses;

    /// <param name="file">The program's name, for diagnostics.</param>
    public Simulation(CutList job, StockOptions options, string file, Action<Diagnostic> report)
        : this(job, options, file, report, ToolGuess.Usual) { }

    private Simulation(CutList job, StockOptions options, string file, Action<Diagnostic> report, ToolGuess toolGuess)
    {
        this.job = job;
        this.options = options;
        this.toolGuess = toolGuess;
        crashes = new(file, report);
        this.file = file;
        this.report = report;
        zero = new((float)job.Zero.X, (float)job.Zero.Y, (float)job.Zero.Z, (float)(job.Zero.A + job.Zero.C));
        var given = options.Stock
            ?? job.Declared?.Shifted(job.Zero * -1)
            ?? job.Profile.Stock
            ?? job.Noted?.Shifted(job.Zero * -1);
        var (min, max) = (job.Cuts.Min, job.Cuts.Max);
        var turnsA = !job.Cuts.IsEmpty && (min.A != job.Zero.A || max.A != job.Zero.A);
        var isBar = given is { Round: Axis.Z, Sides: 0 };

        // A bar that the user gives for cuts at one Y says that they are turned, unless a cutter mills them.
        var isGivenByUser = options.Stock is not null || job.Declared is null;
        var looksTurned = isGivenByUser && min.Y == max.Y && !turnsA && !job.Tools.Any(tool => tool.IsMillingCutter);
        IsTurned = job.IsTurned ? given is null || given.Round == Axis.Z : isBar && looksTurned;
        var hasModel = IsTurned ? !turnsA : min.C == max.C && job.Profile.Kind != MachineKind.Lathe;
        if (!hasModel || job.Profile.Kind is MachineKind.Laser or MachineKind.Plasma)
            throw new UsageException(
                "STK004",
                "this is not simulated: only three-axis milling, work on the A axis, and bar stock on a lathe are. "
                    + "Use render to see the path."
            );
        var used = Enumerable.Range(0, job.Tools.Count).Where(use => job.Tools[use].Cuts).Select(CutterFor).ToList();
        IsGuessed = given is null;
        Stock = given ?? StockChoice.Guess(job, used);
        if (IsGuessed)
            guesses.Add(
                new("stock", Stock.ToString(), FactOrigin.Guessed, "guessed from the cuts; give yours with --stock")
            );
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
    public IReadOnlyList<Crash> Crashes => crashes.Certain;

    /// <summary>The first hundred of those that happen only with a stock or a tool that was guessed.</summary>
    public IReadOnlyList<Crash> PossibleCrashes => crashes.Possible;

    /// <summary>The stock and the tools that had to be guessed.</summary>
    public IReadOnlyList<Fact> Guesses => guesses;

    /// <summary>In mm³, by tool number.</summary>
    public IReadOnlyDictionary<int, double> Removed => removed;

    /// <summary>The tools' numbers and names, in the order that colours them.</summary>
    public IEnumerable<(int Color, int Number, string? Name)> Tools =>
        cutters
            .Values.Where(cutter => removed.GetValueOrDefault(cutter.Number) > 0)
            .OrderBy(cutter => cutter.Color)
            .Select(cutter => (cutter.Color, cutter.Number, cutter.Tool.Name));

    /// <summary>In mm³.</summary>
    public double RemovedIn(string operation) => removedByOperation.GetValueOrDefault(operation);

    /// <summary>Cuts on, up to a number of pieces from the start; all of them by default.</summary>
    /// <param name="progress">Is told <see cref="Done"/> now and then.</param>
    public void Advance(int upTo = int.MaxValue, Action<int>? progress = null, CancellationToken cancellation = default)
    {
        if (job.TooMuch is { } tooMuch)
        {
            if (!saidTooMuch)
                report(tooMuch);
            saidTooMuch = true;
            Done = Math.Min(upTo, job.Count);
            return;
        }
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
            var (operation, operationEnd) = RunningOperation();
            for (; Done < Math.Min(upTo, operationEnd) && count < most; Done++)
                if (job[Done].Kind != PieceKind.Skipped)
                    passes[count++] = PassAt(Done);
            material.Cut(passes.AsSpan(0, count));
            foreach (ref var pass in passes.AsSpan(0, count))
                Book(pass, (CrashKind)pass.Hits | Fixtures.Hit(fixtures, pass, IsTurned), operation, cancellation);
            progress?.Invoke(Done);
        }
    }

    public bool Contains(Vector3 point) => material.Contains(point);

    /// <summary>Gives the stock's closed surface as it now is.</summary>
    /// <param name="across">About how many samples lie across its greatest size, at most.</param>
    public void Mesh(TriangleHandler take, int across = 1200) => material.Mesh(take, across);

    /// <summary>The operation that the next piece belongs to, and the piece at which it ends.</summary>
    private (string? Name, int End) RunningOperation()
    {
        var all = job.Operations;
        while (operationsStarted < all.Count && all[operationsStarted].Piece <= Done)
            operationsStarted++;
        return (
            operationsStarted > 0 ? all[operationsStarted - 1].Name : null,
            operationsStarted < all.Count ? all[operationsStarted].Piece : int.MaxValue
        );
    }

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
        var spoked =
            !IsTurned || Stock.Sides > 0 || used.Exists(cutter => cutter.Radius > 0 || cutter.Tool.Tip is 6 or 8);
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
            Phase = piece.Phase,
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

    private ToolSolid CutterFor(int index)
    {
        if (cutters.TryGetValue(index, out var known))
            return known;
        var use = job.Tools[index];
        var completed = use.Complete(IsTurned, toolGuess);
        if (completed.Guess is { } guess && use.Cuts)
        {
            guessedTool = $"tool {use.Number} is taken to be {guess}. {completed.Cure}";
            guesses.Add(new($"tool {use.Number}", guess, FactOrigin.Guessed, "it is not described"));
            if (completed.IsWorthWarning)
                report(
                    new(
                        Severity.Warning,
                        "STK006",
                        $"tool {use.Number} is not described, and is taken to be {guess}. {completed.Cure}",
                        use.First
                    )
                );
        }

        // A tool that is not described and never cuts is a point.
        var isPoint = !use.Cuts && completed is { Guess: not null, IsWorthWarning: true };
        return cutters[index] = new(
            use.Number,
            1 + cutters.Count % Colors,
            isPoint ? completed.Tool with { Diameter = 0.01, Tip = 7 } : completed.Tool
        );
    }

    /// <summary>
    /// The guess without which a crash would not happen, with its cure; null if the crash is certain.
    /// </summary>
    /// <remarks>
    /// What a guessed tool hits depends on what it has cut before. So the job is cut again up to here, with a much
    /// slimmer and a much stouter tool. A crash that all three have does not rest on the guess.
    /// </remarks>
    private string? GuessBehind(Crash crash, CancellationToken cancellation)
    {
        if (toolGuess != ToolGuess.Usual)
            return null;
        if (IsGuessed && crash.Kind < CrashKind.Clamp)
            return $"the stock is taken to be {Stock}. Give yours with --stock.";
        if (guessedTool is null)
            return null;

        // Together the two take half of the memory that this one may.
        var smaller = new StockOptions { Stock = Stock, MemoryCap = options.MemoryCap / 4 };
        otherGuesses ??=
        [
            new(job, smaller, file, _ => { }, ToolGuess.Slim),
            new(job, smaller, file, _ => { }, ToolGuess.Stout),
        ];
        foreach (var other in otherGuesses)
        {
            other.Advance(Done, cancellation: cancellation);
            if (!other.crashes.Has(crash))
                return guessedTool;
        }
        return null;
    }

    private void Book(in Pass pass, CrashKind hits, string? operation, CancellationToken cancellation)
    {
        if (pass.Removed > 0 && operation is not null)
            removedByOperation[operation] = RemovedIn(operation) + pass.Removed;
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
            if ((hits & kind) != 0)
                AddCrash(new(pass.Line, kind), operation, cancellation);
        }
    }

    private void AddCrash(Crash crash, string? operation, CancellationToken cancellation)
    {
        crashes.Add(crash, operation, found => GuessBehind(found, cancellation));
    }
}
