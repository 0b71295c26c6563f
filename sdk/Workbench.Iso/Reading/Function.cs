namespace Workbench.Iso;

/// <summary>A function of one or two arguments, as in <c>SQRT[2]</c> and <c>ATAN2[y,x]</c>.</summary>
public sealed record Function(string Name, int Arguments, Func<double, double, double> Apply)
{
    public Function(string name, Func<double, double> apply)
        : this(name, 1, (a, _) => apply(a)) { }
}
