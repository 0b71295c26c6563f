using System.Globalization;

namespace Workbench.Cam;

/// <summary>
/// A single-stroke font drawn for Workbench. Capitals are 12 units high, small letters 8, and descenders reach -4.
/// Strokes are parted by semicolons; <c>~90</c> makes the way to the next point an arc of that many degrees
/// counter-clockwise.
/// </summary>
internal static class StrokeFont
{
    public const double CapHeight = 12,
        LetterGap = 2.6;

    private const char Caron = '\u030C',
        Ogonek = '\u0328';

    private const string O = "0,4 ~180 8,4 8,8 ~180 0,8 0,4",
        P = "0,0 0,12 4,12 ~-180 4,5 0,5",
        D = "0,0 0,12 4,12 ~-90 8,8 8,4 ~-90 4,0 0,0";
    private const string SmallO = "0,3 ~180 6,3 6,5 ~180 0,5 0,3",
        Left = "6,8 3,8 ~90 0,5 0,3 ~90 3,0 6,0",
        Right = "0,8 3,8 ~-90 6,5 6,3 ~-90 3,0 0,0";
    private const string SmallA = "1,8 3.5,8 ~-90 6,5.5 6,0 2.3,0 ~-180 2.3,4.6 6,4.6",
        Hook = "2,8 2,-2 ~-90 0,-4",
        Comma = "1,1 1,0 0,-2";

