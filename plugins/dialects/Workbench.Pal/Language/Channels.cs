using System.Collections.Immutable;

namespace Workbench.Pal;

/// <summary>
/// The channels of one file. One runs until it waits or ends, and then another takes over with its own modes.
/// </summary>
internal sealed record Channels
{
    private const int Mill = 1,
        Most = 9;

    public static IEnumerable<Code> Codes =>
        [
            Rows.Of(
                "G98",
                Rules.Alone,
                "Sets a mark for other channels, and with WAIT waits for theirs.",
                "G98 SM1 KS2 WAIT\nM30\nG99 KN2\nG98 SM1 KS1\nM30",
                "SM: the mark's number | KS: another channel; it may be repeated | WAIT: "
                    + "waits until those channels have reached the mark | "
                    + "NOWAIT: goes on at once",
                Meet
            ),
            Rows.Of(
                "G99",
                Rules.Alone,
                "Gives the blocks after it to a channel: 1 is the mill, 2 the robot.",
                "G99 KN1",
                "KN: the channel",
                SkipOthers
            ),
        ];

    private int Running { get; init; } = Mill;

    private ImmutableDictionary<int, Paused> Waiting { get; init; } = [];

    private ImmutableHashSet<int> Ended { get; init; } = [];

    /// <summary>How often each channel has reached each mark.</summary>
    private ImmutableDictionary<(int Channel, int Mark), int> Reached { get; init; } = [];

    public static bool IsRobot(Machine machine) => machine.Recall<Channels>() is { Running: not Mill };

    public static void EndOfText(Block block, Machine machine)
    {
        if (machine.Recall<Channels>() is not null)
            End(block, machine);
    }

    /// <summary>Ends the running channel, and the program with the last.</summary>
    public static void End(Block block, Machine machine)
    {
        if (machine.Recall<Channels>() is { } channels)
        {
            channels = channels with { Ended = channels.Ended.Add(channels.Running) };
            if (channels.HandOver(block, new(machine.Save(), block.Flow.Next, 0, [], block.Flow.Here.Line)))
                return;
            machine.Remember<Channels>(null);
        }
        machine.End();
    }

    private static Channels Of(Machine machine) => machine.Recall<Channels>() ?? new();

    /// <summary>At the blocks of another channel, the running one goes on at its own next blocks, or ends.</summary>
    private static void SkipOthers(PalWords words)
    {
        var flow = words.Block.Flow;
        var channels = Of(words.Machine);
        words.Machine.Remember(channels);
        if (words.Whole("KN", most: Most) == channels.Running)
            return;
        if (flow.FindFrom(flow.Here, $"KN{channels.Running}") is { } own)
            flow.Jump(own);
        else
            End(words.Block, words.Machine);
    }

    private static void Meet(PalWords words)
    {
        var block = words.Block;
        var channels = Of(words.Machine);
        var mark = words.Whole("SM", least: 0);
        int[] others = [.. words.Wholes("KS", most: Most).Where(other => other != channels.Running)];
        if (others.Length == 0)
            throw words.Wrong("KS", $"Name a channel other than this one, {channels.Running}.");
        if (block.Has("WAIT") && block.Has("NOWAIT"))
            throw words.Refuse("PAL003", "WAIT and NOWAIT contradict each other. Keep one.");
        var own = (channels.Running, mark);
        channels = channels with
        {
            Reached = channels.Reached.SetItem(own, channels.Reached.GetValueOrDefault(own) + 1),
        };
        words.Machine.Remember(channels);
        if (block.Has("WAIT"))
            channels.HandOver(block, new(words.Machine.Save(), block.Flow.Next, mark, others, block.Flow.Here.Line));
    }

    /// <summary>
    /// Lets the first channel run that can. Returns false if all have ended, and leaves the mill's state in force.
    /// </summary>
    private bool HandOver(Block block, Paused paused)
    {
        var flow = block.Flow;
        var machine = block.Machine;
        var waiting = Waiting.SetItem(Running, paused);
        for (var channel = Mill; channel <= Most; channel++)
        {
            if (Ended.Contains(channel))
                continue;
            if (!waiting.TryGetValue(channel, out var next))
            {
                if (flow.Find(Subprograms.Main(flow), $"KN{channel}") is not [var start, ..])
                    continue;
                while (flow.Current is not null)
                    flow.Return();
                Take(channel, null);
                flow.Jump(start);
                return true;
            }
            if (next.For.All(other => Reached.GetValueOrDefault((other, next.Mark)) >= Reached[(channel, next.Mark)]))
            {
                Take(channel, next.State);
                flow.Jump(next.Next);
                return true;
            }
        }
        if (waiting.Keys.Except(Ended).Order().ToList() is [var stuck, ..])
        {
            var message =
                $"channel {stuck} waits in line {waiting[stuck].Line} for the mark "
                + $"SM{waiting[stuck].Mark}, which channel "
                + $"{string.Join(" or ", waiting[stuck].For)} never reaches. "
                + "Give both channels the same marks in the same order.";
            throw RefusalException.Fatal("PAL020", message);
        }
        Take(Mill, waiting[Mill].State);
        return false;

        void Take(int channel, Snapshot? state)
        {
            var globals = machine.Globals;
            var outputs = machine.Setup.Outputs;
            machine.Mark(new ChannelStage.Turn(channel == Mill));
            if (state is null)
            {
                machine.Setup = machine.Setup with
                {
                    Compensation = machine.Setup.Compensation with { Side = Side.None },
                };
                block.Select("G1 G17 G53 G71 G90 G94");
            }
            else
            {
                machine.Restore(state);
            }
            machine.Globals = globals;
            machine.Setup = machine.Setup with { Outputs = outputs };
            machine.Remember(this with { Running = channel, Waiting = waiting });
        }
    }

    /// <param name="For">The channels that must reach the mark before this one goes on.</param>
    private sealed record Paused(Snapshot State, Cursor Next, int Mark, int[] For, int Line);
}

/// <summary>
/// Keeps the robot's moves out of the mill's path. Its outputs and messages pass, at the place where the mill stands.
/// </summary>
internal sealed class ChannelStage : PathStage
{
    private MachineEvent mill;
    private bool away;

    public override void Accept(in MachineEvent e)
    {
        if (e.Kind == EventKind.Marker && e.Detail is Turn turn)
        {
            if (!away)
                mill = e;
            away = !turn.IsMill;
        }
        else if (!away)
        {
            Next.Accept(e);
        }
        else if (e.Kind is EventKind.Output or EventKind.Message)
        {
            var setup = mill.Setup with { Outputs = e.Setup.Outputs, File = e.Setup.File, Caller = e.Setup.Caller };
            Next.Accept(e with { From = mill.To, To = mill.To, Setup = setup });
        }
    }

    public sealed record Turn(bool IsMill);
}
