using Workbench.Cam;

namespace Workbench.Fanuc;

/// <summary>
/// The cycles that work on the blocks from P to Q. A block with neither is the first of two, and only stores its
/// values.
/// </summary>
internal sealed class ContourCycles(CodeSystem system, bool series0)
{
    private const string Shaft = "\nN10 G0 X20.\nG1 Z-15. F0.1\nN20 X42.",
        Disc = "\nN10 G0 Z-8.\nG1 X20.\nN20 Z2.";

    // A dip of less than this is the rounding of a post, and no hollow.
    private const double LeastHollow = 0.005;

    // The blocks run as they are written, so this only tells a post where they start and end.
    private static readonly Cycle Finishing = new("finish-blocks", "Runs a contour's blocks.", [], (_, _) => { });

    /// <summary>Gives a cycle's own arguments.</summary>
    /// <param name="lead">The contour's first block, which goes to its start.</param>
    private delegate (string, object)[] Arguments(MachineEvent lead, Contour contour);

    public IEnumerable<Code> Rows =>
        [
            Row(
                Role.Finish,
                "",
                "Finishing: runs the blocks from P to Q as written, and rapids back.",
                Finish,
                $"P10 Q20\nM30{Shaft}"
            ),
            Row(
                    Role.RoughTurn,
                    "U W R D",
                    "Rough turning, in two blocks. The first has no P, and stores its values.",
                    (block, _) => Rough(block, facing: false),
                    $"U2. R0.5\n{system[Role.RoughTurn]} P10 Q20 U0.4 W0.1 F0.2{Shaft}"
                )
                .Where(
                    ("U", "first block: the depth of cut; second: the allowance on the diameter"),
                    ("W", "the allowance along Z"),
                    ("R", "the retract"),
                    ("D", "the depth of cut, in the form with one block")
                ),
            Row(
                    Role.RoughFace,
                    "U W R D",
                    "Rough facing, in two blocks. The first has no P, and stores its values.",
                    (block, _) => Rough(block, facing: true),
                    $"W2. R0.5\n{system[Role.RoughFace]} P10 Q20 U0.4 W0.1 F0.2{Disc}"
                )
                .Where(
                    ("W", "first block: the depth of cut; second: the allowance along Z"),
                    ("U", "the allowance on the diameter"),
                    ("R", "the retract"),
                    ("D", "the depth of cut, in the form with one block")
                ),
            Row(
                    Role.Pattern,
                    "U W R",
                    "Pattern repeat, in two blocks: copies of the contour that close in on it.",
                    Repeat,
                    $"U3. W1. R3\n{system[Role.Pattern]} P10 Q20 U0.4 W0.1 F0.2{Shaft}"
                )
                .Where(
                    ("U", "first block: the stock on the radius; second: the allowance on the diameter"),
                    ("W", "first block: the stock along Z; second: the allowance"),
                    ("R", "the number of passes")
                ),
        ];

    private Code Row(Role role, string words, string help, Handler run, string example) =>
        new Code(system[role], Groups.OneBlock, $"P Q {words}".TrimEnd(), help, run)
        {
            Example = $"S900 M3\nG0 X42. Z2.\n{system[role]} {example}",
        }.Where(("P", "the contour's first block"), ("Q", "its last block"));

    private static FirstBlocks Stored(Machine machine) => machine.Recall<FirstBlocks>() ?? new();

    private static void Finish(Block block, Machine machine)
    {
        var start = machine.Position;
        var cycle = new CycleStart(Finishing.Id, new(Finishing, [])) { Turning = TurningKind.Finishing };
        machine.Mark(cycle);
        ContourBlocks.Of(block).Run(block);
        CompensationCodes.Without(machine, () => machine.Rapid(Target.At(start, Axes.X | Axes.Z)));
        machine.Mark(new CycleEnd(cycle));
    }

    private void Rough(Block block, bool facing)
    {
        var (depthWord, alongWord) = facing ? ('W', 'U') : ('U', 'W');
        var stored = Stored(block.Machine);
        var retract = block.Length('R') ?? stored.Retract;
        if (!block.HasAny("PQ"))
        {
            if (block.Find(depthWord) <= 0 || block['R'] < 0 || block.Has(alongWord) || block.Has('D'))
                throw block.Refuse(
                    "FAN036",
                    $"the cycle's first block takes a depth of cut, {depthWord}, "
                        + "above zero and a retract, R, of zero or more."
                );
            block.Machine.Remember(stored with { Depth = block.Length(depthWord) ?? stored.Depth, Retract = retract });
            return;
        }
        var depth = (block.Has('D') ? Microns.Read(block, 'D', pointIsUsual: true) : stored.Depth)
            ?? throw block.Refuse(
                "FAN036",
                $"the cycle has no depth of cut. Give {block.Running!.Name} {depthWord} R in a block before this one."
            );
        Run(block, "rough-contour", (lead, contour) =>
            [("depth", depth), ("lift", retract), .. RoughedShape(block, lead, contour, facing)]
        );
    }

