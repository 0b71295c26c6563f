namespace Workbench.Iso;

/// <summary>The rows for radius compensation, and the steps that they are made of.</summary>
public static class CompensationCodes
{
    /// <summary>G40.</summary>
    public static Code Off { get; } =
        new("G40", Groups.Compensation, "", "Switches radius compensation off.", (_, machine) => SwitchOff(machine));

    /// <summary>
    /// G40, G41 and G42, with the radius of the tool that D names, or else of the tool in the spindle.
    /// </summary>
    /// <param name="words"><c>D</c>, or nothing if the controller has no such word.</param>
    public static IEnumerable<Code> Rows(string words = "D")
    {
        var by = words == "" ? "the tool's radius" : "the radius of tool D";
        Code Row(string name, Side side) =>
            On(name, side, words, by, (block, machine) =>
                SwitchOnForTool(
                    machine,
                    side,
                    words != "" && block.Has('D') ? block.NeedWhole('D', "the tool number") : machine.Setup.Tool
                )
            );
        return [Off, Row("G41", Side.Left), Row("G42", Side.Right)];
    }

    /// <summary>A row that switches compensation on in its own way.</summary>
    /// <param name="by">As in "the tool's radius".</param>
    public static Code On(string name, Side side, string words, string by, Handler run) =>
        new(
            name,
            Groups.Compensation,
            words,
            $"Keeps the cutter to the {(side == Side.Left ? "left" : "right")} of the contour, by {by}.",
            run
        )
        {
            Example = $"{name}{(words.Contains('D') ? " D1" : "")} G1 X20 Y10 F300",
        };

    /// <summary>
    /// Gives a dialect its strategy, which the profile's <c>options.compensation</c> may change. Call it once, after
    /// any plain assignment to OnStart.
    /// </summary>
    public static CompensationRules UseRules(DialectBuilder dialect, CompensationRules usual)
    {
        var options = dialect.Options;
        var limit = options.Read(
            "compensation.cornerLimit",
            usual.CornerLimit is { } radii ? Numbers.Format(radii) : "none",
            "With intersections: an arc is used where the offsets do not meet within this many radii of the corner."
        );
        Setting? Read(string name, double fallback, string help) =>
            options.Read($"compensation.{name}", Numbers.Format(fallback), help);
        var rules = usual with
        {
            Corners = options.Choice(
                "compensation.corners",
                usual.Corners,
                "How the cutter passes an outside corner: arc, intersection or straight."
            ),
            CornerLimit =
                limit is null ? usual.CornerLimit
                : limit.Value == "none" ? null
                : limit.Number(1),
            Entry = options.Choice(
                "compensation.entry",
                usual.Entry,
                "How compensation starts: square (type A), around (type B), element or early."
            ),
            Exit = options.Choice(
                "compensation.exit",
                usual.Exit,
                "How compensation ends: square (type A), around (type B), early or byAxis."
            ),
            LookAhead = Read(
                "lookAhead",
                usual.LookAhead,
                "Loops of the offset path are removed over this many segments; 0 for none."
            )
                ?.Whole(0, 100_000)
                ?? usual.LookAhead,
            DropsSmallArcs = options.Flag(
                "compensation.dropSmallArcs",
                usual.DropsSmallArcs,
                "A hollow arc that is too small for the cutter is left out, not refused."
            ),
            LeastArcRadius = Read(
                "leastArcRadius",
                usual.LeastArcRadius,
                "A hollow arc is too small if the cutter's path has a smaller radius, in mm."
            )
                ?.Number(0, 1000)
                ?? usual.LeastArcRadius,
            PlainRapids = options.Flag("compensation.plainRapids", usual.PlainRapids, "Rapids are never compensated."),
            Gaps = options.Choice(
                "compensation.gaps",
                usual.Gaps,
                "Where the cutter does not fit: refuse, or warn and close the gap by a line or by moveStart."
            ),
            Tolerance = Read("tolerance", usual.Tolerance, "Offsets whose ends are this near, in mm, join as they are.")
                ?.Number(0, 0.1)
                ?? usual.Tolerance,
        };
        dialect.OnStart += (_, machine) => SetRules(machine, rules);
        return rules;
    }

