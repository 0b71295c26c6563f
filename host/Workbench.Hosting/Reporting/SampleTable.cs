using System.Globalization;

namespace Workbench.Hosting;

/// <summary>
/// Samples on their way to a CSV file. Which columns it needs is known only at the end, so they wait in a temporary
/// file.
/// </summary>
internal sealed class SampleTable(MachineProfile profile) : IEventSink, IDisposable
{
    // A smaller value would be written as -0.000000000.
    private const double HalfLastDigit = 5e-10;

    private readonly BinaryWriter spool = new(Disk.Scratch());
    private readonly Axes slack = profile.AxesWhere(axis => axis.Backlash > 0);
    private readonly bool hasSignals =
        profile.Planner.BeforeSlowing.Name + profile.Planner.AfterSlowing.Name + profile.Planner.BeforeRapid.Name != "";
    private Axes used = Axes.Xyz;
    private string raised = "";
    private long rows;

    public void Add(in Sample sample)
    {
        foreach (var axis in Axes.All & ~used)
            used |= sample.Position[axis] != 0 ? axis.Mask() : 0;
        spool.Write((ushort)used);
        spool.Write(sample.Time);
        foreach (var axis in used)
            spool.Write(sample.Position[axis]);
        foreach (var axis in slack)
            spool.Write(sample.Backlash[axis]);
        spool.Write(raised);
        spool.Write(sample.Feed);
        spool.Write(sample.Line);
        rows++;
        raised = "";
    }

    /// <summary>Notes a signal for the next sample.</summary>
    public void Accept(in MachineEvent e) =>
        raised = e.Detail is Signal signal ? $"{raised} {signal.Name}".TrimStart() : raised;

    public void Write(TextWriter csv)
    {
        csv.Write('t');
        foreach (var axis in used)
            csv.Write($",{JsonLines.Name(axis)}");
        foreach (var axis in slack)
            csv.Write($",backlash_{JsonLines.Name(axis)}");
        csv.Write(hasSignals ? ",signal,feed,line\n" : ",feed,line\n");
        spool.Seek(0, SeekOrigin.Begin);
        var reader = new BinaryReader(spool.BaseStream);
        for (var row = 0L; row < rows; row++)
        {
            var stored = (Axes)reader.ReadUInt16();
            Cell(csv, reader.ReadDouble(), ',');
            foreach (var axis in used)
                Cell(csv, stored.Has(axis) ? reader.ReadDouble() : 0, ',');
            foreach (var _ in slack)
                Cell(csv, reader.ReadDouble(), ',');
            csv.Write(reader.ReadString() + (hasSignals ? "," : ""));
            Cell(csv, reader.ReadDouble(), ',');
            Cell(csv, reader.ReadInt32(), '\n');
        }
    }

    public void Dispose() => spool.Dispose();

    // Nine decimals, so that accelerations can be worked out from the positions.
    private static void Cell(TextWriter csv, double value, char end)
    {
        Span<char> text = stackalloc char[64];
        (Math.Abs(value) < HalfLastDigit ? 0 : value).TryFormat(
            text,
            out var length,
            "F9",
            CultureInfo.InvariantCulture
        );
        csv.Write(text[..length].TrimEnd('0').TrimEnd('.'));
        csv.Write(end);
    }
}
