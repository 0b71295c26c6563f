namespace Workbench.Pal;

/// <summary>The results of one measurement: stored from a parameter on, checked, and shown as one message.</summary>
/// <param name="first">Null to store nothing.</param>
/// <param name="checks">Tolerances are checked even if G28 does not ask for it.</param>
internal sealed class Results(Machine machine, int? first, bool checks = false)
{
    private readonly List<string> lines = [];

    /// <param name="isLength">It is in mm, and is stored in the program's unit.</param>
    public void Store(int place, double value, bool isLength = true)
    {
        if (first is { } number)
            Parameters.Set(machine, number + place, InUnit(value, isLength));
    }

    public void Mention(string what, double value, bool isLength = true) =>
        lines.Add($"{what} {Numbers.Format(InUnit(value, isLength), 3)}");

    /// <param name="tolerance">Its address in G28.</param>
    public void Report(int place, string what, double value, string tolerance, double? nominal, bool isLength = true)
    {
        Store(place, value, isLength);
        Mention(what, value, isLength);
        if (nominal is { } wanted)
            Tolerances.Check(machine, tolerance, value - wanted, checks);
    }

    public void Show(string name) => machine.Message($"{name}: {string.Join(", ", lines)}");

    private double InUnit(double value, bool isLength) => isLength ? value / machine.Setup.Unit : value;
}
