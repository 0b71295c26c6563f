using System.Numerics;

namespace Workbench.Iso;

/// <summary>
/// Turns a block's axis words into a target, by the units and the distance mode. Override <see cref="Read"/> for polar
/// or other forms.
/// </summary>
public class AxisWords
{
    private readonly Axis[] axisOf = new Axis[26];
    private readonly uint increments;

    /// <param name="letters">As in <c>X Y Z A</c>: each letter is the axis of that name.</param>
    /// <param name="increments">Letters that are always increments of another axis, as U and W are on a lathe.</param>
    public AxisWords(string letters, params ReadOnlySpan<(char Letter, Axis Axis)> increments)
    {
        foreach (var letter in Row.Split(letters))
            axisOf[letter[0] - 'A'] = Enum.Parse<Axis>(letter);
        foreach (var (letter, axis) in increments)
        {
            axisOf[letter - 'A'] = axis;
            this.increments |= Row.Bit(letter);
            letters = $"{letters} {letter}";
        }
        Words = letters;
        Mask = Row.Letters(letters);
    }

    /// <summary>The addresses, for the rows that take them.</summary>
    public string Words { get; protected init; }

    internal uint Mask { get; }

    /// <summary>Where the block's motion ends.</summary>
    public virtual Target Read(Block block) => Values(block, block.Machine.Setup.Incremental);

    internal string? Describe(string address)
    {
        if (address is not [>= 'A' and <= 'Z' and var letter] || (Mask & Row.Bit(letter)) == 0)
            return null;
        if ((increments & Row.Bit(letter)) != 0)
            return $"an increment of the {axisOf[letter - 'A']} axis";
        return $"the {axisOf[letter - 'A']} axis";
    }

    /// <summary>The axis words as they stand, in mm, for codes that set an offset or a position.</summary>
    public Target Values(Block block, bool incremental = false)
    {
        var target = default(Target);
        var setup = block.Machine.Setup;
        var unit = setup.Unit;
        var relative = incremental ? uint.MaxValue : increments;
        for (var left = block.Letters & Mask; left != 0; left &= left - 1)
        {
            var index = BitOperations.TrailingZeroCount(left);
            var axis = axisOf[index];
            var letter = (char)('A' + index);
            if (target.Named.Has(axis))
                throw block.Refuse(
                    "WRD001",
                    $"this block gives {axis} both as a position and as an increment. Keep one.",
                    letter
                );
            var scale =
                axis.IsRotary() ? 1
                : axis == Axis.X && setup.Diameters ? unit / 2
                : unit;
            target.Set(axis, block.ValueAt(index) * scale, (relative & (1u << index)) != 0);
        }
        return target;
    }
}
