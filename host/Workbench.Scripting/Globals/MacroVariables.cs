namespace Workbench.Scripting;

/// <summary>The variables of the active dialect's macro language.</summary>
public sealed class MacroVariables
{
    private readonly Interpreter interpreter;

    public MacroVariables(Interpreter interpreter) => this.interpreter = interpreter;

    /// <summary>Null if it has no value.</summary>
    public double? this[Variable variable]
    {
        get =>
            Machine.Locals.TryGetValue(variable, out var value) || Machine.Globals.TryGetValue(variable, out value)
                ? value
                : null;
        set
        {
            if (value is { } number && !double.IsFinite(number))
                throw new RefusalException(
                    "NUM002",
                    $"the value for the variable {variable} is not a number. Check what computes it."
                );
            if (interpreter.Language.IsLocal(variable))
                Machine.Locals = value is null
                    ? Machine.Locals.Remove(variable)
                    : Machine.Locals.SetItem(variable, value.Value);
            else
                Machine.Globals = value is null
                    ? Machine.Globals.Remove(variable)
                    : Machine.Globals.SetItem(variable, value.Value);
        }
    }

    private Machine Machine => interpreter.Machine;

    public override string ToString() =>
        string.Join(
            "  ",
            Machine
                .Globals.SetItems(Machine.Locals)
                .OrderBy(pair => pair.Key.Name, StringComparer.Ordinal)
                .ThenBy(pair => pair.Key.Number)
                .Select(pair => $"{pair.Key}={Numbers.Format(pair.Value)}")
        );
}
