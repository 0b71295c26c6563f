namespace Workbench.Iso;

/// <summary>What is known of the way out for a tool that stands in the work.</summary>
internal enum WayOut
{
    /// <summary>A mill's tool can rise, and a lathe's can go out along X.</summary>
    Outwards,

    /// <summary>A lathe's tool must first come out along Z.</summary>
    AlongZ,

    /// <summary>Nothing shows that it is blocked, and nothing that it is clear.</summary>
    Unknown,

    /// <summary>There is reason to think that material is in the way.</summary>
    Blocked,
}

/// <summary>Remembers how one tool got to where it is, to tell from that how it can leave.</summary>
internal sealed class WayIn
{
    private const int MostKept = 20_000;

    private static readonly string[] UndercutWords =
    [
        "t-slot",
        "t slot",
        "tslot",
        "slot mill",
        "t-nut",
        "dovetail",
        "woodruff",
        "keyhole",
        "keyseat",
        "lollipop",
        "undercut",
        "thread mill",
        "threadmill",
        "back bor",
        "back-bor",
        "slitting",
        "side and face",
    ];
    private static readonly string[] PlainWords = ["end mill", "endmill", "flat", "ball", "bull", "face mill", "drill"];

    // A lathe tool's moves, as Z and the radius.
    private readonly List<(Point From, Point To, bool IsCut)> turned = [];

    // Where a mill's tool went below the surface, and whether that was in the air beside the work.
    private Point? sankAt;
    private bool sankInAir;
    private bool isThreadedIn;

    // A comment of this tool's section speaks of an undercut; so does one that has had no move after it yet.
    private bool isSaidToUndercut;
    private bool isSaidOfNext;

    /// <summary>For the tool that is loaded next. A comment just before the change is about that one.</summary>
    public WayIn ForNextTool() => new() { isSaidOfNext = isSaidOfNext };

    public void NoteComment(string text) => isSaidOfNext |= Mentions(text, UndercutWords);

    /// <param name="work">As it was before the move.</param>
    public void Note(in Step move, WorkEnvelope work)
    {
        ref readonly var e = ref move.E;
        isSaidToUndercut |= isSaidOfNext;
        isSaidOfNext = false;
        if (e.Setup.Plane == Plane.ZX || work.IsTurned)
            NoteTurned(move);

        var isBelow = e.Reference == Reference.Work && move.Known.Has(Axis.Z) && e.To.Z < (work.Stock?.Max.Z ?? 0);
        isThreadedIn = e.Kind == EventKind.Thread;
        if (!isBelow)
        {
            sankAt = null;
        }
        else if (sankAt is null)
        {
            sankAt = e.To.In(Plane.XY);
            sankInAir = !e.IsCut || (work.Stock is not null && !work.MayHold(e.To, move.Known));
        }
    }

    public WayOut OutOfMilledWork(Tool tool, WorkEnvelope work)
    {
        var place = work.Place;
        if (!work.Placed.Has(Axis.Z))
            return WayOut.Outwards;
        if (sankAt is not { } column)
            return place.Z <= work.Top && Undercuts(tool) && work.Stock is null && !work.IsFlat
                ? WayOut.Blocked
                : WayOut.Outwards;
        if (isThreadedIn || tool.Pitch is not null)
            return WayOut.Unknown;
        if (column.DistanceTo(place.In(Plane.XY)) < Negligible.Micron || IsBesideStock(tool, work))
            return WayOut.Outwards;
        if (Undercuts(tool))
            return WayOut.Blocked;
        if (tool.Shape != ToolShape.Flat || Mentions(tool.Name, PlainWords))
            return WayOut.Outwards;

        // A cutter that has plunged through the surface has made its own way up. One that came from the side may not
        // have.
        if (sankInAir)
            return work.Stock is null ? WayOut.Unknown : WayOut.Blocked;
        return tool.Diameter > 0 || work.Stock is not null ? WayOut.Outwards : WayOut.Unknown;
    }

    /// <remarks>
    /// All depends on the radius at which the tool last passed the front of the work. An outside tool leaves at a
    /// larger radius than it has cut at since, and a boring bar at a smaller one.
    /// </remarks>
    public WayOut OutOfTurnedWork(Tool tool, WorkEnvelope work)
    {
        const double Near = Negligible.Micron;
        var place = work.Place.In(Plane.ZX);
        var front = work.Front - Near;
        if (!work.Placed.HasFlag(Axes.X | Axes.Z) || place.X >= front || place.Y >= work.Stock?.Max.X - Near)
            return WayOut.Outwards;

        var since = turned[Math.Max(0, turned.FindLastIndex(move => move.From.X >= front))..];
        if (since is not [var entry, ..])
            return WayOut.Unknown;
        var last = since[^1];
        var isSmallest = since.TrueForAll(move => move.To.Y >= place.Y - Near);
        var isLargest = since.TrueForAll(move => move.To.Y <= place.Y + Near);
        var lastIsRadial = Math.Abs(last.To.X - last.From.X) < Near;
        if (last.IsCut && isThreadedIn)
            return WayOut.Blocked;
        if (isSmallest && isLargest)
            return entry.IsCut || tool.Tip is not (3 or 4 or 8) ? WayOut.AlongZ : WayOut.Outwards;
        if (tool.Tip is 1 or 2 or 6 or 7)
            return isSmallest ? WayOut.AlongZ : WayOut.Blocked;
        if (tool.Tip is 3 or 4 or 8)
            return tool.Width is null || lastIsRadial || isLargest ? WayOut.Outwards : WayOut.Blocked;

        // Nothing is known of the tool, so its last move has to show which side of the material it is on.
        var rapidsAway = !last.IsCut && last.To.Y != last.From.Y;
        if (isSmallest && (rapidsAway || (work.IsHollow && entry.IsCut && place.Y < work.Outer)))
            return WayOut.AlongZ;
        if (isLargest && (rapidsAway || !work.IsHollow))
            return WayOut.Outwards;
        return !entry.IsCut && lastIsRadial && place.Y < entry.To.Y && !work.IsHollow
            ? WayOut.Outwards
            : WayOut.Unknown;
    }

    private static bool Mentions(string? text, string[] words) =>
        text is not null && words.Any(word => text.Contains(word, StringComparison.OrdinalIgnoreCase));

    private static bool IsBesideStock(Tool tool, WorkEnvelope work)
    {
        if (work.Stock is not { } stock || tool.Diameter / 2 is not (> 0 and var radius))
            return false;
        var place = work.Place;
        return place.X + radius <= stock.Min.X
            || place.X - radius >= stock.Max.X
            || place.Y + radius <= stock.Min.Y
            || place.Y - radius >= stock.Max.Y;
    }

    private bool Undercuts(Tool tool) =>
        isSaidToUndercut || Mentions(tool.Name, UndercutWords) || tool.Shank < tool.Diameter - Negligible.Micron;

    private void NoteTurned(in Step move)
    {
        if (turned.Count == MostKept)
            turned.RemoveRange(0, MostKept / 2);

        // From a place that is not known, the tool is taken to come from in front of the work.
        var start = move.E.From.In(Plane.ZX);
        if (move.E.Reference == Reference.Work)
            turned.Add(
                (
                    move.Landed.Has(Axis.Z) ? start with { X = double.MaxValue } : start,
                    move.E.To.In(Plane.ZX),
                    move.E.IsCut
                )
            );
    }
}
