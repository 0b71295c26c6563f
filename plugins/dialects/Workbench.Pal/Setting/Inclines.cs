namespace Workbench.Pal;

/// <summary>G15 and G16. Moves in an inclined plane are reported in the frame of the part as it lay before.</summary>
internal static class Inclines
{
    // Below this, two directions are parallel as far as doubles can tell.
    private const double ParallelSine = 1e-12;

    private const string Swivel =
        "XI YI ZI: shifts the zero point first | H: swivels (1), swivels about the tip (2) or does not swivel (3) | "
        + "DS: with H2, from the tip to the point that stays | Q: "
        + "the first (1) or second (2) setting of the rotary axes";

    private static readonly string[] Forms =
    [
        "AM BM CM",
        "AR BR CR",
        "AS BS CS",
        "XD YD ZD XE YE ZE XF YF ZF",
        "XB YB ZB XN YN ZN",
    ];

    public static IEnumerable<Code> Codes =>
        [
            Rows.Of(
                "G15",
                Rules.Plain | Rules.FixedAxes,
                "Inclines the plane, always from the standard one; alone it goes back to that.",
                "G15 AM30 CM90 H3",
                "AM BM CM: a turn about the fixed X, Y or Z | AR BR CR: a turn about X, Y or Z as turned so far | IR: "
                    + "the order of the turns, with 1 for X | "
                    + "AS BS CS: the angle of the plane's section, seen along X, Y or Z | O: with those, "
                    + "which axis stays in which standard plane | "
                    + "XD YD ZD XE YE ZE: two points along the first axis | XF YF ZF: "
                    + "a point on the side of the second | XB YB ZB: the first axis | "
                    + $"XN YN ZN: the infeed axis | {Swivel} | "
                    + "IP: all axes directly (0); X (1) or Y (2) wrapped round a cylinder; "
                    + "a turning face with X (3) or Y (4); or a plane (5) | "
                    + "DM: the cylinder's diameter | FL: with IP0, the feed in mm/min | FW: "
                    + "with IP0, the degrees a minute",
                Select
            ),
            Rows.Of(
                "G16",
                Rules.Both | Rules.FixedAxes,
                "Turns the present plane further; with no angle it goes back to the plane of G15.",
                "G16 AR20 H3",
                $"AR BR CR: the turn about the present X, Y or Z | {Swivel}",
                TurnFurther
            ),
        ];

    private static void TurnFurther(PalWords words)
    {
        var frame = PalCoordinates.Of(words.Machine);
        if (frame.IsDirect || words.Machine.Recall<RoundWork>() is not null)
            throw words.Refuse(
                "PAL044",
                "G16 turns a plane, and G15 IP0 to IP4 is in force. Select a plane with G15 first."
            );
        if (frame.Incline is null)
            frame = frame with { Foot = frame.Origin, Origin = default };
        var (first, now) = frame.Incline ?? (Transform.Identity, Transform.Identity);
        var turned = words.OneOf("AR", "BR", "CR") is { } angle
            ? About(angle[0] - 'A', words.Need(angle)).Then(Shifted(words)).Then(frame.Placement).Then(now)
            : Shifted(words).Then(first);
        Swing(words, frame with { Incline = (first, turned), Origin = default, Turn = 0 });
    }

    private static void Select(PalWords words)
    {
        var machine = words.Machine;
        var frame = PalCoordinates.Of(words.Machine);
        var mode = words.Choice("IP", 5, 0, 1, 2, 3, 4, 5);
        var foot = frame.Incline is null ? frame.Origin : frame.Foot;
        frame = frame with
        {
            Origin = new(foot.X, foot.Y, foot.Z),
            Foot = default,
            Incline = null,
            Turn = 0,
            IsDirect = mode == 0,
        };
        RoundWork.End(machine);
        if (mode is >= 1 and <= 4)
        {
            frame.Apply(machine);
            RoundWork.Start(words, mode);
            return;
        }
        if (mode == 0)
        {
            var usual = new AxisFeeds();
            machine.Remember(new AxisFeeds(words.Positive("FW") ?? usual.Rotary, words.Size("FL") ?? usual.Linear));
            machine.Feed = words.Size("FL") ?? (machine.Feed > 0 ? machine.Feed : usual.Linear);
            frame.Apply(machine);
            return;
        }
        var turned = Forms.Where(words.HasAny).ToList() switch
        {
            [] => Transform.Identity,
            [var form] => Turn(words, form[..2]),
            var forms => throw words.Refuse(
                "PAL003",
                $"the plane is given in two ways, by {forms[0]} and by {forms[1]}. Keep one."
            ),
        };
        turned = turned.Then(Shifted(words));
        Swing(
            words,
            turned == Transform.Identity
                ? frame
                : frame with
                {
                    Foot = frame.Origin,
                    Origin = default,
                    Incline = (turned, turned),
                }
        );
    }

