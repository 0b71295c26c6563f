namespace Workbench.Iso;

/// <summary>What the stages that write one file share.</summary>
internal sealed class PostContext(PostTarget target, Faults faults, Foresight foresight, OwnTexts texts)
{
    public PostTarget Target => target;

    public Faults Faults => faults;

    public Foresight Foresight => foresight;

    public OwnTexts Texts => texts;

    public Remarks Remarks { get; } = new();

    /// <summary>Of this file's steps so far.</summary>
    public JobOutline Outline { get; set; } = null!;

    public bool IsTurned => Outline.Work.IsTurned || foresight.Shape?.IsTurned == true;

    /// <summary>The file is a piece of a job that a driver has taken up part-way.</summary>
    public bool IsResumed { get; set; }

    /// <summary>A block refers to others by their numbers, so the file cannot be read until it is whole.</summary>
    public bool HasLabels { get; set; }
}

/// <summary>What a file's verdict has to say beyond its deviation.</summary>
internal sealed class Remarks
{
    public int Retracts { get; set; }

    public int TurningCycles { get; set; }

    public int Subprograms { get; set; }

    /// <summary>The posted program has been cut from the stock.</summary>
    public bool IsCut { get; set; }

    public int Crashes { get; set; }

    /// <summary>Each is the object of "Not compared".</summary>
    public List<string> NotCompared { get; } = [];

    public void LeaveOut(string what)
    {
        if (!NotCompared.Contains(what))
            NotCompared.Add(what);
    }
}
