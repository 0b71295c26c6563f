namespace Workbench.Hosting;

/// <summary>The event stream as JSON Lines.</summary>
internal sealed class MovesWriter(JsonLines json) : IEventSink
{
    private static readonly string[] Ops = [.. Enum.GetNames<EventKind>().Select(name => name.ToLowerInvariant())];

    public void Accept(in MachineEvent e)
    {
        if (e.Kind == EventKind.Marker)
            WriteIntent(e);
        if (e.Kind is EventKind.Comment or EventKind.Sync or EventKind.Marker)
            return;
        json.WriteStartObject();
        json.Write("op", Ops[(int)e.Kind]);
        json.Write("line", e.Line);
        if (e.IsMove)
            WriteMove(e);
        else
            WriteAction(e);
        json.EndLine();
    }

    private void WriteIntent(in MachineEvent e)
    {
        if (e.Detail is not (InputWait or SpindleOrientation))
            return;
        json.WriteStartObject();
        json.Write("op", e.Detail is InputWait ? "wait" : "orient");
        json.Write("line", e.Line);
        if (e.Detail is SpindleOrientation orientation)
            json.Write("degrees", orientation.Degrees);
        if (e.Detail is InputWait wait)
        {
            json.Write("input", wait.Input);
            json.Write("on", wait.IsOn);
            if (wait.Seconds is { } seconds)
                json.Write("seconds", seconds);
        }
        json.EndLine();
    }

    private void WriteMove(in MachineEvent e)
    {
        json.Write("to", e.To);
        if (e.Kind == EventKind.Arc)
        {
            json.Open("center");
            json.Write(JsonLines.Name(e.Plane.First()), e.Center.X);
            json.Write(JsonLines.Name(e.Plane.Second()), e.Center.Y);
            json.WriteEndObject();
            json.Write("plane", JsonLines.Name(e.Plane.First()) + JsonLines.Name(e.Plane.Second()));
            json.Write("sweep", e.Sweep);
        }
        if (e.Detail is ThreadAngle start)
            json.Write("startAngle", start.Degrees);
        if (e.Kind == EventKind.Thread)
            json.Write("pitch", e.Value);
        else if (e.Kind != EventKind.Rapid)
            json.Write(e.Setup.FeedMode == FeedMode.PerRevolution ? "feedPerRev" : "feed", e.Feed);
    }

    private void WriteAction(in MachineEvent e)
    {
        switch (e.Kind)
        {
            case EventKind.Dwell:
                json.Write("seconds", e.Value);
                break;
            case EventKind.Spindle:
                var spindle = e.Setup.Spindle;
                json.Write(
                    "turn",
                    spindle.Turn switch
                    {
                        Turn.Clockwise => "cw",
                        Turn.CounterClockwise => "ccw",
                        _ => "off",
                    }
                );
                json.Write(
                    spindle.SurfaceSpeed is null ? "rpm" : "surfaceSpeed",
                    spindle.Turn == Turn.Off ? 0 : spindle.SurfaceSpeed ?? spindle.Rpm
                );
                break;
            case EventKind.Tool:
                json.Write("number", e.Setup.Tool);
                if (e.Text is { } note)
                    json.Write("comment", note);
                break;
            case EventKind.Output:
                json.Write("name", e.Text);
                json.Write("on", e.Flag);
                if (e.Detail is AnalogOutput analog)
                    json.Write("level", analog.Level);
                break;
            case EventKind.Pause:
                json.Write("optional", e.Flag);
                break;
            case EventKind.Message:
                json.Write("text", e.Text);
                break;
        }
    }
}
