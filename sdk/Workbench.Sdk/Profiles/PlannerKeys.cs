using System.Collections.Immutable;

namespace Workbench.Sdk;

/// <summary>The keys under <c>planner</c>.</summary>
internal static class PlannerKeys
{
    // With a finer one, an arc would take millions of chords.
    private const double LeastArcTolerance = 1e-5;

    private static readonly string[] Known =
    [
        "lookAhead",
        "ramp",
        "jerk",
        "acceleration",
        "deceleration",
        "corners",
        "junctionDeviation",
        "angle.start",
        "angle.end",
        "angle.feed",
        "stopsFor.start",
        "stopsFor.reversal",
        "rounding.tolerance",
        "rounding.angle",
        "merging.tolerance",
        "merging.angle",
        "arcTolerance",
        "arcFeeds.RADIUS",
        "centripetal",
        "inverseTimeByChords",
        "forcedFeed",
        "rapidFeed",
        "rapidAcceleration",
        "rapidDeceleration",
        "ignoresArcFeeds",
        "stopsAfterRapids",
        "override.slew",
        "override.sparesRapids",
        "override.scalesTime",
        "leastStepRate",
        "delays.stop",
        "delays.toolChange",
        "delays.spindleStart",
        "dwellStep",
        "serial.baud",
        "serial.buffer",
        "processor.byte",
        "processor.move",
        "processor.lead",
        "processor.corner",
        "processor.held",
        "processor.slice",
        "slices.queued",
        "slices.seconds",
        "beforeSlowing.name",
        "afterSlowing.name",
        "beforeRapid.name",
        "leftOffset.mm",
        "rightOffset.mm",
    ];

