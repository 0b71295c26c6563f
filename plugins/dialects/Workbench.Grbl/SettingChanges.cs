namespace Workbench.Grbl;

/// <summary>The settings that change the part or the time, if a program sets them.</summary>
internal static class SettingChanges
{
    // The controller keeps and lists three decimals.
    private const double LastDecimal = 0.001;

    /// <summary>What a setting changes; null if it changes nothing of the job, or agrees with the profile.</summary>
    public static string? Effect(MachineProfile profile, int number, double value)
    {
        string? Unless(double known, string effect) => Math.Abs(known - value) < LastDecimal ? null : effect;
        var axis = (Axis)(number % 10);
        return number switch
        {
            3 => "the direction in which the axes run",
            30 => Unless(profile.Spindle.Max, "the S that gives full speed or power"),
            31 => Unless(profile.Spindle.Min, "the S that gives the least speed or power"),
            32 => (value > 0) == (profile.Kind == MachineKind.Laser) ? null : "whether the machine is a laser",
            >= 100 and < 110 => Unless(profile[axis].Steps, $"the scale of {axis}"),
            >= 110 and < 120 => Unless(profile[axis].Rate, $"the top speed of {axis}"),
            >= 120 and < 130 => Unless(profile[axis].Acceleration, $"the acceleration of {axis}"),
            _ => null,
        };
    }
}
