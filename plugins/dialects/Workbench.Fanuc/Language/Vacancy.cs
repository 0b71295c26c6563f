namespace Workbench.Fanuc;

/// <summary>
/// Whether a variable can be vacant. The 0-TC's manual says that #0 is always zero, and on every other Fanuc it is
/// vacant. The two readings part only where a word drops out, and where a vacant value is compared with 0.
/// </summary>
internal sealed class Vacancy
{
    private readonly Doubt? doubt;
    private readonly bool readsZero;
    private bool wasComparedWithZero;

    public Vacancy(Control control, DialectOptions options)
    {
        if (!control.DoubtsVacant)
            return;
        doubt = new(options, "variableZero", isOpen: true);
        var reading = options.Choice(
            doubt.Option,
            Reading.Vacant,
            "#0, and a variable that was never set, is vacant as on a Fanuc, or zero as the manual says."
        );
        readsZero = reading == Reading.Zero;
    }

    private enum Reading
    {
        Vacant,
        Zero,
    }

    /// <summary>A stored value as the program sees it.</summary>
    public double Seen(double value) => readsZero ? Variables.OrZero(value) : value;

    public void NoteComparison(double a, double b) =>
        wasComparedWithZero |= (double.IsNaN(a) && b == 0) || (double.IsNaN(b) && a == 0);

    /// <summary>Speaks of the comparisons that were made while the block was read.</summary>
    public void EndBlock(Block block)
    {
        if (wasComparedWithZero)
            Mention(block, "a vacant value is compared with 0 here, and the two differ");
        wasComparedWithZero = false;
    }

    public void NoteDroppedWord(Block block, char letter) =>
        Mention(block, $"the value of {letter} is vacant, so the word drops out");

    private void Mention(Block block, string what)
    {
        if (doubt?.IsOpen(block.Machine) == true)
            doubt.Mention(block, $"{what}, as on a Fanuc; the manual says that #0 is zero.", "vacant or zero");
    }
}
