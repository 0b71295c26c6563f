namespace Workbench.Pal;

/// <summary>A cycle's shape about its set point.</summary>
/// <param name="Room">Where the tool may be, if that is more than the area.</param>
internal sealed record Form(Shape Area, Nominal Nominal, Shape? Room = null, Shape? Boss = null)
{
    public Relief Below(double surface, double bottom)
    {
        var top = Boss is null ? bottom : Nominal.BossTop.From(surface);
        if (top > surface + Negligible.Noise || (Boss is not null && top <= bottom))
            throw new RefusalException(
                "PAL006",
                $"the boss's top, {Numbers.Format(top)}, does not lie between the surface and the floor. "
                    + "Check HA or HI."
            );
        Layer Slice(Shape area, Shape? room, double level) => room is null ? new(area, level) : new(area, room, level);
        List<Layer> layers = top < surface - Negligible.Noise ? [Slice(Area, Room, top)] : [];
        if (Boss is not null)
            layers.Add(Slice(Area - Boss, Room is null ? null : Room - Boss, bottom));
        return new(surface, layers);
    }
}

/// <summary>The shapes of G69 and G72 to G75.</summary>
internal static class Pockets
{
    private const string Top = "HA HI: the boss's top: absolute, or from the surface";
    private const string Facing = "H: as for a slot, or faces over the rim: roughing (2), finishing (8) or both (28)";

    public static IEnumerable<Code> Codes =>
        [
            Row(
                "G69",
                "frees a polygon.",
                "O6 DK30 DT60 ZA-6 V2 D3",
                "O: the number of sides | DK: the width across flats | LK: the length of a side | "
                    + "DT: the diameter that is cleared | RN: rounds the corners",
                80,
                Polygon
            ),
            Row(
                "G72",
                "a rectangular pocket or face, perhaps with a boss.",
                "LP60 BP40 ZA-6 V2 RN8 D3",
                "LP: the length along the first axis | BP: the width | RN: the corner radius | "
                    + $"LZ: the boss's length | BZ: its width | RZ: its corner radius | {Top} | "
                    + $"EP: the set point: the centre (0), or the corner in that quadrant (1 to 4) | {Facing} | "
                    + "BS: the closed sides of a face: the sum of 1 (+X), 2 (-X), 4 (+Y) and 8 (-Y) | OR: "
                    + "faces along the first (1) or second (2) axis",
                50,
                Rectangle
            ),
            Row(
                "G73",
                "a round pocket or face, perhaps with a boss.",
                "R20 ZA-6 V2 D3",
                $"R: the radius | RZ: the boss's radius | {Top} | {Facing}",
                80,
                Round
            ),
            Row(
                "G74",
                "a straight slot.",
                "LP50 BP14 ZA-6 V2 D3",
                "LP: the overall length | BP: the width | "
                    + "EP: the set point: the middle (0), or the centre of the right (1) or left (3) end | "
                    + "OV: closed (0), or open at the right (1), the left (2) or both ends (3)",
                80,
                Slot
            ),
            Row(
                "G75",
                "a slot along an arc.",
                "RP30 BP14 AN30 AO120 ZA-5 V2 D3",
                "RP: the arc's radius | BP: the width | AN: the angle of the start | AO: the opening angle | "
                    + "AP: the angle of the end | EP: the set point: the arc's centre (0), or the centre of the start "
                    + "(1) or the end (3) | "
                    + "OV: closed (0), or open at the start (1), the end (2) or both (3)",
                80,
                ArcSlot
            ),
        ];

    public static Shape Rounded(PalWords words, double length, double width, string corner)
    {
        var radius = words.Gap(corner);
        if (radius > Math.Min(length, width) / 2 + Negligible.Noise)
            throw words.Wrong(corner, "It can be at most half of the shorter side.");
        var shape = Shape.Rectangle(length, width).Centered();
        if (radius == 0)
            return shape;
        var cornerCenter = new Point(length / 2 - radius, width / 2 - radius);
        return Math.Min(cornerCenter.X, cornerCenter.Y) < Negligible.Drift
            ? Shape.Slot(-cornerCenter, cornerCenter, 2 * radius)
            : shape.Fillet(radius);
    }

    /// <summary>From the centre of a rectangle to its corner in a quadrant; 0 is the centre.</summary>
    public static Point Corner(int quadrant, double length, double width) =>
        quadrant == 0 ? default : new Point(quadrant is 1 or 4 ? length : -length, quadrant < 3 ? width : -width) / 2;

