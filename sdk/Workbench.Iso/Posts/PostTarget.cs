namespace Workbench.Iso;

/// <summary>A post, opened for one machine.</summary>
public sealed class PostTarget
{
    private readonly IFeatures features;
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
        this.features = features;
        Id = post;
        dialect = features.Need<IDialect>("dialect", described.Dialect);
        profile = profile.For(dialect.Id).Unlimited();
        Profile = profile with { Options = profile.Options.SetItems(profile.Post.Options), LessonCodes = [] };
        using (var reader = Read(Profile, new Toolpath(), _ => { }))
        {
            Codes = reader.Language.Codes;
            options = reader.Options;
            StartSetup = reader.Machine.Setup with { Coordinates = new() };
        }
        Format = Inherit(post);
        if (profile.Post.Inches && Format.Inches is null)
            throw new UsageException("SET002", $"{post} has no inches. Leave post.units at mm.");
        Words = new(Format, profile.Post);
        Tolerance = Math.Max(Math.Max(profile.Post.Tolerance, profile.Post.LinesToArcs), Words.Resolution);
    }

    public string Id { get; }

    /// <summary>The machine, with the options of the post's dialect.</summary>
    public MachineProfile Profile { get; }

    /// <summary>The codes that the dialect has on this machine.</summary>
    public IReadOnlyList<CodeInfo> Codes { get; }

    public PostFormat Format { get; }

    public PostWords Words { get; }

    /// <summary>The mm by which the written path may leave the source's.</summary>
    public double Tolerance { get; }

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
            return features.Need<IPost>("post", post).Describe(this);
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
        new(dialect, profile, features, sink, report);

    internal Interpreter ReadStrictly(IEventSink sink, Action<Diagnostic> report)
    {
        var strict = Format
            .ProofOptions.Select(Setting.Parse)
            .Where(option => !Profile.Options.ContainsKey(option.Key));
        try
        {
            return Read(
                Profile with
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
            return Read(Profile, sink, report);
        }
    }
}
