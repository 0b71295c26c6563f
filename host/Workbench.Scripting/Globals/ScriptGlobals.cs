using Workbench.Rendering;

namespace Workbench.Scripting;

/// <summary>
/// What a script and the console can use without a prefix. Lengths are mm in work coordinates, whatever modes G-code
/// has set.
/// </summary>
public sealed partial class ScriptGlobals
{
    private readonly Session session;
    private readonly Parameters parameters;
    private readonly LiveMachine live;

    internal ScriptGlobals(Session session, Parameters parameters)
    {
        this.session = session;
        this.parameters = parameters;
        live = new(session.Interpreter);
        session.Interpreter.KeepHistory();
        session.Interpreter.KeepsComments = true;
        Listen();
        if (Profile.Stock is { } stock)
            live.Setup = live.Setup.WithMaterialUpTo(stock.Max.Z);
    }

    /// <summary>What CAM operations and cycles drive: <c>new Mill(Machine)</c>.</summary>
    public IMachine Machine => live;

    /// <summary>The live interpreter, for all that has no shorter name.</summary>
    public Interpreter Interpreter => session.Interpreter;

    /// <summary>The live planner.</summary>
    public Planner Planner => session.Planner;

    /// <summary>Extents and lengths so far.</summary>
    public Statistics Statistics => session.Statistics;

    /// <summary>The machine's axes and limits. Change them with <see cref="Set"/>.</summary>
    public MachineProfile Profile => session.Profile;

    /// <summary>Where the tool is, in work coordinates.</summary>
    public Position Position => live.Position;

    /// <summary>The plane, units, offsets, spindle, tool table and outputs in force.</summary>
    public Setup Setup => live.Setup;

    /// <summary>The active codes, as the controller would show them.</summary>
    public string Modes => string.Join(' ', Interpreter.Language.ActiveModes(Interpreter.Machine));

    /// <summary>The macro variables: <c>Variables[100]</c> or <c>Variables["depth"]</c>.</summary>
    public MacroVariables Variables => new(Interpreter);

    /// <summary>
    /// The id of the dialect that <c>Gcode</c> is read in. A new one starts in its own modes, and keeps the position,
    /// the work zero, the tool and its length.
    /// </summary>
    public string Dialect
    {
        get => Interpreter.Dialect.Id;
        set => Interpreter.Use(Interpreter.Features.Need<IDialect>("dialect", value));
    }

    /// <summary>
    /// A value that the user can set with <c>-p name=value</c>. It has the type of its default: double, int, bool,
    /// string or an enum.
    /// </summary>
    public T Param<T>(
        string name,
        T fallback,
        double? min = null,
        double? max = null,
        string? unit = null,
        string? description = null
    )
        where T : notnull => parameters.Read(name, fallback, min, max);

    /// <summary>
    /// Stops the script with an error at this line unless something holds. Give the cause, then the cure.
    /// </summary>
    public static void Require(bool condition, string message)
    {
        if (!condition)
            throw new RefusalException("SCR011", message);
    }

    /// <summary>
    /// Changes a key of the machine profile, as <c>--set</c> does. The time so far is worked out again with it.
    /// </summary>
    public void Set(string key, object value) => session.Set(new Setting(key, Parameters.Text(value)));

    /// <summary>The time that the job takes so far.</summary>
    public TimeSpan Estimate() => TimeSpan.FromSeconds(Planner.Seconds);

    /// <summary>Runs G-code now, in the active dialect.</summary>
    public void Gcode(string code) => LiveMachine.StopUnless(live.Driven.Execute(code, LiveMachine.Place));

    /// <summary>Runs G-code now, in the active dialect. Numbers are written with a point and no exponent.</summary>
    public void Gcode(GcodeText code) => Gcode(code.ToString());

    /// <summary>Runs a program file on the live interpreter, in the active dialect.</summary>
    public void Load(string file)
    {
        using var program = ProgramText.Open(Beside(file));
        LiveMachine.StopUnless(live.Driven.Execute(program, LiveMachine.Place));
    }

    /// <summary>
    /// The path of a file: from the running script's folder if it is there, else from the current one.
    /// </summary>
    public static string Beside(string file)
    {
        var near = Path.Combine(Path.GetDirectoryName(LiveMachine.Place.File) ?? "", file);
        return File.Exists(near) ? near : file;
    }

    /// <summary>Draws what has been made so far, as a .png or an .svg.</summary>
    public void Render(string file, View view = View.Auto)
    {
        if (session.IsRerun)
            return;
        var scene = new Scene();
        Interpreter.Replay(scene);
        new Picture(view).Save(
            file,
            new Panel(scene, Path.GetFileNameWithoutExtension(file), $"{Dialect}, {Duration.Format(Planner.Seconds)}")
        );
    }

    /// <summary>Runs compiled code, and reports its fault at its line. Returns false after one.</summary>
    internal bool Run(string file, TextWriter output, Func<Task> code)
    {
        using var redirection = ScriptOutput.SendTo(output);
        var errors = Interpreter.Errors;
        var watch = new Watch(file) { Cancellation = Interpreter.Cancellation };
        switch (watch.Run(code))
        {
            case null:
                // Commits whatever was done on the interpreter's machine directly.
                return Interpreter.Do(watch.Place, _ => { }) && Interpreter.Errors == errors;
            case (UsageException wrong, _) when parameters.Gave(wrong):
                throw wrong;
            case var (error, place) when error is not ScriptStoppedException:
                session.Report(ScriptFault.Describe(error, place));
                break;
        }

        return false;
    }
}
