namespace Workbench.Iso;

/// <summary>
/// An event with this computer's offsets taken out. An axis that is known counts from the work zero that the controller
/// holds; one that is loose counts the increments since it was last lost.
/// </summary>
internal struct Step
{
    /// <summary>Its <c>Named</c> are the axes to write, and its <c>Relative</c> those of them that are loose.</summary>
    public MachineEvent E;

    /// <summary>After the step.</summary>
    public Axes Known;

    /// <summary>The axes that were loose and are known now. The step's path on them is anybody's guess.</summary>
    public Axes Landed;

    /// <summary>The time of a cut whose feed is not simply its speed in X, Y and Z; else 0.</summary>
    public double Minutes;

    /// <summary>The entry of the target's tool table that is in force.</summary>
    public int? ToolLength;

    /// <summary>The radius compensation that the control is to apply.</summary>
    public ControlOffset Offset;

    /// <summary>A cycle that has just been written makes this move, so it is proven but gets no block.</summary>
    public bool IsImplied;

    /// <summary>Of its event, among all of the source's.</summary>
    public long Number;

    /// <summary>
    /// The number of the last event that it stands for, if it joins several; else 0. On a step that was read back, it
    /// is never 0.
    /// </summary>
    public long Last;

    public readonly string System => E.Setup.Coordinates.WorkSystem;

    /// <summary>The length on all axes, with a degree as a millimetre.</summary>
    public readonly double Size =>
        E.MovesOtherAxes ? double.Hypot(E.Length, E.From.DistanceTo(E.To, ~Axes.Xyz)) : E.Length;

    /// <summary>A step of another kind, at the same line.</summary>
    public readonly Step As(EventKind kind, object? detail = null, bool flag = false) =>
        this with
        {
            E = E with { Kind = kind, Detail = detail, Flag = flag, Named = Axes.None, Relative = Axes.None },
            Landed = Axes.None,
            Minutes = 0,
        };

    /// <summary>As in "X, Y".</summary>
    public static string Names(Axes axes) => string.Join(", ", Enum.GetValues<Axis>().Where(axis => axes.Has(axis)));
}

/// <summary>A user's or a plugin's own lines, as a marker's detail.</summary>
/// <param name="Loosens">The axes that the source moved in the code that they stand for.</param>
/// <param name="Name">As in "the header".</param>
internal sealed record Verbatim(string Name, string Text, Axes Loosens = Axes.None, bool IsToolChange = false);

/// <summary>A tool's section of the program starts with the next steps.</summary>
/// <param name="IsWritten">False if the target needs no change for it, and only a comment names the tool.</param>
internal sealed record ToolStart(int Number, bool IsWritten);

/// <summary>The last step of a file.</summary>
internal sealed record ProgramEnd;

/// <summary>The program stores the present point as a home point.</summary>
internal sealed record HomeSet(Reference Home);

internal abstract class StepStage
{
    public abstract void Take(in Step step);

    /// <summary>Passes on all that is held.</summary>
    public virtual void Flush() { }
}
