namespace Workbench.Scripting;

// Frames. Each holds until it is disposed, so `using` nests them.
public sealed partial class ScriptGlobals
{
    /// <summary>Moves the zero: <c>using (Shift(x: 50)) ...</c></summary>
    public IDisposable Shift(double x = 0, double y = 0, double z = 0) => Frame(Transform.Shift(new(x, y, z)));

    /// <summary>Turns what follows counter-clockwise in the XY plane.</summary>
    public IDisposable Rotate(double degrees, Point about = default) =>
        Frame(Transform.Rotate(degrees).About(new(about.X, about.Y, 0)));

    /// <summary>Reverses an axis. Climb milling becomes conventional.</summary>
    public IDisposable Mirror(Axis axis) =>
        axis <= Axis.Z
            ? Frame(Transform.Scale(axis == Axis.X ? -1 : 1, axis == Axis.Y ? -1 : 1, axis == Axis.Z ? -1 : 1))
            : throw new RefusalException("FRM010", $"{axis} cannot be mirrored. Choose X, Y or Z.");

    /// <summary>
    /// Scales X and Y, and Z if <paramref name="z"/> says so. The tool keeps its size, so scale shapes, not their
    /// toolpaths.
    /// </summary>
    public IDisposable Scale(double factor, double z = 1) => Frame(Transform.Scale(factor, factor, z));

    /// <summary>Puts any transform inside the frames that are in force.</summary>
    public IDisposable Frame(Transform transform)
    {
        var machine = Interpreter.Machine;
        var outer = Setup.Coordinates.Transform;
        machine.Coordinates = machine.Coordinates with { Transform = transform.Then(outer) };
        return new Leaving(() => machine.Coordinates = machine.Coordinates with { Transform = outer });
    }

    private sealed class Leaving(Action leave) : IDisposable
    {
        private Action? leave = leave;

        public void Dispose() => Interlocked.Exchange(ref leave, null)?.Invoke();
    }
}
