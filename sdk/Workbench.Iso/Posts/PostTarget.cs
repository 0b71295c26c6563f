namespace Workbench.Iso;

/// <summary>A post, opened for one machine.</summary>
public sealed class PostTarget
{
    private readonly IDialect dialect;
    private readonly IReadOnlyList<OptionInfo> options;
    private readonly HashSet<string> describing = [];
    private OutputCodes? outputs;

    /// <param name="profile">
    /// Its options count if they are for the post's dialect; those of <see cref="PostProfile.Options"/> always do.
    /// </param>
    public PostTarget(IFeatures features, string post, MachineProfile profile)
    {
        var described = features.Need<IPost>("post", post);
        Features = features;
        Id = post;
        dialect = features.Need<IDialect>("dialect", described.Dialect);
        TopOfTravel = profile[Axis.Z].Max;
        profile = profile.For(dialect.Id).Unlimited();
        Profile = profile with { Options = profile.Options.SetItems(profile.Post.Options), LessonCodes = [] };
        using (var reader = Read(Profile, new Toolpath(), _ => { }))
        {
            Codes = reader.Language.Codes;
            options = reader.Options;
            StartSetup = reader.Machine.Setup with { Coordinates = new() };
        }
        Format = Inherit(post);
        if (profile.Post.Units == PostUnits.Inch && Format.Inches is null)
            throw new UsageException("SET002", $"{post} has no inches. Leave post.units at mm.");
        Words = new(Format, profile.Post, profile.Post.Units == PostUnits.Inch);
        Retract = ChooseRetract();
    }

    public string Id { get; }

    /// <summary>The machine, with the options of the post's dialect.</summary>
    public MachineProfile Profile { get; }

    /// <summary>The codes that the dialect has on this machine.</summary>
    public IReadOnlyList<CodeInfo> Codes { get; }

    public PostFormat Format { get; }

    public PostWords Words { get; private set; }

    /// <summary>The mm by which the written path may leave the source's.</summary>
    public double Tolerance => Math.Max(Math.Max(Profile.Post.Tolerance, Profile.Post.LinesToArcs), Words.Resolution);

    internal IFeatures Features { get; }

    internal RetractKind Retract { get; }

    /// <summary>The highest Z in machine coordinates; infinite if the profile does not say.</summary>
    internal double TopOfTravel { get; }

    /// <summary>The units are to be the source's, where the target has them.</summary>
    internal bool KeepsUnits =>
        Profile.Post.Units == PostUnits.Source || (Profile.Post.Units is null && Format.KeepsUnits);

    internal Setup StartSetup { get; }

    /// <summary>The most that rounding moves a point.</summary>
    internal double Rounding => 0.87 * Words.Resolution;

    /// <summary>What rounding leaves of the tolerance, for chords and fitted arcs.</summary>
    internal double Slack => Tolerance - Rounding;

    internal OutputCodes Outputs => outputs ??= new(this);

    /// <summary>The value of one of the dialect's options on this machine; null if it has no such option.</summary>
    public Setting? Option(string name) =>
        Profile.Options.GetValueOrDefault(name)
        ?? (
            options.FirstOrDefault(option => option.Name == name) is { } declared
                ? new($"options.{name}", declared.Default)
                : null
        );

    /// <summary>Another installed post's description, to start from.</summary>
    public PostFormat Inherit(string post)
    {
        if (!describing.Add(post))
            throw new UsageException("PLG007", $"the post {post} builds on itself.");
        try
        {
            return Features.Need<IPost>("post", post).Describe(this);
        }
        catch (Exception error) when (error is not UsageException)
        {
            throw new UsageException(
                "PLG010",
                $"the post {post} failed with {error.GetType().Name}: {error.Message} Mend or remove its plugin."
            );
        }
        finally
        {
            describing.Remove(post);
        }
    }

    internal Interpreter Read(MachineProfile profile, IEventSink sink, Action<Diagnostic> report) =>
        new(dialect, profile, Features, sink, report);

    /// <summary>The same target for a program in inches.</summary>
    internal PostTarget InInches()
    {
        var copy = (PostTarget)MemberwiseClone();
        copy.Words = new(Format, Profile.Post, inches: true);
        return copy;
    }

    private RetractKind ChooseRetract()
    {
        var kind = Profile.Post.Retract
            ?? (Profile.Kind is MachineKind.Laser or MachineKind.Plasma ? RetractKind.None : Format.Retract);
        var reference = kind == RetractKind.Home ? Reference.Home : Reference.Machine;
        if (kind is RetractKind.Home or RetractKind.Machine && Format.MachineMove?.Invoke(reference) is null)
            throw new UsageException(
                "SET002",
                $"{Id} has no such move to retract by. Set post.retract to height or none."
            );
        return kind;
    }

    /// <param name="machine">This target's profile, or one that differs from it in its zeros and tools.</param>
    internal Interpreter ReadStrictly(MachineProfile machine, IEventSink sink, Action<Diagnostic> report)
    {
        var strict = Format
            .ProofOptions.Select(Setting.Parse)
            .Where(option => !Profile.Options.ContainsKey(option.Key));
        try
        {
            return Read(
                machine with
                {
                    Options = Profile.Options.SetItems(
                        strict.Select(option => KeyValuePair.Create(option.Key, option))
                    ),
                },
                sink,
                report
            );
        }
        // A plugin of this machine's builds on a code that the strict reading lacks.
        catch (UsageException error) when (error.Diagnostic.Code == "PLG007")
        {
            return Read(machine, sink, report);
        }
    }
}
