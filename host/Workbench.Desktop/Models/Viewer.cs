using System.Numerics;

namespace Workbench.Desktop;

/// <summary>What the 3D view shows, and from where. The heavy layers are made off the window's thread.</summary>
internal sealed partial class Viewer : ObservableObject, IDisposable
{
    private const uint Marked = 0xFF3D7F,
        Contour = 0x9AA5B1,
        Typed = 0x2FBF71;
    private const int ThinnedMilliseconds = 300;
    private readonly Workspace workspace;
    private readonly LiveBench bench;
    private readonly Latest building,
        marking;
    private Built built = new(default, default, Side.Empty, Side.Empty);
    private (Layer[] First, Layer[] Second) marked = ([], []);
    private Layer? cutter;
    private (Document? Document, bool IsTurned, bool IsAlone)? fittedTo;

    public Viewer(Workspace workspace, LiveBench bench)
    {
        this.workspace = workspace;
        this.bench = bench;
        building = new(workspace.Complain);
        marking = new(workspace.Complain);
        Stock = new(workspace);
        workspace.On(Build, nameof(Workspace.Shown));
        workspace.On(Mark, nameof(Workspace.Line));
        bench.On(Build, nameof(LiveBench.Made));
        this.On(Build, nameof(Coloring), nameof(ShowsProgrammed), nameof(IsDark));
        Stock.On(Follow, nameof(CutStock.IsShown));
        Stock.On(Publish, nameof(CutStock.Layer));
        Stock.On(Fit, nameof(CutStock.Corners));
        workspace.Playback.On(Follow, nameof(Playback.Time));
        workspace.Playback.On(
            () =>
            {
                if (Coloring == Coloring.Speed)
                    Build();
            },
            nameof(Playback.Sampled)
        );
    }

    [ObservableProperty]
    public partial Camera Camera { get; set; } = Camera.Looking(View.Iso);

    [ObservableProperty]
    public partial Coloring Coloring { get; set; }

    [ObservableProperty]
    public partial bool ShowsProgrammed { get; set; }

    [ObservableProperty]
    public partial bool IsDark { get; set; }

    /// <summary>The hand is moving the camera, so the path is thinned.</summary>
    [ObservableProperty]
    public partial bool IsMoving { get; set; }

    [ObservableProperty]
    public partial (IReadOnlyList<Layer> First, IReadOnlyList<Layer> Second) Drawn { get; private set; } = ([], []);

    public CutStock Stock { get; }

    /// <summary>Of one view, in pixels.</summary>
    public Vector2 Size { get; set; } = new(600, 400);

    public uint Background => new Layers(IsDark).Background;

    public Task Settled => Task.WhenAll(building.Running, marking.Running, Stock.Settled);

    private bool IsTurned =>
        workspace.Shown.First is { } shown && (shown.Scene.IsTurned || shown.Profile.Kind == MachineKind.Lathe);

    public void Fit() => Camera = Fitted(Camera);

    public void Look(View view) => Camera = Fitted(Camera.Looking(view));

    /// <summary>The line of the move at a pixel, counted from the view's middle.</summary>
    public Task<int?> Pick(Vector2 pixel, bool inSecond)
    {
        var scene = (inSecond ? workspace.Shown.Second : workspace.Shown.First)?.Scene;
        var camera = Camera;
        return Task.Run(() => scene is null ? null : Layers.Pick(scene, camera, pixel));
    }

    /// <summary>Puts the tool where a machine, or else the playback, has it.</summary>
    public void PlaceTool(Position? tip, Setup? setup)
    {
        cutter = null;
        if (tip is { } at)
        {
            var onPart = Scene.OnPart(at, setup?.Coordinates.WorkOffset.Origin ?? default);
            cutter = Layers.Cutter(onPart, setup?.Tools[setup.Tool], Math.Max(10, built.Size), IsTurned);
        }

        Publish();
    }

    public void Dispose()
    {
        building.Dispose();
        marking.Dispose();
        Stock.Dispose();
    }

    private Camera Fitted(Camera camera)
    {
        var (min, max) = Stock.Corners ?? (built.Min, built.Max);
        return camera.Fitted(min, max, Size);
    }

