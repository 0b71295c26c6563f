namespace Workbench.Fanuc;

/// <summary>
/// The lathe's axis words. On the face or the cylinder of an interpolation mode, C stands for the Y of a flat drawing.
/// </summary>
internal sealed class LatheWords : AxisWords
{
    // On a cylinder of 57.3 mm a degree is a millimetre. Within this share of that, both units cut the same part.
    private const double SameScale = 1e-4;

    private readonly Doubt cylinderDoubt;
    private readonly Doubt incrementDoubt;
    private readonly Doubt faceDoubt;
    private readonly bool incrementsAreRadii;
    private readonly bool faceIsInRadii;

    /// <param name="isTraining">The program is in the code system of the WinNC manuals.</param>
    public LatheWords(DialectOptions options, bool series0, bool isTraining, bool hasY)
        : base(hasY ? "X Y Z C" : "X Z C", Increments(hasY))
    {
        HasY = hasY;
        cylinderDoubt = new(options, "cylinderUnit", isOpen: !series0 && isTraining);
        incrementDoubt = new(options, "incrementalX", isOpen: series0);
        faceDoubt = new(options, "polarX", isOpen: !series0 && isTraining);
        var unit = options.Choice(
            cylinderDoubt.Option,
            CylinderUnit.Degrees,
            "Under G7.1, C is in degrees, or in mm along the surface."
        );
        CylinderInDegrees = unit == CylinderUnit.Degrees;
        incrementsAreRadii = IsRadius(options, incrementDoubt, "Under G91, X and U change the diameter or the radius.");
        faceIsInRadii = IsRadius(
            options,
            faceDoubt,
            "Under G12.1, X is a diameter until G10.9 X0, or always a radius."
        );
    }

    private enum CylinderUnit
    {
        Degrees,
        Mm,
    }

    private enum Measure
    {
        Diameter,
        Radius,
    }

    public bool HasY { get; }

    public bool CylinderInDegrees { get; }

    public override Target Read(Block block)
    {
        var target = base.Read(block);
        var machine = block.Machine;
        if (target.Named.Has(Axis.X) && IsRadiusAfterAll(machine))
            target.Set(Axis.X, 2 * target[Axis.X], target.Relative.Has(Axis.X));
        if (!target.Named.Has(Axis.C))
            return target;
        machine.Set(LatheState.CAxis, true);
        if (!machine.Is(LatheState.Wrapped))
            return target;
        var flat = target.Only(~Axes.C);
        flat.Set(Axis.Y, target[Axis.C] * machine.Recall<Wrap>()!.Length(machine.Setup), target.Relative.Has(Axis.C));
        return flat;
    }

    /// <summary>Refuses a Y where there is none.</summary>
    public void CheckY(Block block, Machine machine)
    {
        if (!block.HasAny("YV"))
            return;
        var letter = block.Has('Y') ? 'Y' : 'V';
        if (!HasY)
            throw block.Refuse(
                "FAN064",
                "this lathe has no Y axis. If yours has one, describe it, as with --set axes.y.min=-40 "
                    + "--set axes.y.max=40; for a mill's program, check --dialect.",
                letter
            );
        if (machine.Is(LatheState.Wrapped))
            throw block.Refuse("FAN064", "Y cannot move under G7.1 or G12.1. Use C, or end that mode first.", letter);
        if (machine.Is(LatheState.Roughing))
            throw block.Refuse("FAN064", "a contour for roughing lies in X and Z. Move Y before the cycle.", letter);
    }

    /// <summary>For a motion code: says once where its end rests on a doubtful reading.</summary>
    public void MentionDoubts(Block block, Machine machine)
    {
        var setup = machine.Setup;
        if (!setup.Incremental && !machine.Is(LatheState.Wrapped))
            return;
        var wrap = machine.Recall<Wrap>();
        var hasDiameter = setup.Diameters && (block['X'] != 0 || block['U'] != 0);
        if (hasDiameter && setup.Incremental && incrementDoubt.IsOpen(machine))
            incrementDoubt.Mention(
                block,
                "under G91 this is read as a change of the diameter, as on a Fanuc; the manual calls it a radius in "
                    + "one place.",
                "diameter or radius",
                block.Has('X') ? 'X' : 'U'
            );
        if (hasDiameter && wrap is { Radius: null } && faceDoubt.IsOpen(machine))
            faceDoubt.Mention(
                block,
                "under G12.1, X is read as a diameter, as on a Fanuc; the manual's second example means a radius.",
                "diameter or radius",
                block.Has('X') ? 'X' : 'U'
            );
        if ((block['C'] != 0 || block['H'] != 0) && UnitMatters(wrap, setup) && cylinderDoubt.IsOpen(machine))
            cylinderDoubt.Mention(
                block,
                "under G7.1, C is read in degrees, as in the manual's example; its note says that the control is set "
                    + "to mm at first.",
                "degrees or mm",
                block.Has('C') ? 'C' : 'H'
            );
    }

    private static (char, Axis)[] Increments(bool hasY) =>
        hasY
            ? [('U', Axis.X), ('V', Axis.Y), ('W', Axis.Z), ('H', Axis.C)]
            : [('U', Axis.X), ('W', Axis.Z), ('H', Axis.C)];

    private static bool IsRadius(DialectOptions options, Doubt doubt, string help) =>
        options.Choice(doubt.Option, Measure.Diameter, help) == Measure.Radius;

    private static bool UnitMatters(Wrap? wrap, Setup setup) =>
        wrap is { Radius: not null } && Math.Abs(Math.Abs(wrap.Length(setup)) / setup.Unit - 1) > SameScale;

    /// <summary>Whether an option makes a radius of an X that has been halved as a diameter.</summary>
    private bool IsRadiusAfterAll(Machine machine)
    {
        if (!(incrementsAreRadii || faceIsInRadii) || !machine.Setup.Diameters)
            return false;
        return (incrementsAreRadii && machine.Setup.Incremental)
            || (faceIsInRadii && machine.Recall<Wrap>() is { Radius: null });
    }
}
