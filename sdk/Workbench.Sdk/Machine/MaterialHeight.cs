namespace Workbench.Sdk;

/// <summary>
/// Keeps track of how high the material stands, so that a later operation can travel above all of it.
/// </summary>
internal static class MaterialHeight
{
    /// <summary>The higher of a Z and the highest material known, in the program's coordinates.</summary>
    public static double AtLeast(this Setup setup, double z)
    {
        if (
            setup.MaterialTop is not { } top
            || top.WorkSystem != setup.Coordinates.WorkSystem
            || Upright(setup) is not { } frame
        )
            return z;
        var known = (top.Z - frame.Offset.Z) / frame.Turn(new(0, 0, 1)).Z;
        return known > z + Negligible.Drift ? known : z;
    }

    /// <summary>The setup, knowing that material stands up to a Z in the program's coordinates.</summary>
    public static Setup WithMaterialUpTo(this Setup setup, double z)
    {
        if (Upright(setup) is not { } frame)
            return setup;
        var top = new MaterialTop(setup.Coordinates.WorkSystem, frame.Apply(new(0, 0, setup.AtLeast(z))).Z);
        return top == setup.MaterialTop ? setup : setup with { MaterialTop = top };
    }

    // In a tilted or an upside-down frame, a height of the program's is no height of the machine's.
    private static Transform? Upright(Setup setup)
    {
        var frame = setup.Coordinates.ToMachine();
        var up = frame.Turn(new(0, 0, 1));
        return up.Z > 0 && up.In(Plane.XY).Length < Negligible.Noise ? frame : null;
    }
}
