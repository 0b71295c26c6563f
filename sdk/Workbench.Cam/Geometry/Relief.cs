namespace Workbench.Cam;

/// <summary>One slice of a <see cref="Relief"/>, from the slice above down to <paramref name="Bottom"/>.</summary>
/// <param name="Material">What is cut away.</param>
/// <param name="Room">Where the tool may be: the material, and any open air beside it. Its edge is the wall.</param>
public sealed record Layer(Shape Material, Shape Room, double Bottom)
{
    /// <summary>A pocket, which has a wall all round.</summary>
    public Layer(Shape pocket, double bottom)
        : this(pocket, pocket, bottom) { }

    public bool IsClosed => ReferenceEquals(Material, Room);
}

/// <summary>
/// What a milling cycle cuts away below a surface: layers from the top down, each within the one above.
/// </summary>
public sealed record Relief(double Top, IReadOnlyList<Layer> Layers)
{
    /// <summary>Room with no wall near any part.</summary>
    public static Shape OpenAir { get; } = Shape.Rectangle(4e4, 4e4).Centered();

    public double Bottom => Layers[^1].Bottom;

    /// <summary>A pocket. Its holes stay as islands.</summary>
    public static Relief Pocket(Shape shape, double top, double bottom) => new(top, [new(shape, bottom)]);

    /// <summary>A face with open air all round it, and perhaps a boss that stays.</summary>
    public static Relief Face(Shape shape, double top, double bottom, Shape? boss = null) =>
        new(top, [boss is null ? new(shape, OpenAir, bottom) : new(shape - boss, OpenAir - boss, bottom)]);

    /// <summary>Where a layer starts.</summary>
    public double TopOf(int layer) => layer == 0 ? Top : Layers[layer - 1].Bottom;

    /// <summary>Turned about zero, and then moved to a point.</summary>
    public Relief At(Point point, double degrees = 0)
    {
        Shape Placed(Shape shape) => shape.Rotate(degrees).At(point);
        Layer Moved(Layer layer) =>
            layer.IsClosed
                ? new(Placed(layer.Room), layer.Bottom)
                : new(Placed(layer.Material), Placed(layer.Room), layer.Bottom);
        return new(Top, [.. Layers.Select(Moved)]);
    }

    /// <summary>
    /// What is left to cut, once this is done, to set the walls back in steps. Each counts from the wall and from the
    /// top.
    /// </summary>
    /// <param name="spared">A boss that gets no steps.</param>
    public Relief Steps(IEnumerable<(double Width, double Depth)> steps, Shape? spared = null)
    {
        var all = steps.ToList();
        var rim = Layers[0];
        return new(
            Top,
            [
                .. all.Select(step => step.Depth)
                    .Distinct()
                    .Order()
                    .Select(depth =>
                    {
                        var width = Need.Positive(
                            all.Where(step => step.Depth >= depth).Max(step => step.Width),
                            "a step's width"
                        );
                        if (Top - Need.Positive(depth, "a step's depth") < Bottom - Negligible.Noise)
                            throw new RefusalException(
                                "CAM018",
                                $"a step {Numbers.Format(depth)} mm deep goes below the floor. Make it shallower."
                            );
                        var room = rim.Room.Offset(width) - (spared ?? Shape.Empty);
                        return new Layer((room - rim.Room) & rim.Material.Offset(width + 0.01), room, Top - depth);
                    }),
            ]
        );
    }
}
