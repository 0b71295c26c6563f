namespace Workbench.Fanuc;

/// <summary>
/// A Fanuc keeps the drilling cycle beside the motion mode: G0 may stand before G81 in a block, and G80 brings the old mode back.
/// The table has one motion group, so the reader passes its G codes through here.
/// </summary>
internal sealed class CycleModes(double[] drilling)
{
    private static readonly Group Cycle = new("drilling cycle", Groups.OneBlock.Rank - 10, IsModal: false) { IsShared = true };
    private (double Number, int Offset)? straight;
    private int? cancel;

    public static Code Cancel { get; } = new("G80", Cycle, "", "Ends the drilling cycle. The motion mode from before it holds again.", (_, machine) =>
    {
        CannedCycles.End(machine);
        machine.Remember<RigidTapping>(null);
    });

    public static double Number(Code code) => Numbers.TryParse(code.Name.AsSpan(1), out var number) ? number : 0;

    /// <summary>The mode that G80 brings back.</summary>
    public static double Underlying(Machine machine) => machine.Recall<OldMode>()?.Number ?? 0;

    public void Start() => (straight, cancel) = (null, null);

    public void Add(Block block, double number, int offset)
    {
        if (number is 0 or 1 && straight is null)
        {
            straight = (number, offset);
            return;
        }
        if (number == 80)
            cancel = offset;
        if (drilling.Contains(number) && (straight?.Number ?? Number(block.Active(Groups.Motion)!)) is var old && !drilling.Contains(old))
        {
            straight = null;
            block.Add(NewSeries(old), offset);
        }
        block.Add('G', number, offset);
    }

    public void Finish(Block block)
    {
        if (straight is var (number, offset))
            block.Add('G', number, offset);
        else if (cancel is { } at && !block.Codes.Any(code => code.Group == Groups.Motion) && drilling.Contains(Number(block.Active(Groups.Motion)!)))
            block.Add('G', Underlying(block.Machine), at);
    }

    private static Code NewSeries(double old) => new($"G{Numbers.Format(old)}", Cycle, "", "The motion mode that holds again after G80.", (_, machine) =>
    {
        CannedCycles.End(machine);
        machine.Remember(new OldMode(old));
    });

    private sealed record OldMode(double Number);
}

/// <summary>M29 has been given, and no G80 since.</summary>
internal sealed record RigidTapping;
