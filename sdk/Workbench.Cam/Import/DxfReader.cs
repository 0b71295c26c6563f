namespace Workbench.Cam;

/// <summary>Reads the model space of an ASCII DXF file, as seen from above.</summary>
internal sealed class DxfReader(Sketch sketch)
{
    // By $INSUNITS; 0 is no unit.
    private static readonly double[] Millimetres = [1, 25.4, 304.8, 1609344, 1, 10, 1000, 1e6, 25.4e-6, 0.0254, 914.4, 1e-7, 1e-6, 1e-3, 100];

    private readonly Dictionary<string, DxfRecord> blocks = new(StringComparer.OrdinalIgnoreCase);

    public static void Read(byte[] bytes, Sketch sketch, double? unit)
    {
        var (reader, model, header) = (new DxfReader(sketch), new List<DxfRecord>(), new DxfRecord("SECTION", 1));
        List<DxfRecord>? into = null;
        foreach (var record in DxfRecord.Parse(bytes, sketch))
        {
            if (record.Type is "SECTION" or "ENDSEC" or "ENDBLK")
                (into, header) = (record.Text(2) == "ENTITIES" ? model : null, record.Text(2) == "HEADER" ? record : header);
            else if (record.Type == "BLOCK")
                into = (reader.blocks[record.Text(2) ?? ""] = record).Children;
            else if (record.Type == "VERTEX" && into is [.., { Type: "POLYLINE" } polyline])
                polyline.Children.Add(record);
            else if (record.Type != "SEQEND")
                into?.Add(record);
        }
        sketch.Line = header.Line;
        var units = Variable("$INSUNITS") ?? 0;
        if (unit is null && units == 0 && Variable("$MEASUREMENT") == 0)
            sketch.Omit(null, "the file names no unit but is set up for inches, and is read as mm. Load it with unit: 25.4 or unit: 1.");
        var scale = unit
            ?? (units >= 0 && units < Millimetres.Length ? Millimetres[(int)units] : throw Sketch.Fault("its unit is not known. Load it with a unit in mm."));
        foreach (var entity in model.Where(entity => entity[67] == 0))
            reader.Draw(entity, Affine.Scale(scale, scale), "0", 0);

        double? Variable(string name) =>
            header.Groups.IndexOf((9, name)) is >= 0 and var i && i + 1 < header.Groups.Count ? DxfRecord.Number(header.Groups[i + 1].Value) : null;
    }

    private void Draw(DxfRecord entity, Affine map, string blockLayer, int depth)
    {
        sketch.Line = entity.Line;
        sketch.Spend(1 + entity.Groups.Count / 20, depth);
        var layer = entity.Text(8) is null or "0" or "" ? blockLayer : entity.Text(8)!;
        // Flat entities are given in a plane of their own; a mirror in CAD turns that plane over.
        var ownPlane = entity.Type is "ARC" or "CIRCLE" or "LWPOLYLINE" or "INSERT" || (entity.Type == "POLYLINE" && !entity.HasFlag(8));
        map = ownPlane && entity[230, 1] < 0 ? map * Affine.Scale(-1, 1) : map;
        if (entity[60] == 1)
            sketch.Omit(layer, $"an invisible {entity.Type} is left out. Show it or delete it.");
        else if (((ownPlane || entity.Type == "ELLIPSE") && entity.PointAt(210).Length > 1e-6) || Slopes(entity))
            sketch.Omit(layer, $"a {entity.Type} that does not lie flat in XY is left out. Flatten the drawing.");
        else if (entity.Type == "INSERT")
            Insert(entity, map, layer, depth);
        else if (Trace(entity, map) is not { } contour)
            sketch.Omit(layer, $"a {entity.Type} is left out. Explode it to lines and arcs, or move it to another layer.");
        else if (!contour.IsEmpty || entity.Type == "POINT")
            sketch.Add(layer, contour);
        if (entity.Type == "SPLINE" && entity.Text(10) is null)
            sketch.Omit(layer, "a SPLINE has fit points alone, so its course between them is a guess. Export it with control points.");
    }

