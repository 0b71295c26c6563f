namespace Workbench.Iso;

/// <summary>What a <see cref="WorkEnvelope"/> has made of the work at one moment.</summary>
internal sealed record WorkShape(bool IsTurned, bool IsFlat, double SafeHeight, double Top, double Front);

/// <summary>Where the tool and the work are, as far as the steps so far show it, in work coordinates.</summary>
internal sealed class WorkEnvelope(PostTarget target)
{
    /// <summary>How far above the work a tool rises, in mm, if the program itself has never been above it.</summary>
    private const double Clearance = 5;

    // A turned part whose cuts all start within so many mm of the zero has its zero on its face.
    private const double LongestLead = 10;

    // Without a stock, the work is taken to reach this many mm beyond the cuts.
    private const double Margin = 10;

    private readonly bool isForLathe = target.Format.Diameters || target.Profile.Kind == MachineKind.Lathe;
    private TurningSigns signs;
    private Position place;
    private Position lowestCut = new(double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity);
    private Position highestCut = new(double.NegativeInfinity, double.NegativeInfinity, double.NegativeInfinity);
    private double highestSideCut = double.NegativeInfinity;
    private double lowestCrossing = double.PositiveInfinity;

    public Solid? Stock { get; set; }

    /// <summary>The modes of the last move in work coordinates; null before the first.</summary>
    public Setup? Setup { get; private set; }

    /// <summary>The last position that the source gave. It holds on the axes of <see cref="Placed"/>.</summary>
    public ref readonly Position Place => ref place;

    /// <summary>Unlike the known axes, these stay when a tool length changes.</summary>
    public Axes Placed { get; private set; }

    /// <summary>The axes that the source has sent home or to a machine position, and not moved since.</summary>
    public Axes Away { get; private set; }

    /// <summary>The axes that any move has named.</summary>
    public Axes Used { get; private set; }

    /// <summary>
    /// The source's line that has only taken the tool clear since the last cut, which a target may do in its own way.
    /// </summary>
    public int? ClearingLine { get; set; }

    /// <summary>The highest Z that the tool has been at.</summary>
    public double Highest { get; private set; } = double.NegativeInfinity;

    public bool HasCut { get; private set; }

    public bool IsTurned => isForLathe || (signs.IsTurning && !Used.Has(Axis.Y));

    /// <summary>The job works at one height or at none, as a laser or a pen does.</summary>
    public bool IsFlat => !(Highest > lowestCut.Z || lowestCut.Z < 0);

    /// <summary>The Z of the top of milled work.</summary>
    /// <remarks>
    /// Without a stock it is the zero, if cuts go below that, or else the highest cut sideways. Nothing stands above a
    /// rapid across the work, or above the highest that the tool has been.
    /// </remarks>
    public double Top
    {
        get
        {
            if (Stock is { } stock)
                return stock.Max.Z;
            var ceiling = Math.Min(lowestCrossing, Highest) - 2 * Negligible.Micron;
            var floor = double.IsFinite(lowestCut.Z) ? Math.Max(0, lowestCut.Z) : 0;
            return Math.Max(floor, Math.Min(highestSideCut, ceiling));
        }
    }

    /// <summary>A height at which a mill's tool is clear.</summary>
    public double SafeHeight => Highest > Top + Negligible.Micron ? Highest : Top + Clearance;

    /// <summary>The Z of the free end of turned work.</summary>
    public double Front =>
        Stock?.Max.Z ?? (!HasCut || (lowestCut.Z <= 0 && highestCut.Z < LongestLead) ? 0 : highestCut.Z);

    /// <summary>The largest radius of turned work.</summary>
    public double Outer => Math.Max(Stock?.Max.X ?? 0, highestCut.X);

    /// <summary>A tool has cut along the axis, so turned work has a hole.</summary>
    public bool IsHollow
    {
        get => field || Stock?.Bore > 0;
        private set;
    }

    public WorkShape Shape => new(IsTurned, IsFlat, SafeHeight, Top, Front);