    /// <param name="usualStepOver">In % of the diameter.</param>
    /// <param name="read">Is told whether the cycle faces.</param>
    private static Code Row(
        string name,
        string help,
        string example,
        string addresses,
        double usualStepOver,
        Func<PalWords, bool, Form> read
    )
    {
        var isPolygon = name == "G69";
        return Defined.Row(
            name,
            help,
            example,
            $"{addresses} | {Recipe.Addresses} | {(isPolygon ? "" : Recipe.Entries)}",
            words =>
            {
                var depth = words.Depth();
                var job = (Job)words.Choice("QM", 1, isPolygon ? [-2, -1, 0, 1, 2, 5] : [-3, -2, -1, 0, 1, 2, 3, 4, 5]);
                var recipe = new Recipe(words, job, usualStepOver, canFace: name is "G72" or "G73", isPolygon);
                var form = read(words, recipe.Faces);
                return job switch
                {
                    Job.Skip => null,
                    Job.Measure => Gauge.Read(words, depth, form.Nominal),
                    _ => Milling(words, depth, recipe, form),
                };
            }
        );
    }

    private static Action<Site> Milling(PalWords words, Level depth, Recipe recipe, Form form)
    {
        var pattern = "rings";
        if (recipe.Zigzags)
            pattern = "zigzag";
        else if (recipe.Faces && (form.Boss is null || words.Has("OR")))
            pattern = "rows";
        var rowAngle = recipe.Faces && words.Choice("OR", 1, 1, 2) == 2 ? 90 : 0;
        // A pocket has its steps at the rim, and a face at its boss.
        var stepsOnBoss = form.Room is not null && form.Boss is not null;
        return site =>
        {
            var relief = form.Below(site.Surface, recipe.Bottom(depth, site.Surface));
            var rim = stepsOnBoss ? new Relief(relief.TopOf(relief.Layers.Count - 1), [relief.Layers[^1]]) : relief;
            recipe.Run(
                site,
                relief,
                rim,
                stepsOnBoss ? null : form.Boss,
                [("pattern", pattern), ("rowAngle", site.Angle + rowAngle)]
            );
        };
    }

    private static Form Rectangle(PalWords words, bool faces)
    {
        var length = words.NeedSize("LP");
        var width = words.NeedSize("BP");
        var center = -Corner(words.Choice("EP", 0, 0, 1, 2, 3, 4), length, width);
        var area = Rounded(words, length, width, "RN");
        var hasBoss = words.Gap("LZ") + words.Gap("BZ") > 0;
        var boss = hasBoss ? new Point(words.NeedSize("LZ"), words.NeedSize("BZ")) : default;
        if (!faces && (boss.X >= length || boss.Y >= width))
            throw words.Wrong(boss.X >= length ? "LZ" : "BZ", "The boss must be smaller than its pocket.");
        var room = faces ? RoomOfFace(words, length, width) : null;
        if (room is not null)
            area = Shape.Rectangle(length, width).Centered() & room;
        var nominal = new Nominal(center, faces ? null : new(length, width), hasBoss ? boss : null)
        {
            Corners = (words.Gap("RN"), hasBoss ? words.Gap("RZ") : 0),
        };
        var form = new Form(area.At(center), nominal, room?.At(center));
        return hasBoss ? WithBoss(words, form, Rounded(words, boss.X, boss.Y, "RZ").At(center)) : form;
    }

    /// <summary>Open air, but for the sides that BS closes.</summary>
    private static Shape RoomOfFace(PalWords words, double length, double width)
    {
        var closed = words.Whole("BS", 0, 0, 14);
        double Reach(int side, double size) => (closed & side) != 0 ? size / 2 : Relief.OpenAir.Bounds.Max.X;
        Point min = new(-Reach(2, length), -Reach(8, width)),
            max = new(Reach(1, length), Reach(4, width));
        var room = Shape.Rectangle(max.X - min.X, max.Y - min.Y).At(min);
        return closed > 0 && words.Gap("RN") > 0 ? room.Fillet(words.Gap("RN")) : room;
    }

    private static Form Round(PalWords words, bool faces)
    {
        var radius = words.NeedSize("R");
        var boss = words.Gap("RZ");
        if (boss >= radius)
            throw words.Wrong("RZ", "The boss must be smaller than R.");
        var form = new Form(
            Shape.Circle(2 * radius),
            Nominal.Round(faces ? null : radius, boss > 0 ? boss : null),
            faces ? Relief.OpenAir : null
        );
        return boss == 0 ? form : WithBoss(words, form, Shape.Circle(2 * boss));
    }

    private static Form WithBoss(PalWords words, Form form, Shape boss) =>
        form with
        {
            Boss = boss,
            Nominal = form.Nominal with { BossTop = words.Level("H") ?? form.Nominal.BossTop },
        };

    private static Form Slot(PalWords words, bool _)
    {
        var length = words.NeedSize("LP");
        var width = words.NeedSize("BP");
        if (length < width)
            throw words.Wrong("LP", "It includes both round ends, so it is at least BP.");
        var toEnd = new Point((length - width) / 2, 0);
        var center = words.Choice("EP", 0, 0, 1, 3) switch
        {
            0 => default,
            1 => -toEnd,
            _ => toEnd,
        };
        var open = words.Choice("OV", 0, 0, 1, 2, 3);
        var nominal = new Nominal(center, new(open == 0 ? length : 0, width));
        if (toEnd.X >= Negligible.Drift)
            return Along(
                new(center - toEnd, center + toEnd),
                width,
                opensStart: open is 2 or 3,
                opensEnd: open is 1 or 3,
                nominal
            );
        return open == 0
            ? new(Shape.Circle(width), nominal)
            : throw words.Wrong("LP", "An open slot must be longer than it is wide.");
    }

