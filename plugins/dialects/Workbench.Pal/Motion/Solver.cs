namespace Workbench.Pal;

/// <summary>
/// Solves a chain of open elements, whatever mix of values it has. Each element has two or three unknowns, and each
/// value is an equation. Damped Newton steps run from many starts, which are always the same, and where they arrive are
/// the solutions.
/// </summary>
/// <param name="without">A value to leave out, to learn whether it is one that clashes.</param>
internal sealed class Solver(Chain chain, Fact? without = null)
{
    // In degrees. An angle this near to a full turn is a rounded 0.
    private const double FullTurnSlack = 1e-4;

    // In degrees. A smaller angle is rounding, and no turn.
    private const double NoAngle = 1e-7;

    // The sum of the squared misses at which every value is met to a millionth.
    private const double SolvedSquare = 1e-12;

    // Keeps the equations solvable where the values say too little.
    private const double LeastDamping = 1e-12;

    // The sum of the squared misses below which more steps gain nothing.
    private const double ExactSquare = 1e-20;

    // The search starts with cautious steps, and takes bolder ones as they succeed.
    private const double FirstDamping = 1e-2;

    // A solution with a shorter element has collapsed, and is not one that a drawing could mean.
    private const double ShortestPiece = 0.002;

    // An angle is weighed as the arc that it spans on this radius, in mm.
    private const double Lever = 20,
        Tolerance = 0.01,
        Step = 1e-6;
    private const int MostSolutions = 32;
    private readonly Element[] elements = [.. chain.Elements];
    private readonly Fact[][] facts =
    [
        .. chain.Elements.Select(element => element.Facts.Where(fact => fact != without).ToArray()),
    ];
    private readonly int unknowns = chain.Elements.Sum(element => element.Unknowns);
    private readonly Random random = new(1);

    private int Equations => field == 0 ? field = facts.Sum(each => each.Length) : field;

    /// <summary>
    /// Values of the unknowns that meet every fact. They build on those of the chain before its last element.
    /// </summary>
    public List<double[]> Sample(int enough = int.MaxValue)
    {
        var found = new List<double[]>();
        for (var i = 0; i < 24 * Math.Min(unknowns, 12) && found.Count < enough; i++)
        {
            var guess = Guess();
            // Three starts in four build on a known way, and one of those frees its last length or sweep.
            if (chain.Samples.Count > 0 && i % 4 > 0)
            {
                var known = chain.Samples[random.Next(chain.Samples.Count)];
                Array.Copy(known, guess, known.Length - (i % 4 == 1 ? 1 : 0));
            }
            if (Descend(guess) && Pieces(guess).All(piece => piece.Length is > ShortestPiece and < 1e5))
                found.Add(guess);
        }
        return found;
    }

    /// <summary>The different solutions among the samples; null if the chain can still move.</summary>
    public List<Piece[]>? Solutions(List<double[]> samples)
    {
        var slopes = Slopes(Guess());
        var solutions = new List<Piece[]>();
        if (Solve(slopes, new double[Equations], 0) is null)
            return null;
        foreach (var pieces in samples.Select(Pieces))
            if (!solutions.Exists(other => pieces.Zip(other).All(pair => pair.First.IsLike(pair.Second))))
                solutions.Add(pieces);
        // Values that repeat each other look like enough, but then nearly every start arrives somewhere else.
        return solutions.Count > MostSolutions || (solutions.Count > 4 && solutions.Count > samples.Count / 2)
            ? null
            : solutions;
    }

    private double[] Guess() =>
        [
            .. elements.SelectMany(element =>
                new[]
                {
                    Lever
                        * (
                            element.Value(Given.Start) is { } start
                                ? double.DegreesToRadians(start)
                                : Math.Tau * random.NextDouble()
                        ),
                    element.Value(Given.Size) ?? 2 * Math.Pow(100, random.NextDouble()),
                    Lever * Math.Tau * random.NextDouble(),
                }.Take(element.Unknowns)
            ),
        ];

