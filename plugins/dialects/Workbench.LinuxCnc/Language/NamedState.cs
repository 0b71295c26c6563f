namespace Workbench.LinuxCnc;

/// <summary>The predefined names, which show the machine's state and cannot be set.</summary>
internal static class NamedState
{
    public const string Value = "_value",
        ValueReturned = "_value_returned";
    private static readonly Dictionary<string, Func<View, double>> Readers = Build();

    public static bool Has(string name) => Readers.ContainsKey(name);

    public static double? Find(Interpreter interpreter, string name, double machineUnit) =>
        Readers.GetValueOrDefault(name)?.Invoke(new(interpreter, machineUnit));

    private static Dictionary<string, Func<View, double>> Build()
    {
        var readers = new Dictionary<string, Func<View, double>>
        {
            ["_vmajor"] = _ => 2.9,
            ["_vminor"] = _ => 0,
            ["_task"] = _ => 1,
            ["_remap_level"] = _ => 0,
            [Value] = _ => 0,
            [ValueReturned] = _ => 0,
            ["_line"] = view => view.Interpreter.Place.Line,
            ["_call_level"] = view => view.Interpreter.Flow.Current?.Depth ?? 0,
            ["_motion_mode"] = view => Tenths(view.Modes.First()),
            ["_plane"] = view => 170 + 10 * (int)view.Setup.Plane,
            ["_ccomp"] = view => 400 + 10 * (int)view.Setup.Compensation.Side,
            ["_coord_system"] = view => Tenths(view.Setup.Coordinates.WorkSystem),
            ["_feed"] = view => view.Machine.Feed / (view.Setup.FeedMode == FeedMode.InverseTime ? 1 : view.Setup.Unit),
            ["_rpm"] = view => view.Setup.Spindle.SurfaceSpeed / view.Setup.SurfaceUnit ?? view.Setup.Spindle.Rpm,
            ["_current_tool"] = view => view.Setup.Tool,
            ["_current_pocket"] = view => view.Setup.Tool,
            ["_selected_tool"] = view => view.Setup.NextTool ?? -1,
            ["_selected_pocket"] = view => view.Setup.NextTool ?? -1,
        };
        void Flag(string name, Func<View, bool> holds, string? opposite = null)
        {
            readers[name] = view => holds(view) ? 1 : 0;
            if (opposite is not null)
                readers[opposite] = view => holds(view) ? 0 : 1;
        }
        Flag("_metric_machine", view => view.MachineUnit == 1);
        Flag("_imperial", view => view.Setup.Inches, "_metric");
        Flag("_incremental", view => view.Setup.Incremental, "_absolute");
        Flag("_inverse_time", view => view.Setup.FeedMode == FeedMode.InverseTime);
        Flag("_units_per_minute", view => view.Setup.FeedMode == FeedMode.PerMinute);
        Flag("_units_per_rev", view => view.Setup.FeedMode == FeedMode.PerRevolution);
        Flag("_tool_offset", view => view.Setup.Coordinates.ToolOffset != default);
        Flag("_retract_r_plane", view => view.Modes.Contains("G99"), "_retract_old_z");
        Flag("_spindle_rpm_mode", view => view.Setup.Spindle.SurfaceSpeed is null, "_spindle_css_mode");
        Flag("_ijk_absolute_mode", view => view.Setup.AbsoluteCenters);
        Flag("_lathe_diameter_mode", view => view.Setup.Diameters, "_lathe_radius_mode");
        Flag("_spindle_on", view => view.Setup.Spindle.Turn != Turn.Off);
        Flag("_spindle_cw", view => view.Setup.Spindle.Turn == Turn.Clockwise);
        Flag("_mist", view => view.Setup.Outputs.Contains(Outputs.Mist));
        Flag("_flood", view => view.Setup.Outputs.Contains(Outputs.Flood));
        Flag("_feed_override", view => Overrides.Of(view.Machine).Feed);
        Flag("_speed_override", view => Overrides.Of(view.Machine).Speed);
        Flag("_adaptive_feed", view => Overrides.Of(view.Machine).Adaptive);
        Flag("_feed_hold", view => Overrides.Of(view.Machine).Hold);
        foreach (var (index, letter) in "xyzabcuvw".Index())
        {
            readers[$"_{letter}"] = view => Parameters.Part(view.Machine.Position, index, view.Setup.Unit);
            readers[$"_abs_{letter}"] = view => Parameters.Part(view.Machine.Reported, index, view.Setup.Unit);
        }
        return readers;
    }

    private static double Tenths(string code) =>
        Numbers.TryParse(code.AsSpan(1), out var number) ? Math.Round(10 * number) : 0;

    private sealed record View(Interpreter Interpreter, double MachineUnit)
    {
        public Machine Machine => Interpreter.Machine;

        public Setup Setup => Machine.Setup;

        public IEnumerable<string> Modes => Interpreter.Language.ActiveModes(Machine);
    }
}
