namespace Workbench.Cam;

/// <summary>
/// Something in a file that is not in its drawing, or is in doubt. Without a layer it concerns them all.
/// </summary>
public sealed class Omission
{
    internal Omission(string? layer, int line, string what)
    {
        Layer = layer;
        Line = line;
        What = what;
    }

    public string? Layer { get; }

    public int Line { get; }

    public string What { get; }

    public override string ToString() => What;
}

/// <summary>Open and closed contours and points, in layers: a DXF or SVG file, or lettering.</summary>
public sealed class Drawing : Figure<Drawing>
{
    // Ends that are nearer than this are one point to a contour in any case.
    private const double LeastGap = 1e-5;

    private readonly string file;
    private readonly Action<string, string>? warn;
    private readonly List<(string Layer, Contour Contour)> items;

    internal Drawing(IEnumerable<Contour> contours)
        : this("the drawing", [.. contours.Select(contour => ("0", contour))], [], null) { }

    private Drawing(
        string file,
        List<(string Layer, Contour Contour)> items,
        IReadOnlyList<Omission> omissions,
        Action<string, string>? warn
    )
    {
        this.file = file;
        this.items = items;
        this.warn = warn;
        Omissions = omissions;
        Contours = [.. items.Select(item => item.Contour).Where(contour => !contour.IsEmpty)];
    }

    public override IReadOnlyList<Contour> Contours { get; }

    public IReadOnlyList<Omission> Omissions { get; }

    public IReadOnlyList<string> Layers =>
        [
            .. items
                .Select(item => item.Layer)
                .Concat(Omissions.Select(each => each.Layer).OfType<string>())
                .Distinct(StringComparer.OrdinalIgnoreCase),
        ];

    /// <summary>The marked points and the centres of the circles, for drilling.</summary>
    public IReadOnlyList<Point> Points
    {
        get
        {
            ReportOmissions(warn);
            return
            [
                .. items
                    .Select(item => DrillPoint(item.Contour))
                    .OfType<Point>()
                    .DistinctBy(point => (Math.Round(point.X, 3), Math.Round(point.Y, 3))),
            ];
        }
    }

    /// <summary>Reads a DXF or SVG file, in mm, and joins its loose lines and arcs.</summary>
    /// <param name="warn">
    /// Is told of each omission on a layer that is used, as <c>Machine.Warn</c> can be. Without it they are refused.
    /// </param>
    /// <param name="unit">
    /// The mm in one unit of a DXF file, or in one pixel of an SVG file, whatever the file says.
    /// </param>
    /// <param name="gap">Ends nearer than this are joined.</param>
    public static Drawing Load(string path, Action<string, string>? warn = null, double? unit = null, double gap = 0.01)
    {
        var sketch = new Sketch(path);
        Need.Positive(unit ?? 1, nameof(unit));
        Need.Within(gap, LeastGap, 10);
        try
        {
            Action<byte[], Sketch, double?> read = Path.GetExtension(path).ToUpperInvariant() switch
            {
                ".DXF" => DxfReader.Read,
                ".SVG" => SvgReader.Read,
                _ => throw Sketch.Fault("only .dxf and .svg files can be read. Export the drawing as one of them."),
            };
            read(ReadBytes(path), sketch, unit);
            var layers = sketch.Items.GroupBy(
                item => item.Layer,
                item => item.Contour,
                StringComparer.OrdinalIgnoreCase
            );
            return new(
                path,
                [.. layers.SelectMany(layer => Chains.Join(layer, gap).Select(contour => (layer.Key, contour)))],
                sketch.Omissions,
                warn
            );
        }
        catch (RefusalException refusal)
        {
            var hint = refusal.Code == "CAM001" ? " Check the drawing's unit, and how far it lies from zero." : "";
            throw new RefusalException("CAM030", $"{sketch.Place}: {refusal.Message}{hint}");
        }
        catch (OutOfMemoryException)
        {
            throw new RefusalException(
                "CAM030",
                $"{path}: there is not enough memory for this drawing. Export the part alone."
            );
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new RefusalException("CAM031", $"cannot read {path}: {fault.Message} Check its name and folder.");
        }
    }

    /// <summary>The shape within the outlines of these layers.</summary>
    public Shape Layer(params string[] names) => Only(names).ToShape();

