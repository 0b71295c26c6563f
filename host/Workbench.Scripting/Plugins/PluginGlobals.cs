using Workbench.Iso;

namespace Workbench.Scripting;

/// <summary>What a .csx file in a plugin folder can use without a prefix.</summary>
public sealed class PluginGlobals
{
    private readonly string name;

    internal PluginGlobals(string name) => this.name = name;

    internal List<(IFeature Feature, string Summary)> Provided { get; } = [];

    /// <summary>The dialects that codes are added to or replaced in; <c>"*"</c> is all of them.</summary>
    public DialectCodes In(params string[] dialects) =>
        dialects.Length > 0
            ? new(this, dialects)
            : throw new RefusalException("PLG007", "In needs a dialect's id, or \"*\".");

    /// <summary>A new dialect that starts as a copy of another.</summary>
    public void Dialect(string id, string basedOn, string summary, Action<DialectBuilder> change) =>
        Provide(new IsoDialect(id, dialect =>
            {
                dialect.Inherit(basedOn);
                change(dialect);
            }), summary);

    /// <summary>A cycle that scripts and codes can call by name.</summary>
    public void Cycle(string id, string help, CycleParameter[] parameters, Action<IMachine, CycleArguments> run) =>
        Provide(new Cycle(id, help, parameters, run), help);

    /// <summary>A post that starts as a copy of another: <c>format => format with { Decimals = 4 }</c>.</summary>
    /// <param name="dialect">
    /// The dialect that proves its programs; the one named <paramref name="basedOn"/>, if none is given.
    /// </param>
    public void Post(
        string id,
        string basedOn,
        string summary,
        Func<PostFormat, PostFormat> change,
        string? dialect = null
    ) => Provide(new IsoPost(id, target => change(target.Inherit(basedOn))) { Dialect = dialect ?? basedOn }, summary);

    /// <summary>A rule that every job is judged by. The check returns what is wrong, or null if nothing is.</summary>
    /// <param name="code">
    /// Three letters and three digits, by which a profile raises the rule or switches it off.
    /// </param>
    /// <param name="isOn">False for a rule that holds only where a profile, such as a lesson, switches it on.</param>
    public void Rule(string code, string cause, string cure, RuleMoments when, RuleCheck check, bool isOn = true) =>
        Provide(new JobRule(code, cause, cure, when, check) { IsOn = isOn }, cause);

    /// <summary>Any other feature, such as a driver.</summary>
    public void Provide(IFeature feature, string summary = "") => Provided.Add((feature, summary));

    internal void Extend(string dialect, string summary, Action<DialectBuilder> extend, bool replaces) =>
        Provide(new DialectExtension(dialect, $"the plugin {name}", extend) { Replaces = replaces }, summary);
}

/// <summary>Adds to the tables of some dialects.</summary>
public sealed class DialectCodes
{
    private static readonly Group Custom = new("custom", Groups.OneBlock.Rank, IsModal: false);
    private readonly PluginGlobals plugin;
    private readonly string[] dialects;

    internal DialectCodes(PluginGlobals plugin, string[] dialects)
    {
        this.plugin = plugin;
        this.dialects = dialects;
    }

    /// <summary>Adds a G or M code. It is an error if a dialect has it already.</summary>
    /// <param name="words">The addresses that it takes, as in <c>"X Y P"</c>.</param>
    /// <param name="posts">
    /// What some posts write in its place, as in <c>[("grbl", "M8")]</c>. The others write what it does.
    /// </param>
    public DialectCodes Add(
        string name,
        string help,
        Handler run,
        string words = "",
        (string Post, string Text)[]? posts = null
    ) => Add(Row(name, help, run, words, posts));

    /// <summary>
    /// Adds a G or M code, in place of the dialect's own if it has one. Nothing of the old meaning is kept.
    /// </summary>
    public DialectCodes TakeOver(
        string name,
        string help,
        Handler run,
        string words = "",
        (string Post, string Text)[]? posts = null
    )
    {
        var code = Row(name, help, run, words, posts);
        return Extend(name, dialect => dialect.Codes.TakeOver(code), replaces: true);
    }

    /// <summary>Adds a whole row, with its group and example.</summary>
    public DialectCodes Add(Code code) => Extend(code.Name, dialect => dialect.Codes.Add(code), replaces: false);

    /// <summary>Gives a code that exists a new handler.</summary>
    public DialectCodes Replace(string name, string help, Handler run) =>
        Replace(name, old => old with { Help = help, Run = run });

    /// <summary>Changes a code that exists: <c>Replace("M6", old => old.Before(...))</c>.</summary>
    public DialectCodes Replace(string name, Func<Code, Code> change) =>
        Extend(name, dialect => dialect.Codes.Replace(name, change), replaces: true);

    private static Code Row(string name, string help, Handler run, string words, (string Post, string Text)[]? posts)
    {
        var code = new Code(
            name,
            name.StartsWith('M') || name.StartsWith('m') ? Groups.Output : Custom,
            words,
            help,
            run
        );
        return posts is null ? code : code.PostedAs(posts);
    }

    private DialectCodes Extend(string summary, Action<DialectBuilder> extend, bool replaces)
    {
        foreach (var dialect in dialects)
            plugin.Extend(dialect, summary, extend, replaces);
        return this;
    }
}
