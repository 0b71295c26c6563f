namespace Workbench.Armote;

/// <summary>
/// Armote's cycles have no R plane: feeding starts at the height that the tool has, and the tool returns to it.
/// </summary>
internal sealed class DrillingCodes(DialectOptions options)
{
    private readonly double approach = options
        .Read("approach", "0.5", "How far above the last depth a peck's rapid stops, in mm.")
        ?.Number(0)
        ?? 0.5;
    private readonly DefaultFeed feed = new(options);

    public IEnumerable<Code> Rows =>
        [
            Row("G81", "drill", "", "", "Drills to Z, and rapids back to the starting height."),
            Row("G82", "drill", "P", "P0.1", "Drills to Z, dwells P seconds, and rapids back."),
            Row(
                "G73",
                "chip-break",
                "P Q",
                "P0.1 Q5",
                "Drills in pecks of Q. After each it dwells P seconds and backs off by twice the approach distance."
            ),
            Row(
                "G83",
                "peck-drill",
                "P Q",
                "P0.1 Q5",
                "Drills in pecks of Q. After each it dwells P seconds and rapids out to the starting height."
            ),
            Row("G85", "ream", "P", "P0.1", "Feeds to Z, dwells P seconds, and feeds out."),
            Row(
                    "G86",
                    "bore",
                    "P Q",
                    "P0.1",
                    "Feeds to Z, dwells P seconds, stops the spindle, rapids out, and starts it again."
                )
                .Before(WarnOfPeck),
        ];

    /// <summary>Runs before the other motion codes, which end the cycle. P and Q stay in force.</summary>
    public static void ForgetDepth(Block _, Machine machine)
    {
        if (machine.Recall<HoleWords>() is { Bottom: not null } words)
            machine.Remember(words with { Bottom = null });
    }

    private static void WarnOfPeck(Block block, Machine _)
    {
        if (block.Has('Q'))
            block.Warn(
                "WRD007",
                "Armote's manual names a Q for G86 but gives it no use, so this hole is bored in one pass. "
                    + "Remove Q, or peck with G83.",
                'Q'
            );
    }

    private Code Row(string name, string cycle, string words, string example, string help) =>
        new(name, Groups.Motion, $"X Y Z A {words}".TrimEnd(), help, (block, machine) =>
            Drill(block, machine, cycle, dwells: words.Contains('P'))
        )
        {
            Example = $"{name} X10 Y10 Z-10 F100 {example}".TrimEnd(),
        };

    private void Drill(Block block, Machine machine, string cycle, bool dwells)
    {
        var target = block.Target;
        var top = machine.Position.Z;
        var old = machine.Recall<HoleWords>();
        var words = new HoleWords(
            Bottom: block.Has('Z') ? machine.Resolve(target).Z : old?.Bottom,
            Dwell: block.Find('P') ?? old?.Dwell ?? 0,
            Peck: block.Find('Q') ?? old?.Peck
        );
        machine.Remember(words);
        if (!block.HasAxisWords)
            return;
        var bottom = words.Bottom ?? throw block.Refuse("CYC004", "the cycle has no depth. Give Z.");
        if (bottom > top)
            throw block.Refuse(
                "CYC005",
                $"the hole's bottom, Z{Numbers.Format(bottom)}, is above the tool at Z{Numbers.Format(top)}. "
                    + "Move the tool over the work first.",
                'Z'
            );
        feed.Supply(block, machine);
        if (target.Only(~Axes.Z) is { Named: not Axes.None } across)
            machine.Rapid(across);
        List<(string, object)> arguments = [("bottom", bottom), ("retract", top), ("dwell", dwells ? words.Dwell : 0)];
        if (cycle is "peck-drill" or "chip-break")
        {
            if (words.Peck is not (> 0 and var peck))
                throw block.Refuse("CYC003", "the peck, Q, is missing or not above zero.", 'Q');
            arguments.AddRange(("peck", peck), ("approach", approach), ("dwellEachPeck", true));
        }
        if (cycle == "chip-break")
            arguments.Add(("lift", 2 * approach));
        // Armote drills along Z, whatever the plane of its arcs.
        var plane = machine.Setup.Plane;
        machine.Setup = machine.Setup with { Plane = Plane.XY };
        machine.Cycle(cycle, [.. arguments]);
        machine.Setup = machine.Setup with { Plane = plane };
    }

    private sealed record HoleWords(double? Bottom, double Dwell, double? Peck);
}
