namespace Workbench.Pal;

/// <summary>A cycle's shape about its set point.</summary>
/// <param name="Room">Where the tool may be, if that is more than the area.</param>
internal sealed record Form(Shape Area, Nominal Nominal, Shape? Room = null, Shape? Boss = null)
{
    public Relief Below(double surface, double bottom)
    {
        var top = Boss is null ? bottom : Nominal.BossTop.From(surface);
        if (top > surface + 1e-9 || (Boss is not null && top <= bottom))
            throw new RefusalException("PAL006", $"the boss's top, {Numbers.Format(top)}, does not lie between the surface and the floor. Check HA or HI.");
        Layer Slice(Shape area, Shape? room, double level) => room is null ? new(area, level) : new(area, room, level);
        List<Layer> layers = top < surface - 1e-9 ? [Slice(Area, Room, top)] : [];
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
        Row("G69", "frees a polygon.", "O6 DK30 DT60 ZA-6 V2 D3", "O: the number of sides | DK: the width across flats | LK: the length of a side | "
            + "DT: the diameter that is cleared | RN: rounds the corners", 80, Polygon),
        Row("G72", "a rectangular pocket or face, perhaps with a boss.", "LP60 BP40 ZA-6 V2 RN8 D3",
            "LP: the length along the first axis | BP: the width | RN: the corner radius | "
            + $"LZ: the boss's length | BZ: its width | RZ: its corner radius | {Top} | "
            + $"EP: the set point: the centre (0), or the corner in that quadrant (1 to 4) | {Facing} | "
            + "BS: the closed sides of a face: the sum of 1 (+X), 2 (-X), 4 (+Y) and 8 (-Y) | OR: faces along the first (1) or second (2) axis", 50, Rectangle),
        Row("G73", "a round pocket or face, perhaps with a boss.", "R20 ZA-6 V2 D3", $"R: the radius | RZ: the boss's radius | {Top} | {Facing}", 80, Round),
        Row("G74", "a straight slot.", "LP50 BP14 ZA-6 V2 D3", "LP: the overall length | BP: the width | "
            + "EP: the set point: the middle (0), or the centre of the right (1) or left (3) end | "
            + "OV: closed (0), or open at the right (1), the left (2) or both ends (3)", 80, Slot),
        Row("G75", "a slot along an arc.", "RP30 BP14 AN30 AO120 ZA-5 V2 D3",
            "RP: the arc's radius | BP: the width | AN: the angle of the start | AO: the opening angle | "
            + "AP: the angle of the end | EP: the set point: the arc's centre (0), or the centre of the start (1) or the end (3) | "
            + "OV: closed (0), or open at the start (1), the end (2) or both (3)", 80, ArcSlot),
    ];

    public static Shape Rounded(Words words, double length, double width, string corner)
    {
        var radius = words.Gap(corner) is var given && given <= Math.Min(length, width) / 2 + 1e-9 ? given
            : throw words.Wrong(corner, "It can be at most half of the shorter side.");
        var (shape, spine) = (Shape.Rectangle(length, width).Centered(), new Point(length / 2 - radius, width / 2 - radius));
        return radius == 0 ? shape : Math.Min(spine.X, spine.Y) < 1e-6 ? Shape.Slot(-spine, spine, 2 * radius) : shape.Fillet(radius);
    }

    /// <summary>From the centre of a rectangle to its corner in a quadrant; 0 is the centre.</summary>
    public static Point Corner(int quadrant, double length, double width) =>
        quadrant == 0 ? default : new Point(quadrant is 1 or 4 ? length : -length, quadrant < 3 ? width : -width) / 2;