    private void Build() =>
        building.Start(async stop =>
        {
            var (first, second) = workspace.Shown;
            var drawing = new Drawing(
                new(IsDark),
                Coloring,
                ShowsProgrammed,
                first?.Profile ?? workspace.Profile,
                IsTurned,
                bench.Made
            );
            var speeds = workspace.Playback.Sampled?.Speeds;
            var next = await Task.Run(() => drawing.Build(first, second, speeds), stop);
            stop.ThrowIfCancellationRequested();
            var hasOutgrown = next.HasOutgrown(built);
            built = next;
            // Typing leaves the view where it is, unless the part has left it.
            var subject = (workspace.Active, drawing.IsTurned, second is null);
            if (fittedTo != subject)
                Look(drawing.IsTurned ? View.Lathe : View.Iso);
            else if (hasOutgrown)
                Fit();
            fittedTo = subject;
            // A long path shows thinned at once, and whole a moment later.
            IsMoving |= next.IsLong;
            Mark();
            if (!next.IsLong)
                return;
            await Task.Delay(ThinnedMilliseconds, CancellationToken.None);
            IsMoving = false;
        });

    private void Mark() =>
        marking.Start(async stop =>
        {
            var shown = workspace.Shown;
            var line = workspace.Line;
            Layer[] Of(Analysis? side) =>
                side is null ? [] : [Layers.Part(side.Scene, Marked, vertex => vertex.Line == line, standsOut: true)];
            Publish();
            var made = await Task.Run(() => (Of(shown.First), Of(shown.Second)), stop);
            stop.ThrowIfCancellationRequested();
            marked = made;
            Publish();
        });

    private void Publish()
    {
        // The cut stock says more than the path that hides it.
        List<Layer> first =
        [
            .. built.First.Backdrop,
            .. Stock.Layer is { } solid ? [solid] : built.First.Paths,
            .. marked.First,
        ];
        if (cutter is not null)
            first.Add(cutter);
        Drawn = (first, [.. built.Second.Backdrop, .. built.Second.Paths, .. marked.Second]);
    }

    private void Follow()
    {
        var playback = workspace.Playback;
        if (bench.Connection is null)
            PlaceTool(playback.IsAtEnd ? null : playback.Tip, playback.Setup);
        Stock.Follow(built.Size);
    }

    /// <summary>The layers of one view.</summary>
    private sealed record Side(Layer[] Backdrop, Layer[] Paths)
    {
        public static Side Empty { get; } = new([], []);
    }

    /// <summary>Both views, and the box that they are fitted to.</summary>
    private sealed record Built(Vector3 Min, Vector3 Max, Side First, Side Second)
    {
        // Asking thins every layer, so that is done as they are built, off the window's thread.
        public bool IsLong { get; } =
            First.Paths.Concat(Second.Paths).Where(layer => layer.Thinned != layer).ToList().Count > 0;

        public float Size => Vector3.Distance(Min, Max);

        public bool HasOutgrown(Built old) =>
            Size / old.Size is < 0.8f or > 1.15f || Vector3.Distance(Min, old.Min) > old.Size / 4;
    }

    /// <summary>How to draw, as it was chosen at one moment, for another thread.</summary>
    /// <param name="Made">What the console has made.</param>
    private sealed record Drawing(
        Layers Layers,
        Coloring Coloring,
        bool ShowsProgrammed,
        MachineProfile Profile,
        bool IsTurned,
        Scene? Made
    )
    {
        public Built Build(Analysis? first, Analysis? second, float[]? speeds)
        {
            var main = first is { Moves.Count: > 0 } ? first.Scene : Made ?? new();
            var (min, max) = main.Frame();
            if (min == max)
            {
                min = new(-50, -50, 0);
                max = new(50, 50, 0);
            }
            min += main.Origin;
            max += main.Origin;
            Layer[] backdrop =
            [
                Layers.Floor(main.Origin, min, max, Profile, IsTurned),
                Layers.Axes(main.Origin, Vector3.Distance(min, max) / 10),
            ];
            return new(
                min,
                max,
                new(backdrop, [.. Paths(first, speeds)]),
                second is null ? Side.Empty : new(backdrop, [.. Paths(second, null)])
            );
        }

        private IEnumerable<Layer> Paths(Analysis? shown, float[]? speeds)
        {
            if (shown is not null)
                yield return Layers.Path(shown.Scene, Coloring, speeds);
            if (shown is not null && ShowsProgrammed)
                yield return Layers.Part(shown.Programmed, Contour, _ => true, standsOut: false);
            if (Made is not null)
                yield return Layers.Part(Made, Typed, _ => true, standsOut: false);
        }
    }
}
