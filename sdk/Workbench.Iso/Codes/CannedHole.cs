namespace Workbench.Iso;

/// <summary>One hole of a canned cycle. Its levels are mm on the drilling axis, in the program's coordinates.</summary>
public sealed class CannedHole
{
    private readonly HoleWords words;

    internal CannedHole(Block block, HoleWords words, double plane, double bottom, double retract)
    {
        Block = block;
        this.words = words;
        RPlane = plane;
        Bottom = bottom;
        Retract = retract;
    }

    public Block Block { get; }

    public double RPlane { get; }

    public double Bottom { get; }

    public double Retract { get; }

    /// <summary>P, Q, I, J or K as written, in this block or in an earlier one of the series.</summary>
    public double? Find(char letter) =>
        letter switch
        {
            'P' => words.P,
            'Q' => words.Q,
            'I' => words.I,
            'J' => words.J,
            'K' => words.K,
            _ => null,
        };

    public double Need(char letter, string meaning) => Find(letter) ?? Block.Need(letter, meaning);

    /// <summary>Runs a drilling cycle with this hole's bottom and return level.</summary>
    public void Run(string cycle, params ReadOnlySpan<(string Name, object Value)> arguments) =>
        Block.Machine.Cycle(cycle, [("bottom", Bottom), ("retract", Retract), .. arguments]);
}

internal sealed record HoleWords(
    string Code,
    Axis Axis,
    double Initial,
    double? R = null,
    double? Depth = null,
    double? P = null,
    double? Q = null,
    double? I = null,
    double? J = null,
    double? K = null
);
