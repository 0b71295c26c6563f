namespace Workbench.Iso;

/// <summary>
/// What a controller has, and how it spells it. Null says that it lacks the thing, which is then expanded or refused;
/// an empty code says that it has it with no need to ask. The defaults are a plain three-axis mill.
/// </summary>
public sealed record PostFormat
{
    public Axes Axes { get; init; } = Axes.Xyz;

    /// <summary>What would give it another axis, as a sentence.</summary>
    public string? AxisCure { get; init; }

    /// <summary>Of a length in mm. Inches get one more.</summary>
    public int Decimals { get; init; } = 3;

    public int SpeedDecimals { get; init; } = 3;

    /// <summary>Lengths and feeds always have a point, as in <c>X10.</c></summary>
    public bool AlwaysPoint { get; init; }

    /// <summary>X is written as a diameter. Centres stay radii.</summary>
    public bool Diameters { get; init; }

    public bool NeedsLineNumbers { get; init; }

    /// <summary>Block numbers start again after this one.</summary>
    public int LastLineNumber { get; init; } = 99_999;

    /// <summary>The lines before all else, such as a tape mark. They get no numbers.</summary>
    public string Opening { get; init; } = "";

    /// <summary>The lines after all else.</summary>
    public string Closing { get; init; } = "";

    /// <summary>Codes that cancel what an earlier program may have left on, as in <c>G40 G80</c>.</summary>
    public string SafeModes { get; init; } = "";

    public string End { get; init; } = "M30";

    public string Millimetres { get; init; } = "G21";

    public string? Inches { get; init; } = "G20";

    /// <summary>Unless the user says otherwise, a program in inches stays in inches. Otherwise it becomes mm.</summary>
    public bool KeepsUnits { get; init; }

    public string Absolute { get; init; } = "G90";

    public string Incremental { get; init; } = "G91";

    /// <summary>The letter of an increment, where it is not the axis's own, as U and W on a lathe.</summary>
    public Func<Axis, char>? IncrementLetter { get; init; }

    public string PerMinute { get; init; } = "G94";

    public string? PerRevolution { get; init; }

    public string? InverseTime { get; init; }

    public string Rapid { get; init; } = "G0";

    public string Line { get; init; } = "G1";

    /// <summary>Every move must give X, Y and Z.</summary>
    public bool NeedsAllAxes { get; init; }

    /// <summary>A rapid lifts before it crosses, and crosses before it sinks.</summary>
    public bool SplitsRapids { get; init; }

    /// <summary>The code that selects a plane for arcs.</summary>
    public Func<Plane, string?> Planes { get; init; } =
        plane =>
            plane switch
            {
                Plane.XY => "G17",
                Plane.ZX => "G18",
                _ => "G19",
            };

    public (string Clockwise, string CounterClockwise) Arcs { get; init; } = ("G2", "G3");

    public bool AbsoluteCenters { get; init; }

    /// <summary>A whole circle may be one block. Otherwise it is written as two halves.</summary>
    public bool FullCircles { get; init; } = true;

    /// <summary>The mm by which the end of a written arc may miss its circle.</summary>
    public double ArcTolerance { get; init; } = 0.004;

    /// <summary>An arc may also move the third axis.</summary>
    public bool Helices { get; init; } = true;

    /// <summary>
    /// Codes for a helix given by its centre, its last height and its degrees, which stand in the word <c>Angle</c>.
    /// </summary>
    public (string Clockwise, string CounterClockwise, char Angle)? HelixByAngle { get; init; }

    /// <summary>The code of a move tied to the spindle, and the word for its pitch.</summary>
    public (string Code, char Pitch)? Thread { get; init; }

    /// <summary>The word that starts a thread at so many degrees of the spindle.</summary>
    public Func<double, string>? ThreadStart { get; init; }

    /// <summary>
    /// The words that switch radius compensation on with a row of the tool table, or off. They join the next move.
    /// </summary>
    public Func<Side, int, string?>? Compensation { get; init; }

    /// <summary>
    /// The ways to write a lathe cycle as the control's own, best first. Each is run, and the first that leaves the
    /// same part is taken.
    /// </summary>
    public Func<PostedTurning, IEnumerable<TurningCode>>? Turning { get; init; }

    /// <summary>How a part that repeats is written once and called.</summary>
    public SubprogramFormat? Subprograms { get; init; }

    public Func<Probing, string?>? Probe { get; init; }

    /// <summary>The target's own cycle for a hole, if it makes the very same motion.</summary>
    public Func<PostedHole, HoleCode?>? Drill { get; init; }

    /// <summary>
    /// The codes for a return to the first level or the R plane, and for the end. Null if cycles start and end at the
    /// tool's height.
    /// </summary>
    public (string ToInitial, string ToPlane, string Cancel)? CycleReturns { get; init; }

    /// <summary>
    /// The code that selects a stored work zero, by its name in a profile. Null if there is only the operator's one
    /// zero.
    /// </summary>
    public Func<string, string?>? WorkSystem { get; init; }

