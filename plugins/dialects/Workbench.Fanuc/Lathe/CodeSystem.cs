namespace Workbench.Fanuc;

/// <summary>The functions whose G code depends on the code system.</summary>
internal enum Role
{
    TurningBox,
    ThreadingBox,
    FacingBox,
    Thread,
    Finish,
    RoughTurn,
    RoughFace,
    Pattern,
    PeckZ,
    PeckX,
    ThreadCycle,
    SetPosition,
    Inch,
    Metric,
    PerMinute,
    PerRevolution,
    Absolute,
    Incremental,
    ReturnToStart,
    ReturnToR,
}

/// <summary>Fanuc's code systems A, B and C, which differ only in their numbers.</summary>
internal sealed class CodeSystem(DialectOptions options)
{
    // In the order of the roles; 0 where the system has no such code.
    private static readonly int[][] Table =
    [
        [90, 92, 94, 32, 70, 71, 72, 73, 74, 75, 76, 50, 20, 21, 98, 99, 0, 0, 0, 0],
        [77, 78, 79, 33, 70, 71, 72, 73, 74, 75, 76, 92, 20, 21, 94, 95, 90, 91, 98, 99],
        [20, 21, 24, 33, 72, 73, 74, 75, 76, 77, 78, 92, 70, 71, 94, 95, 90, 91, 98, 99],
    ];

    private readonly Letter system = options.Choice(
        "codeSystem",
        Letter.C,
        "Which numbers the G codes have: A, B or C. Most industrial programs are in A."
    );

    private enum Letter
    {
        A,
        B,
        C,
    }

    /// <summary>It is the system of the training controls, which read whole numbers as whole units.</summary>
    public bool IsTraining => system == Letter.C;

    public string StartModes =>
        $"{this[Role.Metric]} {this[Role.PerRevolution]}{(system == Letter.A ? "" : " G90 G98")}";

    public string Hint => $"This is code system {system}; for a program in another, set options.codeSystem.";

    public IEnumerable<Code> Modes =>
        [
            .. ModeCodes.Units.Zip([Role.Inch, Role.Metric], (row, role) =>
                (row with { Name = this[role] }).Before(RefuseCycleWords)
            ),
            ModeCodes.FeedModeRow(FeedMode.PerMinute) with
            {
                Name = this[Role.PerMinute],
            },
            ModeCodes.FeedModeRow(FeedMode.PerRevolution) with
            {
                Name = this[Role.PerRevolution],
            },
            .. system == Letter.A ? [] : ModeCodes.Distances.Concat(CannedCycles.Returns),
        ];

    public string this[Role role] => $"G{Table[(int)system][(int)role]}";

    /// <summary>Explains a G code that the table lacks, or lets the description of a blank pass.</summary>
    public Code? Unknown(double number)
    {
        var name = $"G{Numbers.Format(number)}";
        if (number is 1900 or 1901)
            return new(name, Groups.OneBlock, "B D E K L", "Describes the blank.", (block, _) =>
                block.Warn(
                    "FAN043",
                    $"{name} describes the blank for Manual Guide i, and is passed over. Give the stock with --stock."
                )
            );
        var others = Enum.GetValues<Letter>().Where(other => Table[(int)other].Any(code => code == number)).ToList();
        if (others.Count > 0)
            throw new RefusalException(
                "FAN058",
                $"code system {system} has no {name}, but system {string.Join(" and ", others)} does. "
                    + $"Try --set options.codeSystem={others[0]}."
            );
        if (number is >= 1000 and < 2000)
            throw new RefusalException(
                "COD004",
                $"{name} is a cycle of Manual Guide i. Use fanuc-31i, with the plugin manual-guide."
            );
        return null;
    }

    // G71 U2 R1 is roughing in two systems. In the third it would pass for millimetres and a move.
    private void RefuseCycleWords(Block block, Machine machine)
    {
        var looksLikeCycle = block.HasAny("UWPQR") && !block.HasAny("XZ");
        var hasOtherTaker = block.Active(Groups.OneBlock) is not null || block.Has("M98");
        if (IsTraining && looksLikeCycle && !hasOtherTaker)
            throw block.Refuse(
                "FAN058",
                $"{block.Running!.Name} only sets the units, and takes no words of a cycle. {Hint}"
            );
    }
}
