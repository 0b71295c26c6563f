namespace Workbench.Stock.Tests;

/// <summary>A program cut out of some stock. Tool 1, 6 mm across, is loaded and spinning on line 1.</summary>
internal sealed record Shop(Simulation Simulation, IReadOnlyList<Diagnostic> Said, Outcome Outcome)
{
    public const string Block = "box:0,0,-10,60,40,0";

    public double Volume => Simulation.Removed.Values.Sum();

    public static Shop Cut(
        string program,
        string? stock = Block,
        string settings = "",
        double? resolution = 0.05,
        bool advance = true
    )
    {
        var bench = Plain
            .Bench(dialect =>
                dialect.Codes.Add(
                    MotionCodes.Line(dialect.Axes = new("X Y Z A C")) with
                    {
                        Name = "G101",
                    },
                    new Code("G33", Groups.Motion, "X Z K Q", "", (block, machine) =>
                        machine.Thread(block.Target, block['K'], block['Q'])
                    ),
                    new Code("G38", Groups.Motion, "X Y Z", "", (block, machine) => machine.Probe(block.Target, new())),
                    new Code("G68", Groups.OneBlock, "", "", (_, machine) =>
                        machine.Coordinates = machine.Coordinates with
                        {
                            Transform = Transform.Rotate(30, Sdk.Plane.YZ),
                        }
                    )
                )
            )
            .Set([
                .. (settings.Contains("lathe") ? "" : "tools.1.diameter=6 ")
                    .Split(' ')
                    .Concat(settings.Split(' '))
                    .Where(setting => setting != ""),
            ]);
        var said = new List<Diagnostic>();
        var work = new Workpiece(
            bench.Profile,
            new() { Stock = stock is null ? null : Solid.Read(new("stock", stock)), Resolution = resolution },
            "test.nc",
            said.Add
        );
        var events = new Toolpath();
        using var interpreter = new Interpreter(
            bench.Features.Need<IDialect>("dialect", "plain"),
            bench.Profile,
            bench.Features,
            new Both(work, events),
            said.Add
        )
        {
            Feedback = work,
        };
        interpreter.Run(ProgramText.FromString("test.nc", "T1 M6 S1000 M3 F100\n" + program));
        if (advance)
            work.Simulation.Advance();
        return new(work.Simulation, said, new(events, said, interpreter.Machine));
    }

    private sealed class Both(IEventSink first, IEventSink second) : IEventSink
    {
        public void Accept(in MachineEvent e)
        {
            first.Accept(e);
            second.Accept(e);
        }
    }
}
