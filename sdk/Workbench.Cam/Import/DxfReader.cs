namespace Workbench.Cam;

/// <summary>Reads the model space of an ASCII DXF file, as seen from above.</summary>
internal sealed class DxfReader(Sketch sketch)
{
    // In degrees. An arc whose two angles differ by less is a whole circle.
    private const double FullTurnSlack = 1e-4;

    // The flags of group 70.
    private const int Closed = 1,
        External = 4,
        Spatial = 8,
        SplineFrame = 16,
        Mesh = 16 | 64;

    // By $INSUNITS; 0 is no unit.
    private static readonly double[] Millimetres =
    [
        1,
        25.4,
        304.8,
        1609344,
        1,
        10,
        1000,
        1e6,
        25.4e-6,
        0.0254,
        914.4,
        1e-7,
        1e-6,
        1e-3,
        100,
    ];

    private readonly Dictionary<string, DxfRecord> blocks = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<DxfRecord> model = [];
    private DxfRecord header = new("SECTION", 1);

    public static void Read(byte[] bytes, Sketch sketch, double? unit)
    {
        var reader = new DxfReader(sketch);
        reader.Sort(DxfRecord.Parse(bytes, sketch));
        var scale = unit ?? reader.OwnUnit();
        foreach (var entity in reader.model.Where(entity => !entity.IsOnPaper))
            reader.Draw(entity, Affine.Scale(scale, scale), "0", 0);
    }

    private void Sort(List<DxfRecord> records)
    {
        List<DxfRecord>? into = null;
        foreach (var record in records)
        {
            switch (record.Type)
            {
                case "SECTION" or "ENDSEC" or "ENDBLK":
                    into = record.Name == "ENTITIES" ? model : null;
                    header = record.Name == "HEADER" ? record : header;
                    break;
                case "BLOCK":
                    blocks[record.Name] = record;
                    into = record.Children;
                    break;
                case "VERTEX" when into is [.., { Type: "POLYLINE" } polyline]:
                    polyline.Children.Add(record);
                    break;
                case not "SEQEND":
                    into?.Add(record);
                    break;
            }
        }
    }

    private double OwnUnit()
    {
        sketch.Line = header.Line;
        var units = Variable("$INSUNITS") ?? 0;
        if (units < 0 || units >= Millimetres.Length)
            throw Sketch.Fault("its unit is not known. Load it with a unit in mm.");
        if (units == 0 && Variable("$MEASUREMENT") == 0)
            sketch.Omit(
                null,
                "the file names no unit but is set up for inches, and is read as mm. "
                    + "Load it with unit: 25.4 or unit: 1."
            );
        return Millimetres[(int)units];
    }

    private double? Variable(string name)
    {
        var index = header.Groups.IndexOf((9, name));
        return index >= 0 && index + 1 < header.Groups.Count ? DxfRecord.Number(header.Groups[index + 1].Value) : null;
    }

    private void Draw(DxfRecord entity, Affine map, string blockLayer, int depth)
    {
        sketch.Line = entity.Line;
        sketch.Spend(1 + entity.Groups.Count / 20, depth);
        var layer = entity.Text(8) is null or "0" or "" ? blockLayer : entity.Text(8)!;
        // Flat entities are given in a plane of their own; a mirror in CAD turns that plane over.
        var ownPlane =
            entity.Type is "ARC" or "CIRCLE" or "LWPOLYLINE" or "INSERT"
            || (entity.Type == "POLYLINE" && !entity.HasFlag(Spatial));
        if (ownPlane && entity.FacesDown)
            map *= Affine.Scale(-1, 1);
        if (entity.IsInvisible)
            sketch.Omit(layer, $"an invisible {entity.Type} is left out. Show it or delete it.");
        else if (((ownPlane || entity.Type == "ELLIPSE") && entity.IsTilted) || Slopes(entity))
            sketch.Omit(layer, $"this {entity.Type} does not lie flat in XY, and is left out. Flatten the drawing.");
        else if (entity.Type == "INSERT")
            Insert(entity, map, layer, depth);
        else if (Trace(entity, map) is not { } contour)
            sketch.Omit(
                layer,
                $"this {entity.Type} is left out. Explode it to lines and arcs, or move it to another layer."
            );
        else if (!contour.IsEmpty || entity.Type == "POINT")
            sketch.Add(layer, contour);
        if (entity.Type == "SPLINE" && entity.Text(10) is null)
            sketch.Omit(
                layer,
                "a SPLINE has fit points alone, so its course between them is a guess. Export it with control points."
            );
    }

