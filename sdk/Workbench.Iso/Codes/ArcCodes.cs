namespace Workbench.Iso;

/// <summary>What a controller allows in G2 and G3.</summary>
public sealed record ArcRules
{
    /// <summary>
    /// The mm by which the end may miss the circle, given the radius and the setup. The difference is spread over the
    /// arc.
    /// </summary>
    public Func<double, Setup, double> Tolerance { get; init; } = (radius, _) => Math.Clamp(radius / 1000, 0.01, 0.5);

    /// <summary>The mm by which R may fall short of half the chord; null if the controller has no R arcs.</summary>
    public Func<Setup, double>? RadiusTolerance { get; init; } = _ => 0.002;

    /// <summary>The word that counts whole turns, if there is one.</summary>
    public char? Turns { get; init; }

    /// <summary>Said after "Check I and J", as in "Armote reads them as absolute".</summary>
    public string? CenterHint { get; init; }
}

/// <summary>The rows for arcs, and the steps that they are made of.</summary>
public static class ArcCodes
{
    /// <summary>G2 and G3.</summary>
    public static IEnumerable<Code> Rows(AxisWords axes, ArcRules rules)
    {
        var words =
            $"{axes.Words} I J K{(rules.RadiusTolerance is null ? "" : " R")} {rules.Turns?.ToString()}".TrimEnd();
        var by = rules.RadiusTolerance is null ? "its centre" : "its centre or by R (negative for the longer arc)";
        Code Row(string name, string way, bool clockwise) =>
            new(name, Groups.Motion, words, $"{way} arc or helix, by {by}.", (block, _) => Cut(block, rules, clockwise))
            {
                Example = $"{name} X10 Y0 I5 J0 F300",
            };
        return [Row("G2", "Clockwise", clockwise: true), Row("G3", "Counter-clockwise", clockwise: false)];
    }

    /// <summary>I, J or K.</summary>
    public static char CenterWord(Axis axis) => (char)('I' + (int)axis);

    public static void Cut(Block block, ArcRules rules, bool clockwise)
    {
        var machine = block.Machine;
        var target = block.Target;
        var plane = machine.Setup.Plane;
        if (block.Has(CenterWord(plane.Normal())))
            throw block.Refuse(
                "ARC004",
                $"{CenterWord(plane.Normal())} is no centre word of the {plane} plane. "
                    + $"Use {CenterWords(plane)}, or select the arc's plane first.",
                CenterWord(plane.Normal())
            );
        MotionCodes.NeedOwnFeedInInverseTime(block);
        Point from = machine.Position.In(plane),
            to = machine.Resolve(target).In(plane);
        var center =
            block.Has('R') && rules.RadiusTolerance is not null
                ? CenterByRadius(block, rules, from, to, clockwise)
                : CenterByWords(block, rules, from, to);
        var extraTurns =
            rules.Turns is { } word && block.Has(word)
                ? block.NeedWhole(word, "the number of turns", 1, 1_000_000) - 1
                : 0;
        machine.Arc(target, center, Arcs.Sweep(from, to, center, clockwise) + (clockwise ? -360.0 : 360) * extraTurns);
    }

    private static Point CenterByRadius(Block block, ArcRules rules, Point from, Point to, bool clockwise)
    {
        var radius = block.Length('R')!.Value;
        var chord = from.DistanceTo(to);
        if (block.HasAny("IJK"))
            throw block.Refuse("ARC005", "the arc has both a centre and R. Keep one.", 'R');
        if (chord < Arcs.SamePoint)
            throw block.Refuse(
                "ARC003",
                "an arc by R cannot end where it starts. "
                    + $"For a full circle give {CenterWords(block.Machine.Setup.Plane)}.",
                'R'
            );
        if (chord / 2 - Math.Abs(radius) > rules.RadiusTolerance!(block.Machine.Setup) || radius == 0)
            throw block.Refuse(
                "ARC002",
                $"a radius of {Numbers.Format(Math.Abs(radius))} mm cannot reach an end {Numbers.Format(chord)} mm "
                    + "away. Check R and the end point.",
                'R'
            );
        return Arcs.Center(from, to, radius, clockwise);
    }

    private static Point CenterByWords(Block block, ArcRules rules, Point from, Point to)
    {
        var setup = block.Machine.Setup;
        char first = CenterWord(setup.Plane.First()),
            second = CenterWord(setup.Plane.Second()),
            shown = block.Has(first) ? first : second;
        if (setup.AbsoluteCenters ? !block.Has(first) || !block.Has(second) : !block.Has(shown))
        {
            var more =
                setup.AbsoluteCenters ? ", which are absolute here"
                : rules.RadiusTolerance is null ? ""
                : ", or R";
            throw block.Refuse("ARC006", $"the arc's centre is missing. Give {CenterWords(setup.Plane)}{more}.");
        }
        var center = new Point(block[first], block[second]) * setup.Unit + (setup.AbsoluteCenters ? default : from);
        double radius = from.DistanceTo(center),
            miss = Math.Abs(to.DistanceTo(center) - radius);
        if (miss > Negligible.Noise && miss > rules.Tolerance(radius, setup))
        {
            var hint = rules.CenterHint
                ?? (setup.AbsoluteCenters ? "they are absolute here" : "they count from the arc's start");
            throw block.Refuse(
                "ARC001",
                $"the arc's end is {Numbers.Format(miss, 3)} mm off its circle. "
                    + $"Check {CenterWords(setup.Plane)}; {hint}.",
                shown
            );
        }
        return radius >= Arcs.SamePoint
            ? center
            : throw block.Refuse(
                "ARC007",
                $"the arc's centre is its start, so it has no radius. Check {CenterWords(setup.Plane)}.",
                shown
            );
    }

    private static string CenterWords(Plane plane) =>
        plane switch
        {
            Plane.XY => "I and J",
            Plane.ZX => "I and K",
            _ => "J and K",
        };
}
