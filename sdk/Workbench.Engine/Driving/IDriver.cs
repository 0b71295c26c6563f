namespace Workbench.Engine;

/// <summary>A way to reach a kind of machine.</summary>
[FeatureKind("drivers")]
public interface IDriver : IFeature
{
    /// <summary>
    /// It moves no real machine and takes no port. The first such driver is used when the user names none.
    /// </summary>
    bool IsVirtual => false;

    /// <summary>The ports that could be meant, found without opening any.</summary>
    IReadOnlyList<string> Ports() => [];

    /// <summary>
    /// Leaves the machine at rest, with nothing spinning. A fault is a <see cref="RefusalException"/>.
    /// </summary>
    Connection Connect(DriverContext context);
}

/// <summary>What a driver is given to connect with.</summary>
/// <param name="Port">As the user wrote it; null if they gave none.</param>
/// <param name="Options">The driver's own settings. One that it does not read is refused.</param>
public sealed record DriverContext(
    MachineProfile Profile,
    IFeatures Features,
    string? Port,
    DialectOptions Options,
    IOperator Operator
)
{
    /// <summary>The program's file, for a driver that hands the job on under its name.</summary>
    public string Job { get; init; } = "job";

    public DriveOptions Run { get; init; } = new();

    /// <summary>The stock, for a machine that is only simulated: it takes the events, and answers the probe.</summary>
    public (IEventSink Cuts, IFeedback Touches)? Work { get; init; }
}

/// <summary>The person at the machine.</summary>
public interface IOperator
{
    void Tell(string text);

    /// <summary>Is shown each line to and from the controller, from any thread.</summary>
    void Overhear(string line) { }

    /// <summary>Waits until they say to go on. False if they will not, or nobody is there.</summary>
    /// <param name="hands">
    /// Lets them jog, probe and set the zero meanwhile; null if the machine must stay as it is.
    /// </param>
    bool Wait(string text, Hands? hands = null);
}

/// <summary>Something that only one kind of machine can be told, such as to unlock.</summary>
/// <param name="Argument">What it takes, as in <c>FILE</c>; in brackets if that may be left out.</param>
/// <param name="Run">Takes the argument, and returns what to show.</param>
public sealed record DriverCommand(string Name, string Argument, string Help, Func<string, string> Run);
