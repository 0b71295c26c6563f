using Workbench.Cam;
using static Workbench.Sdk.CycleParameter;

namespace Workbench.Turning;

/// <summary>What roughing does with the hollows of a contour.</summary>
internal enum Hollows
{
    Clear,
    Refuse,
    Skip,
    Only,
}

/// <summary>
/// Clears the material between the tool's level and a contour, hollow by hollow, and then follows the contour once.
/// </summary>
/// <remarks>
/// <para>
/// The contour is turned so that passes run along X and the tool comes from above. It is then a skyline, with one
/// height at each X. Each level of the roughing cuts that skyline into spans, and every span lies within one span of
/// the level above, so the spans form a tree. Cutting the tree depth first finishes each hollow before the next is
/// begun.
/// </para>
/// <para>
/// The tool therefore never goes below the contour, never takes more than one depth of cut, and makes its rapids only
/// through room that the level above has cleared.
/// </para>
/// </remarks>
internal sealed class Roughing
{
    private const int MostLevels = 100_000;
    private readonly IMachine machine;
    private readonly CycleArguments call;
    private readonly View view;
    private readonly Contour contour;
    private readonly Skyline skyline;
    private readonly Hollows hollows;
    private readonly double depth,
        retract;

    // Where the tool stood, and that point moved as the contour is.
    private readonly Point home,
        start;

    // Where the open passes start, along the cut.
    private readonly double front;

    private Roughing(IMachine machine, CycleArguments call)
    {
        this.machine = machine;
        this.call = call;
        depth = call["depth"];
        retract = call["lift"];
        if (!Enum.TryParse(call.Get<string>("hollows"), ignoreCase: true, out hollows) || !Enum.IsDefined(hollows))
            throw View.Impossible("hollows is none of clear, refuse, skip and only. Give one of them.");
        (view, contour) = View.Place(machine, call, overStart: true);
        skyline = new(contour.Segments, view);
        if (hollows == Hollows.Refuse)
            skyline.RefuseHollows();
        else if (hollows == Hollows.Skip)
            skyline = skyline.Bridged();
        home = view.Here;
        start = home + view.Into(View.Shift(call));
        front = Math.Min(start.X, skyline.Start.X);
        if (depth <= 0 || retract < 0 || (start.Y - skyline.Bottom) / depth > MostLevels)
            throw View.Impossible(
                "the depth of cut is zero, negative or far too small, or the retract is negative. Check both."
            );
    }

    public static Cycle Cycle { get; } =
        new(
            "rough-contour",
            "Clears the material between the tool and a contour in straight passes, and then follows the contour.",
            [
                .. View.Placement,
                Number("depth", "The step from one pass to the next."),
                Number("lift", "How far the tool lifts after a pass.", 0.5),
                new(
                    "hollows",
                    typeof(string),
                    "What to do with hollows: clear, refuse, skip, or only (clear nothing else).",
                    "clear"
                ),
                Flag("liftsSquare", "Lift straight off the cut, not backwards at 45 degrees."),
                Flag("feedsDown", "Step down to each pass at the feed, not at rapid."),
                Number("plungeFeed", "The feed down to each pass; 0 for that of the passes.", 0),
                Flag("climbs", "After each pass, follow the contour up to the level before it."),
                Flag("cutsAtStart", "The first pass is at the tool's own level."),
                Flag(
                    "returns",
                    "Rapid back to where the tool stood. Otherwise it feeds out to that level at the contour's end.",
                    fallback: true
                ),
            ],
            (machine, call) => new Roughing(machine, call).Cut()
        )
        {
            Turning = TurningKind.Roughing,
        };

    private double Safe => Math.Max(start.Y, skyline.Top) + retract;

    private double Height(int level) => start.Y - level * depth;

    private void Cut()
    {
        view.Rapid(start with { X = front });
        // This span lies one level above the first pass, and is not cut itself.
        var whole = new Span(
            call.Get<bool>("cutsAtStart") ? -1 : 0,
            front,
            skyline.End.X,
            0,
            skyline.Sides.Length - 1,
            IsOpen: true
        );
        var waiting = new Stack<(Span Span, bool UnderOpen)>([(whole, true)]);
        var anyHollow = false;
        while (waiting.TryPop(out var next))
        {
            var span = next.Span;
            anyHollow |= !span.IsOpen;
            if (!span.IsOpen)
                CutHollow(span, fromTop: span.Level == whole.Level + 1 || (next.UnderOpen && hollows == Hollows.Only));
            else if (span != whole && hollows != Hollows.Only)
                CutOpen(span);
            foreach (var inner in Enumerable.Reverse(skyline.Within(span, Height(span.Level + 1))))
                waiting.Push((inner, span.IsOpen));
        }
        if (anyHollow)
            Cross(front, Safe);
        Plunge(() => view.Go(new(front, skyline.Start.Y), call.Get<bool>("feedsDown")));
        view.Feed(skyline.Start);
        view.Follow(hollows == Hollows.Skip ? skyline.Sides : contour.Segments);
        Leave();
    }

    private void CutOpen(Span span)
    {
        var height = Height(span.Level);
        Plunge(() => view.Go(new(front, height), call.Get<bool>("feedsDown")));
        var end = Pass(span);
        view.Rapid(new(call.Get<bool>("liftsSquare") ? end.X : Math.Max(front, end.X - retract), end.Y + retract));
        view.Rapid(view.Here with { X = front });
    }

    // Nothing is known to be cleared over the first level, nor over a hollow that is cut by itself.
    private void CutHollow(Span span, bool fromTop)
    {
        double height = Height(span.Level),
            above = Height(span.Level - 1);
        var descent = skyline.Descent(span, above, height);
        var entry = descent is [var first, ..] ? first.From : new(span.From, height);
        Cross(entry.X, fromTop ? Safe : above + retract);
        Plunge(() => view.Feed(entry));
        Plunge(() => view.Follow(descent));
        view.Rapid(Pass(span) + new Point(0, retract));
    }

    /// <summary>Cuts along a span, and returns where that ends.</summary>
    private Point Pass(Span span)
    {
        var end = new Point(span.To, Height(span.Level));
        var ascent = call.Get<bool>("climbs") ? skyline.Ascent(span, end.Y, Height(span.Level - 1)) : [];
        view.Feed(end);
        view.Follow(ascent);
        return ascent is [.., var last] ? last.To : end;
    }

    private void Plunge(Action move)
    {
        var feed = machine.Feed;
        machine.Feed = call["plungeFeed"] > 0 ? call["plungeFeed"] : feed;
        move();
        machine.Feed = feed;
    }

    private void Cross(double to, double height)
    {
        view.Rapid(view.Here with { Y = Math.Max(height, view.Here.Y) });
        view.Rapid(view.Here with { X = to });
    }

    private void Leave()
    {
        if (!call.Get<bool>("returns"))
        {
            view.Feed(view.Here with { Y = Math.Max(view.Here.Y, home.Y) });
            return;
        }
        // The straight way home is taken only if it is nowhere lower than the contour's top.
        if (Math.Min(view.Here.Y, home.Y) < skyline.Top - View.Slack && !PassesOver())
            Cross(Math.Min(home.X, front), skyline.Top + retract);
        view.Rapid(home);
    }

    private bool PassesOver()
    {
        const int Samples = 16;
        var here = view.Here;
        var points = skyline.Sides.SelectMany(side =>
            Enumerable.Range(0, Samples + 1).Select(i => side.PointAt((double)i / Samples))
        );
        return home.X < here.X
            && points.All(point => point.X < home.X || (here - home).Cross(point - home) <= View.Slack);
    }
}
