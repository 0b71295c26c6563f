namespace Workbench.TgMotion;

/// <summary>Radius compensation: eight codes with a radius each, and the strategy that G172 and G173 change.</summary>
internal sealed class Corrections
{
    private const int LeastLookAhead = 10;
    private static readonly Group Strategy = new(
        "compensation strategy",
        Groups.Compensation.Rank - 10,
        IsModal: false
    );
    private readonly DialectOptions options;
    private readonly CompensationRules usual;
    private readonly bool legacy;

    public Corrections(DialectBuilder dialect)
    {
        options = dialect.Options;
        legacy = options.Flag(
            "compensation.legacy",
            false,
            "As the old system: G41 to G48 before any move are ignored, and so is a G40 with one of "
                + "them straight after it."
        );
        usual = CompensationCodes.UseRules(
            dialect,
            new()
            {
                Entry = CompensationEntry.Early,
                CornerLimit = 3,
                LookAhead = 2000,
                DropsSmallArcs = true,
                IgnoresRestart = legacy,
            }
        );
        if (legacy)
            dialect.AfterBlock += NoteFirstMove;
    }

    public IEnumerable<Code> Rows =>
        [
            CompensationCodes.Off,
            .. Enumerable.Range(41, 8).Select(number => OnRow($"G{number}", number % 2 == 1 ? Side.Left : Side.Right)),
            new(
                "G172",
                Strategy,
                "R C D",
                "Sets the strategy: R1 sharp outside corners, R0 arcs; C segments to search for loops; "
                    + "D1 drops small arcs, D0 refuses them.",
                SetStrategy
            )
            {
                Example = "G172 R1 C500 D1",
            },
            new(
                "G173",
                Strategy,
                "",
                "Goes back to the default strategy: arcs round corners, the machine's search depth, "
                    + "and small arcs dropped.",
                (_, machine) =>
                    CompensationCodes.SetRules(
                        machine,
                        usual with
                        {
                            Corners = OutsideCorners.Arc,
                            DropsSmallArcs = true,
                        }
                    )
            ),
        ];

    private static void NoteFirstMove(Block block, Machine machine)
    {
        if (block.HasAxisWords && machine.Recall<Moved>() is null && Moves.HasMotion(block))
            machine.Remember(new Moved());
    }

    private static void SetStrategy(Block block, Machine machine)
    {
        var rules = machine.Setup.Compensation.Rules;
        if (block.Has('R'))
            rules = rules with
            {
                Corners =
                    block.NeedWhole('R', "sharp corners", 0, 1) == 1 ? OutsideCorners.Intersection : OutsideCorners.Arc,
            };
        if (block.Has('C'))
            rules = rules with
            {
                LookAhead = Math.Max(LeastLookAhead, block.NeedWhole('C', "the segments to search", 0, 100_000)),
            };
        if (block.Has('D'))
            rules = rules with { DropsSmallArcs = block.NeedWhole('D', "dropping small arcs", 0, 1) == 1 };
        CompensationCodes.SetRules(machine, rules);
    }

    private Code OnRow(string name, Side side)
    {
        var radius = options
            .Read(
                $"correction.{name}",
                "the tool's radius",
                $"The radius of {name} in mm; a negative one swaps the side."
            )
            ?.Number(-1e5, 1e5);
        var row = CompensationCodes.On(name, side, "", $"options.correction.{name}", (block, _) =>
            SwitchOn(block, name, side, radius)
        );
        return row with { Example = $"G0 X0 Y-10\n{name} G1 Y20 F300" };
    }

    private void SwitchOn(Block block, string name, Side side, double? radius)
    {
        var machine = block.Machine;
        if (legacy && machine.Recall<Moved>() is null)
        {
            block.Warn(
                "TGM008",
                $"{name} comes before any move, so the legacy mode ignores it. Move to the start first."
            );
            block.Select("G40");
        }
        else if (radius is not null)
        {
            CompensationCodes.SwitchOn(machine, side, radius.Value);
        }
        else if (ToolCodes.Entry(machine, machine.Setup.Tool) is { Diameter: not null } or { NoseRadius: not null })
        {
            CompensationCodes.SwitchOnForTool(machine, side, machine.Setup.Tool);
        }
        else
        {
            block.Warn(
                "CMP001",
                $"the radius of {name} is not known, so the path is not compensated. "
                    + $"Set it with --set options.correction.{name}=MM, or give M6 a D."
            );
            CompensationCodes.SwitchOnUnsized(machine, side, machine.Setup.Tool);
        }
    }

    private sealed record Moved;
}
