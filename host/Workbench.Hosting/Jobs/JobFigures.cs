namespace Workbench.Hosting;

/// <summary>A job's extents, lengths and times, in mm and seconds.</summary>
public sealed class JobFigures
{
    internal JobFigures(Session session)
    {
        var planner = session.Planner;
        Statistics = session.Statistics;
        Seconds = planner.Seconds;
        SecondsByTool = planner.SecondsByTool;
        Losses = planner.Losses;
        ProgrammedExtents = Statistics.ProgrammedExtents(session.Interpreter);
        ToolTable = session.Interpreter.Machine.Setup.Tools;
    }

    /// <summary>The extents, the lengths and the tools used.</summary>
    public Statistics Statistics { get; }

    public double Seconds { get; }

    public IReadOnlyCollection<ToolTime> SecondsByTool { get; }

    /// <summary>Where the machine falls behind the programmed feeds, and why.</summary>
    public TimeLosses Losses { get; }

    /// <summary>Of the cutting moves as they were programmed, before radius compensation.</summary>
    internal Extents ProgrammedExtents { get; }

    /// <summary>The tool table as the job left it.</summary>
    internal ToolTable ToolTable { get; }
}
