using System.Collections;

namespace Workbench.Iso;

/// <summary>
/// A dialect's rows while it is being composed. A second claim on a code is an error; replacing one is a deliberate
/// act.
/// </summary>
public sealed class CodeTable : IEnumerable<Code>
{
    private readonly OrderedDictionary<string, Claim> rows = [];

    /// <summary>Who is adding rows, to name both sides of a clash.</summary>
    internal string Owner { get; set; } = "";

    public Code this[string name] =>
        rows.TryGetValue(Normalised(name), out var row)
            ? row.Code
            : throw new UsageException("PLG007", $"{Owner} builds on {name}, which this dialect does not have.");

    public bool Has(string name) => rows.ContainsKey(Normalised(name));

    public void Add(params IEnumerable<Code> codes)
    {
        foreach (var code in codes)
            if (Normalised(code.Name) is var name && !rows.TryAdd(name, new(code with { Name = name }, Owner)))
                throw new UsageException(
                    "PLG006",
                    $"{Owner} and {rows[name].Owner} both claim {name}. "
                        + "Renumber one, or have the later one say that it takes the code over."
                );
    }

    /// <summary>Adds a row, in place of the dialect's own of that name if it has one.</summary>
    public void TakeOver(Code code) =>
        rows[Normalised(code.Name)] = new(code with { Name = Normalised(code.Name) }, Owner);

    /// <summary>Puts a row in place of the one with its name.</summary>
    public void Replace(Code code) => Replace(code.Name, _ => code);

    public void Replace(string name, Func<Code, Code> change) =>
        rows[Normalised(name)] = new(change(this[name]) with { Name = Normalised(name) }, Owner);

    public void Remove(params IEnumerable<string> names)
    {
        foreach (var name in names)
            rows.Remove(this[name].Name);
    }

    public IEnumerator<Code> GetEnumerator() => rows.Values.Select(row => row.Code).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary><c>g01</c> is <c>G1</c>.</summary>
    private string Normalised(string name) =>
        name.ToUpperInvariant() switch
        {
            [>= 'A' and <= 'Z' and not ('G' or 'M')] letter => letter,
            [('G' or 'M') and var letter, .. var digits] when Numbers.TryParse(digits, out var number) => letter
                + Numbers.Format(number),
            _ => throw new UsageException(
                "PLG007",
                $"{Owner} has a code named '{name}'. Name it G or M with a number, or by one other letter."
            ),
        };

    private sealed record Claim(Code Code, string Owner);
}
