using System.Collections.Immutable;

namespace Workbench.Pal;

/// <summary>The contour pocket that G34 has opened, with the tools and outlines given so far. G39 runs it.</summary>
/// <param name="Outer">The radius on the corners that stand out.</param>
/// <param name="Inner">That in the hollow ones.</param>
/// <param name="Wall">The allowance on the walls.</param>
/// <param name="Floor">That on the floors; a negative one deepens the pocket.</param>
internal sealed record ContourPocket(int Line, Level Depth, double Outer, double Inner, double Wall, double Floor)
{
    // Keeps a passage that is exactly as wide as the tool from closing up in the offset.
    private const double Play = 0.0005;

    private const int Pocket = 1,
        Island = 2,
        InIsland = 3,
        Void = 4;
    private const string Tail = "\nG38 H1 LP80 BP60 IA50 JA40 RN10\nG39 ZA0 V2",
        Head = "G34 ZA-6 AK0.5 AL0.2\nG35 T1 D3 F300 S2000 M3";
    private const string Taper = "RA: the % by which AK shrinks at each level upwards";

    public static IEnumerable<Code> Codes =>
        [
            Rows.Of(
                "G34",
                Rules.Both,
                "Opens a contour pocket.",
                Head + Tail,
                $"{Rows.Depth} | RA: rounds the corners that stand out | RI: rounds the hollow corners | AK: "
                    + "the allowance on the walls | "
                    + "AL: the allowance on the floors | T: a drill for the places where the mill goes down | "
                    + "TC: its offset set | "
                    + "AB: its gap to the walls | VB: its gap to the floor | "
                    + $"{Holes.Pecks} | {Rows.Cutting}",
                Open
            ),
            Rows.Of(
                "G35",
                Rules.Alone,
                "Names the contour pocket's roughing tool.",
                Head + Tail,
                $"{PocketTool.Addresses} | {Taper} | OF: 1 speeds narrow cuts up",
                words => Add(words, usualStepOver: 80, most: 1)
            ),
            Rows.Of(
                "G36",
                Rules.Alone,
                "Names a smaller tool that roughs what that of G35 leaves.",
                $"{Head}\nG36 T2 D2{Tail}",
                $"{PocketTool.Addresses} | {Taper}",
                words => Add(words, usualStepOver: 75, most: 1)
            ),
            Rows.Of(
                "G37",
                Rules.Alone,
                "Names a tool that finishes, chamfers or cuts steps.",
                $"{Head}\nG37 T2 DB50{Tail} H14",
                $"{PocketTool.Addresses} | QM: finishes (1), chamfers (-1) or cuts steps (-2, -3) | "
                    + "H: wall and floor (4), floor and wall (5), the wall (6), the floor (7), "
                    + "or what the G37 before left of the floor (8) | VA: the % by which AK grows while the floor is "
                    + "finished before the wall | "
                    + "EC: the number of spring passes",
                words => Add(words, usualStepOver: 10, most: 3)
            ),
            Rows.Of(
                "G38",
                Rules.Both,
                "Adds a circle, a rectangle, or the outline that follows up to G80, to the contour pocket.",
                Head + Tail,
                "H: a pocket (1), an island (2), a pocket in an island (3) or a void (4) | ZA ZI: its own depth, "
                    + "or an island's top | "
                    + "XA XI YA YI: that under G19 and G18 | "
                    + "IA JA KA: the centre | R: the circle's radius | LP: the rectangle's length | BP: "
                    + "its width | RN: its corner radius | AR: turns it",
                AddOutline
            ),
            Rows.Of(
                "G39",
                Rules.Both,
                "Runs the contour pocket, and changes its tools.",
                Head + Tail,
                $"ZA ZI: the surface: absolute, or from the tool | {Rows.Heights} | "
                    + "H: roughs (1), finishes (4) or both (14); as a face with no outer wall, 2, 8 and 28 | "
                    + "O: with (1) or without (2) the tool of G36, or only that (3) | AN: "
                    + "clears in a zigzag at this angle | "
                    + "X XA XI Y YA YI Z: the cut starts near this point",
                Run
            ),
        ];

    public PocketTool? Drill { get; private init; }

    private ImmutableList<PocketTool> Mills { get; init; } = [];

    private ImmutableList<(int Kind, Shape Shape, Level? Level)> Outlines { get; init; } = [];

    public static void WarnIfOpen(Machine machine)
    {
        if (machine.Recall<ContourPocket>() is { } pocket)
            machine.Warn("PAL056", $"the contour pocket of line {pocket.Line} was never run. End it with G39.");
    }

    public List<PocketTool> ToolsOf(string code) => [.. Mills.Where(tool => tool.Name == code)];

