namespace Workbench.Iso;

// The spindle, the outputs and the inputs.
internal sealed partial class Adapter
{
    private void Spin(in Step step)
    {
        // A top speed counts only with a surface speed.
        var wanted = step.E.Setup.Spindle;
        wanted = wanted.SurfaceSpeed is null ? wanted with { MaxRpm = null } : wanted;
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

    private void Orient(in Step step, SpindleOrientation angle)
    {
        if (format.Orient?.Invoke(angle.Degrees) is not null)
            next.Take(step);
        else
            faults.Warn(
                step.E,
                "PST031",
                $"the spindle is only stopped here, because {target.Id} cannot turn it to this angle. "
                    + "Check that no move relies on it."
            );
    }

    private void Wait(in Step step, InputWait own)
    {
        // A control that needs a time-out is given a day, and stops after it.
        const double Endless = 86_400;
        var wait = own with
        {
            Input = settings.Inputs.GetValueOrDefault(own.Input, own.Input),
            Seconds = own.Seconds ?? Endless,
            MustCome = own.Seconds is null || foresight.MustCome(own.Input),
        };
        if (format.Wait?.Invoke(wait) is null || (wait.MustCome && format.StopOnTimeout is null))
        {
            var cure = format.Wait is null
                ? "Put a stop in its place, or give the wait as a plugin's code with its own text."
                : $"Name the control's own input for it in post.inputs.{own.Input}.";
            faults.Refuse(
                step.E,
                "PST003",
                $"the wait for the input {own.Input} cannot be written for {target.Id}, and the job must not go on "
                    + $"without it. {cure}"
            );
            return;
        }
        if (!foresight.IsTried && !wait.MustCome)
            faults.Warn(
                step.E,
                "PST032",
                "the posted program goes on when this wait's time runs out. "
                    + "Check that the source does no more than that."
            );
        next.Take(step.As(EventKind.Marker, wait));
    }

    private string? Mapped(string output) =>
        settings.Outputs.GetValueOrDefault(output, output) is var name && name == "none" ? null : name;

    private void Output(in Step step)
    {
        var own = step.E.Text!;
        var on = step.E.Flag;
        var name = Mapped(own);
        if (
            step.E.Detail is AnalogOutput analog
            && name is not null
            && format.Analog?.Invoke(analog with { Name = name }) is not null
        )
        {
            next.Take(step.As(EventKind.Marker, analog with { Name = name }));
            return;
        }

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
                $"{own} is only switched on, because {target.Id} cannot set its level. "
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
