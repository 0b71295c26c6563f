using Workbench.Stock;

namespace Workbench.Cli;

/// <summary>The options of every command that reaches a machine.</summary>
internal sealed class DriverOptions
{
    private readonly Option<string> driver = Syntax.Option<string>(
        "--driver",
        "ID",
        "'workbench plugins' lists them. For send and machine, the simulator by default."
    );
    private readonly Option<string> port = Syntax.Option<string>(
        "--port",
        "PORT",
        "A serial port, HOST:PORT, or the folder for a driver that hands the job on."
    );
    private readonly Option<string[]> settings = Syntax.Option<string[]>(
        "--option",
        "KEY=VALUE",
        "A setting of the driver's own, as in baud=57600 or speed=10. Repeatable."
    );
    private readonly Option<string> stock = Syntax.Option<string>(
        "--stock",
        "STOCK",
        "What the simulator's probe touches, as in box:0,0,-10,80,50,0."
    );

    public DriverOptions(Command command)
    {
        foreach (var option in (Option[])[driver, port, settings, stock])
            command.Add(option);
    }

    public bool IsNamed(ParseResult parsed) => (parsed.GetValue(driver) ?? parsed.GetValue(port)) is not null;

    public IDriver Driver(ParseResult parsed, PluginCatalog catalog)
    {
        if (parsed.GetValue(driver) is { } id)
            return catalog.Need<IDriver>("driver", id);
        return catalog.VirtualDriver()
            ?? throw new UsageException("PLG003", "no simulated machine is installed. Name a driver with --driver.");
    }

    public DriverContext Context(ParseResult parsed, JobSettings job, IOperator person)
    {
        var given = (parsed.GetValue(settings) ?? [])
            .Select(Setting.Parse)
            .GroupBy(setting => setting.Key)
            .ToDictionary(same => same.Key, same => same.Last());
        var work = new Workpiece(
            job.Profile,
            new() { Stock = parsed.GetValue(stock) is { } text ? Solid.Read(new("--stock", text)) : null },
            "job",
            _ => { }
        );
        return new(job.Profile, job.Catalog, parsed.GetValue(port), new(given), person) { Work = (work, work) };
    }

    public Connection Connect(ParseResult parsed, PluginCatalog catalog, DriverContext context)
    {
        var chosen = Driver(parsed, catalog);
        var connection = chosen.Connect(context);
        try
        {
            context.Options.RefuseUnread($"the driver {chosen.Id}");
            return connection;
        }
        catch (UsageException)
        {
            connection.Dispose();
            throw;
        }
    }
}
