namespace Workbench.Engine;

/// <summary>A serial line whose sender keeps the controller's buffer full, by counting what is unanswered.</summary>
internal sealed class CountingSender(SerialLine line)
{
    // A start bit and a stop bit go with each byte, and the answer to a line is four bytes.
    private const int BitsAByte = 10;
    private const int AnswerBytes = 4;

    private readonly double byteSeconds = line.Baud > 0 ? BitsAByte / line.Baud : 0;
    private Queue<(int Bytes, double Answered)> onTheWay = [];
    private double lineFree;
    private int bytesOnTheWay;

    /// <summary>Sends the next line, and returns when its last byte arrives.</summary>
    public double Send(int bytes)
    {
        while (bytesOnTheWay + bytes > line.Buffer && onTheWay.TryDequeue(out var oldest))
        {
            bytesOnTheWay -= oldest.Bytes;
            lineFree = Math.Max(lineFree, oldest.Answered);
        }

        lineFree += bytes * byteSeconds;
        return lineFree;
    }

    /// <summary>The controller answers the line that was sent last.</summary>
    public void Answer(int bytes, double now)
    {
        if (bytes > 0)
            onTheWay.Enqueue((bytes, now + AnswerBytes * byteSeconds));
        bytesOnTheWay += bytes;
    }

    public CountingSender Copy()
    {
        var copy = (CountingSender)MemberwiseClone();
        copy.onTheWay = new(onTheWay);
        return copy;
    }
}
