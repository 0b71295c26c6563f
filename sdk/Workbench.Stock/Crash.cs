namespace Workbench.Stock;

[Flags]
public enum CrashKind { None = 0, Rapid = 1, SpindleOff = 2, Shank = 4, Holder = 8, Clamp = 16, Table = 32, Chuck = 64 }

/// <param name="Line">Of the main program.</param>
public sealed record Crash(int Line, CrashKind Kind)
{
    /// <summary>The cause, then the cure.</summary>
    public string Message => Kind switch
    {
        CrashKind.Rapid => "this rapid runs through material. Lift first, or make it a feed move.",
        CrashKind.SpindleOff => "this move cuts with the spindle off. Start the spindle before it.",
        CrashKind.Shank => "the tool's shank touches the work. Cut less deep at a time, or use longer flutes.",
        CrashKind.Holder => "the holder touches the work. Let the tool stick out further.",
        _ => $"the tool or its holder touches {(Kind == CrashKind.Clamp ? "a clamp" : $"the {Kind.ToString().ToLowerInvariant()}")}. "
            + "Move the path or the work clear of it.",
    };
}

/// <summary>Takes a surface, a triangle at a time. The corners run counter-clockwise seen from outside.</summary>
/// <param name="tool">0 for the stock's own skin, else the tool's place in the order of first use, from 1 and round again after 15.</param>
public delegate void TriangleHandler(Vector3 a, Vector3 b, Vector3 c, int tool);

/// <summary>Material that moves can be cut out of. Coordinates count from the work zero.</summary>
internal interface IMaterial
{
    double Resolution { get; }

    /// <summary>Cuts the passes in order, and notes what each removed and hit.</summary>
    void Cut(Span<Pass> passes);

    bool Contains(Vector3 point);

    /// <summary>Which tool left the surface at a point.</summary>
    int ToolAt(Vector3 point);

    /// <param name="across">About how many samples lie across its greatest size.</param>
    void Mesh(TriangleHandler take, int across);
}

/// <summary>A straight move of one tool, with the angle of the rotary axis in W.</summary>
internal struct Pass
{
    public Vector4 From, To;
    public Cutter Cutter;

    /// <summary>The crash that it is if it meets material.</summary>
    public CrashKind Forbidden;

    /// <summary>The pitch of a thread, negative if the spindle runs backwards; else 0.</summary>
    public float Pitch;
    public int Line, Hits;
    public double Removed;
    public bool Undercuts;
}
