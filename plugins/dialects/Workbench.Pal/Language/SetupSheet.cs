using System.Text.RegularExpressions;

namespace Workbench.Pal;

/// <summary>Where the work zero lies on the top of a block of stock.</summary>
internal enum SheetZero
{
    Corner,
    Center,
}

/// <summary>
/// The comments from <c>; Einrichteblatt</c> to <c>; Einrichteblatt-Ende</c>, which give the stock and name the tools.
/// They never refuse a program.
/// </summary>
internal sealed partial class SetupSheet(DialectOptions options)
{
    private static readonly Iso.Group Sheet = new("set-up sheet", 0, IsModal: false);
    private readonly SheetZero zero = options.Choice(
        "sheetZero",
        SheetZero.Corner,
        "Where G54 lies on the top of the set-up sheet's block (Quader): at its front left corner, or at its center."
    );

    public void Read(Block block, string comment)
    {
        var text = comment.Replace("**", "", StringComparison.Ordinal).Trim();
        if (
            text.StartsWith("Einrichteblatt", StringComparison.OrdinalIgnoreCase)
            || block.Machine.Recall<Open>() is not null
        )
            block.Add(new Code(";", Sheet, "", "A line of the set-up sheet.", (_, machine) => Take(text, machine)), 0);
    }

    private void Take(string text, Machine machine)
    {
        var parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        var key = parts[0].ToUpperInvariant();
        var rest = parts.ElementAtOrDefault(1) ?? "";
        var numbers = NumbersIn(rest);
        double Size(string address) => numbers.GetValueOrDefault(address);
        try
        {
            switch (key)
            {
                case "EINRICHTEBLATT":
                    machine.Remember(new Open());
                    break;
                case "EINRICHTEBLATT-ENDE":
                    machine.Remember<Open>(null);
                    break;
                case "QUADER":
                    var corner = zero == SheetZero.Center ? new Position(Size("QX"), Size("QY"), 0) * -0.5 : default;
                    Declare(machine, Solid.Box(0, 0, -Size("QZ"), Size("QX"), Size("QY"), 0).Shifted(corner));
                    break;
                case "ZYLINDER/ROHR" or "ZYLINDER" or "ROHR":
                    Declare(machine, Solid.Bar(Size("DA"), -Size("L"), 0, Size("DI")));
                    break;
                case "N-KANT":
                    Declare(machine, Solid.Prism((int)Size("N"), Size("DS"), -Size("L"), 0, Size("DI")));
                    break;
                case "SPANNELEMENT":
                    PlaceClamp(machine, numbers);
                    break;
                case "SPANNMITTEL" or "UNTERLEGPLATTE" or "PARALLELUNTERLAGEN":
                    machine.Warn(
                        "PAL021",
                        $"the shape of this {parts[0]} is not known, so no crash into it can be found. "
                            + "Describe it as a Spannelement with X, Y and Z, or under fixtures in the profile."
                    );
                    break;
                case "VORGEFERTIGTES TEIL":
                    machine.Warn(
                        "PAL021",
                        "stock from a file is not read. Give its box with --stock to simulate the program."
                    );
                    break;
                case "WERKSTÜCKAUSRICHTUNG" when numbers.Values.Any(angle => angle != 0):
                    machine.Warn("PAL021", "the stock is simulated without this turn. Give its box with --stock.");
                    break;
                case ['T', .. var digits]
                    when int.TryParse(digits, out var tool)
                        && tool > 0
                        && Quoted().Match(rest) is { Success: true } name:
                    Name(
                        machine,
                        tool,
                        name.Groups[1].Value.Split('\\', StringSplitOptions.TrimEntries),
                        Size("D"),
                        Size("LA")
                    );
                    break;
            }
        }
        catch (RefusalException)
        {
            machine.Warn(
                "PAL021",
                "this stock has no size, so it is left out. Write it as in '; Quader: QX100 QY80 QZ20'."
            );
        }
    }

    // The sheet is a German comment, so a comma between digits is a decimal mark.
    private static Dictionary<string, double> NumbersIn(string text)
    {
        var numbers = new Dictionary<string, double>(StringComparer.OrdinalIgnoreCase);
        foreach (Match word in Number().Matches(Quoted().Replace(text, " ")))
            if (Numbers.TryParse(word.Groups[2].Value.Replace(',', '.'), out var value))
                numbers.TryAdd(word.Groups[1].Value, value);
        return numbers;
    }

    private static void Declare(Machine machine, Solid solid)
    {
        machine.Remember(new Open(solid));
        machine.Mark(new Blank(FromG54(machine, solid)));
    }

    private static Solid FromG54(Machine machine, Solid solid) =>
        solid.Shifted(machine.Coordinates.WorkOffsets["G54"].Origin - machine.Coordinates.ToMachine().Offset);

    // A clamp is placed by the middle of its base, which counts from the middle of the stock's base.
    private static void PlaceClamp(Machine machine, Dictionary<string, double> numbers)
    {
        double Value(string address) => numbers.GetValueOrDefault(address);
        var size = new Position(Value("X"), Value("Y"), Value("Z"));
        var isSquare = Value("AP") == 0 && Value("BP") == 0 && Value("CP") % 90 == 0;
        if (machine.Recall<Open>()?.Stock is not { } stock || size is not { X: > 0, Y: > 0, Z: > 0 } || !isSquare)
        {
            machine.Warn(
                "PAL021",
                "this clamp is left out, so no crash into it can be found. Write it after the stock, with its X, "
                    + "Y and Z, and turn it only by a CP of whole quarter turns."
            );
            return;
        }

        var half = (Value("CP") % 180 == 0 ? new Point(size.X, size.Y) : new Point(size.Y, size.X)) / 2;
        var middle = (stock.Min + stock.Max) * 0.5;
        var place = new Position(middle.X + Value("XP"), middle.Y + Value("YP"), stock.Min.Z + Value("ZP"));
        machine.Mark(
            new Fixture(
                "clamp",
                FromG54(machine, Solid.Box(-half.X, -half.Y, 0, half.X, half.Y, size.Z).Shifted(place))
            )
        );
    }

    // What the profile says of a tool comes first.
    private static void Name(Machine machine, int number, string[] parts, double diameter, double stickout)
    {
        var tool = ToolCodes.Entry(machine, number);
        var name = string.Join(' ', parts.Length > 2 ? parts[1..] : parts);
        var shape = ShapeOf(name);
        ToolCodes.Store(
            machine,
            number,
            tool with
            {
                Name = tool.Name ?? name,
                Shape = tool.Diameter is null && tool.Shape == ToolShape.Flat ? shape : tool.Shape,
                Diameter = tool.Diameter ?? (diameter is >= 0.01 and < 1e4 ? diameter : null),
                Stickout = tool.Stickout ?? (stickout > 0 ? stickout : null),
            }
        );
    }

    private static ToolShape ShapeOf(string name)
    {
        bool Is(params string[] kinds) => kinds.Any(kind => name.Contains(kind, StringComparison.OrdinalIgnoreCase));
        if (Is("Fas", "Anbohr", "Senk", "Gravier", "Stichel"))
            return ToolShape.Vee;
        if (Is("Kugel"))
            return ToolShape.Ball;
        return Is("bohrer") && !Is("Gewinde") ? ToolShape.Drill : ToolShape.Flat;
    }

    [GeneratedRegex(@"([A-Za-z]+)(-?[\d.]+(?:,\d+)?)")]
    private static partial Regex Number();

    [GeneratedRegex("[\"“”„]([^\"“”„]*)[\"“”„]")]
    private static partial Regex Quoted();

    private sealed record Open(Solid? Stock = null);
}
