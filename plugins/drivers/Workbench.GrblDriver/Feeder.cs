using System.Text;

namespace Workbench.GrblDriver;

/// <summary>
/// Turns events into lines by way of the proven post. The machine's position and offsets are known here, so every move
/// is written in full from its G54. Where the machine has moved by itself, as after a probe or a jog, a new piece of
/// program starts.
/// </summary>
/// <param name="send">Takes a line, and the event that it comes from.</param>
internal sealed class Feeder(IFeatures features, MachineProfile profile, Action<string, SourcePlace> send) : IDisposable
{
    private Posting? piece;
    private Position at,
        zero;
    private (Setup Given, Setup Plain)? setups;
    private Setup? last;
    private SourcePlace place = new("job", 0);
    private volatile Diagnostic? fault;
    private bool isEnding;

    /// <summary>An event at the point that the axes report.</summary>
    public static MachineEvent Reported(in MachineEvent e) => e.Shifted(e.Setup.Coordinates.ToolOffset);

    /// <summary>A work zero by the controller's number for it: 1 is G54.</summary>
    public static Position Zero(Coordinates coordinates, int number = 1) =>
        coordinates.WorkOffsets[number == 1 ? "G54" : $"G{53 + number}"].Origin;

    /// <param name="origin">The controller's G54.</param>
    public void Add(in MachineEvent e, in Position origin)
    {
        if (!IsPosted(e))
            return;
        var plain = e.Shifted(e.Setup.Coordinates.ToolOffset - origin) with
        {
            Setup = Plain(e.Setup),
            Reference = Reference.Work,
            Relative = Axes.None,
        };
        var hasJumped =
            e.IsMove && (plain.From.DistanceTo(at) > Arcs.SamePoint || Math.Abs(plain.From.A - at.A) > Arcs.SamePoint);
        if (piece is null || origin != zero || hasJumped)
            Start(plain, origin);
        plain.Named = Moving(plain);
        place = e.Place;
        last = plain.Setup;
        if (e.IsMove)
            at = plain.To;
        var goesNowhere = e.IsMove && e.Kind != EventKind.Arc && plain.Named == Axes.None;
        if (!goesNowhere)
            piece!.Accept(plain);
        Check();
    }

    public void Flush()
    {
        piece?.Flush();
        Check();
    }

    /// <summary>
    /// Completes the proof of what has been written. The post's own ending is not sent, as the machine goes on.
    /// </summary>
    public void End()
    {
        Flush();
        isEnding = true;
        piece?.Finish();
        Dispose();
        Check();
    }

    public void Dispose()
    {
        piece?.Dispose();
        piece = null;
        isEnding = false;
    }

    private static bool IsPosted(in MachineEvent e) =>
        e.Kind switch
        {
            EventKind.Tool or EventKind.End or EventKind.Comment => false,
            EventKind.Marker => e.Detail is PostText or PostTextEnd,
            _ => true,
        };

    private static Axes Moving(in MachineEvent e)
    {
        var moving = Axes.None;
        foreach (var axis in Axes.All)
            if (Math.Abs(e.To[axis] - e.From[axis]) > Negligible.Noise)
                moving |= axis.Mask();
        return moving;
    }

    // A plugin's own text may hold comments, and those can hold characters that the controller acts on.
    private static string Bare(ReadOnlySpan<byte> line)
    {
        var text = new StringBuilder();
        var inComment = false;
        foreach (char c in line)
        {
            if (c == ';' && !inComment)
                break;
            if (!inComment && c is not ('(' or ' ' or '%'))
                text.Append(c);
            inComment = c == '(' || (inComment && c != ')');
        }
        return text.ToString();
    }

    /// <summary>A setup without what the moves already include, or the controller is never told.</summary>
    private static Setup Stripped(Setup given) =>
        given with
        {
            Coordinates = new(),
            Tool = 0,
            NextTool = null,
            Compensation = Compensation.Off,
            ExactStop = false,
            BlendTolerance = null,
        };

    private Setup Plain(Setup given)
    {
        if (!ReferenceEquals(setups?.Given, given))
            setups = (given, Stripped(given));
        return setups.Value.Plain;
    }

    private void Start(in MachineEvent first, in Position origin)
    {
        End();
        at = first.From;
        zero = origin;
        place = first.Place;
        var fromHere = profile with
        {
            Start = at,
            Coordinates = new(),
            Post = new() { Options = profile.Post.Options },
        };
        piece = new(new(features, "grbl", fromHere), Note);
        piece.LineWritten += Take;
        piece.Resume(last ?? first.Setup with { Spindle = default, Outputs = [] }, piece.Target.Format.Axes);
    }

    private void Note(Diagnostic said)
    {
        if (said.Severity == Severity.Error)
            fault ??= said;
    }

    private void Take(in PostedLine line)
    {
        var text = Bare(line.Text);
        if (text != "" && !isEnding && fault is null)
            send(text, place);
    }

    private void Check()
    {
        if (fault is { } error)
            throw new RefusalException(error.Code, error.Message) { Diagnostic = error, IsFatal = true };
    }
}
