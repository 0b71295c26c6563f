namespace Workbench.Fanuc;

/// <summary>
/// A Fanuc keeps the drilling cycle beside the motion mode: G0 may stand before G81 in a block, and G80 brings the old
/// mode back. The table has one motion group, so the reader passes its G codes through here.
/// </summary>
internal sealed class CycleModes(double[] drilling)
{
    private static readonly Group Cycle = new("drilling cycle", Groups.OneBlock.Rank - 10, IsModal: false)
    {
        IsShared = true,
    };

    // The block's G0 or G1, which waits until it is known whether a cycle follows it.
    private (double Number, int Offset)? straight;
    private int? cancelOffset;

    public static Code Cancel { get; } =
        new("G80", Cycle, "", "Ends the drilling cycle. The motion mode from before it holds again.", (_, machine) =>
        {
            CannedCycles.End(machine);
            machine.Remember<RigidTapping>(null);
        });

    /// <summary>The mode that G80 brings back.</summary>
    public static double Underlying(Machine machine) => machine.Recall<OldMode>()?.Number ?? 0;

    public void Start()
    {
        straight = null;
        cancelOffset = null;
    }

    public void Add(Block block, double number, int offset)
    {
        if (number is 0 or 1 && straight is null)
        {
            straight = (number, offset);
            return;
        }
        if (number == 80)
            cancelOffset = offset;
        if (drilling.Contains(number) && (straight is not null || !IsDrilling(block)))
        {
            block.Add(NewSeries(straight?.Number ?? MotionNumber(block)), offset);
            straight = null;
        }
        block.Add('G', number, offset);
    }

    public void Finish(Block block)
    {
        if (straight is var (number, offset))
            block.Add('G', number, offset);
        else if (cancelOffset is { } at && !block.Codes.Any(code => code.Group == Groups.Motion) && IsDrilling(block))
            block.Add('G', Underlying(block.Machine), at);
    }

    private bool IsDrilling(Block block) => drilling.Contains(MotionNumber(block));

    private static double MotionNumber(Block block) =>
        Numbers.TryParse(block.Active(Groups.Motion)!.Name.AsSpan(1), out var number) ? number : 0;

    private static Code NewSeries(double old) =>
        new($"G{Numbers.Format(old)}", Cycle, "", "The motion mode that holds again after G80.", (_, machine) =>
        {
            CannedCycles.End(machine);
            machine.Remember(new OldMode(old));
        });

    private sealed record OldMode(double Number);
}