    /// <summary>Tells type I from type II, which clears hollows, by the contour's first block.</summary>
    private (string, object)[] RoughedShape(Block block, in MachineEvent lead, Contour contour, bool facing)
    {
        var (along, allowanceWord) = facing ? (Axis.X, 'U') : (Axis.Z, 'W');
        var leadAlong = lead.To[along] - lead.From[along];
        var isTypeII = !series0 && lead.Named.Has(along);
        if (!isTypeII && Math.Abs(leadAlong) > Arcs.SamePoint)
            throw block.Refuse(
                "FAN040",
                $"the contour's first block may not move along {along}. "
                    + $"Give it only the other axis, and put {along} in the next."
            );
        if (isTypeII && block[allowanceWord] != 0 && HasHollow(contour, lead, facing))
            block.Warn(
                "FAN054",
                $"the allowance along {along} moves the contour, so one wall of each hollow is undercut. Give 0.",
                allowanceWord
            );
        // A first block that feeds forwards is a wall of the part, as at the start of a recess.
        var way = contour.End - contour.Start;
        if (lead.Kind == EventKind.Line && leadAlong * (facing ? way.Y : way.X) > 0)
            contour = Contour.From(lead.From.In(Plane.ZX)).Then(contour);
        return
        [
            ("contour", contour),
            ("facing", facing),
            ("hollows", isTypeII ? "clear" : "refuse"),
            ("liftsSquare", isTypeII),
        ];
    }

    private static bool HasHollow(Contour contour, in MachineEvent lead, bool facing)
    {
        var down = facing ? new Point(lead.To.Z - lead.From.Z, 0) : new Point(0, lead.To.X - lead.From.X);
        bool Falls(Point from, Point to) => (to - from).Dot(down) > LeastHollow * down.Length;
        return contour.Segments.Any(side => Falls(side.From, side.PointAt(0.5)) || Falls(side.PointAt(0.5), side.To));
    }

    private void Repeat(Block block, Machine machine)
    {
        var stored = Stored(machine);
        var passes = block.Find('R') ?? stored.Passes;
        if (block.HasAny("PQ"))
            Run(block, "repeat-contour", (_, contour) =>
                [("contour", contour), ("passes", passes), ("stockX", stored.StockX), ("stockZ", stored.StockZ)]
            );
        else
            machine.Remember(
                stored with
                {
                    StockX = block.Length('U') ?? stored.StockX,
                    StockZ = block.Length('W') ?? stored.StockZ,
                    Passes = passes,
                }
            );
    }

    private void Run(Block block, string cycle, Arguments arguments)
    {
        var machine = block.Machine;
        var blocks = ContourBlocks.Of(block);
        var nose = !series0 && machine.Setup.Compensation.IsOn ? machine.Setup.Compensation : Compensation.Off;
        if (
            nose.IsOn
            && machine.Recall<OffsetNumbers>()?.D is { } offset
            && ToolCodes.Entry(machine, offset) is { NoseRadius: null, Diameter: null }
        )
            machine.Mark(new MachineDependent($"the nose radius of tool {offset}"));
        var allowance = block.AxisValues.From(default).In(Plane.ZX);
        var shift = allowance + Compensation.ToTip(nose.Tip) * nose.Radius;
        CompensationCodes.Without(machine, () =>
        {
            var moves = blocks.Trace(block);
            if (
                moves is not [{ Kind: EventKind.Rapid or EventKind.Line } lead, _, ..]
                || lead.BlockLine != blocks.First.Line
            )
                throw block.Refuse(
                    "FAN040",
                    "the contour's first block must be a G0 or G1 to its start, and more moves must follow. Check P.",
                    'P'
                );
            machine.Cycle(
                cycle,
                [
                    .. arguments(lead, TurnedContours.Of(lead.To.In(Plane.ZX), moves.Skip(1))),
                    ("shiftZ", shift.X),
                    ("shiftX", shift.Y),
                    ("offset", Math.Abs(nose.Radius)),
                    ("feedsDown", lead.Kind == EventKind.Line),
                ]
            );
        });
        blocks.SkipIfNext(block);
    }

    private sealed record FirstBlocks(
        double? Depth = null,
        double Retract = 0.5,
        double StockX = 0,
        double StockZ = 0,
        double Passes = 0
    );
}
