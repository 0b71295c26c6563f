using System.Collections.Immutable;

namespace Workbench.Pal;

/// <summary>The elements since the last known point, and some ways of meeting all that they say.</summary>
internal sealed record Chain(
    Point Start,
    double? Heading,
    ImmutableList<Element> Elements,
    IReadOnlyList<double[]> Samples
);

/// <summary>G61 to G63: lines and arcs whose ends later blocks may fix.</summary>
internal static class OpenContours
{
    private const int Longest = 12;
    private const string Common =
        $"{Rows.Place} | AS: the direction at the start | AT: the turn from the element before; 0 is tangent | "
        + "O: of two solutions, the shorter (1) or longer (2) | H: of two solutions, the smaller (1) or larger (2) "
        + $"start angle | {Rows.Rounding}";

    private const string Round =
        $"{Common} | {Rows.Center} | R: the radius: + for the shorter arc, - for the longer | AO: the opening angle | "
        + "AE: the direction at the end | AP: the polar angle of the end";

    public static IEnumerable<Code> Codes =>
        [
            Row(
                "G61",
                0,
                "A line whose ends may be left open.",
                "G61 AS30 F300\nG61 XA70 YA5 AS-45",
                $"{Common} | D: the length"
            ),
            Row(
                "G62",
                -1,
                "A clockwise arc whose ends may be left open.",
                "G61 F300\nG62 IA40 JA20 R15 AT0\nG61 XA90 YA0 AT0",
                Round
            ),
            Row("G63", 1, "A counter-clockwise arc whose ends may be left open.", "G63 AS0 R10 AO90 F300", Round),
        ];

    /// <summary>Gives up a chain that is still open. The block goes on, so that one slip makes one error.</summary>
    public static void NeedClosed(Block block)
    {
        if (!Track.IsUnsettled(block.Machine) || block.Machine.Recall<Chain>() is not { } chain)
            return;
        block.Interpreter.Fault("PAL030", Unfixed(chain.Elements));
        Drop(block.Machine, chain);
    }

    private static Code Row(string name, int way, string help, string example, string addresses) =>
        Rows.Of(name, Rules.Alone | Rules.InOutline, help, example, addresses, words => Add(words, way));

    private static void Add(PalWords words, int way)
    {
        var machine = words.Machine;
        var chain = machine.Recall<Chain>() ?? new(words.Here, Track.Heading(machine)?.Angle, [], []);
        Track.NeedFeed(machine, "move");
        var element = Element.Read(words, way, chain);
        var slot = new Slot("PAL030", Unfixed(chain.Elements.Add(element))).Reserve(machine);
        chain = chain with { Elements = chain.Elements.Add(element with { Slot = slot }) };
        words.Block.Select(
            way switch
            {
                0 => "G1",
                < 0 => "G2",
                _ => "G3",
            }
        );
        var solver = new Solver(chain);
        var samples = solver.Sample();
        if (samples.Count == 0 || chain.Elements.Count > Longest)
        {
            var (code, message) = samples.Count == 0 ? ("PAL031", Clash(chain)) : ("PAL030", Unfixed(chain.Elements));
            words.Block.Interpreter.Fault(code, message);
            Drop(machine, chain);
        }
        else if (solver.Solutions(samples) is { } solutions)
        {
            Track.Remember<Chain>(machine, null);
            Cut(machine, chain, Choose(machine, chain.Elements, solutions));
        }
        else
        {
            Track.Remember(machine, chain with { Samples = samples });
        }
    }

    // From the first element on, what is written chooses before any default does.
    private static Piece[] Choose(Machine machine, ImmutableList<Element> elements, List<Piece[]> solutions)
    {
        foreach (var (i, element) in elements.Index())
        {
            if (
                element.IsLong is { } isLong
                && solutions.FindAll(pieces => isLong ? pieces[i].Sweep > 179.999 : pieces[i].Sweep < 180.001)
                    is [_, ..] fitting
            )
                solutions = fitting;
            Keep(element.ByLength, pieces => pieces[i].Length);
            Keep(element.ByAngle, pieces => pieces[i].Direction);
        }
        if (solutions.Count == 1)
            return solutions[0];
        var count = solutions.Count;
        var open = Enumerable
            .Range(0, elements.Count)
            .First(i => solutions.Exists(pieces => !pieces[i].IsLike(solutions[0][i])));
        var byLength = solutions.Exists(pieces =>
            Math.Abs(pieces[open].Length - solutions[0][open].Length) > Piece.Same
        );
        for (var i = 0; i < elements.Count; i++)
        {
            Keep(1, pieces => pieces[i].Length);
            Keep(1, pieces => pieces[i].Direction);
        }
        machine.Warn(
            "PAL032",
            $"the contour has {count} solutions, and nothing says which. Line {elements[open].Line} takes the "
                + $"{(byLength ? "shorter" : "smaller angle")}, to {solutions[0][open].To}. "
                + $"Write {(byLength ? "O1 or O2" : "H1 or H2")} there to choose."
        );
        return solutions[0];

        void Keep(int? choice, Func<Piece[], double> measure)
        {
            if (choice is null)
                return;
            var best = choice == 1 ? solutions.Min(measure) : solutions.Max(measure);
            solutions = solutions.FindAll(pieces => Math.Abs(measure(pieces) - best) < Piece.Same);
        }
    }

    private static void Cut(Machine machine, Chain chain, Piece[] pieces)
    {
        foreach (var (element, piece) in chain.Elements.Zip(pieces))
        {
            var target = Track.To(
                machine,
                new(element.Value(Given.X) ?? piece.To.X, element.Value(Given.Y) ?? piece.To.Y),
                element.Height
            );
            element.Slot!.Fill(machine, () => Track.At(machine, element.Feed, () =>
                {
                    Track.Round(machine, element.Corner);
                    if (element.Way == 0)
                        Track.Straight(machine, target, rapid: false);
                    else
                        Track.Arc(machine, target, piece.Center, element.Way * piece.Sweep);
                }));
        }
    }

    private static void Drop(Machine machine, Chain chain)
    {
        foreach (var element in chain.Elements)
            element.Slot!.Fill(machine, () => { });
        Track.Remember<Chain>(machine, null);
    }

    private static string Unfixed(ImmutableList<Element> elements)
    {
        var missing = Math.Max(1, elements.Sum(element => element.Unknowns - element.Facts.Count));
        var wants = elements
            .Where(element => element.Facts.Count < element.Unknowns)
            .DefaultIfEmpty(elements[^1])
            .Select(element => $"{element.Lacks} in line {element.Line}");
        return $"the contour from line {elements[0].Line} is still open: "
            + $"at least {missing} more value{(missing > 1 ? "s are" : " is")} missing. "
            + $"Add {string.Join(", or ", wants)}; or go on with G61, G62 or G63.";
    }

    private static string Clash(Chain chain)
    {
        var all = chain.Elements.SelectMany(element => element.Facts.Select(fact => (element, fact))).ToList();
        var guilty = all.TakeLast(16)
            .Where(each => new Solver(chain with { Samples = [] }, each.fact).Sample(enough: 1).Count > 0)
            .ToList();
        var named = (guilty.Count > 0 ? guilty : all)
            .GroupBy(each => each.element.Line, each => each.fact.Text)
            .Select(line => $"{string.Join(' ', line)} in line {line.Key}");
        return $"the contour from {chain.Start} has no solution, as these values clash: {string.Join("; ", named)}. "
            + $"{(guilty.Count > 0 ? "Without any one of them it has one. " : "")}Check them, "
            + "and the direction of each arc.";
    }
}
