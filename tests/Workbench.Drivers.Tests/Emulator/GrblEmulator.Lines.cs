using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench.Host.Tests.Drivers;

// What it does with a line. The strict grbl dialect, which is tested against the firmware's recorded answers, reads the
// G-code.
internal sealed partial class GrblEmulator
{
    private const string Factory =
        "0=10 1=25 2=0 3=0 4=0 5=0 6=0 10=1 11=0.01 12=0.002 13=0 20=0 21=0 22=0 23=0 24=25 25=500 26=250 "
        + "27=1 30=1000 31=0 32=0 "
        + "100=250 101=250 102=250 110=500 111=500 112=500 120=10 121=10 122=10 130=200 131=200 132=200";

    private readonly Toolpath events = new();
    private readonly List<Diagnostic> faults = [];
    private Interpreter parser;
    private Coordinates stored = new();
    private (Position At, bool Tripped) probed;

    public SortedDictionary<int, double> Settings { get; } = [];

    public string[] StartupLines { get; } = ["", ""];

    public Position WorkZero => stored.WorkOffset.Origin;

    /// <summary>Whether the probe is closed at a machine position.</summary>
    public Func<Position, bool> Touches { get; set; } = _ => false;

    public void PowerUp(bool blank = false)
    {
        foreach (var text in blank ? Listing().Prepend("error:7") : [])
            Say(text);
        Position = default;
        State = Settings[22] != 0 ? "Alarm" : "Idle";
        Restart();
    }

    private Interpreter NewParser()
    {
        var profile = new MachineProfile
        {
            Start = Position,
            Coordinates = new() { WorkOffsets = stored.WorkOffsets, Home = stored.Home },
        };
        return new(
            Installed.Plugins.Need<IDialect>("dialect", "grbl"),
            profile.With([new("options.strict", "true")]),
            Installed.Plugins,
            events,
            faults.Add
        );
    }

    private void Store(int number, double value) =>
        Settings[number] = number is 11 or 12 or 24 or 25 or 27 or 30 or 31 or >= 100 ? value : (byte)value;

    private IEnumerable<string> Listing() =>
        Settings.Select(pair =>
        {
            var format = pair.Key is 11 or 12 or 24 or 25 or 27 or >= 100 ? "F3" : "F0";
            return $"${pair.Key}={pair.Value.ToString(format, CultureInfo.InvariantCulture)}";
        });

    private void Restart()
    {
        received.Clear();
        line.Clear();
        blocks.Clear();
        wantsReset = wantsReport = isLocked = false;
        running = null;
        Spindle = default;
        reports = 0;
        overrides = (100, 100, 100);
        State = State is "Alarm" or "Sleep" ? "Alarm" : "Idle";
        parser.Dispose();
        parser = NewParser();
        Say("");
        Say("Grbl 1.1h ['$' for help]");
        if (State == "Alarm")
            Say("[MSG:'$H'|'$X' to unlock]");
        foreach (var text in State == "Alarm" ? [] : StartupLines.Where(text => text != ""))
            Say($">{text}:{Parse(text) ?? "ok"}");
    }

    /// <summary>Each step is something to wait for.</summary>
    private IEnumerable<Func<bool>> Execute(string text)
    {
        text = Unsaid().Replace(text, "").ToUpperInvariant();
        string? error = null;
        var isJog = text.StartsWith("$J=", StringComparison.Ordinal);
        if (text.Length > 79)
            error = "error:11";
        else if (isJog && State is not ("Idle" or "Jog"))
            error = "error:8";
        else if (text is [not '$', ..] && State is "Alarm" or "Jog")
            error = "error:9";
        else if (text == "$H" && Settings[22] != 0)
            foreach (var step in Home())
                yield return step;
        else if (text is ['$', ..] && !isJog)
            error = Command(text[1..]);
        else if ((error = Parse(text)) is null && State != "Check")
            foreach (var step in events.ToList().SelectMany(e => Carry(e, isJog)))
                yield return step;
        if (error is null && WritesEeprom().IsMatch(text))
        {
            stored = parser.Machine.Coordinates;
            deafUntil = Now + 0.01;
            yield return () => Now >= deafUntil;
        }

        Say(error ?? "ok");
    }

