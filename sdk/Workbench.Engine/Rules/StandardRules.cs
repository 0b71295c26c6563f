using static Workbench.Engine.RuleMoments;

namespace Workbench.Engine;

/// <summary>The rules that every job is judged by. Plugins add rows of the same kind.</summary>
internal static class StandardRules
{
    public static JobRule[] All() =>
        [
            new(
                "JOB001",
                "The tool cuts while the spindle is stopped.",
                "Start it before the cut. If yours is switched by hand, set rules.JOB001=off.",
                NewCut,
                SpindleRules.Stopped
            ),
            new(
                "JOB002",
                "The tool cuts while the spindle is switched on at no speed.",
                "Give a speed before the cut.",
                NewCut,
                SpindleRules.NoSpeed
            ),
            new(
                "JOB003",
                "The tool cuts while the spindle turns the wrong way for it.",
                "Reverse the spindle, or say which way the tool cuts with tools.N.turn.",
                NewCut,
                SpindleRules.WrongWay
            ),
            new(
                "JOB004",
                "The loaded tool is not the one that the path was worked out for.",
                "Load the right tool, or plan the path for this one.",
                NewCut | RuleMoments.Action,
                ToolRules.NotAsPlanned
            ),
            new(
                "JOB005",
                "A tool cuts with no tool length, although the job or the tool table has lengths.",
                "Apply the tool's length after the change.",
                NewCut,
                ToolRules.NoLength
            ),
            new(
                "JOB006",
                "A tool cuts with the length or the offset of another tool.",
                "Apply the tool's own length or offset after the change.",
                NewCut,
                ToolRules.OtherLength
            ),
            new(
                "JOB007",
                "The feed is more than the machine's axes can do.",
                "Lower the feed, and the speed to suit.",
                NewCut,
                FeedRules.BeyondMachine
            ),
            new(
                "JOB008",
                "The feed or the speed is far from anything that the tool could cut at.",
                "Check the feed, the speed, the feed mode and the units.",
                NewCut,
                FeedRules.Absurd
            ),
            new(
                "JOB009",
                "The tool is changed, or the turret turns, within reach of the work.",
                "Go clear of the work first.",
                RuleMoments.Action,
                ToolRules.ChangeNearWork
            )
            {
                IsMendedByPost = true,
            },
            new(
                "JOB010",
                "The main spindle turns while the chuck is open.",
                "Close the chuck before the spindle starts, and stop the spindle before it opens.",
                RuleMoments.Action,
                SpindleRules.ChuckOpen
            ),
            new(
                "JOB011",
                "A constant surface speed has no top speed, so the spindle races as the diameter shrinks.",
                "Give a top speed before the cut.",
                NewCut,
                SpindleRules.NoSpeedLimit
            ),
            new(
                "JOB012",
                "A hole is drilled off the axis while the work turns.",
                "Drill at X0, or stop the work and use a driven tool.",
                NewCut,
                SpindleRules.OffCentreHole
            ),
            new(
                "JOB013",
                "A tap's feed does not match its pitch.",
                "Make the feed the speed times the pitch.",
                NewCut,
                FeedRules.TapFeed
            ),
            new(
                "JOB014",
                "The job ends with the spindle or the coolant still on.",
                "Finish a program with its end code, and a script with End().",
                End,
                EndRules.LeftOn
            )
            {
                IsMendedByPost = true,
            },
            new(
                "JOB015",
                "There are cuts after the end of the program.",
                "Move the end after the last cut, or remove those cuts.",
                NewCut | End,
                EndRules.CutAfterEnd
            ),
            new(
                "SPN002",
                "The speed is outside the spindle's range, so the spindle will run at another.",
                "Change the speed, and the feed to suit.",
                RuleMoments.Action,
                SpindleRules.OutOfRange
            ),
        ];
}
