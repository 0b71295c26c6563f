using System.Globalization;

namespace Workbench.Plugins.Tests;

/// <summary>The <c>moves</c> section of a case.</summary>
internal static class ExpectedMoves
{
    public static void Check(Case it, Section section, List<MachineEvent> events)
    {
        var actual = events.FindAll(e => e.IsMove || e.Kind == EventKind.Dwell);
        var wanted = new List<MachineEvent>();
        var here = actual.FirstOrDefault().From;
        foreach (var row in section.Rows)
        {
            wanted.Add(Parse(it, row, here));
            here = wanted[^1].To;
        }
        wanted = Tidy(wanted, it.Tolerance);
        actual = Tidy(actual, it.Tolerance);
        Assert.That(
            actual,
            Is.EqualTo(wanted).Using<MachineEvent, MachineEvent>((got, want) => Same(want, got, it.Tolerance)),
            () => string.Join('\n', new Outcome(actual, [], null!).Steps)
        );
    }

    private static MachineEvent Parse(Case it, string row, Position here)
    {
        var parts = row.Split(' ');
        var words = it.Words(row);
        var move = new MachineEvent
        {
            Kind = Enum.Parse<EventKind>(parts[0], ignoreCase: true),
            From = here,
            To = it.Point(row).From(here),
        };
        move.Value =
            move.Kind == EventKind.Dwell
                ? double.Parse(parts[1], CultureInfo.InvariantCulture)
                : words.GetValueOrDefault("PITCH");
        move.Feed = words.GetValueOrDefault("F", words.GetValueOrDefault("FR"));
        move.Flag = words.ContainsKey("FR");
        if (move.Kind == EventKind.Arc)
        {
            move.Plane = Enum.Parse<Plane>(parts[1], ignoreCase: true);
            move.Center = new(words[$"C{move.Plane.First()}"], words[$"C{move.Plane.Second()}"]);
            move.Sweep = words["SWEEP"];
        }
        return move;
    }

    private static List<MachineEvent> Tidy(List<MachineEvent> moves, double tolerance)
    {
        var kept = new List<MachineEvent>();
        foreach (
            var move in moves.Where(move =>
                move.IsMove
                    ? Math.Abs(move.Sweep) >= 180 || Facts.Distance(move.From, move.To) >= tolerance / 10
                    : move.Value > 0
            )
        )
        {
            if (
                kept is [.., var last]
                && move.Kind is EventKind.Rapid or EventKind.Line
                && last.Kind == move.Kind
                && (last.Feed * move.Feed == 0 || Near(last.Feed, move.Feed))
                && Facts.Distance(Target.At(last.To, Axes.All), last.From, move.To) < tolerance / 100
            )
                kept[^1] = (move.Feed > 0 ? move : last) with { From = last.From, To = move.To };
            else
                kept.Add(move);
        }
        return kept;
    }

    private static bool Same(MachineEvent want, MachineEvent got, double tolerance) =>
        want.Kind == got.Kind
        && (!want.IsMove || Enum.GetValues<Axis>().All(axis => Math.Abs(want.To[axis] - got.To[axis]) <= tolerance))
        && (
            want.Feed == 0 || (Near(want.Feed, got.Feed) && want.Flag == (got.Setup.FeedMode == FeedMode.PerRevolution))
        )
        && (want.Value == 0 || Near(want.Value, got.Value))
        && (
            want.Kind != EventKind.Arc
            || (
                want.Plane == got.Plane
                && want.Center.DistanceTo(got.Center) <= 1.5 * tolerance
                && Math.Abs(want.Sweep - got.Sweep)
                    <= Math.Max(
                        0.02,
                        double.RadiansToDegrees(3 * tolerance / want.To.In(want.Plane).DistanceTo(want.Center))
                    )
            )
        );

    private static bool Near(double want, double got) => Math.Abs(want - got) <= Math.Max(1e-3 * want, 1e-4);
}
