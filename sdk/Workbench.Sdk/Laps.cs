namespace Workbench.Sdk;

/// <summary>Splits a running total, such as a job's time, among named operations. Those of one name add up.</summary>
internal sealed class Laps
{
    private Dictionary<string, double> finished = [];
    private string? running;
    private double startedAt;

    public void Start(string name, double total)
    {
        if (running is not null)
            finished[running] = Of(running, total);
        running = name;
        startedAt = total;
    }

    /// <param name="total">The running total as it stands now.</param>
    public double Of(string name, double total) =>
        finished.GetValueOrDefault(name) + (name == running ? total - startedAt : 0);

    public Laps Copy()
    {
        var copy = (Laps)MemberwiseClone();
        copy.finished = new(finished);
        return copy;
    }
}
