namespace Workbench.Stock;

// A tool that stands still while the work spins.
internal sealed partial class RoundStock
{
    /// <summary>
    /// An edge that leans back leaves a sliver on a shoulder, which every turner lets the way out take.
    /// </summary>
    private const float FaceGraze = 0.1f;

    /// <summary>A finer thread is cut as a plain feed, which it cannot be told from.</summary>
    private const float FinestPitch = 0.01f;

    private void Turn(ref Pass pass, Vector2 from, Vector2 to)
    {
        var outline = Outline.Of(pass.Cutter);
        if (
            Math.Abs(pass.Pitch) >= FinestPitch
            && pass.Cutter.Radius == 0
            && Math.Abs(to.X - from.X) > Negligible.Micron
        )
        {
            Thread(ref pass, outline, from, to);
            return;
        }

        var swept = outline.Swept(from, to);
        if (pass.Forbidden != CrashKind.None && Touches(swept))
            pass.Hits |= (int)pass.Forbidden;
        var (first, end) = Slices(swept.Corners.Min(corner => corner.X), swept.Corners.Max(corner => corner.X));
        for (var i = first; i < end; i++)
        {
            if (!swept.Cross(Middle(i), out var low, out var high))
                continue;
            foreach (var section in sections)
                pass.Removed += Volume(section[i].Remove(low, high, pass.Cutter.Color));
            if (i < attached && low <= stock.Bore / 2 && Array.TrueForAll(sections, section => section[i].Outer == 0))
                attached = i;
        }

        if (Outline.Holder(pass.Cutter) is { } holder && Touches(holder.Swept(from, to)))
            pass.Hits |= (int)CrashKind.Holder;
    }

    // The tool meets each side of the work once a turn, a pitch further on.
    private void Thread(ref Pass pass, Outline outline, Vector2 from, Vector2 to)
    {
        Unfold();
        var turns = Math.Abs((to.X - from.X) / pass.Pitch);
        var flank = outline.Corners.Where(corner => corner.Y != 0).Max(corner => Math.Abs(corner.X / corner.Y));
        var reach = flank < 5 ? flank * Math.Abs(pass.Pitch) + 1 : 5;
        // Only the turns over the stock are followed, however long the move is.
        double TurnAt(float along) => (along - from.X) / (to.X - from.X) * turns;
        var atStart = TurnAt(start - reach);
        var atEnd = TurnAt(start + slices * slice + reach);
        var firstTurn = Math.Max(0, Math.Floor(Math.Min(atStart, atEnd)) - 1);
        var lastTurn = Math.Min(turns, Math.Max(atStart, atEnd));
        for (var side = 0; side < sections.Length; side++)
        {
            var fromMark = (double)(pass.Pitch > 0 ? sections.Length - side : side) / sections.Length;
            var phase = (fromMark - pass.Phase + 1) % 1;
            for (var turn = firstTurn + phase; turn <= lastTurn; turn++)
            {
                var tip = Vector2.Lerp(from, to, (float)turn / turns);
                var (first, end) = Slices(tip.X - reach, tip.X + reach);
                for (var i = first; i < end; i++)
                    if (outline.Cross(Middle(i) - tip.X, out var low, out var high))
                        pass.Removed += Volume(sections[side][i].Remove(tip.Y + low, tip.Y + high, pass.Cutter.Color));
            }
        }
    }

    // Only what the tool covers a little to either side too counts, so that brushing a face that it has just cut is no
    // crash.
    private bool Touches(Outline swept)
    {
        var (first, end) = Slices(swept.Corners.Min(corner => corner.X), swept.Corners.Max(corner => corner.X));
        for (var i = first; i < Math.Min(end, attached); i++)
        {
            if (
                !swept.Cross(Middle(i) - FaceGraze, out var low, out var high)
                || !swept.Cross(Middle(i) + FaceGraze, out var otherLow, out var otherHigh)
            )
                continue;
            foreach (var section in sections)
                if (
                    section[i]
                        .Overlaps(
                            Math.Max(low, otherLow) + ToolSolid.Graze,
                            Math.Min(high, otherHigh) - ToolSolid.Graze
                        )
                )
                    return true;
        }

        return false;
    }
}
