namespace Workbench.Iso;

// Radius compensation that stays at the control.
internal sealed partial class Adapter
{
    private readonly KeptCompensation compensation = new();

    private void Compensate(in MachineEvent move)
    {
        var wanted = move.Setup.Compensation;
        var isKept = wanted.IsUnsized || settings.Compensation != CompensationKind.Path;
        if (!compensation.Take(move, isKept))
            return;

        // A lead may be written to the very point where the tool stands, and still moves it aside or back.
        knownPosition.Restate();
        if (WhyNotKept(move) is not { } cause)
            return;
        var size = move.Setup.Plane == Plane.ZX ? "noseRadius" : "diameter";
        var cure =
            settings.Compensation == CompensationKind.Path
                ? $"Give the tool's size with --set tools.{wanted.Entry ?? move.Setup.Tool}.{size}=MM, "
                    + "or 0 if the path has the radius in it already."
                : "Set post.compensation=path, to have it worked into the path alone.";
        faults.Refuse(move, "PST013", $"radius compensation would have to stay at the control, but {cause}. {cure}");
    }

    private string? WhyNotKept(in MachineEvent move)
    {
        var offset = compensation.Offset;
        var wanted = move.Setup.Compensation;
        if (!offset.IsOn)
            return move.Kind == EventKind.Arc ? "it ends on an arc, where a control needs a straight lead" : null;
        if (offset.Entry == 0)
            return "no tool is loaded whose radius it could take";
        if (format.Compensation?.Invoke(offset.Side, offset.Entry) is null)
            return $"{target.Id} cannot be told to do it";
        // Some controls have no word for the row, and take that of the tool.
        var ownRow = format.TurretOffset is null ? move.Setup.Tool : move.Setup.Coordinates.ToolOffsetNumber;
        if (
            offset.Entry != ownRow
            && format.Compensation(offset.Side, offset.Entry + 1) == format.Compensation(offset.Side, offset.Entry)
        )
            return $"{target.Id} can take only the tool's own radius, and not that of row {offset.Entry}";
        var takesArc =
            move.Kind == EventKind.Arc
            && settings.Compensation != CompensationKind.Wear
            && target.StartSetup.Compensation.Rules.Entry == CompensationEntry.Element;
        if (move.Kind is not (EventKind.Rapid or EventKind.Line) && !takesArc)
            return "it does not start with a straight lead, as this control needs";
        if (compensation.HasRestarted)
            return "it changes here with no move between the two contours";
        if (
            wanted.Rules
            is { Entry: CompensationEntry.Early }
                or { Exit: CompensationExit.Early or CompensationExit.ByAxis }
                or { PlainRapids: true }
        )
            return "the source's controller leads into and out of a contour in a way of its own";
        if (move.Setup.Coordinates.Transform.Map(move.Setup.Plane)?.Plane != move.Setup.Plane)
            return "its plane is tilted or stretched";
        return
            wanted is { IsUnsized: true, Radius: not 0 }
            && settings.Compensation == CompensationKind.Path
            && machine.Compensates
            ? "a part of the radius is in the path already"
            : null;
    }
}