    private static bool Slopes(DxfRecord entity)
    {
        double[] heights = entity.Type switch
        {
            "LINE" => [entity[30], entity[31]],
            "SPLINE" => [.. entity.All(30), .. entity.All(31)],
            "POLYLINE" when entity.HasFlag(Spatial) => [.. entity.Children.Select(vertex => vertex[30])],
            _ => [],
        };
        return heights.Length > 0 && heights.Max() - heights.Min() > Negligible.Micron;
    }

    private void Insert(DxfRecord insert, Affine map, string layer, int depth)
    {
        if (!blocks.TryGetValue(insert.Name, out var block) || block.HasFlag(External))
        {
            sketch.Omit(
                layer,
                $"the block '{insert.Name}' is not in this file, and is left out. Bind it to the drawing."
            );
            return;
        }
        var columns = (int)Math.Clamp(insert[70], 1, 1e7);
        var rows = (int)Math.Clamp(insert[71], 1, 1e7);
        sketch.Spend((long)columns * rows);
        var placed = map * Affine.Shift(insert.PointAt(10)) * Affine.Rotation(insert[50]);
        var sized = Affine.Scale(insert[41, 1], insert[42, 1]) * Affine.Shift(-block.PointAt(10));
        for (var i = 0; i < columns * rows; i++)
            foreach (var entity in block.Children.Where(entity => entity.Type != "ATTDEF"))
                Draw(
                    entity,
                    placed * Affine.Shift(new(i % columns * insert[44], i / columns * insert[45])) * sized,
                    layer,
                    depth + 1
                );
    }

    // Curves are followed after the map, so that the tolerance holds in any unit.
    private static Contour? Trace(DxfRecord entity, Affine map) =>
        entity.Type switch
        {
            "ELLIPSE" => Ellipse(entity, map),
            "SPLINE" when entity.Points(10) is [_, ..] controls => Splines.Nurbs(
                (int)entity[71, 3],
                [.. controls.Select(map.Apply)],
                entity.All(40),
                entity.All(41)
            ),
            "SPLINE" => Splines.Through(
                entity.Points(11),
                entity.HasFlag(Closed),
                entity.PointAt(12),
                entity.PointAt(13),
                map
            ),
            _ => LinesAndArcs(entity)?.Map(map),
        };

    private static Contour? LinesAndArcs(DxfRecord entity) =>
        entity.Type switch
        {
            "POINT" => Contour.From(entity.PointAt(10)),
            "LINE" => Contour.Through(entity.PointAt(10), entity.PointAt(11)),
            "CIRCLE" => new([Segment.Arc(entity.PointAt(10), Need.NotNegative(entity[40], "the radius"), 0, 360)]),
            "ARC" => new([
                Segment.Arc(
                    entity.PointAt(10),
                    Need.NotNegative(entity[40], "the radius"),
                    entity[50],
                    Onwards(entity[50], entity[51])
                ),
            ]),
            "LWPOLYLINE" => Polyline([.. entity.Points(10).Zip(Bulges(entity))], entity.HasFlag(Closed)),
            "POLYLINE" when !entity.HasFlag(Mesh) => Polyline(
                [
                    .. entity
                        .Children.Where(vertex => !vertex.HasFlag(SplineFrame))
                        .Select(vertex => (vertex.PointAt(10), vertex[42])),
                ],
                entity.HasFlag(Closed)
            ),
            _ => null,
        };

    private static double Onwards(double start, double end) =>
        ((end - start) % 360 + 360) % 360 is > FullTurnSlack and < 360 - FullTurnSlack and var sweep ? sweep : 360;

    private static List<double> Bulges(DxfRecord polyline)
    {
        var bulges = new List<double>();
        foreach (var (code, value) in polyline.Groups)
            if (code == 10)
                bulges.Add(0);
            else if (code == 42 && bulges.Count > 0)
                bulges[^1] = DxfRecord.Number(value);
        return bulges;
    }

    private static Contour Polyline(List<(Point At, double Bulge)> vertices, bool closed) =>
        new(
            vertices.Zip(vertices.Skip(1).Concat(vertices.Take(closed ? 1 : 0)), (a, b) =>
                Curves.Bend(a.At, b.At, 720 * double.AtanPi(a.Bulge))
            )
        );

    private static Contour Ellipse(DxfRecord entity, Affine map)
    {
        var start = double.RadiansToDegrees(entity[41]);
        var end = double.RadiansToDegrees(entity[42, Math.Tau]);
        var major = entity.PointAt(11);
        var minor = major.Left * entity[40, 1] * (entity.FacesDown ? -1 : 1);
        return Contour
            .Arc(default, 1, start, Onwards(start, end))
            .Map(map * new Affine(major, minor, entity.PointAt(10)));
    }
}
