namespace Workbench.TgMotion;

/// <summary>
/// What G900 S1 saves and S2 brings back: the settings that a program can change and that shape the path or its feed.
/// </summary>
internal sealed record Settings(
    CompensationRules Rules,
    Rounding Rounding,
    bool ObeysFeeds,
    Dynamics Dynamics,
    Settings? Below
)
{
    private int Depth { get; } = (Below?.Depth ?? 0) + 1;

    public static Code Row(AxisWords axes) =>
        new(
            "G900",
            Groups.OneBlock,
            $"S D F R {axes.Words}",
            "Settings, by S: 1 saves them and 2 brings them back; 7, 9 to 13, 20, 30 to 32, 41, 50, "
                + "60 and 70 set limits and speeds.",
            Run
        )
        {
            Example = "G900 S1",
        };

    private static void Run(Block block, Machine machine)
    {
        var number = block.NeedWhole('S', "which setting");
        var words = number switch
        {
            1 or 2 => "",
            7 => "ACDF",
            9 => "ABF",
            10 or 11 => "XYZCBUVWAO",
            12 => "AC",
            13 or 60 or 70 => "D",
            20 or 30 or 31 or 32 or 41 or 50 => "CDFR",
            _ => throw block.Refuse(
                "WRD005",
                $"G900 has no setting S{number}. They are 1, 2, 7, 9 to 13, 20, 30 to 32, 41, 50, 60 and 70.",
                'S'
            ),
        };
        foreach (var letter in "DFRXYZCBUVWAO")
            if (block.Has(letter) && !words.Contains(letter))
                throw block.Refuse("WRD002", $"G900 S{number} does not use {letter}. Remove it.", letter);
        if (number == 1)
            Push(block, machine);
        else if (number == 2)
            Pop(block, machine);
        else
            SpeedSettings.Change(block, number);
    }

    private static void Push(Block block, Machine machine)
    {
        var saved = new Settings(
            machine.Setup.Compensation.Rules,
            Rounding.Of(machine),
            Feeds.Obeys(machine),
            Dynamics.Of(machine),
            machine.Recall<Settings>()
        );
        if (saved.Depth > machine.Profile.Limits.Nesting)
            throw block.Refuse(
                "TGM010",
                $"settings are saved more than {saved.Depth - 1} deep. "
                    + "Bring them back with G900 S2, or raise limits.nesting."
            );
        machine.Remember(saved);
    }

    private static void Pop(Block block, Machine machine)
    {
        var saved = machine.Recall<Settings>()
            ?? throw block.Refuse("TGM010", "no settings are saved. Save them with G900 S1 first.");
        machine.Remember(saved.Below);
        CompensationCodes.SetRules(machine, saved.Rules);
        Rounding.Set(machine, saved.Rounding);
        Feeds.Obey(machine, saved.ObeysFeeds);
        if (!ReferenceEquals(saved.Dynamics, Dynamics.Of(machine)))
            saved.Dynamics.Set(machine);
    }
}
