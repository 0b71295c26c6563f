namespace Workbench.Iso;

/// <summary>The comments at the top of a posted program, which tell a setter what to prepare.</summary>
internal sealed class Summary(PostTarget target, JobOutline outline, PostedJob job)
{
    private string Units => target.Words.Inches ? "inch" : "mm";

    /// <param name="isWholeJob">False for one of several files, whose time is not known by itself.</param>
    public List<string> Lines(bool isWholeJob)
    {
        string?[] facts =
        [
            OwnTexts.PartName(target, job),
            Stock(),
            Zero(),
            isWholeJob && job.Time is { } time ? $"Run time: about {time()}" : null,
            Compensation(),
            .. outline.Tools.OrderBy(tool => tool.Number).Select(Describe),
        ];
        return [.. facts.SelectMany(fact => PlainText.Lines(fact ?? "")).Select(target.Format.Comment)];
    }

    private string Length(double millimetres) =>
        Numbers.Format(millimetres / target.Words.Unit, target.Words.Inches ? 4 : 3);

    private string? Stock()
    {
        if (outline.Work.Stock is not { } stock)
            return null;
        string Span(Axis axis) => $"{axis}{Length(stock.Min[axis])} to {Length(stock.Max[axis])}";
        if (stock.Round is not { } along)
            return $"Stock: {Span(Axis.X)}, {Span(Axis.Y)}, {Span(Axis.Z)} {Units}";
        var section = stock.Sides > 0 ? $"{stock.Sides} sides" : $"D{Length(stock.Diameter)}";
        var bore = stock.Bore > 0 ? $", bore {Length(stock.Bore)}" : "";
        return $"Stock: bar {section}{bore}, {Span(along)} {Units}";
    }

    private string? Zero()
    {
        if (outline.Zeros.Count == 0)
            return null;
        var names = target.Format.WorkSystem is null
            ? null
            : string.Join(' ', outline.Zeros.Select(zero => target.Format.WorkSystem(zero)));
        var height = outline.Work.Stock switch
        {
            null or { Round: Axis.X } => null,
            { Max.Z: 0 } => outline.Work.IsTurned ? "Z0 on the face" : "Z0 on top of the stock",
            { Min.Z: 0, Round: null } => "Z0 under the stock",
            { Max.Z: > 0 and var top } =>
                $"Z0 is {Length(top)} {(outline.Work.IsTurned ? "behind the face" : "below the top")}",
            _ => null,
        };
        string[] parts = [.. new[] { names, height }.Where(part => !string.IsNullOrEmpty(part))!];
        return parts.Length == 0 ? null : $"Zero: {string.Join(", ", parts)}";
    }

    private string? Compensation()
    {
        if (!outline.KeepsCompensation)
            return null;
        if (outline.HasUnsizedTool)
            return "Radius offsets: as for the source program";
        return target.Profile.Post.Compensation == CompensationKind.Wear
            ? "Compensation: wear only, the radius is in the path"
            : "Compensation: full radius, at the control";
    }

    // In the form that Fusion has made familiar, which is also read back for the tools' sizes.
    private string? Describe(OutlinedTool used)
    {
        var tool = used.Described;
        var depth = double.IsFinite(used.Lowest) ? $"ZMIN={Length(used.Lowest)}" : null;
        if (used.Number == 0 && !tool.HasShape)
            return depth;
        string?[] parts = [$"T{used.Number} {Size(tool)}".TrimEnd(), depth, tool.Name ?? Kind(tool)];
        return string.Join(" - ", parts.OfType<string>());
    }

    private string Size(Tool tool)
    {
        if (tool.Diameter is not (> 0 and var diameter))
        {
            var width = tool.Width is { } blade ? $"W={Length(blade)} " : "";
            return tool.NoseRadius is { } nose ? $"{width}NR={Length(nose)}" : width;
        }
        var corner = tool.Shape == ToolShape.Ball ? diameter / 2 : tool.NoseRadius ?? 0;
        var isDrill =
            tool.Shape == ToolShape.Drill
            || tool.Name?.Contains("drill", StringComparison.OrdinalIgnoreCase) == true
            || tool.Name?.Contains("sink", StringComparison.OrdinalIgnoreCase) == true;
        var taper = tool.Angle is { } angle ? $" TAPER={Numbers.Format(isDrill ? angle : angle / 2, 1)}deg" : "";
        return $"D={Length(diameter)} CR={Length(corner)}{taper}";
    }

    private static string? Kind(Tool tool) =>
        tool switch
        {
            { Width: not null } => "blade",
            { Diameter: null or 0 } or { Shape: ToolShape.Flat } => null,
            _ => Setting.Spelled(tool.Shape.ToString()),
        };
}
