namespace Workbench.Fanuc;

/// <summary>The offset numbers in force. Both stay until another is given.</summary>
internal sealed record OffsetNumbers(int? H = null, int? D = null);

/// <summary>The mill's tool change, lengths and radius compensation.</summary>
internal static class MillTools
{
    public static IEnumerable<Code> Rows =>
        [
            MachineCodes.ToolChoice(),
            MachineCodes.ToolChange,
            ToolCodes.NoLength,
            CompensationCodes.Off,
            Length("G43", "Adds the length of offset H."),
            Length("G44", "Takes off the length of offset H."),
            Radius("G41", Side.Left),
            Radius("G42", Side.Right),
            new("H", Groups.Word, "", "Chooses the length offset; 0 for none.", ApplyLength)
            {
                Rank = Groups.ToolLength.Rank + 1,
                Example = "G43 H1\nH2",
            },
            new("D", Groups.Word, "", "Chooses the radius offset; 0 for none.", (block, machine) =>
                ApplyRadius(block, machine, machine.Setup.Compensation.Side)
            )
            {
                Rank = Groups.Compensation.Rank + 1,
                Example = "D1",
            },
        ];

    private static Code Length(string name, string help) =>
        new Code(name, Groups.ToolLength, "H", help, ApplyLength) { Example = $"{name} H1 Z50." }.Where(
            ("H", "the offset's number")
        );

    private static Code Radius(string name, Side side) =>
        CompensationCodes
            .On(name, side, "D H", "the radius of offset D", (block, machine) => ApplyRadius(block, machine, side))
            .Where(("D", "the offset's number"), ("H", "the same on a 0M, which has no D"));

    private static OffsetNumbers InForce(Machine machine) => machine.Recall<OffsetNumbers>() ?? new();

    private static int Number(Block block, char letter) =>
        block[letter] is >= 0 and <= 999
            ? block.NeedWhole(letter, "the offset's number")
            : throw block.Refuse(
                "FAN020",
                $"there is no offset {Numbers.Format(block[letter])}. Give {letter} from 0 to 999.",
                letter
            );

    private static void ApplyLength(Block block, Machine machine)
    {
        var old = InForce(machine);
        var mode = block.Active(Groups.ToolLength)!.Name;
        var number = block.Has('H') ? Number(block, 'H') : old.H;
        machine.Remember(old with { H = number });
        if (number is null)
            block.Warn("FAN024", $"{mode} has no H, so no length is applied. Give the offset's number.");
        if (number > 0 && mode != "G49")
            ToolCodes.Apply(machine, number.Value, mode == "G44" ? -1 : 1);
        else
            ToolCodes.SetOffset(machine, default);
    }

    private static void ApplyRadius(Block block, Machine machine, Side side)
    {
        var old = InForce(machine);
        // An H that G41 or G42 has taken names the radius, as on a 0M. Beside a D it is the length after all.
        var ownsH = block.Running!.Name != "D" && block.Has('H') && !block.Has("G43") && !block.Has("G44");
        var number = old.D;
        if (block.Has('D') || ownsH)
            number = Number(block, block.Has('D') ? 'D' : 'H');
        machine.Remember(old with { D = number });
        if (ownsH && block.Has('D'))
            ApplyLength(block, machine);
        if (side == Side.None)
            return;
        if (number is null)
            block.Warn("FAN024", "no D has been given, so the path is not compensated. Give the offset's number.");
        if (number > 0)
            CompensationCodes.SwitchOnForTool(machine, side, number.Value);
        else
            CompensationCodes.SwitchOn(machine, side, 0);
    }
}
