namespace Workbench.Engine;

/// <summary>Takes one sample. It lasts only for the call.</summary>
internal delegate void SampleHandler(in Sample sample);

public sealed partial class Interpolator
{
    /// <summary>
    /// Samples a job of any length as its events come, keeping only what the look-ahead needs. It cannot be held or
    /// overridden.
    /// </summary>
    internal sealed class Streaming(
        MachineProfile profile,
        double period,
        SampleHandler take,
        IEventSink? actions = null
    ) : IEventSink
    {
        private readonly Interpolator interpolator = new(profile, [], period) { Actions = actions };
        private double sampled;

        /// <summary>A job that would take more is refused.</summary>
        public long MostSamples { get; init; } = long.MaxValue;

        public void Accept(in MachineEvent e)
        {
            var plan = interpolator.plan;
            plan.Planner.Accept(e);
            if (plan.Seconds == sampled || !plan.HasPath)
                return;
            sampled = Bounded(plan.Seconds);
            while (interpolator.planTime + 2 * period < sampled && IsMarked(plan) && interpolator.Next())
                take(interpolator.current);
            plan.Forget();
            plan.Marks.RemoveRange(0, interpolator.marksPassed);
            interpolator.marksPassed = 0;
        }

        /// <summary>Gives the samples up to the end of the job.</summary>
        public void Finish()
        {
            interpolator.plan.Planner.Stop();
            Bounded(interpolator.plan.Seconds);
            while (interpolator.Next())
                take(interpolator.current);
        }

        private double Bounded(double seconds)
        {
            if (seconds / period <= MostSamples)
                return seconds;
            throw new UsageException(
                "USE004",
                $"the job takes {Numbers.Format(seconds, 0)} s or more, which is over {MostSamples} samples. "
                    + "Give a longer period."
            );
        }

        // Looks at the next tick, and leaves the plan being read where it was.
        private bool IsMarked(Plan plan)
        {
            var ahead = plan.At(interpolator.planTime + period).Distance;
            plan.At(interpolator.planTime);
            return ahead <= plan.MarkedLength;
        }
    }
}
