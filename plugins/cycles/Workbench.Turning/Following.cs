using static Workbench.Sdk.CycleParameter;

namespace Workbench.Turning;

/// <summary>Passes along a whole contour, of any shape.</summary>
internal static class Following
{
    public static Cycle Once { get; } =
        new(
            "follow-contour",
            "Rapids to a contour's start and feeds along it. The tool stays at its end.",
            [
                .. View.Placement,
                Flag("feedIn", "Rapid only across, to the level of the start, and feed from there."),
                Flag("skipsHollows", "Pass level over hollows."),
            ],
            (machine, call) =>
            {
                var (view, contour) = View.Place(machine, call);
                view.Rapid(call.Get<bool>("feedIn") ? view.Here with { Y = contour.Start.Y } : contour.Start);
                view.Feed(contour.Start);
                view.Follow(
                    call.Get<bool>("skipsHollows")
                        ? new Skyline(contour.Segments, view).Bridged().Sides
                        : contour.Segments
                );
            }
        )
        {
            Turning = TurningKind.Finishing,
        };

    public static Cycle Repeated { get; } =
        new(
            "repeat-contour",
            "Cuts copies of a contour that close in on it in equal steps, as for a forging, and returns.",
            [
                .. View.Placement,
                Number("passes", "How many copies."),
                Number("stockX", "How much farther the first copy lies along X than the last."),
                Number("stockZ", "The same along Z."),
                Flag("feedsDown", "Go to each copy's start at the feed, not at rapid."),
            ],
            Repeat
        );

    private static void Repeat(IMachine machine, CycleArguments call)
    {
        var (view, contour) = View.Place(machine, call);
        var home = view.Here;
        var passes = call["passes"];
        if (passes is < 1 or > 9999 || !double.IsInteger(passes))
            throw View.Impossible("the number of passes is impossible. Give a whole number from 1 to 9999.");
        for (var left = passes - 1; left >= 0; left--)
        {
            var stock = view.Into(new Point(call["stockZ"], call["stockX"])) * (left / Math.Max(1, passes - 1));
            view.Rapid(home + view.Into(View.Shift(call)) + stock);
            view.Go(contour.Start + stock, call.Get<bool>("feedsDown"));
            view.Follow(contour.At(stock).Segments);
        }
        view.Rapid(home);
    }
}
