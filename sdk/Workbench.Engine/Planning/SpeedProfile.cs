namespace Workbench.Engine;

/// <summary>
/// Turns a row of segments into trapezoids of speed. It works on squared speeds, which change by at most 2aL along a segment.
/// A segment's speed depends on no more than the look-ahead after it, so all before that can be timed and forgotten.
/// </summary>
internal sealed class SpeedProfile(int lookAhead)
{
    private readonly Segment[] segments = new Segment[1024 + 8 * lookAhead];
    private int count;
    private double settled, entry;

    public double Seconds => settled + Time(count, out _);

    public void Add(double length, double speed, double acceleration, double cornerSquared)
    {
        if (count == segments.Length)
        {
            settled += Time(count - lookAhead, out entry);
            segments.AsSpan(count - lookAhead).CopyTo(segments);
            count = lookAhead;
        }
        segments[count++] = new() { Speed = speed, Acceleration = acceleration, Gain = 2 * acceleration * length, Corner = cornerSquared };
    }

    private double Time(int upTo, out double speedSquared)
    {
        var all = segments.AsSpan(0, count);
        double next = 0, window = 0;
        for (var i = all.Length - 1; i >= 0; i--)
        {
            // On entering a segment, the controller knows only it and those held behind it, less the one just left.
            window += all[i].Gain - (i + lookAhead - 1 < all.Length ? all[i + lookAhead - 1].Gain : 0);
            all[i].Entry = next = double.MinNative(double.MinNative(all[i].Corner, double.MaxNative(window, 0)), next + all[i].Gain);
        }
        speedSquared = entry;
        double seconds = 0, speed = Math.Sqrt(entry);
        for (var i = 0; i < upTo; i++)
        {
            ref var segment = ref all[i];
            var exitSquared = double.MinNative(i + 1 < all.Length ? all[i + 1].Entry : 0, speedSquared + segment.Gain);
            var (exit, peakSquared) = (Math.Sqrt(exitSquared), (segment.Gain + speedSquared + exitSquared) / 2);
            var peak = peakSquared < segment.Speed * segment.Speed ? Math.Sqrt(peakSquared) : segment.Speed;
            seconds += (segment.Gain + (peak - speed) * (peak - speed) + (peak - exit) * (peak - exit)) / (2 * segment.Acceleration * peak);
            (speed, speedSquared) = (exit, exitSquared);
        }
        return seconds;
    }

    private struct Segment
    {
        public double Speed, Acceleration, Gain, Corner, Entry;
    }
}
