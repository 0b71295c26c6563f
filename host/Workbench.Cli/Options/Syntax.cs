namespace Workbench.Cli;

/// <summary>The kinds of option and argument that commands are made of.</summary>
internal static class Syntax
{
    public static Option<bool> Flag(string name, string help) => new(name) { Description = help };

    /// <param name="value">What the help calls its value, as in <c>FILE</c>.</param>
    public static Option<T> Option<T>(string name, string value, string help) =>
        new(name) { HelpName = value, Description = help };

    public static Option<T> Output<T>(string value, string help) =>
        new("-o", "--output") { HelpName = value, Description = help };

    public static Argument<string> File() =>
        Argument<string>("FILE", "A program, a .csx script, or - for standard input.");

    public static Argument<T> Argument<T>(string name, string help)
    {
        var argument = new Argument<T>(name) { Description = help };
        // Without this, a mistyped option would be taken for a file's name.
        argument.Validators.Add(result =>
        {
            if (
                result.Tokens.FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal)) is
                { } token
            )
                result.AddError($"There is no option '{token.Value}'.");
        });
        return argument;
    }
}
