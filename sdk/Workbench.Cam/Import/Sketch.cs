namespace Workbench.Cam;

/// <summary>What an importer has found so far, and where in the file it is.</summary>
internal sealed class Sketch(string file)
{
    private long work;

    public List<(string Layer, Contour Contour)> Items { get; } = [];

    public List<Omission> Omissions { get; } = [];

    public int Line { get; set; }

    public string Place => Line > 0 ? $"{file}({Line})" : file;

    public static RefusalException Fault(string message) => new("CAM030", message);

    public void Add(string layer, Contour contour)
    {
        Spend(contour.Segments.Count);
        Items.Add((layer, contour));
    }

    public void Omit(string? layer, string what) => Omissions.Add(new(layer, Line, what));

    /// <summary>Blocks that hold blocks can multiply without end, so all work is counted.</summary>
    public void Spend(long amount, int depth = 0)
    {
        if ((work += amount) > 1_000_000 || depth > 100)
            throw Fault(
                "the drawing holds itself, or expands to more than a million pieces. "
                    + "Export the part alone, with its blocks exploded."
            );
    }
}
