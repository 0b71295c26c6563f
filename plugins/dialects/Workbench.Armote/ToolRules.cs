namespace Workbench.Armote;

/// <summary>
/// A program starts with a tool change, and the first move after each change is a rapid that gives X, Y and Z.
/// </summary>
internal sealed class ToolRules(Severity severity)
{
    private const int Register = 0;

    private enum Phase
    {
        BeforeFirstTool,
        JustChanged,
        Positioned,
    }

    public static void ToolChanged(Machine machine) => machine.Registers[Register] = (int)Phase.JustChanged;

    /// <summary>Runs before each motion code.</summary>
    public void Check(Block block, Machine machine)
    {
        var phase = (Phase)machine.Registers[Register];
        if (phase == Phase.Positioned || !block.HasAny("XYZAIJK"))
            return;
        if (phase == Phase.BeforeFirstTool)
            Complain(
                block,
                "TOL003",
                "Armote wants a tool change before the first move. Start the program with T1 M6."
            );
        else if (block.Running!.Name != "G0" || !block.Has('X') || !block.Has('Y') || !block.Has('Z'))
            Complain(
                block,
                "TOL004",
                "after a tool change the first move must be a G0 with X, Y and Z, since the tool may be anywhere. "
                    + "Give all three."
            );
        machine.Registers[Register] = (int)Phase.Positioned;
    }

    private void Complain(Block block, string code, string message)
    {
        if (severity == Severity.Error)
            block.Interpreter.Fault(code, message);
        else
            block.Warn(code, message);
    }
}
