using Workbench.Cam;

namespace Workbench.LinuxCnc;

/// <summary>The lathe's roughing and finishing cycles, whose contour is an O-word subroutine.</summary>
internal static class Contours
{
    private const string Sample = "G18 F100\no100 sub\nG0 X4 Z1\nG1 Z-5\nX8\no100 endsub\n";

    public static IEnumerable<Code> Rows =>
        [
            Row("G70", "E P", "Finishes a contour in P passes, from the distance D down to E.", Finish)
                .Where(
                    ("D", "the distance that roughing has left"),
                    ("E", "the distance of the last pass"),
                    ("P", "the number of passes")
                ),
            .. RoughingRows("G71", facing: false),
            .. RoughingRows("G72", facing: true),
        ];

    /// <summary>Within a contour, A rounds the corner at a move's end and C chamfers it.</summary>
    public static void MarkCorner(Block block, Machine machine)
    {
        if (!(block.Has('A') || block.Has('C')) || machine.Recall<Tracing>() is null)
            return;
        if (block.Has('A') && block.Has('C'))
            throw block.Refuse("NGC040", "this corner has both a radius, A, and a chamfer, C. Keep one.");
        machine.Mark(
            new Corner(
                block.Has('A') ? CornerKind.Rounding : CornerKind.Chamfer,
                (block.Length('A') ?? block.Length('C'))!.Value
            )
        );
        block.Set('A', null);
        block.Set('C', null);
    }

    private static Code Row(string name, string words, string help, Action<Block, Outline> cut)
    {
        var row = new Code(name, Groups.OneBlock, $"Q X Z U W D {words}", help, (block, machine) =>
            Run(block, machine, cut)
        )
        {
            Example = $"{Sample}{name} Q100 X10 Z2 D0.5",
        };
        return row.Where(
            ("Q", "the subroutine that holds the contour"),
            ("X", "where the cycle starts"),
            ("Z", "where the cycle starts"),
            ("U", "the contour's shift along X"),
            ("W", "the contour's shift along Z")
        );
    }

    private static Code[] RoughingRows(string name, bool facing)
    {
        var help = $"Roughs a contour in passes along {(facing ? 'X' : 'Z')}";
        return
        [
            Variant(name, "clear", $"{help}."),
            Variant($"{name}.1", "skip", $"{help}, but not its hollows."),
            Variant($"{name}.2", "only", $"{help}, only in its hollows."),
        ];

        Code Variant(string name, string hollows, string help) =>
            Row(name, "I R", help, (block, outline) => Rough(block, outline, facing, hollows))
                .Where(("D", "the distance to leave"), ("I", "the depth of each pass"), ("R", "the retract"));
    }

    private static void Run(Block block, Machine machine, Action<Block, Outline> cut)
    {
        if (machine.Setup.Plane != Plane.ZX || machine.Recall<Tracing>() is not null)
            throw block.Refuse(
                "NGC040",
                $"{block.Running!.Name} works in the ZX plane, and not within a contour. Give G18 first."
            );
        var label = new Label(Numbers.Format(block.NeedWhole('Q', "the contour's subroutine")));
        var first = Subroutines.Entry(block.Flow, label);
        var end = block.Flow.FindFrom(first, label[Keyword.EndSub])
            ?? throw Flow.NotFound($"'{label.With(Keyword.EndSub)}'", "Add it after the contour.");
        var compensation = machine.Setup.Compensation;
        var nose = compensation.IsOn ? Math.Abs(compensation.Radius) : 0;
        // Tips are numbered here for a tool post in front of the work.
        var tip = Compensation.ToTip(compensation.Tip) * nose;
        var shiftX = (block.Length('U') ?? 0) - tip.Y;
        var shiftZ = (block.Length('W') ?? 0) + tip.X;
        CompensationCodes.Without(machine, () =>
        {
            machine.Rapid(Target.At(machine.Resolve(block.Target.Only(Axes.X | Axes.Z)), Axes.X | Axes.Z));
            machine.Remember(new Tracing());
            var moves =
                end.Offset > first.Offset ? block.Interpreter.Trace(first, end with { Offset = end.Offset - 1 }) : [];
            machine.Remember<Tracing>(null);
            if (moves.Count < 2)
                throw block.Refuse(
                    "NGC040",
                    "the contour needs a move to its start, and at least one more. Check the subroutine.",
                    'Q'
                );
            cut(block, new(TurnedContours.Of(moves[0].To.In(Plane.ZX), moves.Skip(1)), shiftX, shiftZ, nose));
            block.Select(MotionCodeOf(moves[^1]));
        });
    }

    private static string MotionCodeOf(in MachineEvent move) =>
        move.Kind switch
        {
            EventKind.Rapid => "G0",
            EventKind.Arc => move.Sweep < 0 ? "G2" : "G3",
            _ => "G1",
        };

    private static void Rough(Block block, Outline outline, bool facing, string hollows)
    {
        var unit = block.Machine.Setup.Unit;
        block.Machine.Cycle(
            "rough-contour",
            [
                .. outline.Arguments(offset: block['D'] * unit),
                ("depth", (block.Find('I') ?? 1) * unit),
                ("lift", (block.Find('R') ?? 0.5) * unit),
                ("facing", facing),
                ("hollows", hollows),
                ("cutsAtStart", true),
                ("returns", false),
            ]
        );
    }

    private static void Finish(Block block, Outline outline)
    {
        var machine = block.Machine;
        var contour = outline.Contour;
        var passes = block.Whole('P', "the number of passes", 1, 9999) ?? 1;
        var roughed = block.Length('D') ?? 0;
        var finished = block.Length('E') ?? 0;
        // In the ZX plane a point's X is the machine's Z. A contour that turns back along Z can only be faced.
        var along = Math.Sign(contour.End.X - contour.Start.X);
        var facing = along == 0 || contour.Segments.Any(side => (side.To.X - side.From.X) * along < -Negligible.Micron);
        var start = machine.Position.In(Plane.ZX);
        if (!facing && (start.X - contour.Start.X) * along > 0)
            start = start with { X = contour.Start.X };
        for (var left = passes - 1; left >= 0; left--)
        {
            machine.Rapid(Target.In(Plane.ZX, start));
            machine.Cycle(
                "follow-contour",
                [.. outline.Arguments(offset: finished + (roughed - finished) * left / passes), ("facing", facing)]
            );
        }
    }

    /// <summary>A traced contour, with what U, W and the tool's nose add to it.</summary>
    private sealed record Outline(Contour Contour, double ShiftX, double ShiftZ, double NoseRadius)
    {
        public (string, object)[] Arguments(double offset) =>
            [("contour", Contour), ("shiftX", ShiftX), ("shiftZ", ShiftZ), ("offset", offset + NoseRadius)];
    }

    private sealed record Tracing;
}
