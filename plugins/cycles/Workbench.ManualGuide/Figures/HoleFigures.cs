namespace Workbench.ManualGuide;

/// <summary>Holes in the face, along Z, or in the side, along X.</summary>
/// <param name="Surface">Where they start on that axis.</param>
/// <param name="Places">Each hole's radius on the face or Z on the side, and its C.</param>
internal sealed record HoleForm(Axis Axis, double Surface, IReadOnlyList<(double Across, double Angle)> Places) : Form;

internal static class HoleFigures
{
    public const string Example = "G1572 B0. X15. A0. C60. M6.";
    private static readonly string[] Pairs = ["HV", "AC", "DE", "FI", "JK", "MP", "QR", "ST"];
    private static readonly Field Face = Place('B', "the Z of the face"),
        Cylinder = Diameter('B', "the diameter of the surface");

    private static readonly Field[] Circle =
    [
        Angle('A', "the first hole's C").Or(0),
        Angle('C', "the angle from hole to hole", alarm: Alarm.Spacing).Or(0),
        Count('M', "the number of holes").Or(1),
    ];

    public static IEnumerable<Code> Rows =>
        [
            Row(
                1572,
                "Holes on a circle in the face.",
                [Face, Gap('X', "the circle's radius", Alarm.Radius), .. Circle],
                Example["G1572 ".Length..],
                words => new(Axis.Z, words['B'], Around(words, words['X']))
            ),
            Row(
                1573,
                "Up to eight holes in the face, by radius and angle.",
                [Face, .. List((letter, n) => Gap(letter, $"the radius of hole {n}", Alarm.Radius), HoleAngle)],
                "B0. H15. V0. A10. C90.",
                words => new(Axis.Z, words['B'], Listed(words))
            ),
            Row(
                1574,
                "Up to eight holes in the face, by X and the virtual Y.",
                [
                    Face,
                    .. List(
                        (letter, n) => Place(letter, $"the X of hole {n}, as a true length"),
                        (letter, n) => Place(letter, $"the Y of hole {n}")
                    ),
                ],
                "B0. H15. V0. A0. C10.",
                words =>
                    new(
                        Axis.Z,
                        words['B'],
                        [.. Listed(words).Select(pair => (Point)pair).Select(at => (at.Length, at.Angle))]
                    )
            ),
            Row(
                1672,
                "Holes round the side.",
                [Cylinder, Place('X', "the Z of the holes").Optional, Place('Z', "the same as X").Optional, .. Circle],
                "B40. X-10. A0. C90. M4.",
                words => new(Axis.X, words['B'], Around(words, words.Either('X', 'Z')))
            ),
            Row(
                1673,
                "Up to eight holes in the side, by Z and angle.",
                [Cylinder, .. List((letter, n) => Place(letter, $"the Z of hole {n}"), HoleAngle)],
                "B40. H-10. V0. A-20. C90.",
                words => new(Axis.X, words['B'], Listed(words))
            ),
        ];

    private static Code Row(int number, string help, Field[] fields, string example, Func<CycleWords, HoleForm> read) =>
        Sequence.Figure(new(number, help, fields, example, HoleCycles.Example), read);

    private static Field HoleAngle(char letter, int hole) => Angle(letter, $"the C of hole {hole}");

    /// <summary>Two fields for each hole. Only the first hole is needed.</summary>
    private static IEnumerable<Field> List(Func<char, int, Field> first, Func<char, int, Field> second) =>
        Pairs.SelectMany(
            (pair, i) =>
                new[] { first(pair[0], i + 1), second(pair[1], i + 1) }.Select(field => i == 0 ? field : field.Optional)
        );

    private static List<(double, double)> Listed(CycleWords words) =>
        [.. Pairs.Where(pair => pair.Any(words.Has)).Select(pair => (words[pair[0]], words[pair[1]]))];

    private static List<(double, double)> Around(CycleWords words, double across) =>
        words['M'] > 1 && words['C'] == 0
            ? throw Alarm.Spacing.Raise("the holes all lie in one place. Give C, the angle from hole to hole.")
            : [.. Enumerable.Range(0, (int)words['M']).Select(i => (across, words['A'] + i * words['C']))];
}
