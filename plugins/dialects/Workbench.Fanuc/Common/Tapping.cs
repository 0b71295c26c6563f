namespace Workbench.Fanuc;

/// <summary>M29 has been given, and no G80 since.</summary>
internal sealed record RigidTapping;

/// <summary>Tapping, floating or rigid, for mills and lathes.</summary>
internal static class Tapping
{
    private static readonly Group Rigid = Groups.Spindle with { Name = "rigid tapping", IsModal = false };

    /// <param name="starts">The way that it starts a standing spindle; off to leave that to the cycle.</param>
    public static Code RigidMode(Turn starts) =>
        new("M29", Rigid, "", "Taps rigidly, at the speed S, until G80.", (block, machine) =>
        {
            machine.Remember(new RigidTapping());
            if (machine.Setup.Spindle.Turn == Turn.Off)
                machine.SetSpindle(
                    MachineCodes.WithSpeed(block) with
                    {
                        Turn = starts,
                        IsDrivenTool = machine.Setup.Outputs.Contains(LatheSpindle.CAxis),
                    }
                );
        });

    /// <summary>Taps from where the tool stands: rigidly if told to, after M29, or if the spindle stands.</summary>
    public static void Tap(Block block, Turn hand, bool rigid, double peck, params (string, object)[] stroke)
    {
        var machine = block.Machine;
        if (rigid || machine.Recall<RigidTapping>() is not null || machine.Setup.Spindle.Turn == Turn.Off)
            TapRigidly(block, hand, peck, stroke);
        else
            TapFloating(block, hand, peck, stroke);
    }

    private static void TapFloating(Block block, Turn hand, double peck, (string, object)[] stroke)
    {
        if (block.Machine.Setup.Spindle.Turn != hand)
            block.Warn(
                "FAN012",
                $"the spindle turns the wrong way for {block.Running!.Name}. "
                    + $"Give {(hand == Turn.Clockwise ? "M3" : "M4")} first."
            );
        if (peck > 0 && block.Has('Q'))
            block.Warn("FAN012", "a floating tap does not peck, so Q has no effect. Give M29 first.", 'Q');
        block.Machine.Cycle("tap", stroke);
    }

    // The cycle runs the spindle itself, and leaves it as it was.
    private static void TapRigidly(Block block, Turn hand, double peck, (string, object)[] stroke)
    {
        var machine = block.Machine;
        var spindle = machine.Setup.Spindle;
        if (spindle.Rpm <= 0 || spindle.SurfaceSpeed is not null || machine.Feed <= 0)
            throw block.Refuse(
                "FAN030",
                "rigid tapping needs a feed and a speed in revolutions a minute. Give F, and S under G97."
            );
        var pitch = machine.Setup.FeedMode == FeedMode.PerRevolution ? machine.Feed : machine.Feed / spindle.Rpm;
        machine.SetSpindle(spindle with { Turn = hand });
        machine.Cycle("rigid-tap", [.. stroke, ("pitch", pitch), ("peck", peck)]);
        machine.SetSpindle(spindle);
    }
}
