using System.Text;
using System.Text.RegularExpressions;

namespace Workbench.Host.Tests.Drivers;

/// <summary>
/// The transcripts are conversations with unmodified Grbl 1.1h on a simulated ATmega328P. The emulator must answer as
/// it did in those named here. The others need switches, exact timing or more of the firmware, and are kept as the
/// record of the behaviour that the driver allows for.
/// </summary>
[Parallelizable(ParallelScope.All)]
public sealed partial class TranscriptTests
{
    /// <param name="lines">How far the transcript needs nothing but the serial line.</param>
    [TestCase("startup", 36)]
    [TestCase("line-endings-and-bytes", 16)]
    [TestCase("error-mid-stream", 99)]
    [TestCase("reset-in-motion", 99)]
    [TestCase("queries", 60)]
    [TestCase("m2-program-end", 99)]
    [TestCase("sync", 199)]
    public void The_emulator_gives_the_recorded_answers(string name, int lines)
    {
        var transcript = File.ReadAllLines(Repository.File($"tests/Workbench.Drivers.Tests/transcripts/{name}.txt"))
            .Take(lines)
            .ToList();
        using var listener = new Loopback();
        using var grbl = new GrblEmulator(
            listener,
            string.Join(' ', Setting().Matches(transcript[1]).Select(match => match.Value))
        )
        {
            Speed = 1,
        };
        using var client = new System.Net.Sockets.TcpClient { ReceiveTimeout = 20_000, NoDelay = true };
        client.Connect(System.Net.IPEndPoint.Parse(listener.Port));
        using var heard = new StreamReader(client.GetStream(), Encoding.Latin1);
        Eventually.Holds(() => listener.IsConnected);
        if (transcript[1].Contains("power-up"))
            grbl.Do(() => grbl.PowerUp());
        foreach (var (number, row) in transcript.Index())
        {
            if (row.StartsWith('>'))
                client.GetStream().Write(Bytes(row[1..].TrimStart()));
            else if (row.StartsWith('<'))
                Assert.That(Gist(heard.ReadLine()!), Is.EqualTo(Gist(row[1..].TrimStart())), $"line {number + 1}");
            else if (row.StartsWith("# wait until", StringComparison.Ordinal))
                Eventually.Holds(() => grbl.State == "Idle");
            else if (row.StartsWith("# wait", StringComparison.Ordinal))
                Thread.Sleep(100);
        }
    }

    // A byte may be written as <0x18>. One that stands alone is a real-time command, and gets no line end.
    private static byte[] Bytes(string sent)
    {
        var text = Byte().Replace(sent, code => ((char)Convert.ToByte(code.Groups[1].Value, 16)).ToString());
        return Encoding.Latin1.GetBytes(text.Length == 1 && text != sent ? text : text + "\n");
    }

    // Positions and the stage of a hold depend on the moment.
    private static string Gist(string reply) => reply.StartsWith('<') ? "a report" : reply;

    [GeneratedRegex(@"\$\d+=\d+")]
    private static partial Regex Setting();

    [GeneratedRegex("<0x(..)>")]
    private static partial Regex Byte();
}
