namespace Workbench.Sdk;

/// <summary>
/// Tells turning from milling by the cuts alone: diameters or the ZX plane, and no cut that leaves that plane.
/// </summary>
internal struct TurningSigns
{
    private bool hasLatheModes,
        leavesPlane;

    public readonly bool IsTurning => hasLatheModes && !leavesPlane;

    public void Note(in MachineEvent cut)
    {
        hasLatheModes |= cut.Setup.Diameters || cut.Setup.Plane == Plane.ZX;
        leavesPlane |= cut.To.Y != cut.From.Y;
    }
}
