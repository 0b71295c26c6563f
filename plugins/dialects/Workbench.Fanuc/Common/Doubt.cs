using System.Collections.Immutable;

namespace Workbench.Fanuc;

/// <summary>
/// A place where the manual contradicts itself or a real Fanuc, and the option that settles it. Until that is set, the
/// first block that depends on the choice gets a warning.
/// </summary>
/// <param name="isOpen">False for a control that the manual's slip cannot concern.</param>
internal sealed class Doubt(DialectOptions options, string option, bool isOpen)
{
    private readonly bool isUnsettled = isOpen && !options.Given.Contains(option);

    public string Option => option;

    public bool IsOpen(Machine machine) => isUnsettled && machine.Recall<Mentioned>()?.Options.Contains(option) != true;

    /// <param name="choices">The option's values, as in "degrees or mm".</param>
    public void Mention(Block block, string message, string choices, char? letter = null)
    {
        var machine = block.Machine;
        block.Warn("FAN057", $"{message} Check the path, and set options.{option} to {choices}.", letter);
        machine.Remember(new Mentioned((machine.Recall<Mentioned>()?.Options ?? []).Add(option)));
    }

    private sealed record Mentioned(ImmutableHashSet<string> Options);
}