    private string? Parse(string text)
    {
        events.Truncate(0);
        faults.Clear();
        parser.Run(ProgramText.FromString("line", text));
        return faults.Find(fault => fault.Severity == Severity.Error) is { } fault
            ? fault.Message[(fault.Message.LastIndexOf('[') + 1)..^1]
            : null;
    }

    private string? Command(string command)
    {
        var parts = command.Split('=', 2);
        var machine = parser.Machine;
        if (
            command is not ("" or "G" or "X")
            && (
                State is "Run" or "Jog"
                || (State == "Check" && command is not ("C" or "$"))
                || (State == "Alarm" && command == "C")
            )
        )
            return "error:8";
        string[]? replies = parts switch
        {
            [""] => ["[HLP:$$ $# $G $I $N $x=val $Nx=line $J=line $SLP $C $X $H ~ ! ? ctrl-x]"],
            ["$"] => [.. Listing()],
            ["#"] =>
            [
                .. Enumerable.Range(54, 6).Select(n => $"[G{n}:{Text(stored.WorkOffsets[$"G{n}"].Origin)}]"),
                $"[G28:{Text(stored.Home)}]",
                $"[G30:{Text(default(Position))}]",
                $"[G92:{Text(machine.Coordinates.Shift)}]",
                $"[TLO:{Text(machine.Coordinates.ToolOffset.Z)}]",
                $"[PRB:{Text(probed.At)}:{(probed.Tripped ? 1 : 0)}]",
            ],
            ["G"] => [$"[GC:{Modes()} T0 F{machine.Feed:0} S{machine.Setup.Spindle.Rpm:0}]"],
            ["I"] => ["[VER:1.1h.20190830:]", "[OPT:V,15,128]"],
            ["N"] => [$"$N0={StartupLines[0]}", $"$N1={StartupLines[1]}"],
            ["X"] => State == "Alarm" ? ["[MSG:Caution: Unlocked]"] : [],
            ["C"] => [State == "Check" ? "[MSG:Disabled]" : "[MSG:Enabled]"],
            ["SLP"] => [],
            _ => null,
        };
        wantsReset = command == "C" && State == "Check";
        State = command switch
        {
            "X" when State == "Alarm" => "Idle",
            "C" => "Check",
            "SLP" => "Sleep",
            _ => State,
        };
        Array.ForEach(replies ?? [], Say);
        if (replies is not null)
            return null;
        return command == "H" ? "error:5" : Write(parts);
    }

    private string? Write(string[] parts)
    {
        if (parts is ["N0" or "N1", var text])
        {
            var error = Parse(text);
            StartupLines[parts[0][1] - '0'] = error is null ? text : StartupLines[parts[0][1] - '0'];
            return error;
        }

        if (parts is not [var digits, var number] || !int.TryParse(digits, out var key) || !Settings.ContainsKey(key))
            return "error:3";
        if (!Numbers.TryParse(number, out var value))
            return "error:2";
        if (value < 0)
            return "error:4";
        if (key == 20 && value != 0 && Settings[22] == 0)
            return "error:10";
        Store(key, value);
        return null;
    }

    private string Modes()
    {
        string[] order =
        [
            "motion",
            "work system",
            "plane",
            "units",
            "distance mode",
            "feed mode",
            "spindle",
            "coolant",
        ];
        var active = parser.Language.ActiveModes(parser.Machine).ToList();
        return string.Join(
            ' ',
            order.Select(group =>
                parser.Language.Codes.First(code => code.Group == group && active.Contains(code.Name)).Name
            )
        );
    }

    private string Text(double millimetres) =>
        Settings[13] == 0
            ? (millimetres + 0).ToString("F3", CultureInfo.InvariantCulture)
            : (millimetres / 25.4).ToString("F4", CultureInfo.InvariantCulture);

    private string Text(in Position at) => $"{Text(at.X)},{Text(at.Y)},{Text(at.Z)}";

    [GeneratedRegex(@"\([^)]*\)?|;.*|[\x00-\x20/]")]
    private static partial Regex Unsaid();

    [GeneratedRegex(@"G10|G28\.1|G30\.1|^\$[\dN]+=")]
    private static partial Regex WritesEeprom();
}