    private bool Descend(double[] values)
    {
        var misses = Misses(values);
        var damping = FirstDamping;
        double[][]? slopes = null;
        for (var i = 0; i < 80 && Square(misses) > ExactSquare && damping < 1e6; i++)
        {
            var tried = Solve(slopes ??= Slopes(values), misses, damping) ?? new double[unknowns];
            for (var k = 0; k < unknowns; k++)
                tried[k] = values[k] - tried[k];
            var next = Misses(tried);
            if (Square(next) < Square(misses))
            {
                tried.CopyTo(values, 0);
                misses = next;
                damping = Math.Max(damping / 5, LeastDamping);
                slopes = null;
            }
            else
            {
                damping *= 8;
            }
        }
        // A near miss counts only where no step can better it: rounded values, not a descent that is still under way.
        return Square(misses) < SolvedSquare || (damping >= 1e6 && misses.All(miss => Math.Abs(miss) < Tolerance));
    }

    private static double Square(double[] misses) => Dot(misses, misses);

    private static double Dot(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    private double[][] Slopes(double[] values)
    {
        var slopes = new double[unknowns][];
        var here = Misses(values);
        for (var k = 0; k < unknowns; k++)
        {
            var value = values[k];
            values[k] += Step;
            slopes[k] = Misses(values);
            values[k] = value;
            for (var i = 0; i < here.Length; i++)
                slopes[k][i] = (slopes[k][i] - here[i]) / Step;
        }
        return slopes;
    }

    /// <summary>The least-squares step; null if the equations do not fix every unknown.</summary>
    private double[]? Solve(double[][] slopes, double[] misses, double damping)
    {
        var rows = new double[unknowns][];
        for (var i = 0; i < unknowns; i++)
        {
            rows[i] = new double[unknowns + 1];
            for (var k = 0; k <= unknowns; k++)
                rows[i][k] = Dot(slopes[i], k < unknowns ? slopes[k] : misses) + (i == k ? damping : 0);
        }
        for (var i = 0; i < unknowns; i++)
        {
            if (!(rows[i][i] > (damping > 0 ? 0 : Negligible.Noise)))
                return null;
            for (var other = 0; other < unknowns; other++)
            {
                if (other == i)
                    continue;
                var factor = rows[other][i] / rows[i][i];
                for (var k = i; k <= unknowns; k++)
                    rows[other][k] -= factor * rows[i][k];
            }
        }
        return [.. rows.Select((row, i) => row[unknowns] / row[i])];
    }

    private double[] Misses(double[] values) => Walk(values, null);

    private Piece[] Pieces(double[] values)
    {
        var pieces = new Piece[elements.Length];
        Walk(values, pieces);
        return pieces;
    }

    /// <summary>
    /// Draws the chain that some values of the unknowns give, and returns by how much it misses each fact.
    /// </summary>
    private double[] Walk(double[] values, Piece[]? pieces)
    {
        var misses = new double[Equations];
        var at = chain.Start;
        var heading = chain.Heading ?? 0;
        var count = 0;
        for (int i = 0, k = 0; i < elements.Length; k += elements[i++].Unknowns)
        {
            var way = elements[i].Way;
            var start = Degrees(values[k]);
            var size = Math.Abs(values[k + 1]);
            var sweep = way == 0 ? 0 : Degrees(values[k + 2]);
            var end = start + way * sweep;
            var center = way == 0 ? at : at + Point.Polar(size, start + 90 * way);
            var to = center + Point.Polar(size, end - 90 * way);
            foreach (var fact in facts[i])
            {
                var miss =
                    fact.Kind switch
                    {
                        Given.X => to.X,
                        Given.Y => to.Y,
                        Given.CenterX => center.X,
                        Given.CenterY => center.Y,
                        Given.Size => size,
                        Given.Start => start,
                        Given.Turn => start - heading,
                        Given.Opening => sweep,
                        Given.End => end,
                        _ => end - 90 * way,
                    } - fact.Value;
                misses[count++] =
                    fact.Kind < Given.Start ? miss : Lever * double.DegreesToRadians(Math.IEEERemainder(miss, 360));
            }
            sweep = way == 0 ? 0 : 360 - Turned(-sweep);
            pieces?[i] = new(to, center, Turned(start), sweep, way == 0 ? size : size * double.DegreesToRadians(sweep));
            at = to;
            heading = end;
        }
        return misses;
    }

    private static double Degrees(double weighed) => double.RadiansToDegrees(weighed / Lever);

    /// <summary>From 0 up to 360, where a hair below a whole turn is 0.</summary>
    private static double Turned(double degrees)
    {
        var angle = degrees - 360 * Math.Floor(degrees / 360);
        return angle is < NoAngle or > 360 - FullTurnSlack ? 0 : angle;
    }
}