    private static bool Slopes(DxfRecord entity) => (entity.Type switch
    {
        "LINE" => [entity[30], entity[31]],
        "SPLINE" => entity.All(30),
        "POLYLINE" when entity.HasFlag(8) => entity.Children.Select(vertex => vertex[30]).ToArray(),
        _ => [],
    }) is [_, ..] heights && heights.Max() - heights.Min() > 1e-3;

    private void Insert(DxfRecord insert, Affine map, string layer, int depth)
    {
        if (!blocks.TryGetValue(insert.Text(2) ?? "", out var block) || block.HasFlag(4))
        {
            sketch.Omit(layer, $"the block '{insert.Text(2)}' is not in this file, and is left out. Bind it to the drawing.");
            return;
        }
        var (columns, rows) = ((int)Math.Clamp(insert[70], 1, 1e7), (int)Math.Clamp(insert[71], 1, 1e7));
        sketch.Spend((long)columns * rows);
        var (placed, sized) = (map * Affine.Shift(insert.PointAt(10)) * Affine.Rotation(insert[50]),
            Affine.Scale(insert[41, 1], insert[42, 1]) * Affine.Shift(-block.PointAt(10)));
        for (var i = 0; i < columns * rows; i++)
            foreach (var entity in block.Children.Where(entity => entity.Type != "ATTDEF"))
                Draw(entity, placed * Affine.Shift(new(i % columns * insert[44], i / columns * insert[45])) * sized, layer, depth + 1);
    }

    // Curves are followed after the map, so that the tolerance holds in any unit.
    private static Contour? Trace(DxfRecord entity, Affine map) => entity.Type switch
    {
        "ELLIPSE" => Ellipse(entity, map),
        "SPLINE" when entity.Points(10) is [_, ..] controls =>
            Splines.Nurbs((int)entity[71, 3], [.. controls.Select(map.Apply)], entity.All(40), entity.All(41)),
        "SPLINE" => Splines.Through(entity.Points(11), entity.HasFlag(1), entity.PointAt(12), entity.PointAt(13), map),
        _ => LinesAndArcs(entity)?.Map(map),
    };

    private static Contour? LinesAndArcs(DxfRecord entity) => entity.Type switch
    {
        "POINT" => Contour.From(entity.PointAt(10)),
        "LINE" => Contour.Through(entity.PointAt(10), entity.PointAt(11)),
        "CIRCLE" => new([Segment.Arc(entity.PointAt(10), Need.NotNegative(entity[40], "the radius"), 0, 360)]),
        "ARC" => new([Segment.Arc(entity.PointAt(10), Need.NotNegative(entity[40], "the radius"), entity[50], Onwards(entity[50], entity[51]))]),
        "LWPOLYLINE" => Polyline([.. entity.Points(10).Zip(Bulges(entity))], entity.HasFlag(1)),
        // Flag 16 marks a mesh on the polyline, and on a vertex the frame of a spline.
        "POLYLINE" when !entity.HasFlag(16 | 64) =>
            Polyline([.. entity.Children.Where(v => !v.HasFlag(16)).Select(v => (v.PointAt(10), v[42]))], entity.HasFlag(1)),
        _ => null,
    };

    private static double Onwards(double start, double end) => ((end - start) % 360 + 360) % 360 is > 1e-4 and < 359.9999 and var sweep ? sweep : 360;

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
        new(vertices.Zip(vertices.Skip(1).Concat(vertices.Take(closed ? 1 : 0)), (a, b) => Curves.Bend(a.At, b.At, 720 * double.AtanPi(a.Bulge))));

    private static Contour Ellipse(DxfRecord entity, Affine map)
    {
        var (major, start, end) = (entity.PointAt(11), double.RadiansToDegrees(entity[41]), double.RadiansToDegrees(entity[42, Math.Tau]));
        var (minor, center, sweep) = (major.Left * entity[40, 1] * (entity[230, 1] < 0 ? -1 : 1), entity.PointAt(10), Onwards(start, end));
        return Contour.Arc(default, 1, start, sweep).Map(map * new Affine(major, minor, center));
    }
}
