using System.Text;

namespace Workbench.GrblDriver;

/// <summary>
/// Turns events into lines by way of the proven post. The machine's position and offsets are known here, so every move is written in full from its G54.
/// Where the machine has moved by itself, as after a probe or a jog, a new piece of program starts.
/// </summary>
/// <param name="send">Takes a line, and the event that it comes from.</param>
internal sealed class Feeder(IFeatures features, MachineProfile profile, Action<string, SourcePlace> send) : IDisposable
{
    private Posting? piece;
    private Position at, zero;
    private (Setup Given, Setup Plain)? setups;
    private Setup? last;
    private SourcePlace place = new("job", 0);
    private volatile Diagnostic? fault;
    private bool isEnding;

    /// <summary>An event at the point that the axes report.</summary>
    public static MachineEvent Reported(in MachineEvent e) => Shifted(e, e.Setup.Coordinates.ToolOffset);

    /// <param name="origin">The controller's G54.</param>
    public void Add(in MachineEvent e, in Position origin)
    {
        if (e.Kind is EventKind.Tool or EventKind.End or EventKind.Comment || (e.Kind == EventKind.Marker && e.Detail is not (PostText or PostTextEnd)))
            return;
        if (!ReferenceEquals(setups?.Given, e.Setup))
            setups = (e.Setup,
                e.Setup with { Coordinates = new(), Tool = 0, NextTool = null, Compensation = Compensation.Off, ExactStop = false, BlendTolerance = null });
        var plain = Shifted(e, e.Setup.Coordinates.ToolOffset - origin) with { Setup = setups.Value.Plain, Reference = Reference.Work, Relative = Axes.None };
        if (piece is null || origin != zero || (e.IsMove && (plain.From.DistanceTo(at) > 1e-6 || Math.Abs(plain.From.A - at.A) > 1e-6)))
            Start(plain, origin);
        foreach (var axis in Axes.All)
            plain.Named = Math.Abs(plain.To[axis] - plain.From[axis]) > 1e-9 ? plain.Named | axis.Mask() : plain.Named & ~axis.Mask();
        (at, place, last) = (e.IsMove ? plain.To : at, e.Place, plain.Setup);
        if (!e.IsMove || plain.Named != Axes.None || e.Kind == EventKind.Arc)
            piece!.Accept(plain);
        Check();
    }

    public void Flush()
    {
        piece?.Flush();
        Check();
    }

    /// <summary>Completes the proof of what has been written. The post's own ending is not sent, as the machine goes on.</summary>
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
        (piece, isEnding) = (null, false);
    }

    private static MachineEvent Shifted(in MachineEvent e, in Position by) => e with { From = e.From + by, To = e.To + by, Center = e.Center + by.In(e.Plane) };

    private void Start(in MachineEvent first, in Position origin)
    {
        End();
        (at, zero, place) = (first.From, origin, first.Place);
        piece = new(new(features, "grbl", profile with { Start = at, Coordinates = new(), Post = new() { Options = profile.Post.Options } }),
            said => fault ??= said.Severity == Severity.Error ? said : null);
        piece.LineWritten += Take;
        piece.Resume(last ?? first.Setup with { Spindle = default, Outputs = [] }, piece.Target.Format.Axes);
    }

    private void Take(in PostedLine line)
    {
        // A plugin's own text may hold comments, and those can hold characters that the controller acts on.
        var (text, inComment) = (new StringBuilder(), false);
        foreach (var c in line.Text.IndexOf((byte)';') is >= 0 and var end ? line.Text[..end] : line.Text)
        {
            if (!inComment && c is not ((byte)'(' or (byte)' ' or (byte)'%'))
                text.Append((char)c);
            inComment = c == '(' || (inComment && c != ')');
        }

        if (text.Length > 0 && !isEnding && fault is null)
            send(text.ToString(), place);
    }

    private void Check()
    {
        if (fault is { } error)
            throw new RefusalException(error.Code, error.Message) { Diagnostic = error, IsFatal = true };
    }
}
