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
        var (reader, numbers) = (new SvgPath(text), new List<double>());
        while (!reader.AtEnd)
            numbers.Add(reader.Number());
        return [.. numbers];
    }

    public static Affine Transform(string text) =>
        text.Trim() == "none" ? Affine.Identity : text.Split(')').Where(step => step.AsSpan().Trim(", \t\r\n").Length > 0)
        .Select(step => step.Split('(') is [var name, var values] ? (name.Trim(',', ' ', '\t', '\r', '\n'), List(values)) : (step, []))
        .Aggregate(Affine.Identity, (map, step) => map * step switch
        {
            ("matrix", [var a, var b, var c, var d, var e, var f]) => new((a, b), (c, d), (e, f)),
            ("translate", [var x]) => Affine.Shift((x, 0)),
            ("translate", [var x, var y]) => Affine.Shift((x, y)),
            ("scale", [var k]) => Affine.Scale(k, k),
            ("scale", [var x, var y]) => Affine.Scale(x, y),
            ("rotate", [var angle]) => Affine.Rotation(angle),
            ("rotate", [var angle, var x, var y]) => Affine.Shift((x, y)) * Affine.Rotation(angle) * Affine.Shift((-x, -y)),
            ("skewX", [var angle]) => Affine.Identity with { Y = (double.TanPi(angle / 180), 1) },
            ("skewY", [var angle]) => Affine.Identity with { X = (1, double.TanPi(angle / 180)) },
            _ => throw Sketch.Fault($"the transform '{step.Item1}' cannot be read. Save the file as plain SVG."),
        });

    public IEnumerable<Contour> Contours(Affine map)
    {
        var (segments, command, previous) = (new List<Segment>(), ' ', ' ');
        Point start = default, here = default, control = default;
        while (!AtEnd)
        {
            command = char.IsAsciiLetter(text[at])
                ? text[at++]
                : command switch { 'M' => 'L', 'm' => 'l', ' ' or 'Z' or 'z' => throw Unreadable(), _ => command };
            var (kind, from, origin) = (char.ToUpperInvariant(command), here, char.IsLower(command) ? here : default);
            switch (previous == ' ' && kind != 'M' ? ' ' : kind)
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
                        _ => start
                    };
                    segments.AddRange(map.Apply(new Segment(from, here)));
                    break;
                case 'C' or 'S':
                    var first = kind == 'C' ? origin + Pair() : previous is 'C' or 'S' ? from * 2 - control : from;
                    (control, here) = (origin + Pair(), origin + Pair());
                    segments.AddRange(Splines.Bezier(map.Apply(from), map.Apply(first), map.Apply(control), map.Apply(here)));
                    break;
                case 'Q' or 'T':
                    (control, here) = (kind == 'Q' ? origin + Pair() : previous is 'Q' or 'T' ? from * 2 - control : from, origin + Pair());
                    segments.AddRange(Splines.Bezier(map.Apply(from), map.Apply((from + control * 2) / 3), map.Apply((here + control * 2) / 3),
                        map.Apply(here)));
                    break;
                case 'A':
                    var (radii, tilt, large, positive) = (Pair(), Number(), Flag(), Flag());
                    segments.AddRange(Arc(from, here = origin + Pair(), new(Math.Abs(radii.X), Math.Abs(radii.Y)), tilt, large, positive, map));
                    break;
                default:
                    throw Unreadable();
            }
            if (kind is 'M' or 'Z' && segments.Count > 0)
            {
                yield return new(segments);
                segments.Clear();
            }
            previous = segments.Count < 1_000_000 ? kind : throw Sketch.Fault("this path has more than a million pieces. Simplify it.");
        }
        yield return new(segments);
    }

    // Squeezed along its own axes the ellipse is a unit circle.
    private static IEnumerable<Segment> Arc(Point from, Point to, Point radii, double tilt, bool large, bool positive, Affine map)
    {
        var squeeze = Affine.Scale(1 / radii.X, 1 / radii.Y) * Affine.Rotation(-tilt);
        Point a = squeeze.Apply(from), b = squeeze.Apply(to);
        if (radii.X * radii.Y == 0 || a.DistanceTo(b) < 2 * Arcs.SamePoint)
            return map.Apply(new Segment(from, to));
        var center = Arcs.Center(a, b, large ? -1 : 1, !positive);
        return (map * Affine.Rotation(tilt) * Affine.Scale(radii.X, radii.Y)).Apply(new Segment(a, b, center, Arcs.Sweep(a, b, center, !positive)));
    }

    private Point Pair() => new(Number(), Number());

    private bool Flag() => !AtEnd && text[at] is '0' or '1' ? text[at++] == '1' : throw Unreadable();

    private double Number()
    {
        if (AtEnd || NumberHere().Match(text, at) is not { Success: true } match || !Numbers.TryParse(match.ValueSpan, out var value))
            throw Unreadable();
        at += match.Length;
        return value;
    }

    private RefusalException Unreadable() =>
        Sketch.Fault($"the numbers cannot be read near '{text[Math.Max(0, at - 10)..Math.Min(text.Length, at + 10)]}'. Save the file again.");

    [GeneratedRegex(@"\G[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    private static partial Regex NumberHere();
}