    /// <summary>The drawing with these layers alone.</summary>
    public Drawing Only(params string[] names)
    {
        var wanted = names.ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (names.Except(Layers, wanted.Comparer).FirstOrDefault() is { } missing)
            throw new RefusalException(
                "CAM032",
                $"{file} has nothing on a layer '{missing}'. Its layers are: {string.Join(", ", Layers)}."
            );
        var omissions = Omissions.Where(each => each.Layer is null || wanted.Contains(each.Layer));
        return new(file, items.FindAll(item => wanted.Contains(item.Layer)), [.. omissions], warn);
    }

    /// <summary>
    /// The shape within all outlines. One within another is a hole, and those that are open or cross are refused.
    /// </summary>
    public Shape ToShape()
    {
        ReportOmissions(warn);
        var open = Contours.Where(contour => !contour.IsClosed).ToList();
        if (open is not [var first, ..])
            return Uncrossed(Shape.Within(Contours));
        var nearest = open.Skip(1)
            .SelectMany(contour => new[] { contour.Start, contour.End })
            .Append(first.Start)
            .MinBy(first.End.DistanceTo);
        throw new RefusalException(
            "CAM003",
            $"{file} has an outline that is open at {first.End}, {Numbers.Format(first.End.DistanceTo(nearest))} mm "
                + $"from the next end at {nearest}. "
                + "Close it, or load it with a wider gap."
        );
    }

    /// <summary>Warns of each omission, or with nowhere to warn refuses the first.</summary>
    internal void ReportOmissions(Action<string, string>? to)
    {
        foreach (var same in Omissions.GroupBy(each => (each.Layer, each.What)))
        {
            var layer = same.Key.Layer is null ? "" : $", layer '{same.Key.Layer}'";
            var more = same.Count() > 1 ? $" and {same.Count() - 1} more" : "";
            var line = same.First().Line > 0 ? $"({same.First().Line})" : "";
            var message = $"{file}{line}{more}{layer}: {same.Key.What}";
            if (to is null)
                throw new RefusalException(
                    "CAM033",
                    $"{message} To go on as it is, pass Machine.Warn to Drawing.Load."
                );
            to("CAM034", message);
        }
    }

    private static Point? DrillPoint(Contour contour)
    {
        if (contour.IsEmpty)
            return contour.Start;
        var center = contour.Segments[0].Center;
        return
            contour.IsClosed
            && contour.Segments.All(segment => segment.IsArc && segment.Center.DistanceTo(center) < Negligible.Micron)
            ? center
            : null;
    }

    private static byte[] ReadBytes(string path)
    {
        var length = new FileInfo(path).Length;
        if (length == 0)
            throw Sketch.Fault("the file is empty. Export the drawing again.");
        if (length >= 200_000_000)
            throw Sketch.Fault("the file is over 200 MB. Export the part alone.");
        var bytes = File.ReadAllBytes(path);
        JobFiles.NoteRead(path);
        // Transfers pad a file with NUL and Ctrl-Z, and pasting puts blank lines first. In UTF-16, though, a NUL is
        // half of a letter.
        var text = bytes.AsSpan().TrimStart("\0\r\n"u8).TrimEnd("\0\u001A"u8);
        return text.Length < bytes.Length && !text.Contains((byte)0) ? text.ToArray() : bytes;
    }

    // Outlines that do not cross each come out as a loop of their own area.
    private Shape Uncrossed(Shape shape)
    {
        var areas = shape.Contours.Select(loop => Math.Abs(loop.Area)).ToList();
        foreach (var outline in Contours.Where(contour => contour.Length > 0.5))
        {
            var area = Math.Abs(outline.Area);
            var slack = 0.01 + outline.Length / 1000;
            if (!areas.Exists(found => Math.Abs(found - area) < slack))
                throw new RefusalException(
                    "CAM035",
                    $"in {file} the outline from {outline.Start} crosses itself or another. "
                        + "Unite them in the drawing, or part them by layers."
                );
        }
        return shape;
    }

    internal override Drawing Map(Affine map) =>
        new(file, [.. items.Select(item => (item.Layer, item.Contour.Map(map)))], Omissions, warn);
}