    private static readonly Dictionary<char, string> Letters = new (char Letter, string Strokes)[]
    {
        ('A', "0,0 4,12 8,0;1.2,3.6 6.8,3.6"),
        ('B', "0,0 0,12 4,12 ~-180 4,6.6 0,6.6;4,6.6 4.4,6.6 ~-180 4.4,0 0,0"),
        ('C', "7.76,9.37 ~160 0,8 0,4 ~160 7.76,2.63"),
        ('D', D),
        ('E', "7,12 0,12 0,0 7,0;0,6.4 5.5,6.4"),
        ('F', "7,12 0,12 0,0;0,6.4 5.5,6.4"),
        ('G', "7.76,9.37 ~160 0,8 0,4 ~180 8,4 8,6 4.5,6"),
        ('H', "0,12 0,0;0,6.4 8,6.4;8,12 8,0"),
        ('I', "0,12 0,0"),
        ('J', "6,12 6,3 ~-180 0,3"),
        ('K', "0,12 0,0;7.5,12 0,4.5;2.5,7 8,0"),
        ('L', "0,12 0,0 7,0"),
        ('M', "0,0 0,12 5,3 10,12 10,0"),
        ('N', "0,0 0,12 8,0 8,12"),
        ('O', O),
        ('P', P),
        ('Q', O + ";5,3 8.5,-1"),
        ('R', P + ";4,5 7.5,0"),
        ('S', "7,10.6 ~60 4.5,12 3.2,12 ~180 3.2,6.3 4.4,6.3 ~-180 4.4,0 3,0 ~-65 0,1.8"),
        ('T', "0,12 8,12;4,12 4,0"),
        ('U', "0,12 0,4 ~180 8,4 8,12"),
        ('V', "0,12 4,0 8,12"),
        ('W', "0,12 3,0 6,9 9,0 12,12"),
        ('X', "0,12 8,0;8,12 0,0"),
        ('Y', "0,12 4,5.5 8,12;4,5.5 4,0"),
        ('Z', "0,12 8,12 0,0 8,0"),
        ('a', SmallA),
        ('b', "0,12 0,0;" + Right),
        ('c', "5.5,8 3,8 ~90 0,5 0,3 ~90 3,0 5.5,0"),
        ('d', Left + " 6,12"),
        ('e', "0,4.2 6,4.2 6,5 ~180 0,5 0,3 ~90 3,0 5.3,0"),
        ('f', "4.5,12 4,12 ~90 1.5,9.5 1.5,0;0,8 4.5,8"),
        ('g', Left + ";6,8 6,-1 ~-90 3,-4 1,-4"),
        ('h', "0,12 0,0;0,8 3,8 ~-90 6,5 6,0"),
        ('i', "0,8 0,0;0,10.7 0,11.5"),
        ('j', Hook + ";2,10.7 2,11.5"),
        ('k', "0,12 0,0;5.5,8 0,3;2.2,5 6,0"),
        ('l', "0,12 0,2 ~90 2,0"),
        ('m', "0,0 0,8 7,8 ~-90 10,5 10,0;5,8 5,0"),
        ('n', "0,0 0,8 3,8 ~-90 6,5 6,0"),
        ('o', SmallO),
        ('p', "0,8 0,-4;" + Right),
        ('q', Left + ";6,8 6,-4"),
        ('r', "0,8 0,0;0,5 ~-90 3,8 4.2,8"),
        ('s', "5.3,8 2.2,8 ~180 2.2,4.1 3.7,4.1 ~-180 3.7,0 0.2,0"),
        ('t', "1.5,11 1.5,2.5 ~90 4,0 4.5,0;0,8 4.5,8"),
        ('u', "0,8 0,3 ~90 3,0 6,0 6,8"),
        ('v', "0,8 3,0 6,8"),
        ('w', "0,8 2.5,0 5,7 7.5,0 10,8"),
        ('x', "0,8 6,0;6,8 0,0"),
        ('y', "0,8 3,0;6,8 2,-2.7 ~-70 0.2,-4"),
        ('z', "0,8 6,8 0,0 6,0"),
        ('0', "0,3.5 ~180 7,3.5 7,8.5 ~180 0,8.5 0,3.5"),
        ('1', "0,9 3.5,12 3.5,0"),
        ('2', "0.2,9 ~-215 6.2,7 0,0 7,0"),
        ('3', "0.5,12 6.5,12 2.5,7.2 3.4,7.2 ~-180 3.4,0 2.6,0 ~-55 0,1.4"),
        ('4', "5.5,0 5.5,12 0,3.5 7.5,3.5"),
        ('5', "6.5,12 1,12 0.6,7.4 3.3,7.4 ~-180 3.3,0 2.6,0 ~-55 0,1.4"),
        ('6', "5.5,12 ~90 0,6.5 0,3.6 ~180 7,3.6 ~180 0,3.6"),
        ('7', "0,12 7,12 2.5,0"),
        ('8', "3.5,6.6 ~180 3.5,12 ~180 3.5,6.6 ~-180 3.5,0 ~-180 3.5,6.6"),
        ('9', "1.5,0 ~90 7,5.5 7,8.4 ~180 0,8.4 ~180 7,8.4"),
        ('!', "0,12 0,3.5;0,0.8 0,0"),
        ('"', "0,12 0,9;2.5,12 2.5,9"),
        ('#', "1.5,0 3.5,12;5,0 7,12;0.5,8 8.5,8;0,4 8,4"),
        ('$', "6,10.5 2.6,10.5 ~180 2.6,6 4.2,6 ~-180 4.2,1.5 0.4,1.5;3.4,13 3.4,-1"),
        ('%', "0.5,0 8.5,12;0,10 ~180 4,10 ~180 0,10;5,2 ~180 9,2 ~180 5,2"),
        ('&', "8.5,0 1.8,8.4 ~-270 5,8.2 1.2,5.3 ~180 4.8,0.6 8.3,4.5"),
        ('\'', "0,12 0,9"),
        ('(', "2.5,13 ~75 2.5,-2"),
        (')', "0,13 ~-75 0,-2"),
        ('*', "3,12 3,6;0.4,10.5 5.6,7.5;0.4,7.5 5.6,10.5"),
        ('+', "0,5 7,5;3.5,8.5 3.5,1.5"),
        (',', Comma),
        ('-', "0,5 5,5"),
        ('.', "0,0.8 0,0"),
        ('/', "0,-1 6,13"),
        (':', "0,7.5 0,6.7;0,0.8 0,0"),
        (';', "1,7.5 1,6.7;" + Comma),
        ('<', "7,9 0,5 7,1"),
        ('=', "0,7 7,7;0,3 7,3"),
        ('>', "0,9 7,5 0,1"),
        ('?', "0,9 ~-235 4.7,6.5 ~55 3,3.5;3,0.8 3,0"),
        ('@', "8,5 ~180 3.4,5 ~180 8,5;8,7.5 8,4 ~180 11.4,4 11.4,5 ~290 7.6,-0.4"),
        ('[', "3,13 0,13 0,-2 3,-2"),
        ('\\', "0,13 6,-1"),
        (']', "0,13 3,13 3,-2 0,-2"),
        ('^', "0,8 3,12 6,8"),
        ('_', "0,-2 8,-2"),
        ('`', "0,12 2,10"),
        ('{', "4,13 ~90 2,11 2,7.5 ~-90 0,5.5 ~-90 2,3.5 2,0 ~90 4,-2"),
        ('|', "0,13 0,-3"),
        ('}', "0,13 ~-90 2,11 2,7.5 ~90 4,5.5 ~90 2,3.5 2,0 ~-90 0,-2"),
        ('~', "0,5 ~-110 3.5,5 ~110 7,5"),
        ('ı', "0,8 0,0"),
        ('ȷ', Hook),
        ('ß', "0,0 0,9.3 ~-270 2.7,6.6 3.3,6.6 ~-180 3.3,0 2.4,0"),
        ('ẞ', "0,0 0,9 ~-90 3,12 7.5,12 4,7 4.8,7 ~-180 4.8,0 3,0"),
        ('Ł', "1.5,12 1.5,0 8.5,0;0,5 4.5,8"),
        ('ł', "1.8,12 1.8,2 ~90 3.8,0;0,5.3 3.8,7.8"),
        ('Ø', O + ";0,-0.5 8,12.5"),
        ('ø', SmallO + ";0,-0.5 6,8.5"),
        ('Æ', "0,0 6,12 12,12;6,12 6,0 12,0;6,6.4 11,6.4;1.8,3.6 6,3.6"),
        ('æ', SmallA + ";6,4.2 12,4.2 12,5 ~180 6,5 6,3 ~90 9,0 11.3,0"),
        ('Œ', "12,12 4,12 ~90 0,8 0,4 ~90 4,0 12,0;6,12 6,0;6,6.4 11,6.4"),
        ('œ', SmallO + ";6,4.2 12,4.2 12,5 ~180 6,5 6,3 ~90 9,0 11.3,0"),
        ('Đ', D + ";-1.5,6 3,6"),
        ('Ð', D + ";-1.5,6 3,6"),
        ('đ', Left + " 6,12;3.5,10.2 7.5,10.2"),
        ('ð', SmallO + ";6,5 ~65 1.5,12;2,9.5 6,11.5"),
        ('Þ', "0,12 0,0;0,9.3 4,9.3 ~-180 4,2.7 0,2.7"),
        ('þ', "0,12 0,-4;" + Right),
        ('¡', "0,8 0,7.2;0,4.5 0,-4"),
        ('¿', "6,-1 ~-235 1.3,1.5 ~55 3,4.5;3,7.2 3,8"),
        ('°', "0,10 ~180 4,10 ~180 0,10"),
        ('±', "0,6.5 7,6.5;3.5,10 3.5,3;0,0 7,0"),
        ('×', "0,8 6,2;6,8 0,2"),
        ('µ', "0,-4 0,8;0,3 ~90 3,0 6,0 6,8"),
        ('€', "9,11.5 ~120 1.5,7.5 1.5,4.5 ~120 9,0.5;0,7.3 6.5,7.3;0,4.7 6,4.7"),
        ('£', "7,10 ~160 1.8,9.4 1.8,0;0,0 7.5,0;0,6 5,6"),
        ('–', "0,5 8,5"),
        ('—', "0,5 12,5"),
        ('«', "3,8 0,5 3,2;6,8 3,5 6,2"),
        ('»', "0,8 3,5 0,2;3,8 6,5 3,2"),
        ('„', "1,1 0,-2;3.5,1 2.5,-2"),
        ('“', "0,12 1,9;2.5,12 3.5,9"),
        ('”', "1,12 0,9;3.5,12 2.5,9"),
        ('‚', "1,1 0,-2"),
        ('‘', "0,12 1,9"),
        ('’', "1,12 0,9"),
        ('·', "0,5.4 0,4.6"),
        ('⌀', "0,5 ~180 8,5 ~180 0,5;0,0 8,10"),
    }.ToDictionary();

