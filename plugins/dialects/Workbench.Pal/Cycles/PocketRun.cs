namespace Workbench.Pal;

/// <summary>G39: takes each tool of a contour pocket in turn.</summary>
internal sealed class PocketRun
{
    private const int WithoutRest = 2,
        OnlyRest = 3;

    private readonly ContourPocket pocket;
    private readonly PalWords words;
    private readonly Machine machine;
    private readonly Relief relief;
    private readonly Arguments common,
        pattern;
    private readonly bool roughs,
        finishes;
    private readonly int rest;
    private readonly double retract,
        changeHeight;

    public PocketRun(ContourPocket pocket, PalWords words)
    {
        this.pocket = pocket;
        this.words = words;
        machine = words.Machine;
        var work = words.Choice("H", 1, 1, 2, 4, 8, 14, 28);
        roughs = work is not (4 or 8);
        finishes = work is not (1 or 2);
        rest = words.Choice("O", 1, 1, WithoutRest, OnlyRest);
        var site = new Site(machine, default, words.Depth().From(words.Height), 0, words.NeedGap("V"));
        relief = pocket.Below(site.Surface, faces: work is 2 or 8 or 28);
        retract = site.EndHeight(words.Length("W") ?? 100);
        changeHeight = Math.Max(site.Plane, retract);
        common =
        [
            ("relief", relief),
            ("safety", site.Safety),
            ("wall", pocket.Wall),
            ("floor", Math.Max(0, pocket.Floor)),
            ("start", words.HasPoint ? words.Point() : relief.Layers[0].Material.Bounds.Center),
        ];
        pattern = words["AN"] is { } angle ? [("pattern", "zigzag"), ("rowAngle", angle)] : [];
    }

    public void Run()
    {
        NeedTool("G35", roughs);
        NeedTool("G37", finishes);
        NeedTool("G36", rest == OnlyRest);
        var finishers = finishes ? pocket.ToolsOf("G37") : [];
        if (roughs)
            Rough(wallsFollow: pocket.Wall > 0 && finishers.Exists(tool => tool.Job == Job.Cut));
        foreach (var (i, tool) in finishers.Index())
        {
            var before = finishers.Take(i).LastOrDefault(earlier => earlier.Job == Job.Cut);
            if (tool.Job == Job.Chamfer)
                tool.Run(machine, changeHeight, () => Chamfer(tool));
            else if (tool.Job != Job.Cut)
                tool.Run(machine, changeHeight, () =>
                    Clear(tool, [("relief", relief.Steps(CycleData.Of(machine).Steps())), ("wall", 0), ("floor", 0)])
                );
            else if (HasWalls(tool) || HasFloors(tool))
                tool.Run(machine, changeHeight, () => FinishWith(tool, before));
            else
                machine.Warn(
                    "PAL056",
                    $"G34 leaves no allowance for tool {tool.Number} to finish, so it is not used. Give G34 AK and AL."
                );
        }
        Track.RapidTo(machine, retract);
    }

    private void NeedTool(string code, bool isNeeded)
    {
        if (isNeeded && pocket.ToolsOf(code).Count == 0)
            throw words.Refuse(
                "PAL056",
                $"this work needs the tool of {code}, and the pocket has none. Add {code} after G34, or check H and O."
            );
    }

    private void Rough(bool wallsFollow)
    {
        var rougher = pocket.ToolsOf("G35")[0];
        var smaller = rest == WithoutRest ? null : pocket.ToolsOf("G36").FirstOrDefault();
        if (rest != OnlyRest)
        {
            pocket.Drill?.Run(machine, changeHeight, () => PreDrill(pocket.Drill, rougher));
            rougher.Run(machine, changeHeight, () =>
                Clear(rougher, [.. pattern, ("leavesRest", smaller is not null || wallsFollow)])
            );
        }
        if (smaller is null)
            return;
        if (smaller.Diameter(machine) >= rougher.Diameter(machine))
            machine.Warn(
                "PAL056",
                "the tool of G36 is no smaller than that of G35, so it finds nothing to cut. Give it a smaller tool."
            );
        else
            smaller.Run(machine, changeHeight, () =>
                Clear(smaller, [("after", rougher.Diameter(machine)), ("leavesRest", wallsFollow)])
            );
    }

    private void PreDrill(PocketTool drill, PocketTool rougher) =>
        machine.Cycle(
            "pre-drill",
            [
                .. Own(rougher),
                .. rougher.Clearing(machine),
                .. pattern,
                .. drill.Infeeds(machine),
                ("corrected", true),
                ("diameter", Tools.Diameter(machine)),
                ("millDiameter", rougher.Diameter(machine)),
            ]
        );

    private void Clear(PocketTool tool, Arguments more) =>
        machine.Cycle(
            "rough",
            [.. Own(tool), .. tool.Clearing(machine), .. tool.Infeeds(machine), .. tool.Roughing(machine), .. more]
        );

    private void Chamfer(PocketTool tool) =>
        machine.Cycle(
            "chamfer",
            [
                .. Own(tool).Where(each => each.Name is not ("wall" or "floor" or "start")),
                .. CycleData.Of(machine).Chamfer(machine),
            ]
        );

    /// <param name="before">The finishing tool before this one.</param>
    private void FinishWith(PocketTool tool, PocketTool? before)
    {
        var takesRest = tool.Finish == Finish.RestOfFloor;
        if (takesRest && before is null)
            throw words.Refuse("PAL056", "G37 H8 finishes what another G37 has left. Write that one before it.");
        Arguments walls = [.. Own(tool), .. tool.Infeeds(machine), ("springPasses", tool.Springs)];
        var wallsComeLast = tool.Finish == Finish.FloorThenWall;
        if (HasWalls(tool) && !wallsComeLast)
            machine.Cycle("finish-walls", walls);
        if (HasFloors(tool))
        {
            var wallsAreDone = takesRest ? before!.Finish != Finish.Floor : tool.Finish == Finish.WallThenFloor;
            machine.Cycle(
                "finish-floors",
                [
                    .. Own(tool),
                    .. tool.Clearing(machine),
                    .. pattern,
                    ("leavesRest", true),
                    ("after", takesRest ? before!.Diameter(machine) : 0),
                    ("wall", wallsAreDone ? 0 : pocket.Wall * (1 + tool.Wider)),
                ]
            );
        }
        if (HasWalls(tool) && wallsComeLast)
            machine.Cycle("finish-walls", walls);
    }

    private bool HasWalls(PocketTool tool) => pocket.Wall > 0 && tool.FinishesWalls;

    private bool HasFloors(PocketTool tool) => pocket.Floor > 0 && tool.FinishesFloors;

    private Arguments Own(PocketTool tool) =>
        [.. common, .. tool.Common, ("corrected", true), ("diameter", tool.Diameter(machine))];
}