    /// <summary>Whether a point may lie in the work. On an axis that is not known, it may be anywhere.</summary>
    public bool MayHold(in Position point, Axes known)
    {
        if (IsTurned)
            return (known & (Axes.X | Axes.Z)) == (Axes.X | Axes.Z)
                && point.Z < Front - Negligible.Micron
                && point.X < Outer - Negligible.Micron;
        if (
            !known.Has(Axis.Z)
            || point.Z >= (Stock?.Max.Z ?? Math.Min(Top, Math.Max(0, lowestCut.Z))) - Negligible.Micron
        )
            return false;
        var margin = new Position(Margin, Margin, 0);
        var min = Stock?.Min ?? lowestCut - margin;
        var max = Stock?.Max ?? highestCut + margin;
        foreach (var axis in known & (Axes.X | Axes.Y))
        {
            if (point[axis] < min[axis] || point[axis] > max[axis])
                return false;
        }
        return true;
    }

    public void NoteMove(in Step step)
    {
        ref readonly var e = ref step.E;
        Used |= e.Named;
        if (e.Reference != Reference.Work)
        {
            Away |= e.Named;
            Placed &= ~e.Named;
            return;
        }

        if (!ReferenceEquals(Setup, e.Setup))
        {
            Placed = Setup?.Coordinates.WorkSystem == step.System ? Placed : Axes.None;
            Setup = e.Setup;
        }
        Away &= ~e.Named;
        if ((Placed & ~step.Known) == 0)
            place = e.To;
        else
            place = Target.At(e.To, step.Known).From(place);
        Placed = (Placed & ~e.Relative) | step.Known;
        if (e.Kind == EventKind.Probe)
        {
            Placed &= ~e.Named;
            return;
        }

        var isSideways = e.Kind == EventKind.Arc || e.From.X != e.To.X || e.From.Y != e.To.Y;
        if (e.IsCut)
            NoteCut(step);
        if (!step.Known.Has(Axis.Z))
            return;
        Highest = double.MaxNative(Highest, e.To.Z);
        if (isSideways && e.IsCut)
            highestSideCut = double.MaxNative(highestSideCut, e.To.Z);
        else if (isSideways && step.Landed == Axes.None)
            lowestCrossing = double.MinNative(lowestCrossing, Math.Max(e.From.Z, e.To.Z));
    }

    public void NoteOther(in Step step)
    {
        if (step.E.Detail is not (ZeroSet or Verbatim or FirstRapids.Lost))
            return;
        var changed = step.E.Detail switch
        {
            Verbatim text => text.Loosens,
            FirstRapids.Lost lost => lost.Axes,
            _ => step.E.Named,
        };
        place = Target.At(step.E.From, changed & step.Known).From(place);
        Placed = (Placed & ~changed) | (changed & step.Known);
    }

    private void NoteCut(in Step step)
    {
        ref readonly var e = ref step.E;
        HasCut = true;
        ClearingLine = null;
        signs.Note(e);
        Widen(e.To, step.Known);
        if (!IsTurned)
            return;
        Widen(e.From, step.Known & ~step.Landed);
        IsHollow |= step.Known.Has(Axis.X) && e.To.X == 0 && e.From.X == 0 && e.To.Z < e.From.Z;
    }

    private void Widen(in Position point, Axes known)
    {
        if (known.Has(Axis.X))
        {
            lowestCut.X = double.MinNative(lowestCut.X, point.X);
            highestCut.X = double.MaxNative(highestCut.X, point.X);
        }
        if (known.Has(Axis.Y))
        {
            lowestCut.Y = double.MinNative(lowestCut.Y, point.Y);
            highestCut.Y = double.MaxNative(highestCut.Y, point.Y);
        }
        if (known.Has(Axis.Z))
        {
            lowestCut.Z = double.MinNative(lowestCut.Z, point.Z);
            highestCut.Z = double.MaxNative(highestCut.Z, point.Z);
        }
    }
}
