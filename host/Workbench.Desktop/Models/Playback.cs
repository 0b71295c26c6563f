namespace Workbench.Desktop;

/// <summary>A place in a sampled job, which can be played, stepped and scrubbed.</summary>
internal sealed partial class Playback : ObservableObject
{
    private Analysis? analysis;

    [ObservableProperty]
    public partial SampledJob? Sampled { get; private set; }

    /// <summary>In the job's seconds.</summary>
    [ObservableProperty]
    public partial double Time { get; set; }

    [ObservableProperty]
    public partial bool IsPlaying { get; private set; }

    public double Speed { get; set; } = 1;

    public double Length =>
        Sampled is { Samples.Count: > 0 } sampled ? (sampled.Samples.Count - 1) * sampled.Period : 0;

    public bool IsAtEnd => Time >= Length;

    public ToolSample? Now => Sampled is { Samples.Count: > 0 } sampled ? sampled.Samples[Index(sampled)] : null;

    public int? Line => Now is { } frame ? analysis!.Moves[frame.Move].Line : null;

    public Setup? Setup => Now is { } frame ? analysis!.MomentOf(frame.Move).Setup : null;

    public Position? Tip => Now is var (at, turned, _, _) ? new(at.X, at.Y, at.Z, turned.X, turned.Y, turned.Z) : null;

    public IEnumerable<string[]> ReadOuts()
    {
        if (Now is not { } frame)
            yield break;
        var (setup, modes, variables) = analysis!.MomentOf(frame.Move);
        var work = Tip!.Value - setup.Coordinates.WorkOffset.Origin;
        var axes = Enum.GetValues<Axis>().Where(axis => axis <= Axis.Z || work[axis] != 0);
        yield return ["Position", string.Join("  ", axes.Select(axis => $"{axis} {Numbers.Format(work[axis], 3)}"))];
        yield return ["Line", Numbers.Format(Line!.Value)];
        yield return ["Feed", $"{Numbers.Format(frame.Feed, 0)} mm/min"];
        yield return
        [
            "Spindle",
            setup.Spindle switch
            {
                { Turn: Turn.Off } => "off",
                { SurfaceSpeed: { } surface } => $"{Numbers.Format(surface)} m/min",
                _ => $"{Numbers.Format(setup.Spindle.Rpm)} rpm",
            },
        ];
        yield return ["Tool", $"T{setup.Tool} {setup.Tools[setup.Tool]?.Name}"];
        // A script's calls pass the dialect's modes by.
        if (!analysis.Source.IsScript)
            yield return ["Modes", modes];
        yield return ["Outputs", string.Join(", ", setup.Outputs.DefaultIfEmpty("none on"))];
        yield return ["Variables", variables == "" ? "none" : variables];
    }

    /// <summary>A new job is shown at its end, where the part is finished.</summary>
    public void Load(Analysis? shown, SampledJob? sampled)
    {
        analysis = shown;
        IsPlaying = false;
        Sampled = sampled;
        Time = Length;
        OnPropertyChanged(nameof(Time));
    }

    public void PlayOrPause()
    {
        if (!IsPlaying && IsAtEnd)
            Time = 0;
        IsPlaying = !IsPlaying && Length > 0;
    }

    public void Advance(double realSeconds)
    {
        if (!IsPlaying)
            return;
        Time = Math.Min(Length, Time + realSeconds * Speed);
        IsPlaying = !IsAtEnd;
    }

    /// <summary>Goes to the end of the next block.</summary>
    public void Step()
    {
        if (Sampled is not { Samples.Count: > 1 } sampled)
            return;
        int LineAt(int frame) => analysis!.Moves[sampled.Samples[frame].Move].Line;
        var at = IsAtEnd ? 1 : Index(sampled) + 1;
        while (at + 1 < sampled.Samples.Count && LineAt(at + 1) == LineAt(at))
            at++;
        Time = Math.Min(at * sampled.Period, Length);
        IsPlaying = false;
    }

    private int Index(SampledJob sampled) =>
        (int)Math.Clamp(Math.Round(Time / sampled.Period), 0, sampled.Samples.Count - 1);
}
