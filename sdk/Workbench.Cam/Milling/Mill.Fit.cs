namespace Workbench.Cam;

public sealed partial record Mill
{
    /// <summary>What this tool cannot reach in a pocket, for a smaller tool to clear.</summary>
    private Shape Rest(Shape pocket, double allowance) =>
        pocket.Offset(-allowance) - pocket.Offset(-Radius - allowance).Offset(Radius + Negligible.Micron);

    /// <summary>The shape whose edge the tool's centre follows, once the tool is known to fit.</summary>
    private Shape Centers(Shape shape, bool inside, double allowance)
    {
        var reach = Need.Positive(Radius + Need.Finite(allowance), "the tool's radius plus the allowance");
        var centers = Something(shape).Offset(inside ? -reach : reach);
        if (centers.IsEmpty)
            throw DoesNotFit(shape.Bounds.Center);
        if (LeavesRest)
            return centers;
        var missed = Beyond(OffsetError);
        // A loop that vanished, or a leftover between two walls, means a gap that the tool cannot pass.
        if (
            centers.Contours.Count != shape.Contours.Count
            || centers.Contours.Count(loop => loop.Area > 0) != shape.Contours.Count(loop => loop.Area > 0)
        )
            throw DoesNotFit((missed.Contours.MaxBy(loop => loop.Area) as Figure ?? shape).Bounds.Center);
        // A square corner keeps 0.41 of the radius. A sharper one keeps more, through no fault of this tool.
        if (missed.IsEmpty || Beyond(0.45 * reach) is not { IsEmpty: false } deep)
            return centers;
        var corners = shape
            .Contours.SelectMany(loop => Corners.Of(inside ? loop : loop.Reversed()))
            .Where(corner => corner.Turn is > 91 and < 175);
        var inCorners = Shape.Union(
            corners.Select(corner => Shape.Circle(2 * reach * double.TanPi(corner.Turn / 360)).At(corner.At))
        );
        if (Beyond(reach) - inCorners is { IsEmpty: false } narrow)
            throw DoesNotFit(narrow.Contours[0].Bounds.Center);
        Machine.Warn(
            "CAM012",
            $"the {Numbers.Format(Diameter)} mm tool leaves material at {deep.Contours[0].Bounds.Center}. "
                + "Use a smaller tool, or set LeavesRest."
        );
        return centers;

        Shape Beyond(double margin) =>
            inside ? shape - centers.Offset(reach + margin) : centers.Offset(-reach - margin) - shape;
    }

    private static T Something<T>(T figure)
        where T : Figure =>
        figure.IsEmpty
            ? throw new RefusalException(
                "CAM013",
                "there is nothing to cut: the figure is empty. Check the sizes and booleans that made it."
            )
            : figure;

    private RefusalException DoesNotFit(Point near) =>
        new("CAM011", $"the {Numbers.Format(Diameter)} mm tool does not fit near {near}. Use a smaller tool.");
}
