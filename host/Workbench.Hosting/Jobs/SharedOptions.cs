namespace Workbench.Hosting;

/// <summary>
/// When a program is posted, an option given with <c>--set</c> goes to whichever of the two dialects has it; to the
/// source's, if both have.
/// </summary>
internal static class SharedOptions
{
    /// <param name="target">The machine that is written for, with its dialect.</param>
    /// <param name="detect">Finds the source's dialect, if its profile names none.</param>
    public static (MachineProfile Source, MachineProfile Target) Deal(
        MachineProfile source,
        MachineProfile target,
        IFeatures features,
        Func<MachineProfile, IDialect> detect
    )
    {
        var loose = source.Options.Where(option => option.Value.Place is null).ToDictionary();
        if (loose.Count == 0 || source.Dialect == target.Dialect)
            return (source, target);
        var plainSource = source with { Options = source.Options.RemoveRange(loose.Keys) };
        var plainTarget = target with { Options = target.Options.RemoveRange(loose.Keys) };
        plainSource = plainSource.For(source.Dialect ?? detect(plainSource).Id);
        HashSet<string> ofSource = Declared(plainSource, features),
            ofTarget = Declared(plainTarget, features);
        var spare = loose.Where(option => !ofSource.Contains(option.Key)).ToList();
        // An option whose name the user makes up is declared only once it is given.
        var read = Declared(With(plainTarget, spare), features);
        return (
            source with
            {
                Options = source.Options.RemoveRange(spare.Select(option => option.Key).Where(ofTarget.Contains)),
            },
            With(
                plainTarget,
                plainSource.Dialect == target.Dialect ? loose : spare.Where(option => read.Contains(option.Key))
            )
        );
    }

    private static MachineProfile With(MachineProfile profile, IEnumerable<KeyValuePair<string, Setting>> options) =>
        profile with
        {
            Options = profile.Options.SetItems(options),
        };

    private static HashSet<string> Declared(MachineProfile profile, IFeatures features)
    {
        var options = new DialectOptions(profile.Options);
        features.Need<IDialect>("dialect", profile.Dialect!).Open(profile, options, features);
        return [.. options.Declared.Select(option => option.Name)];
    }
}
