namespace Workbench.ManualGuide;

/// <summary>
/// Engraves one line of text. The manual says neither how the text is stored nor in what font it is cut.
/// </summary>
internal static class Engraving
{
    private const int MostCharacters = 80;

    public const string Name = "G1025";

    // In the order of the dialog's menu.
    private enum Ground
    {
        XY = 1,
        YZ,
        Face,
        Cylinder,
    }

    public static Code Row =>
        Sequence.Whole(
            new(
                1025,
                "Engraves the text of the block's comment.",
                [
                    Gap('C', "from the surface to the R point", Alarm.Clearance),
                    Feed('F', "the feed"),
                    Feed('E', "the feed along the tool"),
                    Menu('P', "the plane", Alarm.MachiningType, "XY", "YZ", "the face", "the cylinder"),
                    Place('H', "the start's X as a true length; its Y in YZ, or its Z on the cylinder"),
                    Place('V', "the start's Y; its Z in YZ, or its C on the cylinder", Scale.None),
                    Place('B', "the surface: a Z, or a diameter in YZ and on the cylinder"),
                    MillFigures.Depth with
                    {
                        Meaning = "the depth, with or without its sign",
                    },
                    Size('U', "the height of the letters", Alarm.FigureData),
                    Angle('A', "how far the text is turned from X, or from Z on the cylinder").Or(0),
                ],
                "C2. F200. E60. P3. H5. V5. B0. L-0.2 U4. A0. (NO 7)",
                Route.Start
            ),
            Cut
        );

    private static void Cut(Job job, CycleWords words)
    {
        if (job.Block.Comment is not { } text)
        {
            job.Warn(
                "MGI013",
                "how the control stores an engraving's text is not known, so nothing is engraved. "
                    + "To see it, put the text in a comment in this block."
            );
            return;
        }
        var place = (Ground)words['P'];
        if (place is Ground.XY or Ground.YZ && !job.HasY)
            throw Alarm.MachiningType.Raise(
                "this lathe has no Y axis. Engrave on the face, P3, or on the cylinder, P4, "
                    + "or describe the axis with axes.y.min and axes.y.max."
            );
        if (text.Length > MostCharacters)
            throw Alarm.FigureData.Raise($"the text has more than {MostCharacters} characters. Split it.");
        var onFace = place is Ground.XY or Ground.Face;
        var isFlat = place != Ground.Cylinder;
        var depth = Math.Abs(words['L']);
        var surface = words['B'] / (!onFace && job.Machine.Setup.Diameters ? 2 : 1);
        if (!isFlat && surface <= depth)
            throw Alarm.Coordinates.Raise("the letters reach the axis. Check B and L.");
        job.Warn(
            "MGI013",
            $"the comment '{text}' is engraved, in a font that is not the control's. "
                + "If it is only a comment, move it to a line of its own."
        );
        var start = isFlat
            ? new Point(words['H'], words['V'] * words.Unit)
            : new(double.DegreesToRadians(words['V']) * surface, words['H']);
        var route = new Route(job, surface + words['C'], isFlat ? null : surface);
        // On the unrolled cylinder Z is the second axis.
        var angle = words['A'] + (isFlat ? 0 : 90);
        foreach (
            var stroke in Lettering.Write(text, words['U']).Contours.Select(stroke => stroke.Rotate(angle).At(start))
        )
        {
            route.Over(stroke.Start);
            route.Sink(surface - depth, words['E']);
            route.Follow(stroke, words['F']);
        }
        if (place is Ground.XY or Ground.YZ)
            route.RunIn(onFace ? Plane.XY : Plane.YZ);
        else
            route.Run();
    }
}