    public static PlannerProfile Apply(PlannerProfile planner, string[] key, Setting setting) =>
        key switch
        {
            ["lookAhead"] => planner with { LookAhead = setting.Whole(1, 100_000) },
            ["ramp"] => planner with { Ramp = setting.Choice<RampShape>() },
            ["jerk"] => planner with { Jerk = setting.Positive() },
            ["acceleration"] => planner with { Acceleration = setting.Positive() },
            ["deceleration"] => planner with { Deceleration = setting.Positive() },
            ["corners"] => planner with { Corners = setting.Choice<CornerModel>() },
            ["junctionDeviation"] => planner with { JunctionDeviation = setting.Number(0) },
            ["angle", "start"] => planner with
            {
                CornerAngles = planner.CornerAngles with { Start = setting.Number(0, 360) },
            },
            ["angle", "end"] => planner with
            {
                CornerAngles = planner.CornerAngles with { End = setting.Number(0, 360) },
            },
            ["angle", "feed"] => planner with { CornerAngles = planner.CornerAngles with { Feed = setting.Number(0) } },
            ["stopsFor", "start"] => planner with { StopsFor = planner.StopsFor with { Start = setting.Flag() } },
            ["stopsFor", "reversal"] => planner with { StopsFor = planner.StopsFor with { Reversal = setting.Flag() } },
            ["rounding", "tolerance"] => planner with
            {
                Rounding = planner.Rounding with { Tolerance = setting.Number(0, 100) },
            },
            ["rounding", "angle"] => planner with
            {
                Rounding = planner.Rounding with { Angle = setting.Number(0, 180) },
            },
            ["merging", "tolerance"] => planner with
            {
                Merging = planner.Merging with { Tolerance = setting.Number(0, 100) },
            },
            ["merging", "angle"] => planner with { Merging = planner.Merging with { Angle = setting.Number(0, 45) } },
            ["arcTolerance"] => planner with
            {
                ArcTolerance = setting.Number(0, 100) == 0 ? 0 : setting.Number(LeastArcTolerance),
            },
            ["arcFeeds", _, ..] when Numbers.TryParse(string.Join('.', key[1..]), out var radius) && radius >= 0 =>
                planner with
                {
                    ArcFeeds = (planner.ArcFeeds ?? ImmutableSortedDictionary<double, double>.Empty).SetItem(
                        radius,
                        setting.Positive()
                    ),
                },
            ["inverseTimeByChords"] => planner with { InverseTimeByChords = setting.Flag() },
            ["centripetal"] => planner with { Centripetal = setting.Positive() },
            ["forcedFeed"] => planner with { ForcedFeed = setting.Number(0) },
            ["rapidFeed"] => planner with { RapidFeed = setting.Positive() },
            ["rapidAcceleration"] => planner with { RapidAcceleration = setting.Positive() },
            ["rapidDeceleration"] => planner with { RapidDeceleration = setting.Positive() },
            ["ignoresArcFeeds"] => planner with { IgnoresArcFeeds = setting.Flag() },
            ["stopsAfterRapids"] => planner with { StopsAfterRapids = setting.Flag() },
            ["override", "slew"] => planner with { Override = planner.Override with { Slew = setting.Number(0.01) } },
            ["override", "sparesRapids"] => planner with
            {
                Override = planner.Override with { SparesRapids = setting.Flag() },
            },
            ["override", "scalesTime"] => planner with
            {
                Override = planner.Override with { ScalesTime = setting.Flag() },
            },
            ["leastStepRate"] => planner with { LeastStepRate = setting.Number(0) },
            ["delays", "stop"] => planner with { Delays = planner.Delays with { Stop = setting.Number(0) } },
            ["delays", "toolChange"] => planner with
            {
                Delays = planner.Delays with { ToolChange = setting.Number(0) },
            },
            ["delays", "spindleStart"] => planner with
            {
                Delays = planner.Delays with { SpindleStart = setting.Number(0) },
            },
            ["dwellStep"] => planner with { DwellStep = setting.Number(0) },
            ["serial", "baud"] => planner with { Serial = planner.Serial with { Baud = setting.Number(0) } },
            ["serial", "buffer"] => planner with
            {
                Serial = planner.Serial with { Buffer = setting.Whole(1, 1 << 20) },
            },
            ["processor", "byte"] => planner with { Processor = planner.Processor with { Byte = setting.Number(0) } },
            ["processor", "move"] => planner with { Processor = planner.Processor with { Move = setting.Number(0) } },
            ["processor", "corner"] => planner with
            {
                Processor = planner.Processor with { Corner = setting.Number(0) },
            },
            ["processor", "held"] => planner with { Processor = planner.Processor with { Held = setting.Number(0) } },
            ["processor", "slice"] => planner with { Processor = planner.Processor with { Slice = setting.Number(0) } },
            ["slices", "queued"] => planner with { Slices = planner.Slices with { Queued = setting.Whole(0, 100) } },
            ["slices", "seconds"] => planner with
            {
                Slices = planner.Slices with { Seconds = setting.Number(0.001, 1) },
            },
            ["processor", "lead"] => planner with { Processor = planner.Processor with { Lead = setting.Number(0) } },
            ["beforeSlowing", var part] => planner with
            {
                BeforeSlowing = Signal(planner.BeforeSlowing, part, setting),
            },
            ["afterSlowing", var part] => planner with { AfterSlowing = Signal(planner.AfterSlowing, part, setting) },
            ["beforeRapid", var part] => planner with { BeforeRapid = Signal(planner.BeforeRapid, part, setting) },
            ["leftOffset", var part] => planner with { LeftOffset = Offset(planner.LeftOffset, part, setting) },
            ["rightOffset", var part] => planner with { RightOffset = Offset(planner.RightOffset, part, setting) },
            _ => throw ProfileKeys.Unknown(setting, string.Join('.', key), Known),
        };

    private static SignalProfile Signal(SignalProfile signal, string key, Setting setting) =>
        key switch
        {
            "name" when !setting.Value.All(char.IsAsciiLetterOrDigit) => throw setting.Refuse(
                "will not do. Use letters and digits"
            ),
            "name" => signal with { Name = setting.Value },
            "fraction" => signal with { Fraction = setting.Number(0.01, 1) },
            "distance" => signal with { Distance = setting.Number(0, 1e4) },
            _ => throw ProfileKeys.Unknown(setting, key, "name", "fraction", "distance"),
        };

    private static SlowOffset Offset(SlowOffset offset, string key, Setting setting) =>
        key switch
        {
            "mm" => offset with { Millimetres = setting.Number(-100, 100) },
            "percent" => offset with { Percent = setting.Number(-100, 100) },
            _ => throw ProfileKeys.Unknown(setting, key, "mm", "percent"),
        };
}
