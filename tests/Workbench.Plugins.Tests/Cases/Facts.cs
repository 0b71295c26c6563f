using System.Globalization;
using Newtonsoft.Json.Linq;

namespace Workbench.Plugins.Tests;

/// <summary>The <c>holds</c> section of a case.</summary>
internal sealed class Facts(Case it, List<MachineEvent> events)
{
    private readonly double slack = it.Tolerance + 0.0002;
    private readonly List<(Position A, Position B)> chords = [.. events.Where(e => e.IsCut).SelectMany(Chords)];
    private int eventsSeen;

    public static double Distance(Position a, Position b) => Distance(Target.At(a, Axes.All), b, b);

    /// <summary>From a point to a segment, on the point's axes.</summary>
    public static double Distance(Target point, Position a, Position b)
    {
        double Dot(Position u, Position v) =>
            Enum.GetValues<Axis>().Where(axis => point.Named.Has(axis)).Sum(axis => u[axis] * v[axis]);
        Position along = b - a,
            offset = point.From(a) - a;
        var gap =
            offset - along * (Dot(along, along) > 0 ? Math.Clamp(Dot(offset, along) / Dot(along, along), 0, 1) : 0);
        return Math.Sqrt(Dot(gap, gap));
    }

    public void Check(IEnumerable<string> rows)
    {
        foreach (var row in rows)
            Assert.That(Holds(row, row.Split(' ')), Is.True, row);
    }

    private bool Holds(string row, string[] parts) =>
        parts[0] switch
        {
            "ends" => At(it.Point(row), events.Last(e => e.IsMove).To),
            "cuts" => Nearest(it.Point(row)) <= slack,
            "clears" => Nearest(it.Point(row)) >= it.Words(row)["R"] - slack,
            "min" or "max" => Extreme(row.Split(" below "), parts[0] == "min"),
            "levels" => Levels(Enum.Parse<Axis>(parts[1]), parts[2..]),
            "holes" => Same(
                [.. row.Split(';').Select(it.Point)],
                events.Where(IsPlunge).Select(e => e.To),
                Axes.X | Axes.Y
            ),
            "count" => Json().Count(e => (string?)e["op"] == parts[1])
                == int.Parse(parts[2], CultureInfo.InvariantCulture),
            "event" => (
                eventsSeen =
                    Json()
                        .FindIndex(eventsSeen, e =>
                            (string?)e["op"] == parts[1] && parts[2..].All(field => HasField(e, field.Split('=')))
                        ) + 1
            ) > 0,
            _ => throw new FormatException(row),
        };

    private static IEnumerable<(Position, Position)> Chords(MachineEvent cut) =>
        cut.Chords(0.0001) is var count
            ? Enumerable.Range(0, count).Select(i => (cut.PointAt((double)i / count), cut.PointAt((i + 1.0) / count)))
            : [];

    private static bool HasField(JObject e, string[] field) =>
        e[field[0]] is { } value
        && (
            Numbers.TryParse(field[1], out var number)
                ? Math.Abs((double)value - number) <= 1e-3 * Math.Max(1, Math.Abs(number))
                : value.ToString().Equals(field[1], StringComparison.OrdinalIgnoreCase)
        );

    private double Nearest(Target point) => chords.Min(chord => Distance(point, chord.A, chord.B));

    private bool At(Target want, Position got) =>
        Enum.GetValues<Axis>().All(axis => Math.Abs(want.From(got)[axis] - got[axis]) <= slack);

    private bool IsPlunge(MachineEvent e) =>
        e.Kind is EventKind.Line or EventKind.Thread
        && e.To.Z < e.From.Z - slack
        && e.To.In(Plane.XY).DistanceTo(e.From.In(Plane.XY)) < 1e-6;

    private bool Extreme(string[] halves, bool least)
    {
        var extents = new Extents();
        var (axis, top) =
            halves is [_, var below] && it.Words(below).Single() is var word
                ? (Enum.Parse<Axis>(word.Key), word.Value)
                : (Axis.Z, double.MaxValue);
        foreach (
            var (a, b) in chords
                .Concat(chords.Select(chord => (chord.B, chord.A)))
                .Where(chord => chord.Item1[axis] <= top)
        )
        {
            extents.Add(a);
            if (b[axis] > top)
                extents.Add(a + (b - a) * ((top - a[axis]) / (b[axis] - a[axis])));
        }
        return At(it.Point(halves[0]), least ? extents.Min : extents.Max);
    }

    private bool Levels(Axis axis, string[] values)
    {
        var level = events.Where(e =>
            e.IsCut
            && Math.Abs(e.To[axis] - e.From[axis]) < 1e-6
            && (e.Kind == EventKind.Arc ? e.Plane.Normal() == axis : Distance(e.From, e.To) > slack)
        );
        return Same(
            [.. values.Select(value => it.Point($"{axis}{value}")).OrderBy(point => point[axis])],
            level.Select(e => e.To).OrderBy(to => to[axis]),
            axis.Mask()
        );
    }

    private bool Same(List<Target> wanted, IEnumerable<Position> points, Axes axes)
    {
        var distinct = new List<Position>();
        foreach (var point in points.Where(point => !distinct.Exists(seen => At(Target.At(seen, axes), point))))
            distinct.Add(point);
        return wanted.Count == distinct.Count && wanted.Zip(distinct).All(pair => At(pair.First, pair.Second));
    }

    private List<JObject> Json()
    {
        using var text = new StringWriter();
        var writer = new MovesWriter(new(text));
        events.ForEach(e => writer.Accept(e));
        return [.. text.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(JObject.Parse)];
    }
}
