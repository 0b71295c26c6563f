namespace Workbench.Fanuc;

/// <summary>Tapping, floating or rigid, for mills and lathes.</summary>
internal static class Tapping
{
    /// <param name="starts">The way that it starts a standing spindle; off to leave that to the cycle.</param>
    public static Code RigidMode(Turn starts) => new("M29", Groups.Spindle with { IsModal = false, Name = "rigid tapping" }, "",
        "Taps rigidly, at the speed S, until G80.", (block, machine) =>
        {
            machine.Remember(new RigidTapping());
            if (machine.Setup.Spindle.Turn == Turn.Off)
                machine.SetSpindle(MachineCodes.WithSpeed(block) with { Turn = starts, IsDrivenTool = machine.Setup.Outputs.Contains(LatheSpindle.CAxis) });
        });

    /// <summary>Taps from where the tool stands. A rigid cycle runs the spindle itself, and leaves it as it was.</summary>
    public static void Tap(Block block, Turn hand, bool rigid, double peck, params (string, object)[] stroke)
    {
        var (machine, spindle) = (block.Machine, block.Machine.Setup.Spindle);
        if (!rigid && machine.Recall<RigidTapping>() is null && spindle.Turn != Turn.Off)
        {
            if (spindle.Turn != hand)
                block.Warn("FAN012", $"the spindle turns the wrong way for {block.Running!.Name}. Give {(hand == Turn.Clockwise ? "M3" : "M4")} first.");
            if (peck > 0 && block.Has('Q'))
                block.Warn("FAN012", "a floating tap does not peck, so Q has no effect. Give M29 first.", 'Q');
            machine.Cycle("tap", stroke);
            return;
        }
        if (spindle.Rpm <= 0 || spindle.SurfaceSpeed is not null || machine.Feed <= 0)
            throw block.Refuse("FAN030", "rigid tapping needs a feed and a speed in revolutions a minute. Give F, and S under G97.");
        machine.SetSpindle(spindle with { Turn = hand });
        machine.Cycle("rigid-tap", [.. stroke, ("pitch", machine.Feed / (machine.Setup.FeedMode == FeedMode.PerRevolution ? 1 : spindle.Rpm)), ("peck", peck)]);
        machine.SetSpindle(spindle);
    }
}
