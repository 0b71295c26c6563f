namespace Workbench.Sdk;

/// <summary>
/// Refuses the running block, which then changes nothing. The interpreter adds the file and the line.
/// </summary>
/// <param name="code">Three letters and three digits, such as <c>ARC001</c>.</param>
/// <param name="message">The cause, starting in lower case, then the cure.</param>
public sealed class RefusalException(string code, string message) : Exception(message)
{
    public string Code { get; } = code;

    /// <summary>The byte of the line that is at fault, counted from 0.</summary>
    public int? Offset { get; set; }

    /// <summary>What the real controller calls this fault, such as <c>error:33</c>.</summary>
    public string? Alarm { get; set; }

    /// <summary>
    /// The blocks after this one would make no sense, as after a failed jump, so checking stops here.
    /// </summary>
    public bool IsFatal { get; set; }

    /// <summary>The refusal with its place, once the interpreter has caught it.</summary>
    public Diagnostic? Diagnostic { get; set; }

    /// <summary>A refusal that <see cref="IsFatal"/>.</summary>
    public static RefusalException Fatal(string code, string message) => new(code, message) { IsFatal = true };
}