    private static Code Row(string name, string help, string example, string addresses, double stepOver, Func<Words, bool, Form> read)
    {
        var isPolygon = name == "G69";
        return Defined.Row(name, help, example, $"{addresses} | {Recipe.Addresses} | {(isPolygon ? "" : Recipe.Entries)}", words =>
        {
            var (depth, mode) = (words.Depth(), words.Choice("QM", 1, isPolygon ? [-2, -1, 0, 1, 2, 5] : [-3, -2, -1, 0, 1, 2, 3, 4, 5]));
            var recipe = new Recipe(words, mode, stepOver, addresses.Contains(Facing, StringComparison.Ordinal), isPolygon);
            var form = read(words, recipe.Faces);
            if (mode is 0 or 5)
                return mode == 0 ? null : Gauge.Read(words, depth, form.Nominal);
            var (inRows, across) = (recipe.Faces && (form.Boss is null || recipe.Zigzags || words.Has("OR")), recipe.Faces && words.Choice("OR", 1, 1, 2) == 2);
            return site =>
            {
                var relief = form.Below(site.Surface, recipe.Bottom(depth, site.Surface));
                // A pocket has its steps at the rim, and a face at its boss.
                var onBoss = form.Room is not null && form.Boss is not null;
                var rim = onBoss ? new Relief(relief.TopOf(relief.Layers.Count - 1), [relief.Layers[^1]]) : relief;
                recipe.Run(site, relief, rim, onBoss ? null : form.Boss,
                    [("pattern", !inRows ? "rings" : recipe.Zigzags ? "zigzag" : "rows"), ("rowAngle", site.Angle + (across ? 90 : 0))]);
            };
        });
    }

    private static Form Rectangle(Words words, bool faces)
    {
        var (length, width) = (words.NeedSize("LP"), words.NeedSize("BP"));
        var center = -Corner(words.Choice("EP", 0, 0, 1, 2, 3, 4), length, width);
        var area = Rounded(words, length, width, "RN");
        var size = words.Gap("LZ") + words.Gap("BZ") > 0 ? new Point(words.NeedSize("LZ"), words.NeedSize("BZ")) : default;
        if (!faces && (size.X >= length || size.Y >= width))
            throw words.Wrong(size.X >= length ? "LZ" : "BZ", "The boss must be smaller than its pocket.");
        var (room, closed, far) = (default(Shape), faces ? words.Whole("BS", 0, 0, 14) : 0, Relief.OpenAir.Bounds.Max.X);
        if (faces)
        {
            Point min = new((closed & 2) != 0 ? -length / 2 : -far, (closed & 8) != 0 ? -width / 2 : -far);
            Point max = new((closed & 1) != 0 ? length / 2 : far, (closed & 4) != 0 ? width / 2 : far);
            room = Shape.Rectangle(max.X - min.X, max.Y - min.Y).At(min);
            room = closed > 0 && words.Gap("RN") > 0 ? room.Fillet(words.Gap("RN")) : room;
            area = Shape.Rectangle(length, width).Centered() & room;
        }
        var form = new Form(area.At(center), new(center, faces ? null : new(length, width), size == default ? null : size)
        { Corners = (words.Gap("RN"), size == default ? 0 : words.Gap("RZ")) }, room?.At(center));
        return size == default ? form : WithBoss(words, form, Rounded(words, size.X, size.Y, "RZ").At(center));
    }

    private static Form Round(Words words, bool faces)
    {
        var (radius, boss) = (words.NeedSize("R"), words.Gap("RZ"));
        if (boss >= radius)
            throw words.Wrong("RZ", "The boss must be smaller than R.");
        var form = new Form(Shape.Circle(2 * radius), Nominal.Round(faces ? null : radius, boss > 0 ? boss : null), faces ? Relief.OpenAir : null);
        return boss == 0 ? form : WithBoss(words, form, Shape.Circle(2 * boss));
    }

    private static Form WithBoss(Words words, Form form, Shape boss) =>
        form with { Boss = boss, Nominal = form.Nominal with { BossTop = words.Level("H") ?? form.Nominal.BossTop } };

    private static Form Slot(Words words, bool _)
    {
        var (length, width) = (words.NeedSize("LP"), words.NeedSize("BP"));
        var half = length >= width ? (length - width) / 2 : throw words.Wrong("LP", "It includes both round ends, so it is at least BP.");
        var (center, open) = (new Point(words.Choice("EP", 0, 0, 1, 3) switch { 0 => 0, 1 => -half, _ => half }, 0), words.Choice("OV", 0, 0, 1, 2, 3));
        var nominal = new Nominal(center, new(open == 0 ? length : 0, width));
        return half < 1e-6 && open == 0 ? new(Shape.Circle(width), nominal)
            : half < 1e-6 ? throw words.Wrong("LP", "An open slot must be longer than it is wide.")
            : Along(new(center - new Point(half, 0), center + new Point(half, 0)), width, open > 1, open % 2 == 1, nominal);
    }

