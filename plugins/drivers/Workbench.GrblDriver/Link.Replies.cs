using System.Diagnostics;
using System.Text;

namespace Workbench.GrblDriver;

// What comes in.
internal sealed partial class Link
{
    private const int LongestReply = 1024,
        MostReplies = 1000,
        Ok = 0;

    /// <summary>Wherever the machine goes from here on, it has not cut the way there.</summary>
    private bool hasStrayed;

    /// <summary>Is told each line of the conversation but the status reports, for a log.</summary>
    public Action<string>? Heard { get; set; }

    /// <summary>The last alarm, until a restart or an unlock ends it.</summary>
    public int? Alarm { get; private set; }

    private void Listen()
    {
        var bytes = new byte[512];
        var line = new StringBuilder();
        try
        {
            for (int count; (count = stream.Read(bytes)) > 0; )
            {
                foreach (var c in bytes.AsSpan(0, count))
                {
                    if (c != '\n' && c != '\r' && line.Length < LongestReply)
                    {
                        line.Append(c is >= (byte)' ' and < 0x7F ? (char)c : '?');
                        continue;
                    }

                    if (line.Length > 0)
                        Take(line.ToString());
                    line.Clear();
                }
            }
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            // However the port words it, it is gone.
        }

        Lose();
    }

    private void Take(string line)
    {
        if (line[0] != '<')
            Heard?.Invoke("< " + line);
        lock (gate)
        {
            if (line[0] == '<')
                TakeReport(line);
            else if (line.StartsWith("Grbl", StringComparison.Ordinal))
                Greeted();
            else if (Numbered(line, "ALARM:") is { } alarm)
                Alarmed(alarm);
            // Until the greeting, what comes is left over from before, or is a blank board's complaint.
            else if (restarting)
                TakeLeftover(line);
            else if ((line == "ok" ? Ok : Numbered(line, "error:")) is { } answer)
                Answer(answer);
            else if (line is ['[', .., ']'] or ['$' or '>', ..])
                TakeReply(line);
            else if (unanswered.Count > 0)
                Fail(
                    new(
                        "DRV036",
                        $"the controller's answer is garbled: `{line[..Math.Min(line.Length, 40)]}`. "
                            + "Check the cable, and keep it away from the spindle's."
                    )
                );
            Monitor.PulseAll(gate);
        }
    }

    /// <summary>The number of a line such as <c>error:20</c>; null if the line is anything else.</summary>
    private static int? Numbered(string line, string start)
    {
        if (!line.StartsWith(start, StringComparison.Ordinal))
            return null;
        var digits = line[start.Length..];
        return digits.Length < 5 && digits.All(char.IsAsciiDigit) && int.TryParse(digits, out var number) && number > 0
            ? number
            : null;
    }

    private void TakeLeftover(string line)
    {
        // After this it hears a reset again.
        if (line.Contains("Reset to continue", StringComparison.Ordinal))
            sinceAlarm = null;
    }

    private void TakeReply(string line)
    {
        if (unanswered.TryPeek(out var asked) && asked.Replies.Count < MostReplies)
            asked.Replies.Add(line);
    }

    private void TakeReport(string line)
    {
        // One garbled report does no harm, and a run of them is silence.
        if (Last.Then(line) is not { } report)
            return;
        Last = report;
        reports++;
        if (report.Kind != MachineState.Alarm)
            Alarm = null;
        sinceReport.Restart();
        if (!hasStrayed && Reported?.Invoke(report) is { } astray && !restarting)
            Fail(astray);
    }

    private void Answer(int error)
    {
        idleWaiting.Reset();
        if (!unanswered.TryDequeue(out var line))
        {
            Fail(
                new(
                    "DRV036",
                    "the controller answered a line that was never sent, so noise has split one. Check the cable."
                )
            );
            return;
        }

        line.Error = error;
        bytesOut -= line.Text.Length + 1;
        if (error == Ok || line.Place is null)
        {
            line.Answered?.Invoke();
            return;
        }

        // An error stops nothing by itself: the lines behind it are already on their way. A resumed job must not start
        // after the gap.
        hasStrayed = true;
        Fail(Refused(line));
    }

    private void Alarmed(int number)
    {
        Alarm = number;
        sinceAlarm = Stopwatch.StartNew();
        // A soft limit and the two faults of a probe come from the line that is being carried out.
        var place = number is 2 or 4 or 5 && unanswered.TryPeek(out var line) ? line.Place : null;
        Fail(
            Fault("DRV037", $"the controller is in alarm: {GrblTexts.Alarm(number)}. [ALARM:{number}]", place),
            hold: false
        );
    }

    private void Greeted()
    {
        // Lines that were on their way now run in the start-up modes, as rapids. They are held, and count as no
        // progress.
        hasStrayed |= !restarting;
        if (!restarting)
            Fail(
                new(
                    "DRV038",
                    "the controller has restarted by itself, and may have lost its position. "
                        + "Check its power, then home it or set the zero again."
                )
            );
        restarting = false;
        greetings++;
        bytesOut = 0;
        unanswered.Clear();
        sinceReport.Restart();
    }
}