    /// <summary>The codes that set a zero, without their axis words.</summary>
    public Func<ZeroSet, string?>? SetZero { get; init; }

    /// <summary>A stored zero counts from the work to the machine's zero.</summary>
    public bool NegatesStoredZero { get; init; }

    /// <summary>The code for a move in machine coordinates or to a home point.</summary>
    public Func<Reference, string?>? MachineMove { get; init; }

    /// <summary>A move in machine coordinates can run at a feed.</summary>
    public bool CutsInMachineCoordinates { get; init; } = true;

    /// <summary>The code that stores the present point as a home point.</summary>
    public Func<Reference, string?>? StoreHome { get; init; }

    /// <summary>The code for the setup's exact stop and blending.</summary>
    public Func<Setup, PostWords, string>? PathControl { get; init; }

    /// <summary>The lines that load a tool. Null if the operator does it, at a <see cref="Pause"/>.</summary>
    public Func<int, string>? ToolChange { get; init; } = tool => $"T{tool} M6";

    /// <summary>The block that has the magazine fetch a tool for the next change. A turret has none.</summary>
    public Func<int, string>? Preselect { get; init; }

    /// <summary>How the tool goes clear for a change and at the end.</summary>
    public RetractKind Retract { get; init; }

    /// <summary>The controller ignores a change to the tool that is loaded already, so none is written.</summary>
    public bool SkipsLoadedTool { get; init; }

    public (int First, int Last) ToolNumbers { get; init; } = (0, int.MaxValue);

    /// <summary>The tool's name stands on the line of its change, where the operator is shown it.</summary>
    public bool NamesToolInChange { get; init; }

    /// <summary>
    /// A program starts with a tool change, and the first move after each is a rapid with X, Y and Z.
    /// </summary>
    public bool NeedsToolAndPosition { get; init; }

    /// <summary>
    /// The words that apply an entry of the tool table, or with null cancel it. They join the next move on
    /// <see cref="ToolLengthAxes"/>.
    /// </summary>
    public Func<int?, string>? ToolLength { get; init; }

    public Axes ToolLengthAxes { get; init; } = Axes.Z;

    /// <summary>The words of <see cref="ToolLength"/> are a block of their own, ahead of that move.</summary>
    public bool ToolLengthAlone { get; init; }

    /// <summary>
    /// On a lathe, whose change also calls the tool's own offset: the block that calls another for a station, in place
    /// of <see cref="ToolLength"/>.
    /// </summary>
    public Func<int, int?, string>? TurretOffset { get; init; }

    /// <summary>The codes that start and stop a lathe's driven tool.</summary>
    public Func<Turn, string>? DrivenTool { get; init; }

    /// <summary>The controller applies or measures a tool's length by itself, at the change.</summary>
    public bool MeasuresTools { get; init; }

    public Func<Turn, string?> Spindle { get; init; } =
        turn =>
            turn switch
            {
                Turn.Clockwise => "M3",
                Turn.CounterClockwise => "M4",
                _ => "M5",
            };

    /// <summary>S0 is allowed.</summary>
    public bool HasZeroSpeed { get; init; } = true;

    /// <summary>The lines that set a constant surface speed, with its top rpm.</summary>
    public Func<Spindle, PostWords, string>? SurfaceSpeed { get; init; }

    /// <summary>The code that makes S an rpm again.</summary>
    public string FixedSpeed { get; init; } = "G97";

    /// <summary>The block that switches an output, for those that no plain M-code of the dialect switches.</summary>
    public Func<string, bool, string?>? Output { get; init; }

    /// <summary>The block that sets an analog output.</summary>
    public Func<AnalogOutput, string?>? Analog { get; init; }

    /// <summary>The block that waits for an input. Its time-out is never null.</summary>
    public Func<InputWait, string?>? Wait { get; init; }

    /// <summary>
    /// The lines after a wait that stop the program if its time ran out. The number is another one each time.
    /// </summary>
    public Func<int, string>? StopOnTimeout { get; init; }

    /// <summary>The block that turns the stopped spindle to an angle in degrees.</summary>
    public Func<double, string?>? Orient { get; init; }

    /// <summary>The block that dwells for some seconds.</summary>
    public Func<double, PostWords, string>? Dwell { get; init; } = (seconds, words) => $"G4 P{words.Number(seconds)}";

    public string? Pause { get; init; } = "M0";

    public string? OptionalPause { get; init; } = "M1";

    /// <summary>Makes a comment of a short text, which is plain ASCII without any of <c>( ) ; % ! ~ ?</c></summary>
    public Func<string, string> Comment { get; init; } = text => $"({text})";

    /// <summary>Shows the operator such a text. Without it, a message is a comment.</summary>
    public Func<string, string>? Message { get; init; }

    /// <summary>
    /// Options of the dialect that make its reading stricter for the proof, as in <c>strict=true</c>. The profile's own
    /// come first.
    /// </summary>
    public IReadOnlyList<string> ProofOptions { get; init; } = [];
}
