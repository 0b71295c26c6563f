namespace Workbench.Iso;

/// <summary>
/// What the hole-making rows of milling controls share: the R plane, the initial level, G98 and G99, repeats, and words
/// that stay in force. The dialect passes every other motion row through <see cref="Ending"/>. It uses the last of the
/// machine's registers.
/// </summary>
public sealed class CannedCycles(AxisWords axes)
{
    // 1 while a series of holes runs.
    private const int Register = 3;

    /// <summary>G98 and G99.</summary>
    public static IEnumerable<Code> Returns =>
        [
            Code.Mode(
                "G98",
                Groups.CycleReturn,
                "A drilling cycle returns to the level that the series of holes started from."
            ),
            Code.Mode("G99", Groups.CycleReturn, "A drilling cycle returns to its R plane."),
        ];

    /// <summary>The word that counts the holes.</summary>
    public char Repeats { get; init; } = 'L';

    /// <summary>
    /// The words stay in force from one cycle code to the next, R defaults to the initial level, and a block with no
    /// position or no repeats only stores its words. Otherwise each new code needs all of its words, and each block
    /// must drill.
    /// </summary>
    public bool StoresWords { get; init; }

    /// <summary>
    /// The tool rises to the R plane or the return level on its way to the hole. Otherwise it crosses at the height
    /// that it has.
    /// </summary>
    public bool ClearsFirst { get; init; }

    /// <summary>A row that also ends the series of holes.</summary>
    public static Code Ending(Code row)
    {
        var run = row.Run;
        return row with
        {
            Run = (block, machine) =>
            {
                End(machine);
                run(block, machine);
            },
        };
    }

    /// <summary>Ends the series of holes, so that the next cycle takes a new initial level and new words.</summary>
    public static void End(Machine machine) => machine.Registers[Register] = 0;

    /// <param name="words">Those of P, Q, I, J and K that it takes.</param>
    /// <param name="drill">Makes one hole, with the tool over it.</param>
    /// <param name="fromBelow">
    /// The R plane lies beyond the depth, as in back boring, so the tool is not taken to it first.
    /// </param>
    public Code Row(string name, string words, string help, Action<CannedHole> drill, bool fromBelow = false) =>
        new(name, Groups.Motion, $"{axes.Words} R {Repeats} {words}".TrimEnd(), help, (block, machine) =>
            Run(block, machine, words, drill, fromBelow)
        )
        {
            RepeatsOn = StoresWords ? $"{axes.Words} R {words}" : axes.Words,
        };

    private void Run(Block block, Machine machine, string letters, Action<CannedHole> drill, bool fromBelow)
    {
        var axis = machine.Setup.Plane.Normal();
        var incremental = machine.Setup.Incremental;
        var words = Read(block, machine, letters, axis);
        var count = block.Whole(Repeats, "the number of holes", StoresWords ? 0 : 1) ?? 1;
        if (count == 0 || (block.Target.Named == Axes.None && !(StoresWords && block.Has('R'))))
        {
            if (StoresWords)
                return;
            throw block.Refuse("WRD006", $"{words.Code} needs at least one axis word.");
        }
        if (machine.Setup.FeedMode == FeedMode.InverseTime)
            throw block.Refuse(
                "CYC020",
                "a drilling cycle cannot run in inverse time. Go back to feed per minute first."
            );
        if (words.R is null && !StoresWords)
            throw block.Refuse("CYC021", "the cycle has no R plane. Give R, the level where feeding starts.");
        var plane = words.R + (incremental ? words.Initial : 0) ?? words.Initial;
        var bottom =
            (words.Depth ?? throw block.Refuse("CYC004", $"the cycle has no depth. Give {axis}."))
            + (incremental ? plane : 0);
        if (bottom > plane + Negligible.Noise && !fromBelow)
            throw block.Refuse(
                "CYC005",
                $"the hole's bottom, {axis}{Numbers.Format(bottom)}, is above its R plane at {Numbers.Format(plane)}. "
                    + "Check both.",
                'R'
            );
        var initial = ClearsFirst ? Math.Max(plane, words.Initial) : words.Initial;
        var retract = block.Active(Groups.CycleReturn)?.Name == "G99" && !fromBelow ? plane : initial;
        var height = machine.Position[axis];
        var hole = new CannedHole(block, words, plane, bottom, retract);
        if (ClearsFirst && words.Initial < plane)
            machine.Rapid(Target.Along(axis, height = plane));
        for (var i = 0; i < count; i++)
        {
            var across = block.Target.Only(~axis.Mask());
            if (ClearsFirst && (i > 0 || height <= plane) && machine.Position[axis] != retract)
                across.Set(axis, retract);
            if (across.Named != Axes.None)
                machine.Rapid(across);
            if (!fromBelow && machine.Position[axis] != plane)
                machine.Rapid(Target.Along(axis, plane));
            drill(hole);
        }
    }

    private HoleWords Read(Block block, Machine machine, string letters, Axis axis)
    {
        var code = block.Running!.Name;
        var old = machine.Registers[Register] == 0 ? null : machine.Recall<HoleWords>();
        var kept = old is null || old.Axis != axis ? new(code, axis, machine.Position[axis]) : old;
        if (!StoresWords && kept.Code != code)
            kept = new(code, axis, kept.Initial);
        double? Given(char letter) => letters.Contains(letter) ? block.Find(letter) : null;
        var words = kept with
        {
            Code = code,
            R = block.Length('R') ?? kept.R,
            Depth = block.Has(axis.Letter()) ? block.AxisValues[axis] : kept.Depth,
            P = Given('P') ?? kept.P,
            Q = Given('Q') ?? kept.Q,
            I = Given('I') ?? kept.I,
            J = Given('J') ?? kept.J,
            K = Given('K') ?? kept.K,
        };
        machine.Registers[Register] = 1;
        if (words != old)
            machine.Remember(words);
        return words;
    }
}
