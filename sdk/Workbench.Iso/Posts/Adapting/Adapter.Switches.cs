namespace Workbench.Iso;

// The spindle and the outputs.
internal sealed partial class Adapter
{
    private void Spin(in Step step)
    {
        var wanted = step.E.Setup.Spindle;
        if (wanted == spindle || (wanted.Turn == Turn.Off && spindle.Turn == Turn.Off))
            return;
        spindle = wanted;
        if (format.Spindle(wanted.Turn) is null)
            faults.Refuse(
                step.E,
                "PST003",
                $"{target.Id} cannot turn the spindle this way. Use a tool that cuts the other way."
            );
        else if (wanted is { Turn: not Turn.Off, IsDrivenTool: true } && format.DrivenTool is null)
            faults.Refuse(
                step.E,
                "PST003",
                $"{target.Id} has no driven tool, and would turn the work instead. Post it for a lathe that has one."
            );
        else
            next.Take(step.As(EventKind.Spindle));
    }

    private string? Mapped(string output) =>
        settings.Outputs.GetValueOrDefault(output, output) is var name && name == "none" ? null : name;

    private void Output(in Step step)
    {
        var own = step.E.Text!;
        var on = step.E.Flag;
        var name = Mapped(own);
        var was = outputs.Exists(output => Mapped(output) == name);
        outputs.Remove(own);
        if (on)
            outputs.Add(own);
        if (name is null)
            return;
        if (step.E.Detail is AnalogOutput { Level: not 0 })
            faults.Warn(
                step.E,
                "PST031",
                $"{own} is only switched on, because its level is not written for {target.Id}. "
                    + "Set the level on the machine."
            );

        // An output that the source switches off unasked, or on again, may have been the other way: a chuck starts
        // closed.
        var isRestated =
            was == on && step.E.Detail is string && outputs.Count(output => Mapped(output) == name) == (on ? 1 : 0);
        if (isRestated && target.Outputs.Find(name, on) is null && !on)
            faults.Warn(
                step.E,
                "PST031",
                $"{target.Id} has no M-code that switches '{name}' off, so that is left out. "
                    + $"Do it by hand, or give post.options.outputs.{name}.off."
            );
        else if (isRestated || was != outputs.Exists(output => Mapped(output) == name))
            Switch(step, name, on);
    }

    private void Switch(in Step step, string name, bool on)
    {
        if (target.Outputs.Find(name, on) is not null)
            next.Take(step.As(EventKind.Output, name, on));
        else if (on || target.Outputs.Find(name, on: true) is not null)
            faults.Refuse(
                step.E,
                "PST007",
                $"{target.Id} has no M-code that switches '{name}'. Give its numbers in the profile, as "
                    + $"post.options.outputs.{name}.on and .off; "
                    + $"or set post.outputs.{name} to another output, or to none."
            );
    }
}
