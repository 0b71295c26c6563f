namespace Workbench.Iso;

/// <summary>One line of a posted program, in ASCII with no line end. It lasts until its handler returns.</summary>
public readonly ref struct PostedLine
{
    public ReadOnlySpan<byte> Text { get; init; }

    /// <summary>The line of the source's main program that caused it; 0 for the opening and the end.</summary>
    public int SourceLine { get; init; }

    /// <summary>The number of the event that caused it, among all that the writer was given, from 1.</summary>
    public long Event { get; init; }

    /// <summary>The number of the last event that it stands for, which is a later one if it joins several.</summary>
    public long LastEvent { get; init; }

    /// <summary>The tool that the operator must fit, if this line is the stop for that.</summary>
    public int? ToolToFit { get; init; }

    /// <summary>It is a user's or a plugin's own text, which the proof reads but does not compare.</summary>
    public bool IsVerbatim { get; init; }

    /// <summary>The user's or the plugin's text that it belongs to.</summary>
    internal Verbatim? Source { get; init; }

    /// <summary>It is part of the post's own tool change, which may also move the machine.</summary>
    internal bool ChangesTool { get; init; }
}

public delegate void LineHandler(in PostedLine line);
