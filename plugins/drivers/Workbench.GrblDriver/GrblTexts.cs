namespace Workbench.GrblDriver;

/// <summary>The controller's numbers in words, and positions as it takes them.</summary>
internal static class GrblTexts
{
    public static string Of(in Position position, Axes axes)
    {
        var words = "";
        foreach (var axis in axes)
            words += axis.Letter() + Numbers.Format(position[axis], 3);
        return words;
    }

    public static string Error(int number) =>
        number switch
        {
            1 => "a word does not start with a letter",
            2 => "a number is missing or malformed",
            3 => "there is no such $ command",
            4 => "a value cannot be negative",
            5 => "homing is switched off in $22",
            6 => "the step pulse must be 3 microseconds or more",
            7 => "its settings could not be read, and were reset",
            8 => "that can only be done at rest",
            9 => "it is locked by an alarm or a jog",
            10 => "soft limits need homing to be on",
            11 or 14 => "the line is too long",
            12 => "the step rate would be too high",
            13 => "the door is open",
            15 => "the jog would leave the travel",
            16 => "the jog is malformed",
            17 => "laser mode needs a PWM output",
            20 => "it does not have a code or word of the line",
            21 => "two codes of one group share the line",
            22 => "no feed is set",
            23 => "a code needs a whole number",
            24 => "two codes both want the axis words",
            25 => "a word stands twice",
            26 or 32 => "axis words are missing",
            27 => "the line number is too large",
            28 => "P or L is missing",
            29 => "there is no such work system",
            30 => "G53 needs G0 or G1",
            31 => "there are axis words but no motion mode",
            33 => "the move's end is impossible",
            34 => "the arc's radius cannot reach its end",
            35 => "the arc's centre is missing",
            36 => "a word is left unused",
            37 => "a tool length goes on Z only",
            38 => "the tool number is too large",
            _ => "see its firmware's list of errors",
        };

    public static string Alarm(int number) =>
        number switch
        {
            1 => "a limit switch has closed, and the position is in doubt. Free the axis, then home",
            2 => "a move would leave the travel. The position is kept; unlock, and check the work zero",
            3 => "it was reset while moving, and the position is in doubt. Home it again",
            4 => "the probe had tripped before it moved. Free it, then unlock",
            5 => "the probe never tripped. Unlock, and start it nearer",
            6 or 7 => "homing was broken off. Home it again",
            8 => "a limit switch stayed closed after homing. Check the switch, or raise $27",
            9 => "homing found no switch. Check the wiring and the travel",
            _ => "see its firmware's list of alarms",
        };

    public static string Setting(int number) =>
        number switch
        {
            0 => "step pulse, microseconds",
            1 => "motors stay on after a move, ms; 255 for always",
            2 => "step pulses inverted, by axis",
            3 => "directions reversed, by axis",
            4 => "motor enable inverted",
            5 => "limit switches inverted",
            6 => "probe inverted",
            10 => "status: 1 for machine position, plus 2 for the buffers",
            11 => "junction deviation, mm",
            12 => "greatest gap between an arc and its chords, mm",
            13 => "reports in inches",
            20 => "soft limits",
            21 => "hard limits",
            22 => "homing",
            23 => "homing towards minus, by axis",
            24 => "homing's slow feed, mm/min",
            25 => "homing's fast feed, mm/min",
            26 => "homing's pause for a switch to settle, ms",
            27 => "homing's back-off, mm",
            30 => "spindle speed at full output",
            31 => "spindle speed at least output",
            32 => "laser mode",
            >= 100 and < 140 when number % 10 < 6 => $"{"XYZABC"[number % 10]} {AxisSetting(number / 10)}",
            _ => "not a setting of Grbl 1.1",
        };

    private static string AxisSetting(int row) =>
        row switch
        {
            10 => "steps to the mm",
            11 => "top speed, mm/min",
            12 => "acceleration, mm/s/s",
            _ => "travel, mm",
        };
}
