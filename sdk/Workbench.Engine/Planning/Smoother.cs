namespace Workbench.Engine;

/// <summary>
/// Merges lines that are nearly one, and rounds the corners between the rest, each within its tolerance. It holds back
/// up to two lines.
/// </summary>
internal sealed class Smoother(PlannerProfile profile, Splitter next)
{
    // Lets a turn of exactly the limiting angle count as within it.
    private const double CosineRounding = 1e-15;

    private const double Straight = 1e-9,
        Reversal = 0.999;
    private Splitter next = next;
    private MachineEvent merging,
        rounding;
    private bool isMerging,
        isRounding;
    private double strayed,
        roundingLength;
    private Direction heading;

    public void Add(in MachineEvent move)
    {
        var smooth =
            move.Kind == EventKind.Line
            && !move.MovesOtherAxes
            && !move.Setup.ExactStop
            && (profile.Merging.Tolerance > 0 || Tolerance(move) > 0);
        if (!smooth)
        {
            Flush();
            next.Add(move);
        }
        else if (move.Length > 0 && !(isMerging && Merge(move)))
        {
            if (isMerging)
                Round(merging);
            merging = move;
            isMerging = true;
            strayed = 0;
        }
    }

    public void Flush()
    {
        if (isMerging)
            Round(merging);
        if (isRounding)
            next.Add(rounding);
        isMerging = false;
        isRounding = false;
    }

    public Smoother Copy(Splitter to)
    {
        var copy = (Smoother)MemberwiseClone();
        copy.next = to;
        return copy;
    }

    private double Tolerance(in MachineEvent move) => move.Setup.BlendTolerance ?? profile.Rounding.Tolerance;

    private bool Merge(in MachineEvent line)
    {
        if (profile.Merging.Tolerance == 0 || line.Feed != merging.Feed || !ReferenceEquals(line.Setup, merging.Setup))
            return false;
        var first = Direction.Between(merging.From, merging.To);
        var whole = Direction.Between(merging.From, line.To).Unit;
        // No point of the old line lies farther from the new one than their joint does, so the sum bounds the whole
        // run.
        var stray = strayed + (first - whole * first.Dot(whole)).Length;
        if (
            !(stray <= profile.Merging.Tolerance)
            || first.Unit.Dot(Direction.Between(line.From, line.To).Unit)
                < double.CosPi(profile.Merging.Angle / 180) - CosineRounding
        )
            return false;
        merging.To = line.To;
        merging.TextBytes += line.TextBytes;
        strayed = stray;
        return true;
    }

    private void Round(MachineEvent line)
    {
        var length = line.Length;
        if (isRounding)
        {
            // What is left of a line may have no length, so its direction comes from its whole.
            var before = heading;
            var after = Direction.Between(line.From, line.To) * (1 / length);
            var cosine = before.Dot(after);
            var tolerance = Math.Min(Tolerance(rounding), Tolerance(line));
            if (
                tolerance > 0
                && cosine < 1 - Straight
                && cosine > -Reversal
                && (line.Setup.BlendTolerance is not null || cosine >= double.CosPi(profile.Rounding.Angle / 180))
            )
                Blend(ref line, before, after, Math.Acos(cosine), tolerance, Math.Min(roundingLength, length) / 2);
            else
                next.Add(rounding);
        }

        rounding = line;
        isRounding = true;
        roundingLength = length;
        heading = Direction.Between(line.From, line.To).Unit;
    }

    private void Blend(
        ref MachineEvent line,
        Direction before,
        Direction after,
        double radians,
        double tolerance,
        double room
    )
    {
        var setback = Math.Min(room, tolerance / Math.Tan(radians / 4));
        var arc = line with
        {
            From = line.From - (before * setback).AsPosition,
            To = line.From + (after * setback).AsPosition,
            Feed = Math.Min(line.Feed, rounding.Feed),
        };
        rounding.To = arc.From;
        line.From = arc.To;
        line.TextBytes = 0;
        next.Add(rounding);
        next.Limits.AddBlend(arc, before, after, setback / Math.Tan(radians / 2), radians);
    }
}