    // Drawn about zero, which goes over the letter's middle, or for the last three on its base line.
    private static readonly Dictionary<char, string> Marks = new (char Mark, string Strokes)[]
    {
        ('\u0300', "-1.5,2.2 0.7,0"),
        ('\u0301', "-0.7,0 1.5,2.2"),
        ('\u0302', "-2,0 0,2.2 2,0"),
        ('\u0303', "-2.6,0.8 ~-110 0,0.8 ~110 2.6,0.8"),
        ('\u0304', "-2.3,0.6 2.3,0.6"),
        ('\u0306', "-2,2 ~160 2,2"),
        ('\u0307', "0,0.5 0,1.3"),
        ('\u0308', "-1.6,0.5 -1.6,1.3;1.6,0.5 1.6,1.3"),
        ('\u030A', "-1.3,1.1 ~180 1.3,1.1 ~180 -1.3,1.1"),
        ('\u030B', "-1.8,0 -0.2,2.2;1,0 2.6,2.2"),
        ('\u030C', "-2,2.2 0,0 2,2.2"),
        ('\u0326', "0.4,-1.4 -0.5,-3.6"),
        ('\u0327', "0.3,0 -0.2,-1.4 ~-180 -0.2,-3.6 -1.3,-3.6"),
        ('\u0328', "0,0 -1.4,-1.5 ~170 0.4,-3.2"),
    }.ToDictionary();

