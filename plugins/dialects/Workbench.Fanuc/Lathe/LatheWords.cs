namespace Workbench.Fanuc;

/// <summary>
/// The lathe's axis words. On the face or the cylinder of an interpolation mode, C stands for a Y that the machine does
/// not have.
/// </summary>
internal sealed class LatheWords() : AxisWords("X Z C", ('U', Axis.X), ('W', Axis.Z), ('H', Axis.C))
{
    public override Target Read(Block block)
    {
        var target = base.Read(block);
        var machine = block.Machine;
        if (!target.Named.Has(Axis.C))
            return target;
        machine.Set(LatheState.CAxis, true);
        if (!machine.Is(LatheState.Wrapped))
            return target;
        var flat = target.Only(~Axes.C);
        flat.Set(Axis.Y, target[Axis.C] * machine.Recall<Wrap>()!.Length(machine.Setup), target.Relative.Has(Axis.C));
        return flat;
    }
}
