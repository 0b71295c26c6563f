using System.Globalization;

namespace Workbench.Iso;

/// <summary>
/// A run of posted lines from one place that the tool goes to, up to the next. Two with the same key are the same work
/// at different places.
/// </summary>
internal sealed class Passage(int first)
{
    public int First => first;

    /// <summary>Its lines as a subprogram would have them, with no numbers and with the place given in full.</summary>
    public List<string> Lines { get; } = [];

    public (decimal X, decimal Y) Origin { get; private set; }

    /// <summary>Its lines, with X and Y counted from its origin; null if it cannot be moved.</summary>
    public string? Key { get; private set; }

    /// <summary>Splits a program that the writer made, and which therefore has one blank between words.</summary>
    public static List<Passage> Of(IReadOnlyList<string> program, PostFormat format)
    {
        var reader = new Reader(format);
        foreach (var line in program)
            reader.Read(line);
        reader.Close();
        return reader.Passages;
    }

    private sealed class Reader(PostFormat format)
    {
        private static readonly string[] Plain =
        [
            "G0",
            "G1",
            "G2",
            "G3",
            "G4",
            "G17",
            "G18",
            "G19",
            "G40",
            "G41",
            "G42",
            "G80",
            "G94",
            "G95",
            "G98",
            "G99",
        ];

        private readonly string commentStart = format.Comment("0").Split('0')[0];
        private readonly List<string> keys = [];
        private readonly List<string> comments = [];
        private Passage? open;
        private int count;
        private decimal? x;
        private decimal? y;
        private string? motion;
        private bool isCompensated;
        private bool isIncremental;

        public List<Passage> Passages { get; } = [];

        private bool IsAtRest => !isCompensated && !IsCycle(motion);

        public void Read(string line)
        {
            count++;

            // A comment belongs to the work that follows it.
            if (line.StartsWith(commentStart, StringComparison.Ordinal))
            {
                comments.Add(line);
                return;
            }

            var words = line.Split(' ').SkipWhile(word => word is ['N', >= '0' and <= '9', ..]).ToList();
            var wasAtRest = IsAtRest;
            var isPlain = !isIncremental && words.TrueForAll(IsPlain);
            if (!isPlain)
                Close();
            Follow(words, isPlain);

            var goesToPlace =
                wasAtRest
                && !isCompensated
                && (motion == format.Rapid || IsCycle(motion))
                && words.Exists(word => word[0] is 'X' or 'Y')
                && !words.Contains("G4");
            if (isPlain && goesToPlace && x is { } originX && y is { } originY)
            {
                Close(wasAtRest);
                open = new(count - 1 - comments.Count) { Origin = (originX, originY) };
                words = InFull(words);
            }
            if (open is not null)
                Add(words);
            comments.Clear();
        }

        public void Close(bool? isAtRest = null)
        {
            if (open is not null && (isAtRest ?? IsAtRest))
            {
                open.Key = string.Join('\n', keys);
                Passages.Add(open);
            }
            open = null;
            keys.Clear();
        }

        private static bool IsCycle(string? code) => code is ['G', '7', '3' or '4'] or ['G', '8', >= '1' and <= '9'];

        private static decimal? Value(string word) =>
            decimal.TryParse(word.AsSpan(1), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                ? value
                : null;

        private static bool IsPlain(string word) =>
            word is ['G', ..]
                ? Plain.Contains(word) || IsCycle(word)
                : word is ['X' or 'Y' or 'Z' or 'I' or 'J' or 'K' or 'R' or 'P' or 'Q' or 'F' or 'S' or 'D', ..]
                    && Value(word) is not null;

        private void Follow(List<string> words, bool isPlain)
        {
            isIncremental = words.Contains(format.Incremental) || (isIncremental && !words.Contains(format.Absolute));
            isCompensated = words.Contains("G41") || words.Contains("G42") || (isCompensated && !words.Contains("G40"));
            motion = words.FindLast(word => word is "G0" or "G1" or "G2" or "G3" or "G80" || IsCycle(word)) ?? motion;
            foreach (var word in words.Contains("G4") ? [] : words)
            {
                x = word is ['X', ..] ? (isPlain ? Value(word) : null) : x;
                y = word is ['Y', ..] ? (isPlain ? Value(word) : null) : y;
            }
        }

        // A subprogram may be called from any place and in any mode, so its first line cannot leave words out.
        private List<string> InFull(List<string> words)
        {
            string Word(char letter, decimal? value) =>
                letter
                + value!.Value.ToString(CultureInfo.InvariantCulture)
                + (format.AlwaysPoint && value.Value.Scale == 0 ? "." : "");
            List<string> codes = [.. words.Where(word => word[0] == 'G')];
            if (!codes.Contains(motion!))
                codes.Add(motion!);
            return [.. codes, Word('X', x), Word('Y', y), .. words.Where(word => word[0] is not ('G' or 'X' or 'Y'))];
        }

        private void Add(List<string> words)
        {
            string FromOrigin(string word) =>
                word[0] is 'X' or 'Y' && !words.Contains("G4")
                    ? word[0]
                        + Numbers.Format(
                            (double)(Value(word)!.Value - (word[0] == 'X' ? open!.Origin.X : open!.Origin.Y)),
                            7
                        )
                    : word;
            open!.Lines.AddRange([.. comments, string.Join(' ', words)]);
            keys.AddRange([.. comments, string.Join(' ', words.Select(FromOrigin))]);
        }
    }
}
