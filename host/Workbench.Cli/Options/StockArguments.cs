using Workbench.Stock;

namespace Workbench.Cli;

/// <summary>The options of a command that cuts the stock.</summary>
internal sealed class StockArguments
{
    private readonly Option<string> stock = Syntax.Option<string>(
        "--stock",
        "STOCK",
        "box:X0,Y0,Z0,X1,Y1,Z1, bar:DIAMETER,Z0,Z1 or rod:DIAMETER,X0,X1, in work coordinates."
    );
    private readonly Option<string> resolution = Syntax.Option<string>(
        "--resolution",
        "MM",
        "The size of a cell. By default it is chosen from the part and the tools."
    );
    private readonly Option<string> memory = Syntax.Option<string>(
        "--memory",
        "MB",
        "The cap on the stock's memory; 400 by default."
    );

    public StockArguments(Command command)
    {
        command.Add(stock);
        command.Add(resolution);
        command.Add(memory);
    }

    public bool AreGiven(ParseResult parsed) =>
        (parsed.GetValue(stock) ?? parsed.GetValue(resolution) ?? parsed.GetValue(memory)) is not null;

    public StockOptions Read(ParseResult parsed)
    {
        Setting? Given(Option<string> option) => parsed.GetValue(option) is { } value ? new(option.Name, value) : null;
        return new()
        {
            Stock = Given(stock) is { } solid ? Solid.Read(solid) : null,
            Resolution = Given(resolution)?.Number(Negligible.Speck, 100),
            MemoryCap = Given(memory)?.Number(1, 8000) ?? new StockOptions().MemoryCap,
        };
    }
}
