using System.Collections.Immutable;

namespace Workbench.Pal;

/// <summary>
/// The stock, what holds it and the zeros on it, as the set-up sheet has given them so far. All count from the middle
/// of the stock's base.
/// </summary>
internal sealed record Clamping(
    Solid? Stock,
    ImmutableList<Fixture> Fixtures,
    ImmutableDictionary<string, Position> Zeros
)
{
    // The sheet does not give the table's size, so it reaches this far to every side, and this deep.
    private const double TableReach = 5000;

    private static readonly (string Address, Plane Plane)[] Turns =
    [
        ("AP", Plane.YZ),
        ("BP", Plane.ZX),
        ("CP", Plane.XY),
    ];

    public static Clamping Empty { get; } = new(null, [], []);

    public Clamping WithStock(SheetRow row)
    {
        try
        {
            var stock = row.Key switch
            {
                "QUADER" => Standing(row.Three("QX", "QY", "QZ")),
                "N-KANT" => Solid.Prism((int)row["N"], row["DS"], 0, row["L"], row["DI"]),
                _ => Solid.Bar(row["DA"], 0, row["L"], row["DI"]),
            };
            return this with { Stock = stock };
        }
        catch (RefusalException)
        {
            row.Warn("this stock has no size, so it is left out. Write it as in '; Quader: QX100 QY80 QZ20'.");
            return this;
        }
    }

    public Clamping WithStockTurned(SheetRow row)
    {
        var staysAlike =
            Stock is { Round: Axis.Z } && row["AP"] == 0 && row["BP"] == 0 && (Stock.Sides == 0 || row["CP"] == 0);
        if (staysAlike || Turns.All(turn => row[turn.Address] == 0))
            return this;
        if (Stock is { Round: null } box && Turned(box, row) is { } turned)
            return this with { Stock = Standing(turned.Max - turned.Min) };
        row.Warn(
            "the stock is simulated without this turn, since only a Quader can be turned, and only by quarter turns. "
                + "Give its box with --stock."
        );
        return this;
    }

    public Clamping WithTable(SheetRow row)
    {
        var height = row["ZMT"];
        if (height is >= 0 and < TableReach)
            return With(
                "table",
                Solid.Box(-TableReach, -TableReach, -TableReach - height, TableReach, TableReach, -height)
            );
        row.Warn("the table is left out, since ZMT is no height above it. Give 0 or more.");
        return this;
    }

    /// <summary>A box that is turned about the middle of its base, and then put in its place.</summary>
    public Clamping WithBlock(SheetRow row, Position size)
    {
        bool IsSize(double side) => side is >= Negligible.Micron and < TableReach;
        if (IsSize(size.X) && IsSize(size.Y) && IsSize(size.Z) && Turned(Standing(size), row) is { } box)
            return With("clamp", box.Shifted(row.Three("XP", "YP", "ZP")));
        row.Warn(
            $"this {row.Title} is left out, so no crash into it can be found. "
                + "Write it as a box with its three sizes, and turn it only by whole quarter turns."
        );
        return this;
    }

    /// <summary>The manual names the addresses of a zero, and shows no such row.</summary>
    public Clamping WithZero(SheetRow row)
    {
        if (!row.Has("XP") || !row.Has("YP") || !row.Has("ZP"))
        {
            row.Warn(
                $"this row is not used, since the manual does not give its syntax. Write it as in '; {row.Key}: XP-50 "
                    + $"YP-40 ZP20', from the middle of the stock's base, or set offsets.{row.Key} in the profile."
            );
            return this;
        }

        row.Warn(
            $"the manual does not give this row's syntax. {row.Key} is taken to lie at XP, YP and ZP from the "
                + "middle of the stock's base. Check the picture of simulate."
        );
        return this with { Zeros = Zeros.SetItem(row.Key, row.Three("XP", "YP", "ZP")) };
    }

    /// <summary>Puts all of it on the machine, round G54.</summary>
    public void SetUp(Machine machine, SheetZero usual)
    {
        var fromBase = Zeros.TryGetValue("G54", out var given) ? given : UsualZero(usual);
        if (fromBase is not { } zero)
        {
            if (!Fixtures.IsEmpty || !Zeros.IsEmpty)
                machine.Warn(
                    "PAL021",
                    "the sheet's clamps and zeros count from a stock that it lacks, and are not used. Add it."
                );
            return;
        }

        var middleOfBase = machine.Coordinates.WorkOffsets["G54"].Origin - zero;
        foreach (var (system, place) in Zeros)
            Register(machine, system, middleOfBase + place);
        var shift = middleOfBase - machine.Coordinates.ToMachine().Offset;
        if (Stock is not null)
            machine.Mark(new Blank(Stock.Shifted(shift)));
        foreach (var fixture in Fixtures)
            machine.Mark(fixture with { Solid = fixture.Solid.Shifted(shift) });
    }

    // What the profile says of a zero comes first.
    private static void Register(Machine machine, string system, in Position origin)
    {
        var offsets = machine.Coordinates.WorkOffsets;
        if (system != "G54" && offsets[system].Origin == default)
            machine.Coordinates = machine.Coordinates with
            {
                WorkOffsets = offsets.With(system, offsets[system] with { Origin = origin }),
            };
    }

    private static Solid Standing(in Position size) =>
        Solid.Box(-size.X / 2, -size.Y / 2, 0, size.X / 2, size.Y / 2, size.Z);

    /// <summary>Null unless it is turned by quarter turns, which keep a box square to the axes.</summary>
    private static Solid? Turned(Solid box, SheetRow row)
    {
        if (Turns.Any(turn => row[turn.Address] % 90 != 0))
            return null;
        var whole = Turns.Aggregate(Transform.Identity, (all, turn) =>
            all.Then(Transform.Rotate(row[turn.Address], turn.Plane))
        );
        var one = whole.Apply(box.Min);
        var other = whole.Apply(box.Max);
        return Solid.Box(one.X, one.Y, one.Z, other.X, other.Y, other.Z);
    }

    private Position? UsualZero(SheetZero usual) =>
        Stock switch
        {
            null => null,
            { Round: null } when usual == SheetZero.Corner => Stock.Min with { Z = Stock.Max.Z },
            _ => new Position(0, 0, Stock.Max.Z),
        };

    private Clamping With(string name, Solid solid) => this with { Fixtures = Fixtures.Add(new(name, solid)) };
}
