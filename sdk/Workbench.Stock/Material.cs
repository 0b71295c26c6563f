namespace Workbench.Stock;

/// <summary>Takes a surface, a triangle at a time. The corners run counter-clockwise seen from outside.</summary>
/// <param name="tool">
/// 0 for the stock's own skin, else the tool's place in the order of first use, from 1 and round again after 15.
/// </param>
public delegate void TriangleHandler(Vector3 a, Vector3 b, Vector3 c, int tool);

/// <summary>Material that moves can be cut out of. Coordinates count from the work zero.</summary>
internal interface IMaterial
{
    double Resolution { get; }

    /// <summary>Cuts the passes in order, and notes what each removed and hit.</summary>
    void Cut(Span<Pass> passes);

    bool Contains(Vector3 point);

    /// <param name="across">About how many samples lie across its greatest size.</param>
    void Mesh(TriangleHandler take, int across);
}

/// <summary>A straight move of one tool, with the angle of the rotary axis in W.</summary>
internal struct Pass
{
    public Vector4 From,
        To;
    public ToolSolid Cutter;

    /// <summary>The crash that it is if it meets material.</summary>
    public CrashKind Forbidden;

    /// <summary>The pitch of a thread, negative if the spindle runs backwards; else 0.</summary>
    public float Pitch;

    /// <summary>How far the work has turned past its mark when a thread starts, in turns.</summary>
    public float Phase;
    public int Line,
        Hits;
    public double Removed;
    public bool Undercuts;
}
