namespace Workbench.Intronix;

/// <summary>Lines, arcs, helices by their angle, and Archimedean spirals.</summary>
internal static class Moves
{
    // A half circle's radius may be short by what rounding to three decimals takes.
    private const double HalfDigit = 0.0005;

    private static readonly ArcRules Rules = new()
    {
        Tolerance = (_, _) => Negligible.Micron + Negligible.Noise,
        RadiusTolerance = _ => HalfDigit,
    };

    // Helices and spirals are not modal.
    private static readonly Group Figures = new("helix and spiral", Groups.Motion.Rank - 1, IsModal: false);

    public static IEnumerable<Code> Rows(EndPoints ends) =>
        [
            StraightRow("G0", "Rapid move in a straight line.", "", (block, machine) =>
                machine.Rapid(ends.Take(block, Axes.Xyz))
            ),
            StraightRow("G1", "Straight move at the feed.", " F300", (block, machine) =>
                machine.Line(ends.Take(block, Axes.Xyz))
            ),
            .. CurveRows(ends, clockwise: true, arc: "G2", helix: "G12", spiral: "G77"),
            .. CurveRows(ends, clockwise: false, arc: "G3", helix: "G13", spiral: "G78"),
        ];

    private static Code StraightRow(string name, string help, string feed, Handler move)
    {
        return new(name, Groups.Motion, "X Y Z", $"{help} An axis left out counts as zero.", Run)
        {
            Example = $"N10 {name} X10 Y20 Z5{feed}",
        };

        void Run(Block block, Machine machine)
        {
            if (block.HasAxisWords)
                move(block, machine);
        }
    }

    private static Code[] CurveRows(EndPoints ends, bool clockwise, string arc, string helix, string spiral)
    {
        var way = clockwise ? "Clockwise" : "Counter-clockwise";
        return
        [
            new(
                arc,
                Groups.Motion,
                "X Y Z I J R",
                $"{way} arc in XY at a constant Z, by its relative centre or by R (negative for the longer arc).",
                (block, _) => Arc(block, clockwise)
            )
            {
                Example = $"N10 {arc} X10 Y0 I5 J0 F300",
            },
            new(
                helix,
                Figures,
                "I J Z H",
                $"{way} helix of H degrees round the relative centre, down or up to Z.",
                (block, _) => Helix(block, ends, clockwise)
            )
            {
                Example = $"N10 {helix} I5 J0 Z-3 H720 F300",
            },
            new(
                spiral,
                Figures,
                "R K",
                $"{way} spiral from here out to R, growing by k mm a radian; then a full circle, "
                    + "and back to the centre.",
                (block, machine) => Spiral(block, machine, clockwise)
            )
            {
                Example = $"N10 {spiral} R5 k0.1 F300",
            },
        ];
    }

    private static void Arc(Block block, bool clockwise)
    {
        if (!block.HasAny("XYZIJR"))
            return;
        if (
            block.Find('Z') is { } z
            && Math.Abs(z - (block.Machine.Setup.Incremental ? 0 : block.Machine.Position.Z)) > Arcs.SamePoint
        )
            block.Warn(
                "INX006",
                "an arc keeps its height, so this Z is not followed. Move Z in a G1, or use G12 or G13.",
                'Z'
            );
        ArcCodes.Cut(block, Rules, clockwise);
    }

    private static void Helix(Block block, EndPoints ends, bool clockwise)
    {
        NeedNoOtherMotion(block, "its end in X and Y follows from H");
        var machine = block.Machine;
        var toCenter = new Point(block['I'], block['J']);
        if (toCenter.Length < Arcs.SamePoint)
            throw block.Refuse(
                "ARC006",
                "the helix's centre is missing, or is its start. Give I and J, counted from the start."
            );
        var sweep = Positive(block, 'H', "the degrees to turn") * (clockwise ? -1 : 1);
        var step = toCenter - toCenter.Rotated(sweep);
        var target = ends.Take(block, Axes.Z);
        target.Set(Axis.X, step.X, relative: true);
        target.Set(Axis.Y, step.Y, relative: true);
        machine.Arc(target, machine.Position.In(Plane.XY) + toCenter, sweep);
    }

    private static void Spiral(Block block, Machine machine, bool clockwise)
    {
        NeedNoOtherMotion(block, "it starts and ends where the tool is");
        if (machine.Setup.Compensation.IsOn)
            throw block.Refuse(
                "CMP005",
                "a spiral cannot be compensated. Give G40 and a straight move first, "
                    + "and take the cutter's radius off R."
            );
        var radius = Positive(block, 'R', "the final radius");
        var degrees = double.RadiansToDegrees(radius / Positive(block, 'K', "the growth in mm a radian"));
        // G77 leaves the centre along +Y, and G78 along +X.
        var center = machine.Position.In(Plane.XY);
        var way = clockwise ? -1 : 1;
        var rim = Target.In(Plane.XY, center + Point.Polar(radius, clockwise ? 90 - degrees : degrees));
        machine.Arc(rim, center, way * degrees);
        machine.Arc(rim, center, way * 360);
        machine.Line(Target.In(Plane.XY, center));
    }

    private static double Positive(Block block, char letter, string meaning) =>
        block.Need(letter, meaning) is > 0 and var value
            ? value
            : throw block.Refuse("WRD004", $"{letter}, {meaning}, must be above zero.", letter);

    private static void NeedNoOtherMotion(Block block, string why)
    {
        if (block.Codes.Any(code => code.Group == Groups.Motion))
            throw block.Refuse(
                "COD003",
                $"{block.Running?.Name} takes no other move in its block: {why}. Put that move on a line of its own."
            );
    }
}
