using System.Numerics;

namespace Workbench.Desktop;

/// <summary>
/// One sample of a sampled job: the tool in machine coordinates, with its rotary axes, and the number of the move that
/// it is on.
/// </summary>
internal readonly record struct ToolSample(Vector3 At, Vector3 Turned, float Feed, int Move);

/// <summary>A job as the interpolator runs it, sampled finely enough to play and coarsely enough to keep.</summary>
internal sealed class SampledJob : IEventSink
{
    private const int MostFrames = 400_000;
    private readonly List<ToolSample> frames = [];
    private readonly Interpolator.Streaming sampler;
    private int moves;

    private SampledJob(Analysis analysis)
    {
        Period = Math.Max(0.01, analysis.Seconds / MostFrames);
        var lastMove = analysis.Moves.Count - 1;
        sampler = new(analysis.Profile, Math.Min(Period, 3600), (in sample) => frames.Add(FrameOf(sample, lastMove)));
    }

    public double Period { get; }

    public IReadOnlyList<ToolSample> Samples => frames;

    /// <summary>The fastest that the tool is seen on each vertex's move, as a share of the fastest cut.</summary>
    public float[] Speeds { get; private set; } = [];

    public static SampledJob Of(Analysis analysis, CancellationToken stop)
    {
        var sampled = new SampledJob(analysis);
        analysis.Replay(sampled, stop);
        sampled.sampler.Finish();
        sampled.Speeds = sampled.SpeedsOf(analysis);
        return sampled;
    }

    // The moves are numbered, so that a frame says which move it is on, and not only which line.
    public void Accept(in MachineEvent e) => sampler.Accept(e.IsMove ? e with { MoveNumber = ++moves } : e);

    private static ToolSample FrameOf(in Sample sample, int lastMove)
    {
        var at = sample.Position;
        return new(
            At: new((float)at.X, (float)at.Y, (float)at.Z),
            Turned: new((float)at.A, (float)at.B, (float)at.C),
            Feed: (float)sample.Feed,
            Move: Math.Clamp(sample.MoveNumber - 1, 0, lastMove)
        );
    }

    private float[] SpeedsOf(Analysis analysis)
    {
        var vertices = analysis.Scene.Vertices;
        var speeds = new float[vertices.Count];
        var fastestCut = 1f;
        for (int move = 0, frame = 0, vertex = 0; move < analysis.Moves.Count && frames.Count > 0; move++)
        {
            // A move too short to be sampled has the speed of the next sample.
            var speed = frames[Math.Min(frame, frames.Count - 1)].Feed;
            for (; frame < frames.Count && frames[frame].Move <= move; frame++)
                speed = Math.Max(speed, frames[frame].Feed);
            for (; vertex < analysis.Moves[move].Vertices; vertex++)
            {
                speeds[vertex] = speed;
                if (vertices[vertex].Stroke is Stroke.Cut or Stroke.Idle)
                    fastestCut = Math.Max(fastestCut, speed);
            }
        }

        for (var i = 0; i < speeds.Length; i++)
            speeds[i] /= fastestCut;
        return speeds;
    }
}