    /// <summary>A layer for each level at which an outline ends.</summary>
    /// <param name="faces">The pockets have open air round them, and no wall.</param>
    public Relief Below(double surface, bool faces)
    {
        var bottom = Depth.Below(surface);
        double Height(int kind, Level? own) =>
            Math.Min(surface, own?.From(surface) ?? (kind == Island ? surface : bottom));
        var all = Outlines.Select(each => (each.Kind, each.Shape, Z: Height(each.Kind, each.Level))).ToList();
        if (all.Exists(each => each.Kind != Island && (each.Z < bottom - Negligible.Noise || each.Z >= surface)))
            throw new RefusalException(
                "PAL006",
                $"a pocket of G38 does not end between the surface and the depth of G34, {Numbers.Format(bottom)}. "
                    + "Check its ZA or ZI."
            );
        var layers = new List<Layer>();
        foreach (
            var level in all.Select(each => each.Z).Where(z => z < surface && z >= bottom).Distinct().OrderDescending()
        )
        {
            var (material, room) = Slice(all, level, faces);
            if (!material.IsEmpty)
                layers.Add(new(material, room, level == bottom ? level + Math.Min(0, Floor) : level));
        }
        if (layers.Count == 0)
            throw new RefusalException(
                "PAL056",
                "this contour pocket has nothing to cut. Give it a pocket with G38 H1."
            );
        return new(surface, layers);
    }

    private static ContourPocket Of(PalWords words) =>
        words.Machine.Recall<ContourPocket>()
        ?? throw words.Refuse(
            "PAL056",
            $"{words.Name} is part of a contour pocket, and none is open. Write G34 first."
        );

    private static void Open(PalWords words)
    {
        WarnIfOpen(words.Machine);
        var pocket = new ContourPocket(
            words.Block.Flow.Here.Line,
            words.Depth(),
            words.Gap("RA"),
            words.Gap("RI"),
            words.Gap("AK"),
            words.Length("AL") ?? 0
        );
        if (words.Has("T"))
        {
            var pecks = Holes.ReadPecks(words, words.Gap("D"), usualDwell: 1);
            Arguments gaps = [("wallGap", words.Gap("AB")), ("floorGap", words.Gap("VB", 1))];
            pocket = pocket with
            {
                Drill = PocketTool.Of(words) with { Infeeds = machine => [.. pecks(machine), .. gaps] },
            };
        }
        words.Machine.Remember(pocket);
    }

    private static void Add(PalWords words, double usualStepOver, int most)
    {
        var pocket = Of(words);
        if (pocket.ToolsOf(words.Name).Count == most)
            throw words.Refuse(
                "PAL056",
                $"a contour pocket takes {words.Name} {(most == 1 ? "once" : $"{most} times")} at most. "
                    + "Remove one, or end the pocket with G39."
            );
        words.Machine.Remember(pocket with { Mills = pocket.Mills.Add(PocketTool.Read(words, usualStepOver)) });
    }

    private static void AddOutline(PalWords words)
    {
        var pocket = Of(words);
        var kind = words.Choice("H", null, Pocket, Island, InIsland, Void);
        var shape = ReadShape(words);
        if (shape.IsEmpty)
            throw RefusalException.Fatal("PAL054", "this outline encloses nothing. Check its points.");
        words.Machine.Remember(
            pocket with
            {
                Outlines = pocket.Outlines.Add((kind, shape, kind == Void ? null : words.Level())),
            }
        );
    }

    private static Shape ReadShape(PalWords words)
    {
        Point Center() => new Point(words.Need("IA"), words.Need("JA")) * words.Unit;
        if (words.OneOf("R", "LP") == "R")
            return Shape.Circle(2 * words.NeedSize("R")).At(Center());
        if (words.HasAny("LP BP IA JA"))
            return Pockets
                .Rounded(words, words.NeedSize("LP"), words.NeedSize("BP"), "RN")
                .Rotate(words["AR"] ?? 0)
                .At(Center());
        return Outline.Read(words).Close();
    }

    private static void Run(PalWords words)
    {
        Track.At(words.Machine, null, new PocketRun(Of(words), words).Run);
        words.Machine.Remember<ContourPocket>(null);
    }

    private (Shape Material, Shape Room) Slice(List<(int Kind, Shape Shape, double Z)> all, double level, bool faces)
    {
        Shape Where(int kind, Predicate<double> hasHeight) =>
            Shape.Union(all.Where(each => each.Kind == kind && hasHeight(each.Z)).Select(each => each.Shape));
        Shape Open(int kind) => Where(kind, z => z <= level);
        var pockets = Open(Pocket);
        var inIslands = Open(InIsland);
        var air = Open(Void);
        var islands = Where(Island, z => z > level) - inIslands;
        // The floor of a shallower pocket is no air, even round a face.
        var around = faces ? Relief.OpenAir - (Where(Pocket, _ => true) - pockets) : pockets + inIslands + air;
        var room = around - islands;
        if (Inner > 0)
            room = room.Offset(Play - Inner).Offset(Inner - Play);
        if (Outer > 0)
            room = room.Offset(Outer).Offset(-Outer);
        if (faces)
            return ((room & (pockets + inIslands)) - air, room);
        return (air.IsEmpty ? room : room - air, room);
    }
}
