namespace Workbench.OutputCodes;

/// <summary>
/// M-codes that switch outputs. Copy this plugin to add codes of your own: it names the dialects that it extends, here
/// and in plugin.json, reads its numbers from the machine profile, and adds a row for each code.
/// </summary>
public sealed class OutputsPlugin : IPlugin
{
    private static readonly Output[] ArmoteOutputs =
    [
        new("clamp", 10, 11),
        new("airBlast", 13, 14),
        new("laser", 70, 71),
        new("user1", 90, 91),
        new("user2", 92, 93),
        new("user3", 94, 95),
        new("user4", 96, 97),
        new("user5", 98, 99),
    ];

    public IEnumerable<IFeature> Features =>
        [
            new DialectExtension("armote", "the outputs plugin", dialect => Add(dialect, ArmoteOutputs)),
            new DialectExtension(DialectExtension.EveryDialect, "the outputs plugin", dialect =>
                Add(dialect, NamedByProfile(dialect.Options))
            ),
        ];

    // Any name in "options": { "outputs": { "vacuum": { "on": 80, "off": 81 } } } is an output too.
    private static List<Output> NamedByProfile(DialectOptions options)
    {
        var outputs = new List<Output>();
        foreach (var option in options.Given)
        {
            var isTaken = options.Declared.Any(declared => declared.Name == option);
            if (
                !isTaken
                && option.Split('.') is ["outputs", var name, _]
                && !outputs.Exists(output => output.Name == name)
            )
                outputs.Add(new(name, On: null, Off: null));
        }
        return outputs;
    }

    private static void Add(DialectBuilder dialect, IEnumerable<Output> outputs)
    {
        foreach (var output in outputs)
        {
            var key = $"outputs.{output.Name}.takesOver";
            var takesOver =
                dialect.Options.Given.Contains(key)
                && dialect.Options.Flag(key, false, "Its M-codes replace the dialect's own.");
            AddCode(dialect, output.Name, on: true, output.On, takesOver);
            AddCode(dialect, output.Name, on: false, output.Off, takesOver);
        }
    }

    private static void AddCode(DialectBuilder dialect, string output, bool on, int? standard, bool takesOver)
    {
        var state = on ? "on" : "off";
        // Reading an option declares it. One that nothing reads is refused as a slip of the user's.
        var setting = dialect.Options.Read(
            $"outputs.{output}.{state}",
            $"{standard}",
            $"The M-code that switches {output} {state}."
        );
        var number = setting?.Whole(0, 9999)
            ?? standard
            ?? throw new UsageException(
                "SET002",
                $"the output '{output}' has no M-code to switch it {state}. Set options.outputs.{output}.{state}."
            );
        var code = MachineCodes.Output($"M{number}", output, on);
        if (takesOver)
            dialect.Codes.TakeOver(code);
        else
            dialect.Codes.Add(code);
    }

    private sealed record Output(string Name, int? On, int? Off);
}
