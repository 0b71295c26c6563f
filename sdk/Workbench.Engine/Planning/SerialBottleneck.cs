namespace Workbench.Engine;

/// <summary>
/// When each leg reaches the controller's planner: down a serial line whose sender counts characters, then through its
/// processor.
/// </summary>
internal sealed class SerialBottleneck(PlannerProfile profile)
{
    // A start bit and a stop bit go with each byte, and the answer to a line is four bytes.
    private const int BitsAByte = 10,
        AnswerBytes = 4;
    private readonly double byteSeconds = profile.Serial.Baud > 0 ? BitsAByte / profile.Serial.Baud : 0;
    private Queue<(int Bytes, double Answered)> onTheWay = [];
    private double lineFree,
        processorFree;
    private int bytesOnTheWay;

    public static SerialBottleneck? For(PlannerProfile profile) =>
        profile.Serial.Baud > 0 || profile.Processor is not (0, 0, 0) ? new(profile) : null;

    /// <summary>The processor reads nothing while it waits for the motion to end.</summary>
    public void Resume(double now) => processorFree = Math.Max(processorFree, now);

    /// <param name="hasRoom">When the planner has room for it.</param>
    public double Deliver(int bytes, double hasRoom)
    {
        while (bytesOnTheWay + bytes > profile.Serial.Buffer && onTheWay.TryDequeue(out var oldest))
        {
            bytesOnTheWay -= oldest.Bytes;
            lineFree = Math.Max(lineFree, oldest.Answered);
        }
        lineFree += bytes * byteSeconds;
        processorFree =
            Math.Max(Math.Max(processorFree, lineFree) + bytes * profile.Processor.Byte, hasRoom)
            + profile.Processor.Move;
        if (bytes > 0)
            onTheWay.Enqueue((bytes, processorFree + AnswerBytes * byteSeconds));
        bytesOnTheWay += bytes;
        return processorFree;
    }

    public SerialBottleneck Copy()
    {
        var copy = (SerialBottleneck)MemberwiseClone();
        copy.onTheWay = new(onTheWay);
        return copy;
    }
}
