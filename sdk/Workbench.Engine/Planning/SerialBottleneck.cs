namespace Workbench.Engine;

/// <summary>
/// When each leg reaches the controller's planner: down a serial line whose sender counts characters, then through its
/// processor.
/// </summary>
internal sealed class SerialBottleneck(PlannerProfile profile)
{
    private CountingSender sender = new(profile.Serial);
    private double processorFree;

    public static SerialBottleneck? For(PlannerProfile profile) =>
        profile.Serial.Baud > 0 || profile.Processor != default ? new(profile) : null;

    /// <summary>The processor reads nothing while it waits for the motion to end.</summary>
    public void Resume(double now) => processorFree = Math.Max(processorFree, now);

    /// <param name="hasRoom">When the planner has room for it.</param>
    public double Deliver(int bytes, double hasRoom)
    {
        var read = Math.Max(processorFree, sender.Send(bytes)) + bytes * profile.Processor.Byte;
        processorFree = Math.Max(read, hasRoom) + profile.Processor.Move;
        sender.Answer(bytes, processorFree);
        return processorFree;
    }

    public SerialBottleneck Copy()
    {
        var copy = (SerialBottleneck)MemberwiseClone();
        copy.sender = sender.Copy();
        return copy;
    }
}