    private static void Swing(PalWords words, PalCoordinates frame)
    {
        var machine = words.Machine;
        var normal = Unit(words.Machine.Setup.Plane.Normal());
        machine.Remember<ToolDirections.Aim>(null);
        frame.Apply(machine);
        if (
            words.Choice("H", 1, 1, 2, 3) == 3
            || !(frame.Incline?.Now.Turn(normal).DistanceTo(normal) > Negligible.Noise)
        )
            return;
        words.Choice("Q", 1, 1, 2);
        words.Accept("DS");
        ToolDirections.Lean(machine, "this plane");
    }

    private static Transform Shifted(PalWords words) =>
        Transform.Shift(Vector(words, 'I', required: false) * words.Unit);

    /// <param name="form">The first address of the form that gives the plane.</param>
    private static Transform Turn(PalWords words, string form)
    {
        var plane = words.Machine.Setup.Plane;
        return form switch
        {
            "AM" => Turns(words, 'M', "123").Aggregate((inner, outer) => inner.Then(outer)),
            // Turns about the turned axes are those about the fixed axes, in the other order.
            "AR" => Turns(words, 'R', "321").Reverse().Aggregate((inner, outer) => inner.Then(outer)),
            "AS" => BySections(words, plane),
            "XD" => ByPoints(words, plane),
            _ => ByAxes(plane, Vector(words, 'B'), Vector(words, 'N')),
        };
    }

    private static IEnumerable<Transform> Turns(PalWords words, char suffix, string usualOrder)
    {
        var order = words["IR"] is { } given ? Numbers.Format(given) : usualOrder;
        if (order.Any(digit => digit is < '1' or > '3') || order.Distinct().Count() < order.Length)
            throw words.Wrong("IR", "Use each of the digits 1, 2 and 3 at most once.");
        return order
            .Union(usualOrder)
            .Select(digit => digit - '1')
            .Select(axis => About(axis, words[$"{"ABC"[axis]}{suffix}"] ?? 0));
    }

    private static Transform ByPoints(PalWords words, Plane plane)
    {
        var along = Vector(words, 'E') - Vector(words, 'D');
        return ByAxes(plane, along, along.Cross(Vector(words, 'F') - Vector(words, 'D')));
    }

    // Each angle turns an axis of the standard plane into a line that lies in the new one.
    private static Transform BySections(PalWords words, Plane plane)
    {
        if (words.CountOf("AS BS CS") != 2)
            throw words.Refuse(
                "PAL043",
                "a plane by sections needs two of AS, BS and CS. Give exactly two; one may be 0."
            );
        var first = Unit(plane.First());
        var second = Unit(plane.Second());
        var up = Unit(plane.Normal());
        var lines = Enumerable
            .Range(0, 3)
            .Where(axis => words.Has($"{"ABC"[axis]}S"))
            .Select(axis =>
                About(axis, words.Need($"{"ABC"[axis]}S")).Turn((Axis)axis == plane.First() ? second : first)
            )
            .ToList();
        var normal = lines[0].Cross(lines[1]);
        if (normal.Dot(up) < 0)
            normal *= -1;
        // O keeps the first (1, 3) or the second (2, 4) axis in a standard plane, which is given here by its normal.
        var choice = words.Choice("O", 1, 1, 2, 3, 4);
        var keepsFirst = choice is 1 or 3;
        var wanted = keepsFirst ? first : second;
        var kept = (
            choice switch
            {
                3 => second,
                4 => first,
                _ => up,
            }
        ).Cross(normal);
        if (kept.DistanceTo(default) < Negligible.Noise)
            kept = wanted;
        else if (kept.Dot(wanted) < -ParallelSine)
            kept *= -1;
        return ByAxes(plane, keepsFirst ? kept : kept.Cross(normal), normal);
    }

    /// <summary>
    /// The turn that lays the plane's first axis along one direction, and its infeed axis as near as can be to another.
    /// </summary>
    private static Transform ByAxes(Plane plane, Position along, Position normal)
    {
        if (!(along.Cross(normal).DistanceTo(default) > Negligible.Noise))
            throw new RefusalException(
                "PAL043",
                "these values give no plane: their points or directions lie on one line. Check them."
            );
        var first = Unit(plane.First());
        var laid = Swung(first, along, Unit(plane.Normal()));
        return laid.Then(Swung(laid.Turn(Unit(plane.Normal())), along.Cross(normal).Cross(along), along));
    }

    /// <summary>
    /// The shortest turn from one direction to another; about <paramref name="pivot"/> if they are opposite.
    /// </summary>
    private static Transform Swung(Position from, Position to, Position pivot)
    {
        var axis = from.Cross(to);
        var sine = axis.DistanceTo(default);
        if (sine <= ParallelSine * to.DistanceTo(default))
            return Transform.Rotate(from.Dot(to) < 0 ? 180 : 0, pivot);
        return Transform.Rotate(180 * double.Atan2Pi(sine, from.Dot(to)), axis);
    }

    private static Position Vector(PalWords words, char suffix, bool required = true)
    {
        double Part(char axis) => required ? words.Need($"{axis}{suffix}") : words[$"{axis}{suffix}"] ?? 0;
        return new(Part('X'), Part('Y'), Part('Z'));
    }

    private static Transform About(int axis, double degrees) => Transform.Rotate(degrees, Unit((Axis)axis));

    private static Position Unit(Axis axis) => default(Position).With(axis, 1);
}