    public static void SetRules(IMachine machine, CompensationRules rules) =>
        Set(machine, machine.Setup.Compensation with { Rules = rules });

    /// <param name="radius">In mm; a negative one swaps the side.</param>
    /// <param name="tip">A lathe tool's tip, 0 to 9.</param>
    public static void SwitchOn(IMachine machine, Side side, double radius, int tip = 0) =>
        SwitchOn(
            machine,
            new()
            {
                Side = side,
                Radius = radius,
                Tip = tip,
            }
        );

    /// <summary>
    /// Switches on for a tool whose size only the real machine knows. A post then leaves the compensation to its
    /// control, or refuses.
    /// </summary>
    /// <param name="radius">What the path is offset by here, in mm.</param>
    public static void SwitchOnUnsized(IMachine machine, Side side, int tool, double radius = 0) =>
        SwitchOn(
            machine,
            new()
            {
                Side = side,
                Radius = radius,
                Entry = tool,
                IsUnsized = true,
            }
        );

    private static void SwitchOn(IMachine machine, Compensation wanted)
    {
        if (!(Math.Abs(wanted.Radius) <= 1e5) || wanted.Tip is < 0 or > 9)
            throw new RefusalException(
                "CMP012",
                "the cutter's radius or its tip is impossible. Check the radius, and give a tip from 0 to 9."
            );
        Set(machine, wanted with { Rules = machine.Setup.Compensation.Rules });
    }

    /// <summary>
    /// Switches on with a tool's nose radius and tip, or else with half its diameter. A tool of unknown size gets a
    /// warning, and no offset.
    /// </summary>
    public static void SwitchOnForTool(IMachine machine, Side side, int number, string size = "diameter")
    {
        var tool = machine.Setup.Tools[number];
        var radius =
            machine.Setup.Plane == Plane.ZX
                ? tool?.NoseRadius ?? tool?.Diameter / 2
                : tool?.Diameter / 2 ?? tool?.NoseRadius;
        var isUnsized = radius is null;
        if (
            isUnsized
            && machine is Machine { AssumeRadius: { } assume }
            && assume(machine.Setup, number) is { } assumed
        )
        {
            radius = assumed.Radius;
            machine.Warn(
                "CMP001",
                $"{assumed.Explanation} Give its size with --set tools.{number}.{size}=MM, or 0 for wear."
            );
        }
        if (radius is null)
            machine.Warn(
                "CMP001",
                $"the size of tool {number} is not known, so the path is not compensated. "
                    + $"Set it with --set tools.{number}.{size}=MM, or in the profile."
            );
        SwitchOn(
            machine,
            new()
            {
                Side = side,
                Radius = radius ?? 0,
                Tip = tool?.Tip ?? 0,
                Entry = number,
                IsUnsized = isUnsized,
            }
        );
    }

    /// <summary>Ends the contour, even if compensation is switched on again before the next move.</summary>
    public static void SwitchOff(Machine machine)
    {
        if (!machine.Setup.Compensation.IsOn)
            return;
        Set(machine, new() { Rules = machine.Setup.Compensation.Rules });
        machine.Mark(machine.Setup.Compensation);
    }

    /// <summary>
    /// Runs something that is never compensated, such as a drilling cycle. Compensation starts again with the next
    /// move.
    /// </summary>
    public static void Without(Machine machine, Action action)
    {
        var compensation = machine.Setup.Compensation;
        SwitchOff(machine);
        action();
        Set(machine, compensation);
    }

    private static void Set(IMachine machine, Compensation compensation)
    {
        if (compensation != machine.Setup.Compensation)
            machine.Setup = machine.Setup with { Compensation = compensation };
    }
}