    private static Form ArcSlot(PalWords words, bool _)
    {
        var radius = words.NeedSize("RP");
        var width = words.NeedSize("BP");
        var (start, opening) = SlotAngles(words);
        if (width >= 2 * radius)
            throw words.Wrong("BP", "It must be less than twice RP.");
        var arc = Segment.Arc(default, radius, start, opening);
        var center = words.Choice("EP", 0, 0, 1, 3) switch
        {
            0 => default,
            1 => -arc.From,
            _ => -arc.To,
        };
        var open = words.Choice("OV", 0, 0, 1, 2, 3);
        arc = new(arc.From + center, arc.To + center, center, arc.Sweep);
        var nominal = new Nominal(arc.PointAt(0.5), new(0, width))
        {
            Angle = arc.DirectionAt(0.5).Angle,
            Bend = radius,
        };
        if (opening < 360)
            return Along(arc, width, opensStart: open is 1 or 3, opensEnd: open is 2 or 3, nominal);
        if (open != 0)
            throw words.Wrong("OV", "A full ring has no ends to open.");
        return new((Shape.Circle(2 * radius + width) - Shape.Circle(2 * radius - width)).At(center), nominal);
    }

    private static (double Start, double Opening) SlotAngles(PalWords words)
    {
        var start = words["AN"];
        var opening = words.Opening();
        var end = words["AP"];
        var clash = Math.IEEERemainder((start + opening - end) ?? 0, 360);
        if (words.CountOf("AN AO AP") < 2 || Math.Abs(clash) > 0.01)
            throw words.Refuse(
                "PAL051",
                "G75 needs two of AN (the start), AO (the opening) and AP (the end), or three that agree. Check them."
            );
        opening ??= 360 - ((start - end) % 360 + 360) % 360;
        start ??= end - opening;
        return (start!.Value, opening!.Value);
    }

    // An open end stops at its centre, and has room straight ahead for the tool to come down in.
    private static Form Along(Segment spine, double width, bool opensStart, bool opensEnd, Nominal nominal)
    {
        var slot = new Contour([spine]).Widen(width);
        if (!opensStart && !opensEnd)
            return new(slot, nominal);
        Shape Mouth(Point at, Point outwards) =>
            Shape
                .Rectangle(width + 2, width + 2 * Negligible.Micron)
                .At(0, -width / 2 - Negligible.Micron)
                .Rotate(outwards.Angle)
                .At(at);
        var mouths =
            (opensStart ? Mouth(spine.From, -spine.DirectionAt(0)) : Shape.Empty)
            + (opensEnd ? Mouth(spine.To, spine.DirectionAt(1)) : Shape.Empty);
        return new(slot - mouths, nominal, slot + mouths);
    }

    private static Form Polygon(PalWords words, bool _)
    {
        var sides = words.Whole("O", most: 360);
        var cleared = words.NeedSize("DT");
        var toFlat = ToFlat(words, sides, cleared);
        if (!(toFlat > 0 && toFlat < cleared / 2))
            throw words.Wrong("DT", "It must reach beyond the flats.");
        var round = Shape.Circle(cleared);
        var boss = sides switch
        {
            1 => round & Shape.Rectangle(toFlat + cleared, 2 * cleared).At(-cleared, -cleared),
            2 => round & Shape.Rectangle(2 * toFlat, 2 * cleared).At(-toFlat, -cleared),
            _ => Shape.Regular(sides, 2 * toFlat / double.CosPi(1.0 / sides)).Rotate(180.0 / sides),
        };
        var corner = words.Gap("RN");
        if (corner >= toFlat)
            throw words.Wrong("RN", "It must be less than half the width across flats.");
        var acrossFlats = new Point(sides % 2 == 0 ? 2 * toFlat : 0, sides % 4 == 0 ? 2 * toFlat : 0);
        return new(round, new(default, null, acrossFlats), Relief.OpenAir, corner > 0 ? boss.Fillet(corner) : boss);
    }

    /// <summary>From a polygon's centre to a flat. One or two flats are chords of the circle that is cleared.</summary>
    private static double ToFlat(PalWords words, int sides, double cleared)
    {
        if ((words.OneOf("DK", "LK") ?? throw words.Missing("DK")) == "DK")
            return sides % 2 == 0
                ? words.NeedSize("DK") / 2
                : throw words.Wrong("DK", "An odd number of sides has no width across flats. Give LK.");
        var halfSide = words.NeedSize("LK") / 2;
        return sides > 2
            ? halfSide / double.TanPi(1.0 / sides)
            : Math.Sqrt(cleared * cleared / 4 - halfSide * halfSide);
    }
}
