using System.Text.RegularExpressions;

namespace Workbench.Cam;

/// <summary>Reads the small languages in SVG's attributes: path data, lists of numbers and transforms.</summary>
internal sealed partial class SvgPath(string text)
{
    private int at;

    private bool AtEnd
    {
        get
        {
            while (at < text.Length && (char.IsWhiteSpace(text[at]) || text[at] == ','))
                at++;
            return at == text.Length;
        }
    }

    public static double[] List(string text)
    {
        var reader = new SvgPath(text);
        var numbers = new List<double>();
        while (!reader.AtEnd)
            numbers.Add(reader.Number());
        return [.. numbers];
    }

    public static Affine Transform(string text)
    {
        if (text.Trim() == "none")
            return Affine.Identity;
        var steps = text.Split(')').Select(step => step.Trim(',', ' ', '\t', '\r', '\n')).Where(step => step != "");
        return steps.Aggregate(Affine.Identity, (map, step) => map * Step(step));
    }

    public IEnumerable<Contour> Contours(Affine map)
    {
        var segments = new List<Segment>();
        var command = ' ';
        var previous = ' ';
        Point start = default,
            here = default,
            control = default;
        while (!AtEnd)
        {
            command = char.IsAsciiLetter(text[at])
                ? text[at++]
                : command switch
                {
                    'M' => 'L',
                    'm' => 'l',
                    ' ' or 'Z' or 'z' => throw Unreadable(),
                    _ => command,
                };
            var kind = char.ToUpperInvariant(command);
            Point from = here,
                origin = char.IsLower(command) ? here : default;
            if (previous == ' ' && kind != 'M')
                throw Unreadable();
            switch (kind)
            {
                case 'M':
                    start = here = origin + Pair();
                    break;
                case 'L' or 'H' or 'V' or 'Z':
                    here = kind switch
                    {
                        'L' => origin + Pair(),
                        'H' => here with { X = origin.X + Number() },
                        'V' => here with { Y = origin.Y + Number() },
                        _ => start,
                    };
                    segments.AddRange(map.Apply(new Segment(from, here)));
                    break;
                case 'C' or 'S':
                    var first = kind == 'C' ? origin + Pair() : Smooth(previous is 'C' or 'S');
                    control = origin + Pair();
                    here = origin + Pair();
                    segments.AddRange(Bezier(map, from, first, control, here));
                    break;
                case 'Q' or 'T':
                    control = kind == 'Q' ? origin + Pair() : Smooth(previous is 'Q' or 'T');
                    here = origin + Pair();
                    segments.AddRange(Bezier(map, from, (from + control * 2) / 3, (here + control * 2) / 3, here));
                    break;
                case 'A':
                    var radii = Pair();
                    var tilt = Number();
                    var large = Flag();
                    var positive = Flag();
                    here = origin + Pair();
                    segments.AddRange(
                        Arc(from, here, new(Math.Abs(radii.X), Math.Abs(radii.Y)), tilt, large, positive, map)
                    );
                    break;
                default:
                    throw Unreadable();
            }
            if (kind is 'M' or 'Z' && segments.Count > 0)
            {
                yield return new(segments);
                segments.Clear();
            }
            if (segments.Count >= 1_000_000)
                throw Sketch.Fault("this path has more than a million pieces. Simplify it.");
            previous = kind;
        }
        yield return new(segments);

        // A smooth curve mirrors the last control point of the one before it.
        Point Smooth(bool followsItsKind) => followsItsKind ? here * 2 - control : here;
    }

    private static Affine Step(string text)
    {
        var parts = text.Split('(', 2, StringSplitOptions.TrimEntries);
        return (parts[0], List(parts.ElementAtOrDefault(1) ?? "")) switch
        {
            ("matrix", [var a, var b, var c, var d, var e, var f]) => new((a, b), (c, d), (e, f)),
            ("translate", [var x]) => Affine.Shift((x, 0)),
            ("translate", [var x, var y]) => Affine.Shift((x, y)),
            ("scale", [var k]) => Affine.Scale(k, k),
            ("scale", [var x, var y]) => Affine.Scale(x, y),
            ("rotate", [var angle]) => Affine.Rotation(angle),
            ("rotate", [var angle, var x, var y]) => Affine.Shift((x, y))
                * Affine.Rotation(angle)
                * Affine.Shift((-x, -y)),
            ("skewX", [var angle]) => Affine.Identity with { Y = (double.TanPi(angle / 180), 1) },
            ("skewY", [var angle]) => Affine.Identity with { X = (1, double.TanPi(angle / 180)) },
            _ => throw Sketch.Fault($"the transform '{parts[0]}' cannot be read. Save the file as plain SVG."),
        };
    }

    private static List<Segment> Bezier(Affine map, Point a, Point b, Point c, Point d) =>
        Splines.Bezier(map.Apply(a), map.Apply(b), map.Apply(c), map.Apply(d));

    // Squeezed along its own axes the ellipse is a unit circle.
    private static IEnumerable<Segment> Arc(
        Point from,
        Point to,
        Point radii,
        double tilt,
        bool large,
        bool positive,
        Affine map
    )
    {
        var squeeze = Affine.Scale(1 / radii.X, 1 / radii.Y) * Affine.Rotation(-tilt);
        Point a = squeeze.Apply(from),
            b = squeeze.Apply(to);
        if (radii.X * radii.Y == 0 || a.DistanceTo(b) < 2 * Arcs.SamePoint)
            return map.Apply(new Segment(from, to));
        var center = Arcs.Center(a, b, large ? -1 : 1, !positive);
        return (map * Affine.Rotation(tilt) * Affine.Scale(radii.X, radii.Y)).Apply(
            new Segment(a, b, center, Arcs.Sweep(a, b, center, !positive))
        );
    }

    private Point Pair() => new(Number(), Number());

    private bool Flag() => !AtEnd && text[at] is '0' or '1' ? text[at++] == '1' : throw Unreadable();

    private double Number()
    {
        if (
            AtEnd
            || NumberHere().Match(text, at) is not { Success: true } match
            || !Numbers.TryParse(match.ValueSpan, out var value)
        )
            throw Unreadable();
        at += match.Length;
        return value;
    }

    private RefusalException Unreadable() =>
        Sketch.Fault(
            $"the numbers cannot be read near '{text[Math.Max(0, at - 10)..Math.Min(text.Length, at + 10)]}'. "
                + "Save the file again."
        );

    [GeneratedRegex(@"\G[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    private static partial Regex NumberHere();
}
