namespace Workbench.Sdk;

public enum EventKind
{
    Rapid,
    Line,

    /// <summary>A circle, helix or spiral: the radius and the other axes change evenly with the angle.</summary>
    Arc,

    /// <summary>A straight move tied to the spindle. <see cref="MachineEvent.Value"/> is the pitch in mm.</summary>
    Thread,

    /// <summary>The detail is a <see cref="Probing"/>.</summary>
    Probe,

    /// <summary><see cref="MachineEvent.Value"/> is in seconds.</summary>
    Dwell,

    /// <summary>The spindle takes the state that the event's setup holds.</summary>
    Spindle,

    /// <summary>
    /// The tool of the event's setup is loaded. The text, if any, is what the operator is told about it.
    /// </summary>
    Tool,

    /// <summary>The output named by the text is switched; <see cref="MachineEvent.Flag"/> is true for on.</summary>
    Output,

    /// <summary><see cref="MachineEvent.Flag"/> is true if the operator may switch the stop off.</summary>
    Pause,
    Message,

    /// <summary><see cref="MachineEvent.Flag"/> is true if the comment has its line to itself.</summary>
    Comment,

    /// <summary>Motion comes to rest before the next move.</summary>
    Sync,

    /// <summary>
    /// A word to a later stage or consumer, in the detail. Those who do not know its type pass it on or skip it.
    /// </summary>
    Marker,
    End,
}
