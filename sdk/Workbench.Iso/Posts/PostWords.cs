namespace Workbench.Iso;

/// <summary>Numbers as one posted program writes them.</summary>
public sealed class PostWords
{
    private readonly bool alwaysPoint;

    internal PostWords(PostFormat format, PostProfile settings, bool inches)
    {
        Inches = inches;
        Decimals = settings.Decimals ?? format.Decimals + (inches ? 1 : 0);
        alwaysPoint = format.AlwaysPoint;
    }

    public bool Inches { get; }

    /// <summary>Of a length.</summary>
    public int Decimals { get; }

    /// <summary>The mm in the last digit of a length.</summary>
    public double Resolution => Unit / Math.Pow(10, Decimals);

    internal double Unit => Inches ? 25.4 : 1;

    /// <summary>A length in the program's units.</summary>
    public string Length(double millimetres) => Number(millimetres / Unit, Decimals);

    /// <summary>A surface speed in the program's units.</summary>
    public string SurfaceSpeed(double metresAMinute, int decimals) =>
        Numbers.Format(metresAMinute / (Inches ? Setup.MetresInAFoot : 1), decimals);

    public string Number(double value, int decimals = 3) =>
        Numbers.Format(value, decimals) is var text && alwaysPoint && !text.Contains('.') ? text + "." : text;
}