    private static Form ArcSlot(Words words, bool _)
    {
        var (radius, width, start, opening, end) = (words.NeedSize("RP"), words.NeedSize("BP"), words["AN"], words.Positive("AO"), words["AP"]);
        if (words.CountOf("AN AO AP") < 2 || Math.Abs(Math.IEEERemainder(start + opening - end ?? 0, 360)) > 0.01)
            throw words.Refuse("PAL051", "G75 needs two of AN (the start), AO (the opening) and AP (the end), or three that agree. Check them.");
        opening ??= 360 - ((start - end) % 360 + 360) % 360;
        if (opening > 360 || width >= 2 * radius)
            throw opening > 360 ? words.Wrong("AO", "Give at most 360 degrees.") : words.Wrong("BP", "It must be less than twice RP.");
        var arc = Segment.Arc(default, radius, start ?? (end - opening)!.Value, opening!.Value);
        var (center, open) = (words.Choice("EP", 0, 0, 1, 3) switch { 0 => default, 1 => -arc.From, _ => -arc.To }, words.Choice("OV", 0, 0, 1, 2, 3));
        arc = new(arc.From + center, arc.To + center, center, arc.Sweep);
        var nominal = new Nominal(arc.PointAt(0.5), new(0, width)) { Angle = arc.DirectionAt(0.5).Angle, Bend = radius };
        return opening == 360 ? new((Shape.Circle(2 * radius + width) - Shape.Circle(2 * radius - width)).At(center), nominal)
            : Along(arc, width, open % 2 == 1, open > 1, nominal);
    }

    // An open end stops at its centre, and has room straight ahead for the tool to come down in.
    private static Form Along(Segment spine, double width, bool opensStart, bool opensEnd, Nominal nominal)
    {
        var slot = new Contour([spine]).Widen(width);
        if (!opensStart && !opensEnd)
            return new(slot, nominal);
        var ends = new[] { (Open: opensStart, At: spine.From, Way: -spine.DirectionAt(0)),
            (Open: opensEnd, At: spine.To, Way: spine.DirectionAt(1)) }.Where(end => end.Open);
        var mouths = Shape.Union(ends.Select(end => Shape.Rectangle(width + 2, width + 0.002).At(0, -width / 2 - 0.001).Rotate(end.Way.Angle).At(end.At)));
        return new(slot - mouths, nominal, slot + mouths);
    }

    private static Form Polygon(Words words, bool _)
    {
        var (sides, cleared, size) = (words.Whole("O", most: 360), words.NeedSize("DT"), words.OneOf("DK", "LK") ?? throw words.Missing("DK"));
        if (size == "DK" && sides % 2 == 1)
            throw words.Wrong("DK", "An odd number of sides has no width across flats. Give LK.");
        var half = words.NeedSize(size) / 2;
        var flat = size == "DK" ? half : sides > 2 ? half / double.TanPi(1.0 / sides) : Math.Sqrt(cleared * cleared / 4 - half * half);
        if (!(flat < cleared / 2 && flat > 0))
            throw words.Wrong("DT", "It must reach beyond the flats.");
        var round = Shape.Circle(cleared);
        var boss = sides > 2 ? Shape.Regular(sides, 2 * flat / double.CosPi(1.0 / sides)).Rotate(180.0 / sides)
            : round & Shape.Rectangle(flat + (sides == 2 ? flat : cleared), 2 * cleared).At(sides == 2 ? -flat : -cleared, -cleared);
        if (words.Gap("RN") > 0)
            boss = words.Gap("RN") < flat ? boss.Fillet(words.Gap("RN")) : throw words.Wrong("RN", "It must be less than half the width across flats.");
        return new(round, new(default, null, new(sides % 2 == 0 ? 2 * flat : 0, sides % 4 == 0 ? 2 * flat : 0)), Relief.OpenAir, boss);
    }
}