    /// <summary>
    /// The strokes of one character as a reader sees it, accents included, with their left edge at zero.
    /// </summary>
    public static (List<Contour> Strokes, double Width) Glyph(string character)
    {
        if (character is " " or "\u00A0")
            return ([], 3);
        var parts = Accents.Split(character);
        var letter = parts[0];
        var marks = parts[1..];
        if (!Letters.ContainsKey(letter) || !marks.All(Marks.ContainsKey))
        {
            var code = string.Join(' ', character.EnumerateRunes().Select(rune => $"U+{rune.Value:X4}"));
            throw new RefusalException(
                "CAM020",
                $"the font has no '{character}' ({code}). Leave it out, or draw it as contours."
            );
        }
        var dotless = (letter, marks.Any(IsAbove)) switch
        {
            ('i', true) => 'ı',
            ('j', true) => 'ȷ',
            _ => letter,
        };
        var strokes = Parse(Letters[dotless]);
        AddMarks(strokes, letter, marks);
        var bounds = new Drawing(strokes).Bounds;
        return ([.. strokes.Select(stroke => stroke.At(-bounds.Min.X, 0))], bounds.Width);
    }

    private static bool IsAbove(char mark) => mark < '\u0320';

    private static void AddMarks(List<Contour> strokes, char letter, string marks)
    {
        var bounds = new Drawing(strokes).Bounds;
        var middle = letter switch
        {
            'j' => bounds.Max.X,
            'L' or 'l' => bounds.Min.X + 0.7,
            _ => bounds.Center.X,
        };
        var top = bounds.Max.Y + 1.6;
        foreach (var mark in marks)
        {
            // Czech and Slovak write the caron of a tall letter as a stroke beside it.
            if (mark == Caron && letter is 'd' or 't' or 'l' or 'L')
            {
                strokes.Add(
                    Contour
                        .Through((0.7, 12.6), (0, 9.8))
                        .At(
                            letter switch
                            {
                                'd' => 7.8,
                                't' => 4,
                                'l' => 2,
                                _ => 3.5,
                            },
                            0
                        )
                );
            }
            else if (IsAbove(mark))
            {
                strokes.AddRange(Parse(Marks[mark]).Select(stroke => stroke.At(middle, top)));
                top += 3;
            }
            else
            {
                var foot =
                    mark == Ogonek
                        ? bounds.Max.X
                            - letter switch
                            {
                                'e' => 1,
                                'U' => 4,
                                _ => 0,
                            }
                        : bounds.Center.X;
                strokes.AddRange(Parse(Marks[mark]).Select(stroke => stroke.At(foot, 0)));
            }
        }
    }

    private static List<Contour> Parse(string glyph) => [.. glyph.Split(';').Select(Stroke)];

    private static Contour Stroke(string text)
    {
        var segments = new List<Segment>();
        Point? at = null;
        var sweep = 0.0;
        foreach (var word in text.Split(' '))
        {
            var numbers = Array.ConvertAll(word.TrimStart('~').Split(','), number =>
                double.Parse(number, CultureInfo.InvariantCulture)
            );
            if (numbers is not [var x, var y])
            {
                sweep = numbers[0];
                continue;
            }
            if (at is { } from)
                segments.Add(Curves.Bend(from, (x, y), sweep));
            at = new Point(x, y);
            sweep = 0;
        }
        return new(segments);
    }
}
