namespace Workbench.Iso;

/// <summary>The values that only a real machine knows, in the groups that can be varied one by one.</summary>
[Flags]
internal enum MachineValues
{
    None = 0,
    Start = 1,
    Home = 2,
    Lengths = 4,
    Zeros = 8,
    All = Start | Home | Lengths | Zeros,
}

/// <summary>
/// Makes up a machine that differs from the user's in awkward amounts. As on a real one, its start and its home lie far
/// above and behind the work.
/// </summary>
internal static class OtherMachine
{
    private static readonly Position FirstZero = new(-313.7, -217.3, -411.9);
    private static readonly Position BetweenZeros = new(-7.3, 5.1, -3.7);
    private static readonly Position StartFromZero = new(302.9, 204.1, 404.3);
    private static readonly Position HomeFromZero = new(311.3, 213.1, 408.7);
    private static readonly Position SecondHomeFromZero = new(271.9, 191.7, 401.3);

    public static MachineProfile Varying(MachineProfile machine, MachineValues values, PostFormat format)
    {
        // The start and the home go along with the zeros, so that each group can be blamed by itself.
        var shift = values.HasFlag(MachineValues.Zeros) ? FirstZero : default;
        Position Moved(in Position point, MachineValues group, in Position by) =>
            point + shift + (values.HasFlag(group) ? by : default);

        var own = machine.Coordinates;
        var hasOffsetsInX = machine.Kind == MachineKind.Lathe || format.ToolLengthAxes.Has(Axis.X);
        return machine with
        {
            ChecksTravel = false,
            Start = Moved(machine.Start, MachineValues.Start, StartFromZero),
            Coordinates = own with
            {
                WorkOffsets = values.HasFlag(MachineValues.Zeros) ? own.WorkOffsets.Moved(ZeroShift) : own.WorkOffsets,
                Home = Moved(own.Home, MachineValues.Home, HomeFromZero),
                SecondHome = Moved(own.SecondHome, MachineValues.Home, SecondHomeFromZero),
            },
            Tools = values.HasFlag(MachineValues.Lengths)
                ? machine.Tools.WithOffsetsMoved(number => ToolShift(number, hasOffsetsInX))
                : machine.Tools,
        };
    }

    /// <summary>
    /// The machine with all of its zeros moved alike, so that the work lies as it does for the user, and far from home.
    /// </summary>
    public static MachineProfile FarFromHome(MachineProfile machine) =>
        machine with
        {
            ChecksTravel = false,
            Start = machine.Post.KnownStart ? machine.Start + FirstZero : machine.Start,
            Coordinates = machine.Coordinates with
            {
                WorkOffsets = machine.Coordinates.WorkOffsets.Moved(_ => FirstZero),
            },
        };

    private static Position ZeroShift(string system)
    {
        const int Places = 17;
        static int Sum(string name) => name.Sum(letter => letter);
        return FirstZero + BetweenZeros * (Math.Abs(Sum(system) - Sum("G54")) % Places);
    }

    // Neighbouring tools are longer and shorter by turns.
    private static Position ToolShift(int number, bool hasOffsetsInX)
    {
        var place = number % 11 * 7 % 11;
        return new(hasOffsetsInX ? 11.3 + 1.7 * place : 0, 0, 31.7 + 4.3 * place);
    }
}
